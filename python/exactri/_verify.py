"""Verdicts on another program's triangulation."""

from __future__ import annotations

from fractions import Fraction
from typing import TYPE_CHECKING, Any, Literal, NamedTuple, TypeAlias

import numpy as np

from exactri import _core
from exactri._arrays import MAX_UINT32, choice, whole
from exactri._points import Points
from exactri._problem import Options, Problem, prepare
from exactri._result import Geometry, counted
from exactri._stored import State, lazy
from exactri._triangle_lists import TriangleList, triangle_list
from exactri._values import Values, numeral
from exactri.errors import InputError, _note

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from typing_extensions import Unpack

Grade: TypeAlias = Literal["triangulation", "delaunay", "maxmin", "canonical"]
Allowance: TypeAlias = Literal["collinear", "t-junctions"]

ALLOWANCES = ("collinear", "t-junctions")
GRADES = ("triangulation", "delaunay", "maxmin", "canonical")
TRIANGULATION, DELAUNAY, MAXMIN, CANONICAL, OF_ORDER = 1, 2, 4, 8, 16
MIN_ANGLE, MAX_ANGLE, REGULAR, ALLOW_UNUSED = 32, 64, 128, 1 << 15
ALSO_ROUNDED, ALSO_CELLS, ALLOW_ADDED_POINTS, ALLOW_COLLINEAR = 256, 512, 1024, 2048


class Fault(NamedTuple):
    """One thing that is wrong, with its witness. docs/oracle.md lists the kinds."""

    kind: str
    points: tuple[int, ...]
    """They count from 0, whatever the base. -1 is a corner that names no point."""
    message: str
    remedy: tuple[tuple[int, ...], ...] = ()
    """For a cell, its canonical triangles."""


class Fold(NamedTuple):
    """An edge whose inequality is part of a contradiction. docs/regular.md has the formula."""

    edge: tuple[int, int]
    opposite: tuple[int, int]
    """The third corners of the triangles on its left and on its right."""
    multiplier: int


def as_fault(kind: str, points: tuple[int, ...], message: str, remedy: tuple[int, ...]) -> Fault:
    return Fault(kind, points, message, tuple(remedy[i : i + 3] for i in range(0, len(remedy), 3)))


def required_property(require: Grade) -> int:
    return 1 << choice("require", require, GRADES)


def allowance(allow: Allowance | None) -> int:
    return 0 if allow is None else ALLOW_COLLINEAR << choice("allow", allow, ALLOWANCES)


def _degrees(name: str, value: object) -> str | None:
    """As a numeral, which a pickle may hold."""
    if value is None:
        return None
    if not 0 <= Values([value])[0] <= 180:
        raise InputError(f"{name} must be from 0 to 180 degrees")
    return numeral(value)


class Verdict(Geometry):
    """What a list of triangles is. It is true if it has `passed`.

    Each of `triangulation`, `delaunay`, `maxmin` and `canonical` implies those before it. The last
    two are None if a cell was too large to decide and they were not required. `within_order`,
    `regular`, `meets_min_angle` and `meets_max_angle` are None unless they were asked about.

    `triangles` and the faults name `points`: the input, and then any that were added.
    """

    def __init__(
        self, problem: Problem, context: _core.Context, given: TriangleList, criteria: State
    ) -> None:
        self._input, self._given, self._criteria = problem, given, criteria
        required, questions = criteria["required"], criteria["allowed"] | given._conventions
        lifting = problem.lifting
        self._native = native = _core.Verdict(
            context,
            problem.points._native,
            problem.domain,
            _core.Criteria(
                required | questions | ALSO_CELLS | ALSO_ROUNDED,
                criteria["order"],
                criteria["witnesses"],
                criteria["min_angle"],
                criteria["max_angle"],
                None if lifting is None else (lifting[0], lifting[1]._native),
            ),
            None if given.vertices is None else given.vertices._native,
            given._rows,
        )
        extended = native.points()
        self._problem = problem.replace(points=Points._of(extended)) if extended else problem
        self._base = 0 if native.is_renumbered() else given.base
        as_given = given.vertices is None and given.edges is None
        self.triangles = given._rows if as_given else native.triangles()

        def answer(bit: int) -> bool | None:
            return bool(native.properties() & bit) if native.decided() & bit else None

        self.triangulation, self.delaunay = bool(answer(TRIANGULATION)), bool(answer(DELAUNAY))
        self.maxmin, self.canonical = answer(MAXMIN), answer(CANONICAL)
        self.within_order = answer(OF_ORDER)
        self.meets_min_angle, self.meets_max_angle = answer(MIN_ANGLE), answer(MAX_ANGLE)
        self.regular = answer(REGULAR)
        heights, gkz, folds = native.certificate()
        self.heights: tuple[int, ...] | None = heights or None
        """If it is `regular`: heights that produce it."""
        self.gkz: tuple[Fraction, ...] | None = gkz or None
        self.contradiction = tuple(Fold(*fields) for fields in folds)
        """If it is a triangulation but not `regular`: the edges that show it."""
        self.passed: bool = native.properties() & required == required

    @lazy
    def faults(self) -> list[Fault]:
        """Up to `witnesses` faults of each kind, the gravest kinds first."""
        return [as_fault(*fields) for fields in self._native.faults(self._base)]

    @lazy
    def fault_counts(self) -> dict[str, int]:
        """How many faults there are of each kind that occurs."""
        return {kind: count for kind, count in self._native.fault_counts().items() if count > 0}

    def _draw(self, picture: _core.Picture) -> None:
        super()._draw(picture)
        picture.add_shapes("triangle", self.triangles)
        if self._given.edges is not None and not self._native.is_renumbered():
            picture.add_shapes("edge", self._given.edges)
        picture.add_verdict(self._native)
        picture.set(b"base", b"%d" % self._base)

    def _write(self, output: _core.Output) -> list[str]:
        return output.write_verdict(self._native, self._given.base)

    def _plot(self, ax: Axes, **style: Any) -> None:
        valid = np.all((self.triangles >= 0) & (self.triangles < len(self.points)), axis=1)
        if valid.any():
            ax.triplot(*self.points.T, self.triangles[valid], **style)
        ax.plot(*self.points.T, "k.")
        for fault in self.faults:
            named = [point for point in fault.points if 0 <= point < len(self.points)]
            ax.plot(*self.points[named].T, "ro")

    def __bool__(self) -> bool:
        return self.passed

    def __str__(self) -> str:
        lines = [self._native.summary()]
        if self.gkz is not None:
            edges = ", ".join("{} {}".format(*fold.edge) for fold in self.contradiction)
            lines.append("  regular" if self.regular else f"  not regular, by the edges {edges}")
        for kind, count in self.fault_counts.items():
            shown = [f"  {kind}: {fault.message}" for fault in self.faults if fault.kind == kind]
            lines += shown
            if count > len(shown):
                lines.append(f"  {kind}: {count - len(shown)} not shown")
        return "\n".join(lines)

    def __repr__(self) -> str:
        faults = counted(sum(self.fault_counts.values()), "fault")
        return f"<exactri.Verdict: {self._native.summary()}; {faults}>"

    def _state(self) -> State:
        return {"problem": self._input, "given": self._given, "criteria": self._criteria}

    def _restore(self, state: State) -> None:
        problem = state["problem"]
        Verdict.__init__(self, problem, problem.context(), state["given"], state["criteria"])


def verify(
    points: Any,
    triangles: Any,
    edges: Any = None,
    *,
    require: Grade | Literal["regular"] | None = None,
    order: int | None = None,
    min_angle: object = None,
    max_angle: object = None,
    allow: Allowance | None = None,
    lift: Any = None,
    weights: Any = None,
    vertices: Any = None,
    added_points: bool = True,
    base: int = 0,
    witnesses: int = 5,
    **options: Unpack[Options],
) -> Verdict:
    """Judges triangles, which may come in any order and winding and name any copy of a point.

    They may be rows of indices from `base`, or the (k, 2) edges instead; (m, 3, 2) coordinates; a
    result of SciPy, matplotlib, Triangle or Shapely; or what `read_triangles` found. Indices name
    the `vertices`, if those are given. Without `added_points`, each must be one of the points.

    The verdict passes if they are what `require` says, by default "delaunay". `order` asks instead,
    or as well, for at most so many points inside any circumcircle. `min_angle` and `max_angle` are
    exact bounds in degrees. `allow` lets a "collinear" point of the boundary be no corner, or
    permits "t-junctions" too. `vertices="any"` lets points go unused, as in `count`, and
    `require="regular"` finds `heights` or a `contradiction`.

    With `lift` or `weights`, as for `triangulate`, "delaunay" says that they are in the lower hull.

    >>> kite = [(0, 0), (4, -1), (8, 0), (4, 1)]
    >>> verdict = exactri.verify(kite, [(0, 1, 2), (0, 2, 3)])
    >>> verdict.triangulation, verdict.delaunay, verdict.faults[0].kind
    (True, False, 'point-in-circumcircle')
    """
    bounds = (OF_ORDER, order), (MIN_ANGLE, min_angle), (MAX_ANGLE, max_angle)
    required = sum(bit for bit, bound in bounds if bound is not None)
    if require == "regular":
        required |= REGULAR
    elif require is not None or order is None:
        required |= required_property("delaunay" if require is None else require)
    unused = 0
    if isinstance(vertices, str):
        unused, vertices = ALLOW_UNUSED * choice("vertices", vertices, ("all", "any")), None
    criteria = {
        "required": required,
        "allowed": allowance(allow) | unused | (ALLOW_ADDED_POINTS if added_points else 0),
        "order": 0 if order is None else whole("order", order, 0, MAX_UINT32 - 1),
        "min_angle": _degrees("min_angle", min_angle),
        "max_angle": _degrees("max_angle", max_angle),
        "witnesses": whole("witnesses", witnesses),
    }
    problem = prepare(points, edges, options)
    problem.lift(lift, weights)
    given = triangle_list(problem, triangles, vertices, whole("base", base, 0, 1))
    verdict = Verdict(problem, problem.context(options), given, criteria)
    _note(*verdict._native.notes())
    if base == 0 and not verdict.triangulation and given._rows.size > 0:
        count = len(problem.points if given.vertices is None else given.vertices)
        if given._rows.min() > 0 and given._rows.max() == count:
            _note("the indices seem to count from 1; if so, give base=1")
    return verdict
