"""The canonical triangulation."""

from __future__ import annotations

from fractions import Fraction
from typing import TYPE_CHECKING, Any, Literal, TypeAlias

import numpy as np
from numpy.typing import DTypeLike, NDArray

from exactri import _core
from exactri._arrays import Floats, Indices, choice, whole
from exactri._dataset import with_heights
from exactri._points import Points, coordinates, native_points
from exactri._problem import Options, OptionsButThreads, Problem, label_regions, prepare
from exactri._result import Geometry, counted, optional
from exactri._stored import State, lazy, pack_indices, unpack_indices
from exactri._triangle_lists import triangles_of
from exactri._values import Values
from exactri.errors import InputError, NotApplicableError, _note

if TYPE_CHECKING:
    import matplotlib.tri
    from matplotlib.axes import Axes
    from typing_extensions import Unpack

    from exactri._polygons import Polygons

Algorithm: TypeAlias = Literal["auto", "lawson", "incremental", "convex", "concyclic", "scan"]

ALGORITHMS = ("auto", "lawson", "incremental", "convex", "concyclic", "scan")


class Triangulation(Geometry):
    """Triangles on a set of points, and how they meet.

    The arrays are read-only. Indices are int32, with -1 for none. `len(t)` is the number of
    triangles, and `numpy.asarray(t)` gives them.
    """

    triangles: Indices
    """(m, 3): counterclockwise, smallest index first, the rows in numeric order."""

    _alpha: State | None = None  # of an alpha shape: its radius, and the triangles before it

    def __init__(self, problem: Problem, native: _core.Triangulation) -> None:
        self._problem = problem
        self._native = native
        self.triangles = native.triangles()

    @lazy
    def _topology(self) -> _core.Topology:
        return _core.Topology(self._context(), self._native)

    @lazy
    def _locator(self) -> _core.Locator:
        return _core.Locator(self._context(), self._topology)

    @lazy
    def neighbors(self) -> Indices:
        """(m, 3): the triangle opposite each corner, or -1."""
        return self._topology.neighbors()

    @lazy
    def hull(self) -> Indices:
        """The points on the convex hull's boundary, counterclockwise from the smallest."""
        return self._topology.hull()

    @lazy
    def edges(self) -> Indices:
        """(k, 2): the sides of the triangles, each once as i < j, in numeric order."""
        return self._topology.edges()

    @lazy
    def cells(self) -> Indices:
        """(m,): each triangle's cell. Neighbours in one cell share a circle and no forced edge."""
        return self._topology.cells(self._context())

    @lazy
    def forced_edges(self) -> Indices:
        """(k, 2): the pieces of the forced edges, as i < j in numeric order."""
        return self._native.forced_edges()

    @lazy
    def repeats(self) -> Indices:
        """(k, 2): each point that equals an earlier one, and the first, which triangles name."""
        return self._native.repeats()

    @lazy
    def regions(self) -> Indices | None:
        """(m,): the number of each triangle's region, polygon or feature, or -1; or None."""
        return self._native.regions()

    @lazy
    def z(self) -> Floats | None:
        """(n,): the heights, as `write` gives them to the points; None if the input has none."""
        heights = self._heights(len(self.exact_points))
        return None if heights is None else heights.array

    def _heights(self, count: int) -> Values | None:
        """Of the first `count` points, which are the input's and then crossings."""
        source = self._problem.source
        if source is None or source.z is None:
            return None
        return Values._of(_core.extend_to_crossings(source.z._native, self._native, count))

    def outline(self, *, by_region: bool = False) -> Polygons:
        """The border of the triangles: one shape, or one for each region that has triangles.

        >>> exactri.triangulate([(0, 0), (2, 0), (0, 2), (1, "1/2")]).outline().area(0)
        Fraction(2, 1)
        """
        from exactri._polygons import Polygons  # which imports this module

        return Polygons(self._problem, self._context(), self, bool(by_region))

    @lazy
    def hidden(self) -> Indices:
        """The points that `lift` or `weights` put above the lower hull, so in no triangle."""
        return self._native.hidden()

    def locate(self, points: Any) -> Indices:
        """The first triangle that holds each point of an array of shape (..., 2), or -1.

        >>> t = exactri.triangulate([(0, 0), (1, 0), (1, 1), (0, 1)])
        >>> t.locate([(0.25, 0.25), (1, 1), (1, "1.00000000000000000001")]).tolist()
        [0, 1, -1]
        """
        if isinstance(points, Points):
            return self._locator.locate(self._context(), points._native)
        array = coordinates(points)
        return self.locate(Points(array.reshape(-1, 2))).reshape(array.shape[:-1])

    def barycentric(self, triangle: int, point: Any) -> tuple[Fraction, Fraction, Fraction]:
        """The weights of a triangle's corners that give the point.

        >>> exactri.triangulate([(0, 0), (3, 0), (0, 2)]).barycentric(0, (1, 1))
        (Fraction(1, 6), Fraction(1, 3), Fraction(1, 2))
        """
        triangle = whole("triangle", triangle, 0, len(self) - 1)
        return self._native.barycentric(triangle, native_points([point]))

    def angle_histogram(self, bins: int = 18) -> NDArray[np.intp]:
        """Counts the angles exactly, in equal ranges up to 180 degrees, each with its lower end.

        >>> exactri.triangulate([(0, 0), (1, 0), (0, 1)]).angle_histogram(4).tolist()
        [0, 2, 1, 0]
        """
        return _core.angle_histogram(self._context(), self._native, whole("bins", bins, 1, 180))

    def to_matplotlib(self) -> matplotlib.tri.Triangulation:
        """The same triangles, for `tricontour`, `tripcolor` and the like."""
        if len(self) == 0:
            raise NotApplicableError("matplotlib takes no triangulation without triangles")
        made: matplotlib.tri.Triangulation = optional("matplotlib.tri").Triangulation(
            *self.points.T, self.triangles
        )
        return made

    def to_shapely(self) -> Any:
        """A GeometryCollection with a Polygon for each triangle, in order."""
        geometry = optional("shapely.geometry")
        return geometry.GeometryCollection(list(map(geometry.Polygon, self.points[self.triangles])))

    def _draw(self, picture: _core.Picture) -> None:
        super()._draw(picture)
        picture.set_triangulation(self._native)

    def _prepare(self, output: _core.Output) -> None:
        if self._problem.labels:
            output.set_regions(True)

    def _write(self, output: _core.Output) -> list[str]:
        return output.write_triangulation(self._problem.dataset(), self._native)

    def _plot(self, ax: Axes, **style: Any) -> None:
        if len(self) > 0:
            ax.triplot(self.to_matplotlib(), **style)
        else:
            ax.plot(*self.points.T, ".", **style)

    def __len__(self) -> int:
        return len(self.triangles)

    def __array__(self, dtype: DTypeLike | None = None, copy: bool | None = None) -> NDArray[Any]:
        return np.array(self.triangles, dtype) if copy else np.asarray(self.triangles, dtype)

    def _summary(self) -> str:
        return f"{counted(len(self.exact_points), 'point')}, {counted(len(self), 'triangle')}"

    def __repr__(self) -> str:
        return f"<exactri.{type(self).__name__}: {self._summary()}>"

    def _state(self) -> State:
        return {"problem": self._problem} | (
            self._alpha or {"triangles": pack_indices(self.triangles)}
        )

    def _restore(self, state: State) -> None:
        problem, triangles = state["problem"], unpack_indices(state["triangles"], 3)
        if problem.lifting is not None:
            native = _lifted(problem, problem.context(), *problem.lifting)
        else:
            native = _core.from_triangles(
                problem.context(), problem.points._native, problem.domain, triangles, False
            )
        Triangulation.__init__(self, problem, native)
        if "alpha" in state:
            self._keep_alpha_shape(problem.context(), state["alpha"])

    def _keep_alpha_shape(self, context: _core.Context, radius: Values) -> None:
        """Before anything has been derived from the triangles."""
        self._alpha = {"alpha": radius, "triangles": pack_indices(self.triangles)}
        self._native.keep_alpha_shape(context, radius[0])
        self.triangles = self._native.triangles()


def _lifted(
    problem: Problem, context: _core.Context, kind: int, values: Values
) -> _core.Triangulation:
    return _core.triangulate_lifted(context, problem.points._native, values._native, kind)


def note_triangulation(result: Triangulation, context: _core.Context) -> None:
    problem = result._problem
    hides = problem.lifting is not None and len(result.hidden) > 0
    if len(result) == 0 or hides or (not problem.expects_repeats and len(result.repeats) > 0):
        _note(*_core.notes_on_triangulation(context, result._native, problem.domain))


def triangulate(
    points: Any,
    edges: Any = None,
    threads: int | None = None,
    *,
    algorithm: Algorithm = "auto",
    z: Any = None,
    start: Any = None,
    split_crossings: bool = False,
    regions: bool = False,
    alpha: Any = None,
    lift: Any = None,
    weights: Any = None,
    **options: Unpack[OptionsButThreads],
) -> Triangulation:
    """The canonical triangulation: the Delaunay one whose sorted angles are greatest.

    `points` is anything that `Points` takes, a polygon as a list of rings (the outline, then the
    holes), anything with `__geo_interface__`, or what `read` returned. `edges` are pairs of
    indices, to be forced. With `split_crossings` the points where they cross are added after the
    others; without it, a crossing raises `CrossingError`. `start` is a triangulation from which to
    make Lawson's flips. `z` gives each point a height, which the result carries and writes.
    `regions` labels each triangle with its polygon or feature. `alpha` keeps the triangles whose
    circumradius is at most that. With `lift` it is the lower hull of the points at those heights,
    and with `weights` the weighted Delaunay triangulation. These two and `z` may name a column of a
    data set. The other keywords are those of `Options`.

    >>> square = [(0, 0), (1, 0), (1, 1), (0, 1)]
    >>> exactri.triangulate(square).triangles.tolist()
    [[0, 1, 3], [1, 2, 3]]
    >>> exactri.triangulate(square, edges=[(0, 2)]).triangles.tolist()
    [[0, 1, 2], [0, 2, 3]]
    """
    shared: Options = {"threads": threads, **options}
    problem = prepare(points, edges, shared, split_crossings=split_crossings)
    if (radius := None if alpha is None else Values([alpha])) is not None and radius[0] <= 0:
        raise InputError("alpha must be above 0")
    if regions:
        label_regions(problem)
    if z is not None:
        problem.source = with_heights(problem, z)
    context = problem.context(options, choice("algorithm", algorithm, ALGORITHMS))
    problem.lift(lift, weights)
    if problem.lifting is not None:
        if algorithm != "auto" or start is not None or split_crossings or alpha is not None:
            raise InputError("lift and weights take no algorithm, start, split_crossings or alpha")
        native = _lifted(problem, context, *problem.lifting)
    elif start is None:
        native = _core.triangulate(context, problem.points._native, problem.domain)
    elif algorithm not in ("auto", "lawson") or split_crossings:
        raise InputError("start goes with Lawson's algorithm only, and cannot split crossings")
    else:
        triangles = triangles_of(start, 0, "start")
        native = _core.from_triangles(
            context, problem.points._native, problem.domain, triangles, True
        )
    if split_crossings:
        problem.points = Points._of(native.points())
    result = Triangulation(problem, native)
    note_triangulation(result, context)
    if radius is not None:
        result._keep_alpha_shape(context, radius)
    return result
