"""What reading and writing share, and the methods of all that can be written or drawn."""

from __future__ import annotations

import io
import itertools
import os
from typing import IO, Any, TypeAlias

from exactri import _core
from exactri.errors import InputError, NotApplicableError, _note

File: TypeAlias = str | os.PathLike[str] | os.PathLike[bytes] | IO[str] | IO[bytes]

MOST_POINTS_IN_A_NOTEBOOK = 20_000
SEPARATORS = {"csv": ",", "tsv": "\t"}


def c_text(name: str, text: str | bytes | os.PathLike[Any]) -> bytes:
    """Text for the library, which would stop at a null character."""
    encoded = text.encode() if name != "path" and isinstance(text, str) else os.fsencode(text)
    if b"\0" in encoded:
        raise InputError(f"{name} has a null character")
    return encoded


def name_of(stream: object) -> bytes | None:
    name = getattr(stream, "name", None)
    return c_text("path", name) if isinstance(name, (str, bytes)) else None


def format_number(keyword: str, name: str | None) -> int:
    """0, for no name, leaves the format to the extension or the content."""
    number = 0 if name is None else _core.format_named(c_text(keyword, name))
    if number == 0 and name not in (None, "auto"):
        known = itertools.takewhile(bool, map(_core.format_name, itertools.count(1)))
        raise InputError(f"{keyword} must be one of {', '.join(map(repr, known))}, not {name!r}")
    return number


def _setting(value: object) -> str:
    if isinstance(value, dict):
        return ",".join(f"{key}={entry}" for key, entry in value.items())
    return str(value).lower() if isinstance(value, bool) else str(value)


class Writable:
    """It can be written to a file, and draws itself in a notebook."""

    def _context(self) -> _core.Context:
        return _core.Context(0)

    def _point_count(self) -> int:
        raise NotImplementedError

    def _draw(self, picture: _core.Picture) -> None:
        raise NotImplementedError

    def _prepare(self, output: _core.Output) -> None:
        """Changes the settings of an output, be it a picture or not."""

    def _write(self, output: _core.Output) -> list[str]:
        raise NotApplicableError(f"a {type(self).__name__} is written as a picture, such as svg")

    def write(
        self, path: File, to: str | None = None, *, heights: bool | None = None, **style: object
    ) -> None:
        """Writes to a path or to an open file, in the format `to` or else that of the extension.

        A path keeps what it had until the new file is complete. `heights` says whether to write z;
        by default it is written, except in GeoJSON. A picture takes the settings of docs/figures.md
        as keywords, such as `size="8cm"`, `black_and_white=True` or `colors={"forced": "red"}`.
        """
        given: Any = path
        is_path = isinstance(given, (str, bytes, os.PathLike))
        if not is_path and not hasattr(given, "write"):
            raise TypeError(f"expected a path or an open file, not a {type(given).__name__}")
        name = c_text("path", given) if is_path else name_of(given)
        format = format_number("to", to) or _core.format_of_path(name or b"")
        output = _core.Output(self._context(), name if is_path else None, format)
        word = to or os.fsdecode(name or b"").rpartition(".")[2]
        output.set_separator(ord(SEPARATORS.get(word.lower(), " ")))
        self._prepare(output)
        if heights is not None:
            output.set_heights(heights)
        if _core.is_picture(format):
            picture = _core.Picture()
            self._draw(picture)
            for key, value in style.items():
                picture.set(c_text(key, key.replace("_", "-")), c_text(key, _setting(value)))
            notes = output.write_picture(picture)
        elif style:
            raise InputError(f"{next(iter(style))} applies only to a picture, such as svg")
        else:
            notes = self._write(output)
        if not is_path:
            is_text = isinstance(given, io.TextIOBase) or hasattr(given, "encoding")
            if is_text and _core.is_binary(format):
                raise InputError(f"{_core.format_name(format)} is binary; open the file with 'wb'")
            given.write(output.memory().decode() if is_text else output.memory())
        _note(*notes)

    def _repr_svg_(self) -> str | None:
        if not 0 < self._point_count() <= MOST_POINTS_IN_A_NOTEBOOK:
            return None
        text = io.StringIO()
        self.write(text, "svg")
        return text.getvalue()
