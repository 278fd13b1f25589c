"""Data sets, and reading them from files."""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from types import MappingProxyType
from typing import TYPE_CHECKING, Any, Literal, cast

import numpy as np

from exactri import _core
from exactri._arrays import Indices, choice, frozen, whole
from exactri._files import File, Writable, c_text, format_number, name_of
from exactri._points import NUMBERS, Numbers, Points
from exactri._problem import Options, Problem, Progress, Region, apply_settings, prepare
from exactri._stored import State, Stored, lazy
from exactri._values import Values, native_values
from exactri.errors import InputError, _note

if TYPE_CHECKING:
    from typing_extensions import Unpack

HEIGHT = "z"
DECIMAL_MARKS = {"point": ".", "comma": ",", ".": ".", ",": ","}


class DataSet(Stored, Writable):
    """Points with their forced edges, rings, columns and metadata, as `read` returns them.

    Every function takes one in place of points, and its result writes the heights, the columns and
    the CRS wherever a format has room. `columns` maps names to numbers or to texts, one a point; a
    column of str is text. `z` is the column of heights.

    >>> data = exactri.DataSet([(0, 0), (1, 0), (0, 1)], z=[5, 6, "7.5"], crs="EPSG:27700")
    >>> data, data.z[2]
    (<exactri.DataSet: 3 points, with z>, Fraction(15, 2))
    """

    points: Points
    """They are exact. `points.array` has the nearest doubles."""
    symmetries: tuple[tuple[int, ...], ...]
    """The generators in a TOPCOM file, for `up_to="given"`."""

    def __init__(
        self,
        points: Any,
        edges: Any = None,
        *,
        z: Any = None,
        columns: Mapping[str, Any] | None = None,
        crs: str | None = None,
        base: int = 0,
        **region: Unpack[Region],
    ) -> None:
        problem = prepare(points, edges, cast("Options", region))
        named = dict(columns or {}) | ({} if z is None else {HEIGHT: Values(z)})
        self._build(problem, named, crs, whole("base", base, 0, 1))

    def _build(
        self,
        problem: Problem,
        columns: State,
        crs: str | None,
        base: int,
        labels: Values | None = None,
    ) -> None:
        count = len(problem.points)
        native = _core.make_dataset(
            problem.points._native,
            problem.domain,
            base,
            None if crs is None else c_text("crs", crs),
        )
        for name, column in columns.items():
            if isinstance(column, Values) or not all(isinstance(entry, str) for entry in column):
                native.set_values(c_text("a name", name), native_values(column, count, name))
            elif len(column) == count:
                native.set_texts(c_text("a name", name), [c_text(name, text) for text in column])
            else:
                raise InputError(f"{name} has {len(column)} entries, for {count} points")
        if labels is not None:
            native.set_region_labels(labels._native)
        self._adopt(native)
        self._expects_repeats = problem.expects_repeats

    def _adopt(self, native: _core.DataSet) -> None:
        self._native, self._domain, self._expects_repeats = native, native.domain(), False
        self.points, self.symmetries = Points._of(native.points()), native.symmetries()

    def _as_problem(self) -> Problem:
        problem = Problem(self.points, self._domain)
        problem.source, problem.expects_repeats = self, self._expects_repeats
        return problem

    def _with(self, problem: Problem) -> DataSet:
        """The same columns and metadata, for points that have moved."""
        made = object.__new__(DataSet)
        made._build(problem, {**self.columns}, self.crs, self.base, self.region_labels)
        vars(made)["_features"] = self._features
        return made

    @lazy
    def _features(self) -> Any:
        """Its polygons or features as regions. Only a reader knows the features."""
        return [] if self._domain is None else _core.polygon_regions(self._native, self._domain)

    def _parts(self, wanted: str) -> tuple[Indices, ...]:
        parts = [] if self._domain is None else self._domain.parts()
        return tuple(part for role, part in parts if role == wanted)

    @lazy
    def edges(self) -> Indices:
        """(k, 2): the forced edges, the sides of rings included, in the order of entry."""
        return frozen(np.empty((0, 2), np.int32)) if self._domain is None else self._domain.edges()

    @lazy
    def rings(self) -> tuple[Indices, ...]:
        """The points of each outline, in order."""
        return self._parts("outline")

    @lazy
    def holes(self) -> tuple[Indices, ...]:
        """The points of each hole, in order."""
        return self._parts("hole")

    @lazy
    def hole_seeds(self) -> Points:
        """The points that mark holes, as in a .poly file."""
        seeds = None if self._domain is None else self._domain.seeds()
        return Points([]) if seeds is None else Points._of(seeds)

    @lazy
    def columns(self) -> Mapping[str, Values | tuple[str, ...]]:
        """A number or a text for each point, by name."""
        return MappingProxyType(
            {
                name: column if isinstance(column, tuple) else Values._of(column)
                for name, column in self._native.columns()
            }
        )

    @property
    def z(self) -> Values | None:
        """The heights, if there are any."""
        heights = self.columns.get(HEIGHT)
        return heights if isinstance(heights, Values) else None

    @property
    def region_labels(self) -> Values | None:
        """A number for each region: the regional attributes of a .poly file, if it has any."""
        labels = self._native.region_labels()
        return None if labels is None else Values._of(labels)

    @property
    def crs(self) -> str | None:
        """The name of the coordinate reference system, which is only carried along."""
        return self._native.crs()

    @property
    def base(self) -> int:
        """What its files count from. Arrays of indices always count from 0."""
        return self._native.base()

    def _point_count(self) -> int:
        return len(self.points)

    def _draw(self, picture: _core.Picture) -> None:
        picture.set_points(self.points._native)
        picture.add_domain(self._domain)

    def _write(self, output: _core.Output) -> list[str]:
        return output.write_points(self._native)

    def __repr__(self) -> str:
        edges = f", {len(self.edges)} forced edges" if len(self.edges) > 0 else ""
        columns = f", with {', '.join(self.columns)}" if self.columns else ""
        return f"<exactri.DataSet: {len(self.points)} points{edges}{columns}>"

    def _state(self) -> State:
        problem = self._as_problem().replace(source=None)
        return {
            "problem": problem,
            "columns": {**self.columns},
            "crs": self.crs,
            "base": self.base,
            "symmetries": self.symmetries,
            "labels": self.region_labels,
            "features": self._features,
        }

    def _restore(self, state: State) -> None:
        self._build(
            state["problem"], state["columns"], state["crs"], state["base"], state.get("labels")
        )
        self.symmetries = state.get("symmetries", ())
        if "features" in state:
            vars(self)["_features"] = state["features"]


def with_heights(problem: Problem, z: Any) -> DataSet:
    """The problem's data set, or a new one, with these heights."""
    made, source, z = object.__new__(DataSet), problem.source, problem.column(z)
    if source is None:
        made._build(problem, {HEIGHT: Values(z)}, None, 0)
    else:
        made._build(
            problem,
            {**source.columns, HEIGHT: Values(z)},
            source.crs,
            source.base,
            source.region_labels,
        )
    return made


def open_input(context: _core.Context, source: File | bytes, **settings: Any) -> _core.Input:
    """`settings` are those of `_core.Input.configure`."""
    if isinstance(source, (str, os.PathLike)):
        made = _core.Input(context, c_text("path", source), None)
    elif not isinstance(source, bytes) and not hasattr(source, "read"):
        raise TypeError(f"expected a path, an open file or bytes, not a {type(source).__name__}")
    else:
        contents = source if isinstance(source, bytes) else source.read()
        if isinstance(contents, str):
            contents, settings["encoding"] = contents.encode(errors="replace"), None
        made = _core.Input(context, name_of(source), contents)
    made.configure(**settings)
    return made


def read_dataset(source: _core.Input, edges: _core.Input | None = None) -> DataSet:
    native, notes = source.read_dataset()
    if edges is not None:
        notes += edges.read_edges(native)
    made = object.__new__(DataSet)
    made._adopt(native)
    _note(*notes)
    return made


def read(
    source: File | bytes,
    format: str | None = None,
    *,
    edges: File | bytes | None = None,
    edge_base: int | None = None,
    numbers: Numbers = "exact",
    columns: str | Sequence[str | int] | None = None,
    z: str | int | None = None,
    keep: Literal["heights", "nothing", "all"] = "heights",
    symmetries: bool = False,
    encoding: str | None = None,
    decimal: Literal["point", "comma", ".", ","] | None = None,
    skip: int = 0,
    threads: int | None = None,
    progress: Progress | None = None,
) -> DataSet:
    """Reads points or polygons from a path, an open file or bytes, as the command does.

    The extension and the content decide the `format`. `edges` is a file of forced edges. `columns`
    picks x and y, by name or by position from 1, and `z` the heights. With `keep="all"` the
    other columns or properties are kept too. What is malformed or ambiguous raises `ReadError`.
    `symmetries` says that those of a TOPCOM file will be used, so that they get no note.

    >>> data = exactri.read(b"name,x,y\\nA,0,0\\nB,0.1,0\\nC,0,1")
    >>> data.points[1], len(exactri.triangulate(data))
    ((Fraction(1, 10), Fraction(0, 1)), 1)
    >>> data = exactri.read(b"name,x,y,top\\nA,0,0,2.5", z="top", keep="all")
    >>> data.z[0], data.columns["name"]
    (Fraction(5, 2), ('A',))
    """
    problem = Problem(Points([]))
    apply_settings(problem, {"threads": threads})
    context = problem.context({"progress": progress})
    if columns is not None and not isinstance(columns, str):
        columns = ",".join(map(str, columns))
    if decimal is not None:
        choice("decimal", decimal, list(DECIMAL_MARKS))
    if z == "none":
        z, keep = None, "nothing"
    base = -1 if edge_base is None else whole("edge_base", edge_base, 0, 1)
    points = open_input(
        context,
        source,
        format=format_number("format", format),
        numbers=choice("numbers", numbers, NUMBERS),
        columns=None if columns is None else c_text("columns", columns),
        encoding=None if encoding is None else c_text("encoding", encoding),
        decimal=0 if decimal is None else ord(DECIMAL_MARKS[decimal]),
        skip=whole("skip", skip),
        z=None if z is None else c_text("z", str(z)),
        keep=choice("keep", keep, ("heights", "nothing", "all")),
        symmetries=bool(symmetries),
        base=base,
    )
    return read_dataset(points, None if edges is None else open_input(context, edges, base=base))
