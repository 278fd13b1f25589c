"""Families of triangulations: listing, counting and sampling."""

from __future__ import annotations

import os
from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import TYPE_CHECKING, Any, Literal, NamedTuple, TypeAlias, cast, overload

import numpy as np

from exactri import _core
from exactri._arrays import MAX_UINT32, MAX_UINT64, Indices, choice, frozen, point_indices, whole
from exactri._problem import Options, Problem, prepare
from exactri.errors import InputError, _note

if TYPE_CHECKING:
    from typing_extensions import Unpack

Kind: TypeAlias = Literal["all", "delaunay", "maxmin", "regular"]

KINDS = ("all", "delaunay", "maxmin", "regular")
GROUPS = ("isometry", "affine", "given")
TRIANGLES_PER_BATCH = 1 << 14


class FamilyOptions(Options, total=False):
    """The keywords of `Options`, and two more that choose a family.

    vertices: "all", or "any" to let points go unused, but for corners and the ends of forced edges.
    up_to: keep one of each class under "isometry", under "affine" maps, under the symmetries that
        are "given" in a TOPCOM file, or under the group that a list of permutations generates.
    """

    vertices: Literal["all", "any"]
    up_to: Literal["isometry", "affine", "given"] | Sequence[Sequence[int]] | Indices | None


class Member(NamedTuple):
    """A triangulation, with what `certificates` and `orbits` add."""

    triangles: Indices
    heights: tuple[int, ...] | None
    gkz: tuple[Fraction, ...] | None
    orbit: int
    """The number of triangulations in its class."""


def _group(points: Any, problem: Problem, up_to: Any) -> tuple[int, Indices]:
    """The library's number for it, and its generators."""
    number, generators, count = len(GROUPS), up_to, len(problem.points)
    if up_to is None or isinstance(up_to, str):
        number = 0 if up_to is None else 1 + choice("up_to", up_to, GROUPS)
        generators = getattr(points, "symmetries", ()) if up_to == "given" else ()
        if up_to == "given" and not generators:
            raise InputError(
                "the points come with no symmetries; 'isometry' and 'affine' find them"
            )
    if len(generators) == 0:
        return number, np.empty((0, count), np.int32)
    return number, point_indices("up_to", generators, count, count)


class Family:
    """A family, with the context that works on it."""

    def __init__(
        self, points: Any, family: Kind, order: int | None, edges: Any, options: Options
    ) -> None:
        kind = choice("family", family, KINDS)
        order = MAX_UINT32 if order is None else whole("order", order, 0, MAX_UINT32 - 1)
        rest: dict[str, Any] = dict(options)
        vertices = choice("vertices", rest.pop("vertices", "all"), ("all", "any"))
        up_to = rest.pop("up_to", None)
        self.regular = family == "regular"
        self.problem = problem = prepare(points, edges, cast("Options", rest))
        self.context = problem.context(options)
        self.native = _core.Family(
            self.context,
            problem.points._native,
            problem.domain,
            kind,
            order,
            vertices,
            *_group(points, problem, up_to),
        )
        if self.native.triangle_count() > 0:
            problem.note_points(self.context, self.native.repeat_count() > 0, False)
        else:
            empty = _core.triangulate(self.context, problem.points._native, problem.domain)
            _note(*_core.notes_on_triangulation(self.context, empty, problem.domain))

    def note_empty(self) -> None:
        if self.native.triangle_count() > 0 and self.regular:
            _note("no regular triangulation has the forced edges and the order that were asked for")
        elif self.native.triangle_count() > 0:
            _note("no triangulation of this order has the forced edges; raise order=")

    def annotate(self, member: Indices, certificate: bool) -> Member:
        fields = self.native.certificate(self.context, member) if certificate else (None, None)
        return Member(member, fields[0], fields[1], self.native.orbit_size(member))

    def draw(self, members: _core.Members) -> Iterator[Indices]:
        """The batches start small, so that the first member comes at once."""
        largest = 1 + TRIANGLES_PER_BATCH // max(self.native.triangle_count(), 1)
        size = 1
        while batch := members.take(self.context, size):
            yield from batch
            size = min(2 * size, largest)


def count(
    points: Any,
    family: Kind = "all",
    order: int | None = None,
    edges: Any = None,
    *,
    checkpoint: str | os.PathLike[str] | None = None,
    checkpoint_every: float = 600,
    **options: Unpack[FamilyOptions],
) -> int:
    """The number of triangulations, found without listing them unless they must be regular.

    `family` is "all", "delaunay", "maxmin" or "regular". `order` keeps those with at most so many
    points strictly inside any circumcircle, and `FamilyOptions` has `vertices` and `up_to`.
    Progress is saved in the file `checkpoint` every so many seconds and on Ctrl-C, and the same
    call goes on from it. The other arguments are those of `triangulate`.

    >>> grid = [(x, y) for x in range(4) for y in range(4)]
    >>> exactri.count(grid), exactri.count(grid, family="delaunay")
    (46456, 512)
    >>> exactri.count(grid, family="regular", up_to="affine")
    5941
    """
    chosen = Family(points, family, order, edges, options)
    if checkpoint is not None:
        path = os.fsencode(checkpoint)
        if b"\0" in path or not checkpoint_every > 0:
            raise InputError("checkpoint must name a file, and checkpoint_every be above 0")
        chosen.context.set_checkpoint(path, checkpoint_every)
    number = chosen.native.count(chosen.context)
    if number == 0:
        chosen.note_empty()
    return number


def _changes(members: Iterator[Indices]) -> Iterator[tuple[Indices, Indices]]:
    def rows(triangles: set[tuple[int, ...]]) -> Indices:
        return frozen(np.array(sorted(triangles), np.int32).reshape(-1, 3))

    last: set[tuple[int, ...]] = set()
    for member in members:
        triangles = set(map(tuple, member.tolist()))
        yield rows(last - triangles), rows(triangles - last)
        last = triangles


@overload
def enumerate(
    points: Any,
    family: Kind = "all",
    order: int | None = None,
    edges: Any = None,
    *,
    limit: int | None = None,
    shard: tuple[int, int] = (0, 1),
    flips: Literal[False] = False,
    certificates: Literal[False] = False,
    orbits: Literal[False] = False,
    **options: Unpack[FamilyOptions],
) -> Iterator[Indices]: ...
@overload
def enumerate(
    points: Any,
    family: Kind = "all",
    order: int | None = None,
    edges: Any = None,
    *,
    limit: int | None = None,
    shard: tuple[int, int] = (0, 1),
    flips: Literal[True],
    **options: Unpack[FamilyOptions],
) -> Iterator[tuple[Indices, Indices]]: ...
@overload
def enumerate(
    points: Any,
    family: Kind = "all",
    order: int | None = None,
    edges: Any = None,
    *,
    limit: int | None = None,
    shard: tuple[int, int] = (0, 1),
    certificates: bool = False,
    orbits: bool = False,
    **options: Unpack[FamilyOptions],
) -> Iterator[Member]: ...
def enumerate(
    points: Any,
    family: Kind = "all",
    order: int | None = None,
    edges: Any = None,
    *,
    limit: int | None = None,
    shard: tuple[int, int] = (0, 1),
    flips: bool = False,
    certificates: bool = False,
    orbits: bool = False,
    **options: Unpack[FamilyOptions],
) -> Iterator[Indices] | Iterator[tuple[Indices, Indices]] | Iterator[Member]:
    """Yields each triangulation of a family once, lazily, as an (m, 3) array.

    The family is chosen as in `count`. `shard=(i, n)` gives the i-th of n disjoint parts, from 0.
    With `flips` it yields the triangles removed from the last member, and those added. With
    `certificates`, for the family "regular", or with `orbits`, it yields a `Member`.

    >>> [t.tolist() for t in exactri.enumerate([(0, 0), (1, 0), (1, 1), (0, 1)])]
    [[[0, 1, 3], [1, 2, 3]], [[0, 1, 2], [0, 2, 3]]]
    """
    part, parts = shard
    parts = whole("the number of shards", parts, 1, MAX_UINT32)
    part = whole("the shard", part, 0, parts - 1)
    limit = MAX_UINT64 if limit is None else whole("limit", limit)
    if certificates and family != "regular":
        raise InputError("certificates needs family='regular'")
    if flips and (certificates or orbits):
        raise InputError("flips cannot go with certificates or orbits")
    chosen = Family(points, family, order, edges, options)
    members = chosen.draw(chosen.native.members(chosen.context, part, parts, limit))
    if certificates or orbits:
        return (chosen.annotate(member, certificates) for member in members)
    return _changes(members) if flips else members


def sample(
    points: Any,
    n: int = 1,
    seed: int = 0,
    *,
    family: Kind = "all",
    order: int | None = None,
    edges: Any = None,
    **options: Unpack[FamilyOptions],
) -> list[Indices]:
    """`n` triangulations of a family, independent and exactly uniform, each an (m, 3) array.

    They depend only on the seed and the geometry. The family is chosen as in `count`.

    >>> [t.shape for t in exactri.sample(exactri.generate("grid", 25), n=2, seed=7)]
    [(32, 3), (32, 3)]
    """
    n, seed = whole("n", n), whole("seed", seed)
    chosen = Family(points, family, order, edges, options)
    memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")
    if n * (12 * chosen.native.triangle_count() + 160) > memory:
        raise MemoryError(f"{n} samples do not fit in memory")
    samples = list(chosen.draw(chosen.native.samples(chosen.context, seed, n)))
    if n > 0 and not samples:
        chosen.note_empty()
    return samples
