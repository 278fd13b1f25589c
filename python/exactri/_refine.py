"""Quality refinement."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, Any, Literal

import numpy as np

from exactri import _core
from exactri._arrays import Floats, Indices, choice, frozen, whole
from exactri._dataset import with_heights
from exactri._points import NUMBERS, Points
from exactri._problem import Options, OptionsButThreads, Problem, label_regions, prepare
from exactri._result import counted
from exactri._stored import State, lazy
from exactri._triangulation import Triangulation, note_triangulation
from exactri._values import Values, native_values
from exactri.errors import InputError, _note

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Refinement(Triangulation):
    """The canonical triangulation of the input's points and of those added after them."""

    added: int
    """How many of the points, the last ones, were added."""
    exempt: Indices
    """The triangles that miss the angle, because of a sharp corner or a boundary that was kept."""

    def __init__(self, problem: Problem, native: _core.Refinement, bounds: Values) -> None:
        """The bounds are the angle and, if there is one, the area."""
        mesh = native.triangulation()
        super().__init__(problem.replace(points=Points._of(mesh.points())), mesh)
        self._refinement, self._bounds = native, bounds
        self.added, self.exempt = native.added(), native.exempt()

    @lazy
    def _rounded_points(self) -> Floats:
        array = super().points
        is_rounded = not self.exact_points._are_doubles() and np.isfinite(array).all()
        if is_rounded and any(spoilt := self.check_rounded()):
            _note(
                f"in doubles the mesh does not hold: of {len(self)} triangles, {spoilt[0]} are "
                f"flat or inverted and {spoilt[1]} more miss the bounds; exact_points is exact"
            )
        return array

    @property
    def points(self) -> Floats:
        """The nearest doubles to `exact_points`. A `Note` says if they spoil the mesh."""
        return self._rounded_points

    @lazy
    def z(self) -> Floats | None:
        """(n,): the input's heights, interpolated; None if it has none."""
        heights = self._heights(len(self.exact_points) - self.added)
        return None if heights is None else frozen(self.interpolate(heights))

    def interpolate(self, values: Any) -> Floats:
        """Extends a number for each point that was not added, crossings included, to all points.

        It is linear on the unrefined triangulation, and correctly rounded.

        >>> mesh = exactri.refine([(0, 0), (8, 0), (8, 2), (0, 2)])
        >>> mesh.interpolate([0, 8, 8, 0]).tolist() == mesh.points[:, 0].tolist()
        True
        """
        given = native_values(values, len(self.exact_points) - self.added)
        added = self._refinement.interpolate(self._context(), given)
        return np.concatenate([Values._of(given).array, added])

    def check_rounded(self, numbers: Literal["double", "float"] = "double") -> tuple[int, int]:
        """How many triangles rounding flattens or inverts, and how many more then miss a bound.

        >>> exactri.refine([(0, 2**30), (1, 2**30), (0, 2**30 + 1)]).check_rounded("float")
        (1, 0)
        """
        return self._refinement.check_rounded(self._context(), choice("numbers", numbers, NUMBERS))

    def _draw(self, picture: _core.Picture) -> None:
        super()._draw(picture)
        picture.add_shapes("triangle", self.triangles[self.exempt], as_faults=True)

    def _write(self, output: _core.Output) -> list[str]:
        return output.write_refinement(self._problem.dataset(), self._refinement)

    def _summary(self) -> str:
        exempt = f" ({len(self.exempt)} exempt)" if len(self.exempt) > 0 else ""
        points = f"{counted(len(self.exact_points), 'point')} ({self.added} added)"
        return f"{points}, {counted(len(self), 'triangle')}{exempt}"

    def _state(self) -> State:
        return {"problem": self._problem, "added": self.added, "bounds": self._bounds}

    def _restore(self, state: State) -> None:
        problem, bounds = state["problem"], state["bounds"]
        quality = _core.Quality(
            problem.context(), bounds[0], bounds[1] if len(bounds) > 1 else None
        )
        native = _core.Refinement(quality, problem.points._native, problem.domain, state["added"])
        Refinement.__init__(self, problem, native, bounds)


def refine(
    points: Any,
    min_angle: Any = 20,
    max_area: Any = None,
    edges: Any = None,
    threads: int | None = None,
    *,
    size: Callable[[float, float], float] | None = None,
    max_points: int | None = None,
    conforming: bool = False,
    keep_boundary: bool = False,
    regions: bool = False,
    z: Any = None,
    split_crossings: bool = False,
    **options: Unpack[OptionsButThreads],
) -> Refinement:
    """Adds points until no triangle has an angle under `min_angle` or an area over `max_area`.

    `size(x, y)` gives the largest area for a triangle with that centroid, or infinity. `conforming`
    makes the result Delaunay without its forced edges, and `keep_boundary` adds no point on them or
    on the hull. `BudgetError` says what was reached if `max_points` added points, ten million by
    default, are not enough. The rest is as for `triangulate`.

    >>> exactri.refine([(0, 0), (8, 0), (8, 1), (0, 1)], min_angle=30)
    <exactri.Refinement: 14 points (10 added), 12 triangles>
    """
    if conforming and keep_boundary:
        raise InputError("conforming splits forced edges, which keep_boundary forbids")
    if size is not None and not callable(size):
        raise TypeError("size must be a function of (x, y); max_area takes a number")
    shared: Options = {"threads": threads, **options}
    problem = prepare(points, edges, shared, split_crossings=split_crossings)
    if regions:
        label_regions(problem)
    if z is not None:
        problem.source = with_heights(problem, z)
    context = problem.context(options)
    angle = 0 if min_angle is None else min_angle
    most = None if max_points is None else whole("max_points", max_points)
    boundary = 1 if conforming else 2 if keep_boundary else 0
    quality = _core.Quality(context, angle, max_area, most, boundary, size)
    native = _core.Refinement(quality, problem.points._native, problem.domain)
    result = Refinement(problem, native, Values([angle] if max_area is None else [angle, max_area]))
    note_triangulation(result, context)
    return result
