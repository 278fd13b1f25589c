"""The search for an input that breaks another triangulator or predicate."""

from __future__ import annotations

import warnings
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from exactri import _core
from exactri._arrays import MAX_UINT32, choice, whole
from exactri._files import File, c_text, format_number, name_of
from exactri._generate import (
    KINDS,
    ROW_SIZES,
    Case,
    Kind,
    Notation,
    kind_of_family,
    notation_options,
)
from exactri._points import Points
from exactri._predicates import incircle, orient
from exactri._problem import Problem, Settings, apply_settings, prepare_points
from exactri._result import Geometry, counted
from exactri._stored import State
from exactri._triangle_lists import triangle_list
from exactri._triangulation import triangulate
from exactri._verify import (
    ALLOW_ADDED_POINTS,
    Allowance,
    Grade,
    Verdict,
    allowance,
    required_property,
    verify,
)
from exactri.errors import InputError, Note

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from typing_extensions import Unpack

    from exactri._native.stress import AnswerFields

OUTCOMES = ("good", "wrong", "failed", "hung")
GOOD, WRONG, FAILED = range(3)
KEEP_COORDINATES = 4


class Finding(NamedTuple):
    """How the function fared on one family, which ends at its first failure."""

    family: str
    runs: int
    points: int
    """The size of the last input."""
    outcome: str
    """"good", "wrong" for a wrong answer, or "failed" for an exception."""
    remark: str


def _as_finding(family: str, runs: int, points: int, outcome: int, remark: str) -> Finding:
    return Finding(family, runs, points, OUTCOMES[outcome], remark)


class StressReport(Geometry):
    """What `stress` found. It is true if the function `passed`, and prints as a test case.

    Otherwise `case` is the smallest failing input that was found, and `points` are its points.
    `failure` says what happened on it, `verdict` and `faults` judge the answer if there was one,
    and `expected` is the canonical triangles or the exact signs. `json` is the command's report.
    """

    findings: list[Finding]
    failure: Finding | None
    case: Case | None
    verdict: Verdict | None
    expected: list[Any] | None
    json: str

    def __init__(self, state: State) -> None:
        self._restore(state)

    def _state(self) -> State:
        return self._fields

    def _restore(self, state: State) -> None:
        self._fields = state
        self.findings = [Finding(*finding) for finding in state["findings"]]
        self.failure = None if state["failure"] is None else Finding(*state["failure"])
        self.case, self.verdict = state["case"], state["verdict"]
        self.expected, self.json = state["expected"], state["json"]
        self.passed = self.failure is None
        self.faults = [] if self.verdict is None else self.verdict.faults
        self._problem = Problem(Points([])) if self.case is None else self.case._as_problem()

    def write(
        self, path: File, to: str | None = None, *, heights: bool | None = None, **style: object
    ) -> None:
        """Writes the failing input, as its `case` does, or draws it with the faults."""
        if self.case is None:
            raise InputError("the function passed, so there is no failing input to write")
        name = name_of(path) if hasattr(path, "write") else c_text("path", path)
        format = format_number("to", to) or _core.format_of_path(name or b"")
        drawn = self.verdict if _core.is_picture(format) else None
        (self.case if drawn is None else drawn).write(path, to, heights=heights, **style)

    def _plot(self, ax: Axes, **style: Any) -> None:
        if self.verdict is not None:
            self.verdict._plot(ax, **style)
        elif self.case is not None:
            ax.plot(*self.points[self.case.edges].T, **style)
            ax.plot(*self.points.T, "o", **style)

    def __bool__(self) -> bool:
        return self.passed

    def _summary(self) -> str:
        if self.failure is None:
            return f"passed {counted(sum(finding.runs for finding in self.findings), 'run')}"
        failure = self.failure
        return f"{failure.outcome} on {failure.points} points of {failure.family}: {failure.remark}"

    def __str__(self) -> str:
        lines = [self._summary(), *(f"  {fault.kind}: {fault.message}" for fault in self.faults)]
        if self.case is not None:
            give = self._fields["give"]
            usual = "abcd" if self.case.kind in ROW_SIZES else ("points", "edges", "hole_seeds")
            for name, value in zip(
                [give] if give else usual, self.case.arguments(give), strict=False
            ):
                literal = value if isinstance(value, str) else [part.tolist() for part in value]
                lines.append(f"{name} = {literal!r}")
            lines.append(f"expected = {self.expected}")
        return "\n".join(lines)

    def __repr__(self) -> str:
        return f"<exactri.StressReport: {self._summary()}>"


def _signs_of(answer: Any) -> Any:
    """A determinant does as well as its sign."""
    values = np.ravel(answer)
    above, below = values > 0, values < 0
    if not np.all(above | below | (values == 0)):
        raise InputError("a sign is not a number")
    return above.astype(np.int8) - below.astype(np.int8)


def _run(
    function: Callable[..., Any], case: Case, give: Notation | None, base: int
) -> AnswerFields:
    arguments, outcome = case.arguments(give), FAILED
    try:
        answer = function(*arguments)
        outcome = WRONG
        if case.kind in ROW_SIZES:
            return GOOD, _signs_of(answer), None, 0, b""
        given = triangle_list(case._as_problem(), answer, None, base)
        vertices = None if given.vertices is None else given.vertices._native
        return GOOD, given._rows, vertices, given._conventions, b""
    except Exception as error:
        first_line = str(error).strip().partition("\n")[0]
        remark = f"{type(error).__name__}: {first_line}".encode(errors="replace")
        return outcome, np.empty((0, 3), np.int32), None, 0, remark


def _own_input(values: Any, kind: Kind | None, options: Settings) -> tuple[Problem, Kind]:
    kind = getattr(values, "kind", None) if kind is None and isinstance(values, Case) else kind
    if kind in ROW_SIZES and not isinstance(values, Case):
        values = np.reshape(values, (-1, 2))
    problem = prepare_points(values, {**options, "numbers": "double"})
    if kind is None and problem.domain is not None and len(problem.domain.edges()) > 0:
        kind = "polygons" if problem.domain.is_polygon() else "edges"
    return problem, kind or "points"


def _report(
    found: _core.Stress, kind: Kind, give: Notation | None, criteria: State
) -> StressReport:
    output = _core.Output(_core.Context(0), None, format_number("", "json"))
    found.write(output)
    state: State = dict.fromkeys(("failure", "case", "verdict", "expected"))
    state |= {"give": give, "json": output.memory().decode()}
    state["findings"] = [tuple(_as_finding(*fields)) for fields in found.findings()]
    if (smallest := found.smallest()) is None:
        return StressReport(state)
    failure, dataset, corners, vertices = smallest
    case = Case._of(kind, dataset)
    state |= {"failure": tuple(_as_finding(*failure)), "case": case}
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", Note)
        if kind in ROW_SIZES:
            predicate: Callable[..., Any] = orient if kind == "orient" else incircle
            state["expected"] = predicate(*case.arguments()).tolist()
        else:
            state["expected"] = triangulate(case, ties=criteria["ties"]).triangles.tolist()
        if corners is not None:
            state["verdict"] = verify(
                case,
                np.array(corners, np.int64).reshape(-1, 3),
                vertices=None if vertices is None else Points._of(vertices),
                **criteria,
            )
    return StressReport(state)


def stress(
    function: Callable[..., Any],
    *,
    kind: Kind | None = None,
    give: Notation | None = None,
    input: Any = None,
    require: Grade = "delaunay",
    allow: Allowance | None = None,
    added_points: bool = False,
    base: int = 0,
    family: str | None = None,
    max_points: int = 1000,
    rounds: int = 1,
    seed: int = 0,
    keep_coordinates: bool = False,
    **options: Unpack[Settings],
) -> StressReport:
    """Runs a triangulator or a predicate on hard inputs, and shrinks one on which it fails.

    The `kind` is that of the `family` or the `input`, or else "points". `function` takes the
    `Case.arguments` for `give`, by default float64 and int32 arrays. It returns anything that
    `verify` takes, or a sign for each row. An exception is a failure. It runs in this process: for
    a function that may crash or hang, use the command.

    `input` is shrunk in place of a search: points, polygons, a `DataSet` or rows, taken as doubles.

    >>> exactri.stress(exactri.triangulate, kind="edges", max_points=16).passed
    True
    >>> report = exactri.stress(lambda points: [(0, 1, 2)], family="grid")
    >>> report.passed, len(report.points)
    (False, 4)
    """
    if not callable(function):
        raise TypeError(f"stress takes a function, not a {type(function).__name__}")
    if input is not None and family is not None:
        raise InputError("family is for the search, which input replaces")
    if input is not None:
        problem, chosen = _own_input(input, kind, options)
    else:
        problem = Problem(Points([]))
        apply_settings(problem, options)
        chosen = (kind or "points") if family is None else kind_of_family(family, kind)
    base = whole("base", base, 0, 1)
    found = _core.Stress(
        problem.context(options),
        lambda dataset: _run(function, Case._of(chosen, dataset), give, base),
        choice("kind", chosen, KINDS),
        required_property(require) | allowance(allow) | (ALLOW_ADDED_POINTS if added_points else 0),
        (0 if give is None else notation_options(give, chosen))
        | (KEEP_COORDINATES if keep_coordinates else 0),
    )
    if input is not None:
        found.shrink(problem.points._native, problem.domain)
    else:
        found.search(
            None if family is None else family.encode(),
            whole("max_points", max_points, 4),
            whole("rounds", rounds, 1, MAX_UINT32),
            whole("seed", seed),
        )
    criteria = {"require": require, "allow": allow, "added_points": added_points}
    return _report(found, chosen, give, criteria | {"ties": options.get("ties", "frame")})
