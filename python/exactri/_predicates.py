"""Exact signs. Each argument is a point or an array of points, and arrays broadcast."""

from __future__ import annotations

from typing import Any

import numpy as np

from exactri import _core
from exactri._arrays import Signs, side_by_side
from exactri._points import Numbers, coordinates, native_points, rounded
from exactri.errors import InputError, LimitError


def _signs(name: str, numbers: Numbers, *arguments: Any) -> int | Signs:
    arrays = [coordinates(argument) for argument in arguments]
    shapes = [array.shape for array in arrays]
    if len(set(shapes)) > 1:
        try:
            arrays = list(np.broadcast_arrays(*arrays))
        except ValueError:
            raise InputError(f"the shapes {shapes} do not broadcast") from None
    if arrays[0].size * len(arrays) > 2 * _core.MAX_POINTS:
        raise LimitError(f"the limit is {_core.MAX_POINTS} points in all")
    try:
        points = native_points(side_by_side(arrays, -2).reshape(-1, 2))
    except InputError as error:
        assert error.row is not None
        row, argument = divmod(error.row, len(arrays))
        error.args = (f"in {'abcdef'[argument]}, {error.args[0]}",)
        raise error.at(row, error.column) from None
    if numbers != "exact":
        points = rounded(points, numbers)
    signs = _core.row_signs(_core.Context(1), name, points, len(arrays))
    return int(signs[0]) if arrays[0].ndim == 1 else signs.reshape(arrays[0].shape[:-1])


def orient(a: Any, b: Any, c: Any, *, numbers: Numbers = "exact") -> Any:
    """1 if a, b, c run counterclockwise, -1 if clockwise, and 0 if they lie on a line.

    Single points give an int, and arrays of shape (..., 2) an int8 array of shape (...).
    `numbers` may round them to the nearest "double" or "float" first.

    >>> exactri.orient(("0.1", "0.1"), ("0.2", "0.3"), ("0.3", "0.5"))
    0
    >>> exactri.orient((0, 0), (1, 0), [(5, 1), (5, 0), (5, -1e-300)]).tolist()
    [1, 0, -1]
    """
    return _signs("orient", numbers, a, b, c)


def incircle(a: Any, b: Any, c: Any, d: Any, *, numbers: Numbers = "exact") -> Any:
    """1 if d is inside the circle of counterclockwise a, b, c, 0 if on it, and -1 if outside.

    The sign changes if a, b, c run clockwise. Arrays are taken as by `orient`.

    >>> exactri.incircle((5, 0), (0, 5), (-5, 0), (3, -4))
    0
    """
    return _signs("incircle", numbers, a, b, c, d)


def compare_lengths(a: Any, b: Any, c: Any, d: Any, *, numbers: Numbers = "exact") -> Any:
    """The sign of |ab| - |cd|. Arrays are taken as by `orient`.

    >>> exactri.compare_lengths((0, 0), (10**20, 1), (0, 0), (10**20, 0))
    1
    """
    return _signs("compare_lengths", numbers, a, b, c, d)


def compare_angles(
    a: Any, b: Any, c: Any, d: Any, e: Any, f: Any, *, numbers: Numbers = "exact"
) -> Any:
    """The sign of angle abc - angle def, with apexes b and e. Arrays are taken as by `orient`.

    >>> exactri.compare_angles((1, 0), (0, 0), (1, 1), (1, 0), (0, 0), (0, 1))
    -1
    """
    return _signs("compare_angles", numbers, a, b, c, d, e, f)
