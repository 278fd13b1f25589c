"""A mesh that can be edited."""

from __future__ import annotations

import threading
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, TypeVar

import numpy as np

from exactri import _core
from exactri._arrays import Floats, Indices, frozen, whole
from exactri._files import MOST_POINTS_IN_A_NOTEBOOK, File
from exactri._points import Numbers, Points, coordinates, native_points, rounded
from exactri._problem import EXTERIOR_BY_RINGS, Options, Problem, prepare
from exactri._result import counted
from exactri._stored import State, Stored, pack_indices, unpack_indices
from exactri._triangulation import Triangulation
from exactri.errors import InputError, _note

if TYPE_CHECKING:
    import matplotlib.tri
    from matplotlib.axes import Axes
    from typing_extensions import Unpack

Answer = TypeVar("Answer")


def _index(value: object) -> int:
    return whole("a point's index", value, 0, _core.MAX_POINTS)


class Mesh(Stored):
    """Points and forced edges that come and go, with the triangles that `triangulate` would give.

    It starts from what `triangulate` takes, or from nothing, and always covers the convex hull. A
    point keeps its index, and no other ever gets it. An edit that raises has changed nothing. The
    arrays are read-only, and later edits leave them as they are. Threads may share a mesh.

    >>> m = exactri.Mesh([(0, 0), (2, 0), (2, 2), (0, 2)])
    >>> m.insert((1, 1))
    4
    >>> m.remove(0)
    >>> m.triangles.tolist()
    [[1, 2, 4], [2, 3, 4]]
    """

    def __init__(self, points: Any = (), edges: Any = None, **options: Unpack[Options]) -> None:
        problem = prepare(points, edges, options, may_be_empty=True)
        context = problem.context(options)
        native = _core.make_editor(context, problem.points._native, problem.domain)
        self._start(native, problem, options.get("numbers", "exact"), len(problem.points))

    def _start(self, native: _core.Editor, problem: Problem, numbers: Numbers, given: int) -> None:
        self._native = native
        self._settings = problem.replace(points=Points(()), domain=None, source=None)
        self._context = problem.context()
        self._numbers = numbers
        self._given = given  # only among these first points can there be repeats
        self._lock = threading.Lock()
        self._known: dict[str, Any] = {}

    def _one(self, point: Any) -> _core.Points:
        array = coordinates(point)
        if array.shape != (2,):
            raise InputError(f"a point must be a pair of numbers, not of the shape {array.shape}")
        return rounded(native_points(array[None]), self._numbers)

    def _edit(self, edit: Callable[..., Answer], *arguments: object) -> Answer:
        with self._lock:
            self._known.clear()
            return edit(self._context, *arguments)

    def _until_edited(self, name: str, compute: Callable[[], Answer]) -> Answer:
        with self._lock:
            if name not in self._known:
                self._known[name] = compute()
            answer: Answer = self._known[name]
            return answer

    def insert(self, point: Any) -> int:
        """Adds a point anywhere and returns its index, or that of an equal one that is there.

        >>> m = exactri.Mesh()
        >>> m.insert(("0.5", 1)), m.insert((2, 3)), m.insert((0.5, 1))
        (0, 1, 0)
        """
        return self._edit(self._native.insert, self._one(point), 0)

    def remove(self, i: int) -> None:
        """Removes a point, and the forced edges that end at it.

        Those that pass through it stay. If two of them cross there, it raises `CrossingError`.
        """
        self._edit(self._native.remove, _index(i))

    def add_edge(self, i: int, j: int) -> None:
        """Forces an edge. It may pass through points and overlap other edges.

        If it would cross one where there is no point, it raises `CrossingError`.

        >>> m = exactri.Mesh([(0, 0), (1, 0), (1, 1), (0, 1)])
        >>> m.add_edge(0, 2)
        >>> m.triangles.tolist()
        [[0, 1, 2], [0, 2, 3]]
        """
        self._edit(self._native.add_edge, _index(i), _index(j))

    def remove_edge(self, i: int, j: int) -> None:
        """Takes back one of `forced_edges`."""
        self._edit(self._native.remove_edge, _index(i), _index(j))

    @property
    def triangles(self) -> Indices:
        """(m, 3): counterclockwise, smallest index first, the rows in numeric order."""
        return self._until_edited("triangles", lambda: self._native.triangles(self._context))

    @property
    def exact_points(self) -> Points:
        """Every point that has an index, removed ones too."""
        return self._until_edited("points", lambda: Points._of(self._native.points()))

    @property
    def points(self) -> Floats:
        """The nearest doubles to `exact_points`, of shape (n, 2)."""
        return self.exact_points.array

    @property
    def vertices(self) -> Indices:
        """The indices of the points that are there, ascending, without repeats."""

        def listed() -> Indices:
            vertex = self._native.vertex_of_points()
            return frozen(vertex[vertex == np.arange(len(vertex))])

        return self._until_edited("vertices", listed)

    @property
    def forced_edges(self) -> Indices:
        """(k, 2): the forced edges as they were added, not split, as i < j in numeric order."""
        return self._until_edited("edges", self._native.edges)

    def locate(self, points: Any) -> Indices:
        """The first row of `triangles` that holds each point of an array of shape (..., 2), or -1.

        >>> exactri.Mesh([(0, 0), (1, 0), (1, 1), (0, 1)]).locate([(1, 1), (2, 2)]).tolist()
        [1, -1]
        """
        array = coordinates(points)
        queries = rounded(native_points(array.reshape(-1, 2)), self._numbers)
        with self._lock:
            return self._native.locate(self._context, queries).reshape(array.shape[:-1])

    def find(self, point: Any) -> tuple[int, ...]:
        """The corners of the vertex, edge or triangle that a point is in; () outside the hull.

        Unlike `locate`, it needs no list of all the triangles, so it is quick between edits.

        >>> m = exactri.Mesh([(0, 0), (4, 0), (0, 4)])
        >>> m.find((4, 0)), m.find((2, 2)), m.find((1, 1)), m.find((3, 3))
        ((1,), (1, 2), (0, 1, 2), ())
        """
        query = self._one(point)
        with self._lock:
            return self._native.find(self._context, query)

    def triangulation(self) -> Triangulation:
        """What is there now, as a result that later edits leave alone.

        Removed points are left out, and the later ones move up to close the gaps.

        >>> m = exactri.Mesh([(0, 0), (2, 0), (2, 2), (0, 2)])
        >>> m.remove(0)
        >>> m.triangles.tolist(), m.triangulation().triangles.tolist()
        ([[1, 2, 3]], [[0, 1, 2]])
        """
        return self._until_edited("triangulation", self._triangulate)

    def _triangulate(self) -> Triangulation:
        kept = np.flatnonzero(self._native.vertex_of_points() >= 0)
        points = self._native.points().take(kept.tolist())
        edges = np.searchsorted(kept, self._native.edges()).astype(np.int32)
        domain = _core.make_domain([("edges", edges)], None, EXTERIOR_BY_RINGS, False)
        problem = self._settings.replace(points=Points._of(points), domain=domain)
        return Triangulation(problem, _core.triangulate(problem.context(), points, domain))

    def write(self, path: File, to: str | None = None, **style: Any) -> None:
        """Writes its `triangulation`."""
        result = self.triangulation()
        result.write(path, to, **style)
        if len(result.exact_points) < len(self.exact_points):
            _note("the removed points are left out, so the indices after them are lower")

    def plot(self, ax: Axes | None = None, **style: Any) -> Axes:
        """Draws its `triangulation` with matplotlib."""
        return self.triangulation().plot(ax, **style)

    def to_matplotlib(self) -> matplotlib.tri.Triangulation:
        """That of its `triangulation`."""
        return self.triangulation().to_matplotlib()

    def to_shapely(self) -> Any:
        """A GeometryCollection with a Polygon for each triangle, in order."""
        return self.triangulation().to_shapely()

    def _repr_svg_(self) -> str | None:
        is_small = len(self.vertices) <= MOST_POINTS_IN_A_NOTEBOOK
        return self.triangulation()._repr_svg_() if is_small else None

    def copy(self) -> Mesh:
        """A mesh with the same indices, which is edited apart from this one."""
        made = object.__new__(type(self))
        with self._lock:
            made._start(self._native.copy(), self._settings, self._numbers, self._given)
        return made

    __copy__ = copy

    def __deepcopy__(self, memo: object) -> Mesh:
        return self.copy()

    def __repr__(self) -> str:
        with self._lock:
            return f"<exactri.Mesh: {counted(self._native.vertex_count(), 'vertex', 'vertices')}>"

    def _state(self) -> State:
        with self._lock:
            return {
                "problem": self._settings.replace(points=Points._of(self._native.points())),
                "numbers": self._numbers,
                "given": self._given,
                "vertex": pack_indices(self._native.vertex_of_points()),
                "edges": pack_indices(self._native.edges()),
            }

    def _restore(self, state: State) -> None:
        """A removed point goes again at once, since a later one may equal it."""
        problem, given = state["problem"], state["given"]
        context, points = problem.context(), problem.points._native
        native = _core.make_editor(context, points.take(range(given)), None)
        first = native.vertex_of_points().tolist()
        for i, vertex in enumerate(unpack_indices(state["vertex"]).tolist()):
            is_vertex = first[i] == i if i < given else native.insert(context, points, i) == i
            if is_vertex and vertex < 0:
                native.remove(context, i)
        for a, b in unpack_indices(state["edges"], 2).tolist():
            native.add_edge(context, a, b)
        self._start(native, problem, state["numbers"], given)
