"""Interpolation, at given places and on grids."""

from __future__ import annotations

import math
from fractions import Fraction
from typing import TYPE_CHECKING, Any, Literal, TypeAlias

import numpy as np
from numpy.typing import DTypeLike, NDArray

from exactri import _core
from exactri._arrays import Floats, choice, exact_array, frozen, whole
from exactri._points import Points, box_corners, coordinates, rounded
from exactri._problem import Options, OptionsButThreads, Problem, Watch, check_keywords, prepare
from exactri._result import Result, counted
from exactri._stored import State, Stored, pack_numbers, unpack_numbers
from exactri._values import Values, native_values
from exactri.errors import InputError, NotApplicableError, _note

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from typing_extensions import Unpack

Method: TypeAlias = Literal["linear", "natural", "nearest"]
Layout: TypeAlias = tuple[int | Fraction, int | Fraction, bool]  # as `_core.Grid` takes it

METHODS = ("linear", "natural", "nearest")
MAX_GRID_SIDE = 10**6


class Raster(Result):
    """Values at the nodes of a grid. It writes rows "x y z", npy, asc or a picture."""

    x: Floats
    """The nearest doubles to the columns' x, ascending."""
    y: Floats
    """The same for the rows' y."""
    values: Floats
    """(rows, columns, ...). `numpy.asarray` gives them too."""

    def __init__(self, problem: Problem, bounds: Points, layout: Layout) -> None:
        self._problem, self._bounds, self._layout = problem, bounds, layout
        self._grid = _core.Grid(bounds._native, *layout)
        self.x, self.y = self._grid.axes()

    def _band(self) -> Floats:
        if self.values.size != len(self.x) * len(self.y):
            raise NotApplicableError("a file or a picture takes one value a node; use .values")
        return self.values.reshape(len(self.y), len(self.x))

    def _draw(self, picture: _core.Picture) -> None:
        super()._draw(picture)
        picture.set_raster(self._grid, self._band())

    def _point_count(self) -> int:
        return super()._point_count() if self.values.ndim == 2 else 0

    def _write(self, output: _core.Output) -> list[str]:
        return output.write_grid(self._problem.dataset(), self._grid, self._band())

    def _plot(self, ax: Axes, **style: Any) -> None:
        ax.pcolormesh(self.x, self.y, self._band(), **style)

    def __array__(self, dtype: DTypeLike | None = None, copy: bool | None = None) -> NDArray[Any]:
        return np.array(self.values, dtype) if copy else np.asarray(self.values, dtype)

    def __repr__(self) -> str:
        return f"<exactri.Raster: {counted(len(self.x), 'column')}, {counted(len(self.y), 'row')}>"

    def _state(self) -> State:
        across, up, spaced = self._layout
        state = {"problem": self._problem, "bounds": self._bounds, "shape": self.values.shape}
        return state | {"sides": Values([across, up]), "spaced": spaced} | pack_numbers(self.values)

    def _restore(self, state: State) -> None:
        across, up = state["sides"] if state["spaced"] else map(int, state["sides"])
        Raster.__init__(self, state["problem"], state["bounds"], (across, up, state["spaced"]))
        self.values = frozen(unpack_numbers(state).astype(float).reshape(state["shape"]))


def _layout(size: Any, step: Any) -> Layout:
    if (size is None) == (step is None):
        raise InputError("a grid takes either a size or a step")
    given = step if size is None else size
    sides = [given, given] if np.ndim(given) == 0 else list(given)
    if len(sides) != 2:
        raise InputError("a grid's size or step is one number or two")
    if size is not None:
        columns, rows = (whole("each side of size", side, 1, MAX_GRID_SIDE) for side in sides)
        return columns, rows, False
    dx, dy = Values(sides)
    if min(dx, dy) <= 0:
        raise InputError("step must be above 0")
    return dx, dy, True


class Interpolator(Stored):
    """Points made ready for any values and queries. Threads may share it.

    See `interpolate` for the methods and the arguments.

    >>> surface = exactri.Interpolator([(0, 0), (4, 0), (0, 4)])
    >>> surface([0, 4, 8], [(1, 1), (2, 2)]).tolist()
    [3.0, 6.0]
    >>> surface([(0, 1), (4, 1), (8, 1)], (1, 1)).tolist()
    [3.0, 1.0]
    """

    def __init__(
        self, points: Any, method: Method = "linear", edges: Any = None, **options: Unpack[Options]
    ) -> None:
        if options.get("lattice"):
            raise NotApplicableError("lattice adds points, which have no values to interpolate")
        problem = prepare(points, edges, options)
        if method == "nearest" and problem.domain is not None:
            _note("nearest goes by the points alone, so the input's edges are left out")
        self._build(problem, method, options)
        self._numbers = options.get("numbers", "exact")

    def _build(self, problem: Problem, method: str, watch: Watch | None = None) -> None:
        self._problem, self.method = problem, method
        self._native = _core.Interpolator(
            problem.context(watch),
            problem.points._native,
            problem.domain,
            choice("method", method, METHODS),
        )

    def _values(self, values: Any) -> tuple[_core.Values, tuple[int, ...]]:
        """The numbers in a row, and the shape that they have at each point."""
        source, count = self._problem.source, len(self._problem.points)
        values = self._problem.column(values)
        if values is None and (source is None or (values := source.z) is None):
            raise InputError("the points have no heights; give values")
        shape: tuple[int, ...] = ()
        if isinstance(values, Values) or (values := exact_array(values)).ndim < 2:
            native = native_values(values, count)
        elif len(values) != count or values.size == 0:
            raise InputError(f"values has the shape {values.shape}, for {count} points")
        else:
            shape = values.shape[1:]
            try:
                native = native_values(values.reshape(-1))
            except InputError as error:
                if error.row is None:
                    raise
                raise error.at(*divmod(error.row, math.prod(shape))) from None
        conflicts, point, first = self._native.conflicts(native, math.prod(shape))
        if conflicts > 0:
            _note(
                f"{counted(conflicts, 'point repeats', 'points repeat')} an earlier one with "
                f"another value, and the first counts: point {point} repeats {first}"
            )
        return native, shape

    def _places(self, points: Points) -> Points:
        return Points._of(rounded(points._native, self._numbers))

    def __call__(self, values: Any, queries: Any, **watch: Unpack[Watch]) -> Floats:
        """The values at the queries, as `interpolate` gives them."""
        check_keywords(watch, Watch)
        native, shape = self._values(values)
        if isinstance(getattr(queries, "points", queries), Points):
            places = getattr(queries, "points", queries)
            outer: tuple[int, ...] = (len(places),)
        else:
            array = exact_array(queries)
            array = coordinates(array.reshape(0, 2) if array.shape == (0,) else array)
            places, outer = Points(array.reshape(-1, 2)), array.shape[:-1]
        context = self._problem.context(watch)
        results = self._native.at(context, native, math.prod(shape), self._places(places)._native)
        return results.reshape(outer + shape)

    def grid(
        self,
        values: Any = None,
        *,
        size: int | tuple[int, int] | None = None,
        step: Any = None,
        bounds: Any = None,
        **watch: Unpack[Watch],
    ) -> Raster:
        """The values at exact nodes: `size` (columns, rows) of them, or `step` (dx, dy) apart.

        One number stands for two equal ones. `bounds` is (x0, y0, x1, y1); by default the points'
        bounding box. Nodes reach from corner to corner, or step from the lower left one.
        """
        check_keywords(watch, Watch)
        native, shape = self._values(values)
        box = (
            self._problem.points if bounds is None else self._places(box_corners("bounds", bounds))
        )
        raster = Raster(self._problem, box, _layout(size, step))
        context = self._problem.context(watch)
        results = self._native.on(context, native, math.prod(shape), raster._grid)
        raster.values = frozen(results.reshape(results.shape[:2] + shape))
        return raster

    def __repr__(self) -> str:
        return (
            f"<exactri.Interpolator: {self.method}, {counted(len(self._problem.points), 'point')}>"
        )

    def _state(self) -> State:
        return {"problem": self._problem, "method": self.method, "numbers": self._numbers}

    def _restore(self, state: State) -> None:
        self._build(state["problem"], state["method"])
        self._numbers = state["numbers"]


def interpolate(
    points: Any,
    values: Any,
    queries: Any,
    method: Method = "linear",
    threads: int | None = None,
    *,
    edges: Any = None,
    **options: Unpack[OptionsButThreads],
) -> Floats:
    """The exact values at the queries, each rounded to the nearest double.

    "linear" is on the canonical triangulation, with its forced `edges` and polygons, and "natural"
    is Sibson's; both give nan outside. "nearest" breaks ties by x and then y. `values` has the
    shape (n, ...), or is None for the heights of a data set; of equal points the first counts.
    `queries` has the shape (..., 2). An `Interpolator` keeps the work for more of either.

    >>> exactri.interpolate([(0, 0), (3, 0), (0, 3)], [0, 1, 0], [(1, 1), (9, 9)]).tolist()
    [0.3333333333333333, nan]
    """
    shared: Options = {"threads": threads, **options}
    surface = Interpolator(points, method, edges, **shared)
    return surface(values, queries, progress=options.get("progress"), stats=options.get("stats"))
