"""What every function starts with: its input and the shared options, checked."""

from __future__ import annotations

import functools
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any, Literal, Protocol, TypeAlias, TypedDict

import numpy as np

from exactri import _core
from exactri._arrays import MAX_UINT32, Indices, choice, point_indices, whole
from exactri._points import Numbers, Points, native_points, rounded
from exactri._stored import State, Stored, pack_indices, unpack_indices
from exactri._values import Values, native_values
from exactri.errors import InputError, NotApplicableError, _note

if TYPE_CHECKING:
    from exactri._dataset import DataSet

Ties: TypeAlias = Literal["frame", "shape"]
ProgressFunction: TypeAlias = Callable[[str, int, int | None], object]

TIES = ("frame", "shape")
FILLS = ("evenodd", "nonzero")  # after the default
HEIGHTS, WEIGHTS = 0, 1
EXTERIOR_BY_RINGS, EXTERIOR_KEEP = 0, 2
# Where the command's options went that are no keywords of its function.
ELSEWHERE = {
    "exactri.read": ("format", "columns", "encoding", "decimal", "skip", "edge_base"),
    "the result's write": ("output", "to"),
    "the result's outline": ("outline",),
    "exactri.voronoi_regions": ("clip",),
    "Interpolator.grid": ("grid", "step", "bounds"),
}


class ProgressBar(Protocol):
    """The part of a tqdm bar that is used."""

    n: Any
    total: Any

    def set_description(self, desc: str, refresh: bool) -> object: ...
    def refresh(self) -> object: ...


Progress: TypeAlias = ProgressFunction | ProgressBar


class Watch(TypedDict, total=False):
    """The keywords that watch one call; see `Settings`."""

    progress: Progress | None
    stats: dict[str, float] | None


class _SettingsButThreads(Watch, total=False):
    memory: int | str | None
    numbers: Numbers
    ties: Ties


class Settings(_SettingsButThreads, total=False):
    """The keywords that every computation takes.

    threads: how many to use; the available cores by default. They change no result.
    progress: a function of (phase, done, total or None), or a tqdm bar.
    stats: a dict, to which the timings and counts are added. Their names may change.
    memory: a bound on the tables, in bytes or as "4G"; three quarters of the machine's by default.
    numbers: "exact", or round the input to the nearest "double" or "float" first.
    ties: where the labels that break a tie start, "frame" or "shape".
    """

    threads: int | None


class Region(TypedDict, total=False):
    """The keywords that say which region to keep, besides `edges`.

    rings, holes: outlines and holes, each as the indices of its points in order.
    hole_seeds: points; what can be reached from one without crossing a forced edge is removed.
    hull: keep the whole convex hull of a polygon, not only its inside.
    lattice: add the integer points of the region, in order of x and then y. `edges` may name them.
    fill: decide the inside of all rings by "evenodd" or "nonzero", not as outlines and holes.
    """

    rings: Iterable[Any] | None
    holes: Iterable[Any] | None
    hole_seeds: Any
    hull: bool
    lattice: bool
    fill: Literal["evenodd", "nonzero"] | None


class Options(Settings, Region, total=False):
    """The keywords of `Settings` and of `Region`."""


class OptionsButThreads(_SettingsButThreads, Region, total=False):
    """For a function that takes `threads` by position."""


@functools.cache
def _available_cores() -> int:
    return _core.Context(0).threads()


def _bytes(memory: int | str) -> int:
    if not isinstance(memory, str):
        return whole("memory", memory, 1)
    size = re.fullmatch(r"(\d{1,20}(?:\.\d+)?) ?([KMGT]?)(?:I?B)?", memory.upper())
    if size is None:
        raise InputError(f"memory must be a size such as '512M' or '4G', not {memory!r}")
    return whole("memory", int(float(size[1]) * 1024 ** " KMGT".index(size[2] or " ")), 1)


def progress_function(progress: Any) -> ProgressFunction | None:
    if progress is None or not hasattr(progress, "set_description"):
        if progress is not None and not callable(progress):
            raise TypeError("progress must be a function of (phase, done, total), or a tqdm bar")
        return progress  # type: ignore[no-any-return]

    def show(phase: str, done: int, total: int | None) -> None:
        progress.n, progress.total = done, total
        progress.set_description(phase, refresh=False)
        progress.refresh()

    return show


class Problem(Stored):
    """Points, their domain, and the settings that a result needs after its call has returned."""

    points: Points
    domain: _core.Domain | None = None
    source: DataSet | None = None  # the data set that was read, for its columns and metadata
    expects_repeats = False  # as polygons do, where they close and where they touch
    labels = False  # whether files give each triangle's region
    lifting: tuple[int, Values] | None = None  # HEIGHTS or WEIGHTS, and one for each point
    threads = 0
    memory = 0
    ties = 0

    def __init__(self, points: Points, domain: _core.Domain | None = None) -> None:
        self.points, self.domain = points, domain

    def context(self, watch: Watch | None = None, algorithm: int = 0) -> _core.Context:
        report = stats = None
        if watch:
            report, stats = progress_function(watch.get("progress")), watch.get("stats")
            if stats is not None and not isinstance(stats, dict):
                raise TypeError("stats must be a dict, which gets the timings and counts")
        threads = self.threads or _available_cores()
        return _core.Context(threads, self.memory, self.ties, algorithm, report, stats)

    def dataset(self) -> _core.DataSet:
        """For the writers."""
        if self.source is None:
            return _core.make_dataset(self.points._native, self.domain)
        return self.source._native

    def lift(self, heights: Any, weights: Any) -> None:
        """Takes one of the two, or none: numbers, or the name of a column of the data set."""
        if heights is not None and weights is not None:
            raise InputError("lift cannot be combined with weights")
        kind = WEIGHTS if heights is None else HEIGHTS
        name, given = (("lift", heights), ("weights", weights))[kind]
        if given is None:
            return
        if self.domain is not None and (len(self.domain.edges()) or self.domain.seeds()):
            raise NotApplicableError(f"{name} takes no forced edges or polygons")
        self.lifting = kind, Values._of(native_values(self.column(given), len(self.points), name))

    def column(self, given: Any) -> Any:
        """A name stands for that column of the data set, and anything else for itself."""
        if not isinstance(given, str):
            return given
        if self.source is None or given not in self.source.columns:
            raise InputError(f"the input has no column {given!r}; see read(..., keep='all')")
        return self.source.columns[given]

    def weights(self) -> _core.Values | None:
        """For a Voronoi diagram."""
        return None if self.lifting is None else self.lifting[1]._native

    def note_points(self, context: _core.Context, repeats: bool, flat: bool) -> None:
        """Gives the library's notes, if the points have repeats or no triangulation."""
        if flat or (repeats and not self.expects_repeats):
            _note(*_core.notes_on_points(context, self.points._native, flat))

    def replace(self, **changes: Any) -> Problem:
        made = object.__new__(Problem)
        vars(made).update(vars(self), **changes)
        return made

    def _state(self) -> State:
        state: State = {"points": self.points, "source": self.source}
        state |= {"memory": self.memory, "ties": self.ties, "repeats": self.expects_repeats}
        state |= {"labels": self.labels, "lifting": self.lifting}
        if self.domain is not None:
            seeds = self.domain.seeds()
            state["domain"] = {
                "parts": [(role, pack_indices(part)) for role, part in self.domain.parts()],
                "seeds": None if seeds is None else Points._of(seeds),
                "regions": self.domain.regions(),
                "exterior": self.domain.exterior(),
                "split_crossings": self.domain.splits_crossings(),
                "fill": self.domain.fill(),
            }
        return state

    def _restore(self, state: State) -> None:
        self.points, self.source = state["points"], state["source"]
        self.memory, self.ties = state["memory"], state["ties"]
        self.expects_repeats, self.labels = state["repeats"], state.get("labels", False)
        self.lifting = state.get("lifting")
        if (domain := state.get("domain")) is not None:
            self.domain = _core.make_domain(
                [(role, unpack_indices(part)) for role, part in domain["parts"]],
                None if domain["seeds"] is None else domain["seeds"]._native,
                domain["exterior"],
                domain["split_crossings"],
                domain.get("fill", 0),
            )
            self.domain.add_regions(domain.get("regions", []))


def geometry_of(values: Any) -> Any:
    """The GeoJSON of an object that has one, or of a list of such objects."""
    if (geometry := getattr(values, "__geo_interface__", None)) is not None:
        return geometry
    if isinstance(values, Mapping):
        return values if "type" in values else None
    is_list = isinstance(values, (list, tuple)) or (
        isinstance(values, np.ndarray) and values.ndim == 1
    )
    if is_list and len(values) > 0 and hasattr(type(values[0]), "__geo_interface__"):
        return {"type": "GeometryCollection", "geometries": list(values)}
    return None


def _are_rings(values: Any) -> bool:
    if isinstance(values, np.ndarray):
        return values.ndim == 3 and values.shape[1] > 2
    if not isinstance(values, (list, tuple)) or len(values) == 0:
        return False
    first = values[0]
    if isinstance(first, (list, tuple)):
        return len(first) > 0 and isinstance(first[0], (list, tuple, np.ndarray))
    return len(getattr(first, "shape", ())) == 2


def _polygon(rings: Sequence[Any]) -> Problem:
    """The first ring is the outline, and the others are holes."""
    sets: list[_core.Points] = []
    parts: list[tuple[str, Indices]] = []
    count = 0
    for number, ring in enumerate(rings):
        try:
            sets.append(native_points(ring))
            if len(sets[-1]) == 0:
                raise InputError("there are no points")
        except InputError as error:
            error.args = (f"in ring {number}, {error.args[0]}",)
            raise
        corners = np.arange(count, count + len(sets[-1]), dtype=np.int32)
        parts.append(("hole" if number > 0 else "outline", corners))
        count += len(corners)
    domain = _core.make_domain(parts, None, EXTERIOR_BY_RINGS, False)
    return Problem(Points._of(_core.join_points(sets)), domain).replace(expects_repeats=True)


def _given(values: Any) -> Problem:
    """A new problem, for anything that stands for points or polygons."""
    if type(values) is not np.ndarray or values.ndim != 2:
        if hasattr(values, "_as_problem"):
            return values._as_problem()  # type: ignore[no-any-return]
        if hasattr(values, "exact_points"):  # as an array it would give indices
            raise TypeError(
                f"expected points, not a {type(values).__name__}; give its exact_points"
            )
        if (geometry := geometry_of(values)) is not None:
            from exactri._geo import geo_problem  # which imports this module

            return geo_problem(geometry)
        if _are_rings(values):
            return _polygon(values)
    return Problem(Points._of(native_points(values)))


def _extend_domain(problem: Problem, edges: Any, split_crossings: bool, region: Any) -> None:
    domain, count = problem.domain, len(problem.points)
    parts = [] if domain is None else domain.parts()
    if edges is not None:
        parts.append(("edges", point_indices("edges", edges, 2, count)))
    for keyword, role in ("rings", "outline"), ("holes", "hole"):
        for ring in () if region.get(keyword) is None else region[keyword]:
            parts.append((role, point_indices(f"each of the {keyword}", ring, None, count)))
            if len(parts[-1][1]) < 3:
                raise InputError(f"each of the {keyword} needs three points")
    seeds = [] if domain is None or (held := domain.seeds()) is None else [held]
    if region.get("hole_seeds") is not None:
        seeds.append(native_points(region["hole_seeds"]))
    exterior = EXTERIOR_BY_RINGS if domain is None else domain.exterior()
    fill = 0 if domain is None else domain.fill()
    if region.get("fill") is not None:
        fill = 1 + choice("fill", region["fill"], FILLS)
        if all(role == "edges" for role, _ in parts):
            raise InputError("there are no rings for fill; give polygons, or rings=")
    problem.domain = _core.make_domain(
        parts,
        _core.join_points(seeds) if seeds else None,
        EXTERIOR_KEEP if region.get("hull") else exterior,
        split_crossings,
        fill,
    )
    if domain is not None:
        problem.domain.add_regions(domain.regions())


def label_regions(problem: Problem) -> None:
    """Makes regions of its polygons or features, unless it has others."""
    given = problem.domain
    regions: list[Any] = []
    if given is not None and not given.regions():
        features = [] if problem.source is None else problem.source._features
        regions = features or _core.polygon_regions(None, given)
        _extend_domain(problem, None, given.splits_crossings(), {})
    if problem.domain is None or not (regions or problem.domain.regions()):
        raise InputError("there are no regions to label; give polygons, or a .poly with regions")
    problem.domain.add_regions(regions)
    problem.labels = True


def check_keywords(options: Iterable[str], known: type) -> None:
    for keyword in options:
        if keyword not in known.__annotations__:
            home = next((home for home, own in ELSEWHERE.items() if keyword in own), None)
            advice = "" if home is None else f"; see {home}"
            raise TypeError(f"unexpected keyword argument {keyword!r}{advice}")


def apply_settings(problem: Problem, options: Settings, known: type = Settings) -> None:
    check_keywords(options, known)
    if (threads := options.get("threads")) is not None:
        problem.threads = whole("threads", threads, 1, MAX_UINT32)
    if (memory := options.get("memory")) is not None:
        problem.memory = _bytes(memory)
    if "ties" in options:
        problem.ties = choice("ties", options["ties"], TIES)
    if options.get("numbers", "exact") != "exact":
        problem.points = Points._of(rounded(problem.points._native, options["numbers"]))
        if problem.source is not None:
            problem.source = problem.source._with(problem)


def prepare_points(
    points: Any, options: Settings, known: type = Settings, may_be_empty: bool = False
) -> Problem:
    """For the functions that take no forced edges."""
    problem = _given(points)
    if len(problem.points._native) == 0 and not may_be_empty:
        raise InputError("there are no points")
    apply_settings(problem, options, known)
    return problem


def prepare(
    points: Any,
    edges: Any,
    options: Options,
    *,
    split_crossings: bool = False,
    may_be_empty: bool = False,
) -> Problem:
    problem = prepare_points(points, options, Options, may_be_empty)
    if options.get("lattice"):
        _extend_domain(problem, None, split_crossings, options)
        context = problem.context(options)
        extended = _core.with_lattice(context, problem.points._native, problem.domain)
        if len(extended) > len(problem.points):
            if problem.source is not None and problem.source.columns:
                _note("the input's columns are left out, since the lattice points have none")
            problem.points, problem.source = Points._of(extended), None
        options = {}
    if (
        edges is not None
        or split_crossings
        or not Region.__annotations__.keys().isdisjoint(options)
    ):
        _extend_domain(problem, edges, split_crossings, options)
    return problem
