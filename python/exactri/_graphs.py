"""Proximity graphs."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import DTypeLike, NDArray

from exactri import _core
from exactri._arrays import Indices, choice
from exactri._problem import Problem, Settings, prepare_points
from exactri._result import Geometry, counted, optional
from exactri._stored import State
from exactri.errors import InputError, _note

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.collections import LineCollection
    from typing_extensions import Unpack

KINDS = ("hull", "delaunay", "gabriel", "rng", "emst", "nearest")


class Graph(Geometry):
    """Edges between points. Iterating gives them as pairs, which is what NetworkX takes."""

    edges: Indices
    """(k, 2), in numeric order: i < j, or for "nearest" a point and then its neighbour."""

    def __init__(self, problem: Problem, context: _core.Context, kind: str) -> None:
        self._problem = problem
        self._native = _core.Graph(context, problem.points._native, choice("kind", kind, KINDS))
        self.kind = kind
        self.edges = self._native.edges()

    def to_matplotlib(self, **style: Any) -> LineCollection:
        """The edges as a LineCollection."""
        lines: LineCollection = optional("matplotlib.collections").LineCollection(
            self.points[self.edges], **style
        )
        return lines

    def to_shapely(self) -> Any:
        """The edges as a MultiLineString, in order."""
        return optional("shapely.geometry").MultiLineString(self.points[self.edges].tolist())

    def _draw(self, picture: _core.Picture) -> None:
        super()._draw(picture)
        picture.add_shapes("arrow" if self.kind == "nearest" else "edge", self.edges)

    def _write(self, output: _core.Output) -> list[str]:
        return output.write_graph(self._problem.dataset(), self._native)

    def _plot(self, ax: Axes, **style: Any) -> None:
        ax.add_collection(self.to_matplotlib(**style))
        ax.plot(*self.points.T, "k.")

    def __len__(self) -> int:
        return len(self.edges)

    def __iter__(self) -> Iterator[tuple[int, int]]:
        return ((i, j) for i, j in self.edges.tolist())

    def __array__(self, dtype: DTypeLike | None = None, copy: bool | None = None) -> NDArray[Any]:
        return np.array(self.edges, dtype) if copy else np.asarray(self.edges, dtype)

    def __repr__(self) -> str:
        points = counted(len(self.exact_points), "point")
        return f"<exactri.Graph: {self.kind}, {points}, {counted(len(self), 'edge')}>"

    def _state(self) -> State:
        return {"problem": self._problem, "kind": self.kind}

    def _restore(self, state: State) -> None:
        Graph.__init__(self, state["problem"], state["problem"].context(), state["kind"])


def prepare_graph(
    points: Any, options: Settings, weights: Any = None
) -> tuple[Problem, _core.Context]:
    problem = prepare_points(points, options)
    if problem.domain is not None:
        _note("a graph is made of the points alone, so the input's edges are left out")
        problem.domain = None
    problem.lift(None, weights)
    context = problem.context(options)
    problem.note_points(context, repeats=True, flat=False)
    return problem, context


def graph(points: Any, kind: Any = "delaunay", **options: Unpack[Settings]) -> Graph:
    """A graph that the Delaunay triangulation contains. The kind may also come first.

    "hull": the sides of the convex hull. "delaunay": the edges that every Delaunay triangulation
    has. "gabriel": no other point is in the closed disc. "rng": none is in the open lune. "emst":
    the minimum spanning tree. "nearest": from each point to all that are nearest to it.

    >>> exactri.graph([(0, 0), (2, 0), (2, 1), (0, 3)], "emst").edges.tolist()
    [[0, 1], [1, 2], [2, 3]]
    """
    if isinstance(points, str) and not isinstance(kind, str):
        points, kind = kind, points
    if isinstance(kind, str) and kind == "voronoi":
        raise InputError("use exactri.voronoi for the diagram, or exactri.voronoi_regions")
    return Graph(*prepare_graph(points, options), kind)
