"""The degeneracies of an input."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, TypeAlias

from exactri import _core
from exactri._problem import Options, Problem, prepare
from exactri._result import Result, counted
from exactri._stored import State, lazy

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from typing_extensions import Unpack

Groups: TypeAlias = tuple[tuple[int, ...], ...]

REPEATS, HULL_SIDES, CELLS, COLLINEAR, COCIRCULAR, SYMMETRIC = range(6)
ROUNDING_CHANGES_RESULT = 2
ISOMETRY, AFFINE = 1, 2


class Inspection(Result):
    """What is degenerate in an input. The names are those of `exactri inspect --json`."""

    points: int
    distinct: int
    hull: int
    """The points on the boundary of the convex hull."""
    triangles: int
    cocircular_cells: int
    """The cells with four or more corners."""
    largest_cell: int
    symmetric_quadruples: int | None
    """Four corners of a cell with equally long diagonals. None if a cell is too large."""
    delaunay_count: int
    maxmin_count: int | None
    """None if the search would pass `memory`."""
    isometries: int | None
    """How many keep the points, the forced edges and the region. None on one line."""
    isometry_group: str | None
    """The group "C3" has three rotations, and "D3" three reflections too."""
    affine_symmetries: int | None
    affine_group: str | None
    min_angle_degrees: float | None
    rounding_changes_triangulation: bool

    def __init__(self, problem: Problem, context: _core.Context, whole_set: bool) -> None:
        self._problem, self._whole_set = problem, whole_set
        self._native = found = _core.Inspection(
            context, problem.points._native, problem.domain, whole_set
        )
        self.points, self.distinct, self.hull, self.triangles, self.largest_cell = (
            found.figure(figure) or 0 for figure in range(5)
        )
        self.cocircular_cells = found.group_count(CELLS)
        self.symmetric_quadruples = found.figure(5)
        self.delaunay_count = found.figure(6) or 0
        self.maxmin_count = found.figure(7)
        self.min_angle_degrees = None if (angle := found.min_angle()) is None else float(angle)
        self.rounding_changes_triangulation = found.rounding() >= ROUNDING_CHANGES_RESULT
        self.isometries, self.isometry_group = self._group(ISOMETRY)
        self.affine_symmetries, self.affine_group = self._group(AFFINE)

    def _group(self, maps: int) -> tuple[int | None, str | None]:
        order, _, reflection = self._native.symmetries(maps, 0)
        if order == 0:
            return None, None
        return order, f"C{order}" if reflection is None else f"D{order // 2}"

    def _generators(self, maps: int) -> Groups:
        return tuple(images for images in self._native.symmetries(maps, self.points)[1:] if images)

    @lazy
    def isometry_generators(self) -> Groups:
        """A rotation and a reflection, where there is one, each as the image of every point."""
        return self._generators(ISOMETRY)

    @lazy
    def affine_generators(self) -> Groups:
        """The same for the affine symmetries."""
        return self._generators(AFFINE)

    @lazy
    def repeats(self) -> Groups:
        """Each point that equals an earlier one, and the first."""
        return self._native.groups(REPEATS)

    @lazy
    def hull_sides(self) -> Groups:
        """The sides of the hull with three or more points."""
        return self._native.groups(HULL_SIDES)

    @lazy
    def cells(self) -> Groups:
        """The corners of each cell that has four or more, counterclockwise."""
        return self._native.groups(CELLS)

    @lazy
    def collinear_groups(self) -> Groups | None:
        """With `all`: the points of each line that has three or more."""
        return self._native.groups(COLLINEAR) if self._whole_set else None

    @lazy
    def cocircular_groups(self) -> Groups | None:
        """With `all`: the points of each circle that has four or more."""
        return self._native.groups(COCIRCULAR) if self._whole_set else None

    @lazy
    def symmetric_groups(self) -> Groups | None:
        """With `all`: each four points on a circle that have equally long diagonals."""
        return self._native.groups(SYMMETRIC) if self._whole_set else None

    def _draw(self, picture: _core.Picture) -> None:
        super()._draw(picture)
        points, domain = self._problem.points._native, self._problem.domain
        picture.add_inspection(self._native)
        picture.set_triangulation(_core.triangulate(self._context(), points, domain))

    def _write(self, output: _core.Output) -> list[str]:
        return output.write_inspection(self._native, self._whole_set)

    def _plot(self, ax: Axes, **style: Any) -> None:
        points = self.exact_points.array
        for cell in self.cells:
            ax.fill(*points[list(cell)].T, **{"alpha": 0.3, **style})
        ax.plot(*points.T, "k.")

    def __repr__(self) -> str:
        return (
            f"<exactri.Inspection: {counted(self.points, 'point')}, {self.distinct} distinct, "
            f"{self.hull} on the hull, {counted(self.cocircular_cells, 'cocircular cell')}>"
        )

    def _state(self) -> State:
        return {"problem": self._problem, "all": self._whole_set}

    def _restore(self, state: State) -> None:
        Inspection.__init__(self, state["problem"], state["problem"].context(), state["all"])


def inspect(
    points: Any, edges: Any = None, *, all: bool = False, **options: Unpack[Options]
) -> Inspection:
    """Finds repeats, collinear and cocircular points, and how many triangulations tie.

    `all` also lists the groups of the whole set, which may have up to 300 distinct points.

    >>> found = exactri.inspect([(x, y) for x in range(3) for y in range(3)])
    >>> found.cocircular_cells, found.delaunay_count, found.min_angle_degrees
    (4, 16, 45.0)
    """
    problem = prepare(points, edges, options)
    return Inspection(problem, problem.context(options), bool(all))
