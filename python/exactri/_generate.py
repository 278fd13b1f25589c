"""Hard inputs."""

from __future__ import annotations

import json
import os
from collections.abc import Mapping
from types import MappingProxyType
from typing import TYPE_CHECKING, Any, Literal, TypeAlias, overload

import numpy as np

from exactri import _core
from exactri._arrays import choice, whole
from exactri._dataset import DataSet
from exactri._files import c_text
from exactri._points import Points
from exactri._problem import Problem, Settings, apply_settings
from exactri._stored import State
from exactri.errors import InputError, NotApplicableError

if TYPE_CHECKING:
    from typing_extensions import Unpack

CaseKind: TypeAlias = Literal["edges", "polygons", "orient", "incircle"]
Kind: TypeAlias = Literal["points"] | CaseKind
Notation: TypeAlias = Literal["table", "poly", "wkt", "geojson", "rings", "cdt"]

KINDS: tuple[Kind, ...] = ("points", "edges", "polygons", "orient", "incircle")
NOTATIONS: tuple[Notation, ...] = ("table", "poly", "wkt", "geojson", "rings", "cdt")
ROW_SIZES = {"orient": 3, "incircle": 4}


def generators(kind: Kind = "points") -> Mapping[str, str]:
    """The families of one kind of input, each with a line about it.

    >>> exactri.generators("polygons")["comb"]
    'teeth of random lengths on both sides'
    """
    return MappingProxyType(_core.generators(choice("kind", kind, KINDS)))


GENERATORS = generators()
"""The families of points."""


def kind_of_family(family: str, stated: Kind | None) -> Kind:
    kinds = {
        name: kind for kind in (KINDS if stated is None else [stated]) for name in generators(kind)
    }
    choice("family", family, list(kinds))
    return kinds[family]


def notation_options(notation: Notation, kind: Kind) -> int:
    """What makes the inputs of `stress` fit the notation."""
    options = _core.notation_options(choice("give", notation, NOTATIONS), KINDS.index(kind))
    if options is None:
        raise InputError(f"the kind {kind} cannot be given as {notation}")
    return options


class Case(DataSet):
    """An input for another program: a `DataSet` of some `kind`, with all its numbers doubles.

    It is written as poly, wkt, geojson, json (the rings of a polygon) or a picture, and by default
    as the command's `generate` writes it.

    >>> case = exactri.generate("star", 8, kind="polygons")
    >>> points, edges, hole_seeds = case.arguments()
    >>> edges.shape, case.arguments("wkt")[0][:10]
    ((8, 2), 'POLYGON ((')
    """

    kind: Kind

    @staticmethod
    def _of(kind: Kind, native: _core.DataSet) -> Case:
        made = object.__new__(Case)
        made._adopt(native)
        made.kind, made._expects_repeats = kind, kind == "polygons"
        return made

    def arguments(self, give: Notation | None = None) -> tuple[Any, ...]:
        """What `stress` passes to a function. The arrays are its own to change.

        By default that is `points`; `points, edges`; `points, edges, hole_seeds`; or the arrays
        `a, b, c` or `a, b, c, d` of a predicate. `give="rings"` makes it one list of closed rings,
        and any other notation one text.
        """
        if give is not None:
            output = _core.Output(self._context(), None, 0)
            self._write_as(output, give)
            text = output.memory().decode()
            return (
                [np.array(ring, float) for ring in json.loads(text)] if give == "rings" else text,
            )
        points = self.points.array
        if size := ROW_SIZES.get(self.kind):
            return tuple(points[i::size].copy() for i in range(size))
        parts = points, self.edges, self.hole_seeds.array
        return tuple(part.copy() for part in parts[: KINDS.index(self.kind) + 1])

    def _write_as(self, output: _core.Output, notation: Notation) -> list[str]:
        notation_options(notation, self.kind)
        return _core.write_case(
            output,
            NOTATIONS.index(notation),
            KINDS.index(self.kind),
            self.points._native,
            self._domain,
        )

    def _write(self, output: _core.Output) -> list[str]:
        format = _core.format_name(output.format)
        if self.kind == "points" and format not in ("poly", "geojson"):
            return super()._write(output)
        usual: Notation = "table" if self.kind in ROW_SIZES else "poly"
        notations: dict[str | None, Notation] = {"auto": usual, "plain": "table", "json": "rings"}
        notations |= {notation: notation for notation in NOTATIONS}
        if format not in notations:
            raise NotApplicableError(f"the kind {self.kind} cannot be written as {format}")
        return self._write_as(output, notations[format])

    def __repr__(self) -> str:
        return super().__repr__().replace("DataSet:", f"Case of {self.kind}:")

    def _state(self) -> State:
        return super()._state() | {"kind": self.kind}

    def _restore(self, state: State) -> None:
        super()._restore(state)
        self.kind = state["kind"]


@overload
def generate(
    family: str, n: int, seed: int = 0, *, kind: CaseKind, **options: Unpack[Settings]
) -> Case: ...
@overload
def generate(
    family: str,
    n: int,
    seed: int = 0,
    *,
    kind: Literal["points"] = ...,
    **options: Unpack[Settings],
) -> Points: ...
def generate(
    family: str, n: int, seed: int = 0, *, kind: Kind | None = None, **options: Unpack[Settings]
) -> Points | Case:
    """`n` points of one of the `generators`. A seed gives the same points on every machine.

    A family of another kind gives a `Case` of up to `n` points, or of `n` rows. Naming that `kind`
    only serves type checkers.

    >>> sorted(exactri.generate("grid", 4).array.tolist())
    [[0.0, 0.0], [0.0, 1.0], [1.0, 0.0], [1.0, 1.0]]
    >>> exactri.generate("star", 20)
    <exactri.Case of polygons: 20 points, 20 forced edges>
    """
    kind = kind_of_family(family, kind)
    problem = Problem(Points([]))
    apply_settings(problem, options)
    context = problem.context(options)
    native, domain = _core.generate(context, family.encode(), whole("n", n, 1), whole("seed", seed))
    points = Points(Points._of(native), numbers=options.get("numbers", "exact"))
    return (
        points if kind == "points" else Case._of(kind, _core.make_dataset(points._native, domain))
    )


def write_suite(folder: str | os.PathLike[str]) -> None:
    """Writes small inputs of every family, their canonical answers and manifest.json.

    >>> import os, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     write_suite(folder)
    ...     "manifest.json" in os.listdir(folder)
    True
    """
    _core.write_suite(_core.Context(0), c_text("path", folder))
