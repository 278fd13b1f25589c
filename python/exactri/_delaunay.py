"""A stand-in for scipy.spatial.Delaunay in the plane."""

from __future__ import annotations

from fractions import Fraction
from typing import TYPE_CHECKING, Any

import numpy as np

from exactri import _core
from exactri._arrays import Floats, Indices, frozen
from exactri._points import Points, coordinates
from exactri._problem import Settings, prepare_points
from exactri._stored import lazy
from exactri._triangulation import Triangulation, note_triangulation
from exactri.errors import NotApplicableError

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Delaunay(Triangulation):
    """The canonical triangulation, under the names and conventions of `scipy.spatial.Delaunay`.

    Every distinct point is a vertex, and the result does not depend on the points' order.
    `qhull_options` is ignored. docs/python.md lists the differences.

    >>> tri = exactri.Delaunay([[0, 0], [0, 1.1], [1, 0], [1, 1]])
    >>> tri.simplices.tolist(), tri.neighbors.tolist()
    ([[0, 2, 3], [0, 3, 1]], [[-1, 1, -1], [-1, -1, 0]])
    >>> tri.find_simplex([(0.1, 0.2), (1.5, 0.5)]).tolist()
    [1, -1]
    """

    ndim = 2
    furthest_site = False

    def __init__(
        self,
        points: Any,
        furthest_site: bool = False,
        incremental: bool = False,
        qhull_options: str | None = None,
        **options: Unpack[Settings],
    ) -> None:
        if furthest_site or incremental:
            raise NotApplicableError("Delaunay has no furthest_site or incremental mode")
        problem = prepare_points(points, options)
        problem.domain, problem.expects_repeats = None, True
        context = problem.context(options)
        super().__init__(problem, _core.triangulate(context, problem.points._native, None))
        note_triangulation(self, context)

    @property
    def simplices(self) -> Indices:
        """(nsimplex, 3): the corners of each triangle, counterclockwise."""
        return self.triangles

    @property
    def npoints(self) -> int:
        """The number of points, repeats included."""
        return len(self.exact_points)

    @property
    def nsimplex(self) -> int:
        """The number of triangles."""
        return len(self.triangles)

    @lazy
    def min_bound(self) -> Floats:
        """The least x and y."""
        return frozen(self.points.min(axis=0))

    @lazy
    def max_bound(self) -> Floats:
        """The greatest x and y."""
        return frozen(self.points.max(axis=0))

    @lazy
    def convex_hull(self) -> Indices:
        """(k, 2): the edges of the hull, in counterclockwise order."""
        hull = self.hull if len(self) > 0 else self.hull[:0]
        return frozen(np.stack([hull, np.roll(hull, -1)], axis=1))

    @lazy
    def vertex_to_simplex(self) -> Indices:
        """(npoints,): a triangle at each point. A repeat gets that of its first copy."""
        found = np.full(self.npoints, len(self), np.int32)
        found[self.triangles] = np.arange(len(self), dtype=np.int32)[:, np.newaxis]
        found[self.repeats[:, 0]] = found[self.repeats[:, 1]]
        found[found == len(self)] = -1
        return frozen(found)

    @lazy
    def coplanar(self) -> Indices:
        """(k, 3): each repeated point, a triangle at it, and its first copy."""
        repeat, first = self.repeats.T
        triangle = self.vertex_to_simplex[first] if len(first) > 0 else first
        return frozen(np.stack([repeat, triangle, first], axis=1))

    @lazy
    def vertex_neighbor_vertices(self) -> tuple[Indices, Indices]:
        """(indptr, indices): point k's neighbours are `indices[indptr[k]:indptr[k + 1]]`."""
        tails, heads = self.edges[:, ::-1].T.ravel(), self.edges.T.ravel()
        starts = np.zeros(self.npoints + 1, np.int32)
        np.cumsum(np.bincount(tails, minlength=self.npoints), out=starts[1:])
        return frozen(starts), frozen(heads[np.argsort(tails, kind="stable")])

    @lazy
    def transform(self) -> Floats:
        """(nsimplex, 3, 2): the map to barycentric coordinates, in floating point.

        Those of x for the first two corners of triangle i are
        `transform[i, :2] @ (x - transform[i, 2])`. `barycentric` gives them exactly.
        """
        corners = self.points[self.triangles]
        transform = np.empty_like(corners)
        transform[:, 2] = corners[:, 2]
        with np.errstate(all="ignore"):
            (ax, ay), (bx, by) = (corners[:, :2] - corners[:, 2:]).transpose(1, 2, 0)
            area = ax * by - bx * ay
            transform[:, :2] = (np.array([[by, -bx], [-ay, ax]]) / area).transpose(2, 0, 1)
            # Where cancellation, overflow or underflow may have cost ten bits, start again exactly.
            terms = abs(ax * by) + abs(bx * ay)
            accurate = (area > terms / 1024) & (area > 1e-290) & (terms < 1e290)
            if not self.exact_points._are_doubles():
                accurate &= abs(corners).max((1, 2)) * abs(transform[:, :2]).max((1, 2)) < 2**20
        if self.exact_points.turns is None:
            for triangle in np.flatnonzero(~accurate).tolist():
                transform[triangle, :2] = self._inverse(triangle)
        return frozen(transform)

    def _inverse(self, triangle: int) -> Floats:
        (ax, ay), (bx, by), (cx, cy) = self.exact_points[self.triangles[triangle]]
        area: Fraction = (ax - cx) * (by - cy) - (bx - cx) * (ay - cy)
        rows = [((by - cy) / area, (cx - bx) / area), ((cy - ay) / area, (ax - cx) / area)]
        return Points(rows).array

    def find_simplex(self, xi: Any, bruteforce: bool = False, tol: float | None = None) -> Indices:
        """The triangle that holds each point of an array of shape (..., 2), or -1.

        The answer is exact, so `bruteforce` and `tol` are ignored. NaN is in no triangle.
        """
        array = coordinates(xi)
        if array.dtype != np.float64 or (finite := np.isfinite(array).all(axis=-1)).all():
            return self.locate(array)
        found = np.full(array.shape[:-1], -1, np.int32)
        found[finite] = self.locate(array[finite])
        return found

    def close(self) -> None:
        """Does nothing, as in SciPy outside its incremental mode."""
