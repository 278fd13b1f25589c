"""Arguments as arrays, with nothing rounded on the way."""

from __future__ import annotations

import operator
import os
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from exactri import _core
from exactri.errors import InputError, LimitError, NumberError

Floats: TypeAlias = NDArray[np.float64]
Indices: TypeAlias = NDArray[np.int32]
Signs: TypeAlias = NDArray[np.int8]

MAX_UINT32 = 2**32 - 1
MAX_UINT64 = 2**64 - 1


def frozen(array: NDArray[Any]) -> NDArray[Any]:
    array.setflags(write=False)
    return array


def whole(name: str, value: object, least: int = 0, most: int = MAX_UINT64) -> int:
    """An option that is a whole number. It may be written 1e6."""
    number: Any = int(value) if isinstance(value, float) and value.is_integer() else value
    try:
        checked = operator.index(number)
    except TypeError:
        raise TypeError(f"{name} must be a whole number, not {value!r}") from None
    if not least <= checked <= most:
        raise InputError(f"{name} must be from {least} to {most}")
    return checked


def choice(name: str, value: object, words: Sequence[str]) -> int:
    """The position of an option among its words, which are in the order of the C enum."""
    if value not in words:
        raise InputError(f"{name} must be one of {', '.join(map(repr, words))}, not {value!r}")
    return words.index(value)


def unpacked(values: Any) -> Any:
    """What NumPy cannot take as it is: a generator, a set, a view of a dictionary."""
    if isinstance(values, (str, bytes, Mapping, os.PathLike)):
        raise TypeError(
            f"expected numbers, not a {type(values).__name__}; exactri.read reads files of points "
            "and of edges, and exactri.read_triangles those of triangles"
        )
    if isinstance(values, Sequence) or hasattr(values, "__array__"):
        return values
    return list(values) if isinstance(values, Iterable) else values


def exact_array(values: Any) -> NDArray[Any]:
    """The same numbers, in an array of float64, int64 or objects.

    NumPy, left to choose one type for ints beside floats, would round them.
    """
    values = values._exact_array() if hasattr(values, "_exact_array") else unpacked(values)
    if hasattr(values, "dtypes") and hasattr(values, "columns") and len(set(values.dtypes)) > 1:
        return side_by_side([exact_array(values[name]) for name in values.columns], -1)
    array = np.asarray(values, None if hasattr(values, "__array__") else object)
    if array.size > 2 * _core.MAX_POINTS:
        raise LimitError(f"the limit is {_core.MAX_POINTS} points")
    if array.dtype.names is not None:
        return side_by_side([exact_array(values[name]) for name in array.dtype.names], -1)
    if type(values) is not np.ndarray and np.any(getattr(values, "_mask", False)):
        mask = np.atleast_1d(np.ma.getmaskarray(values))
        raise NumberError("a value is masked").at(*np.argwhere(mask)[0, :2].tolist())

    kind, size = array.dtype.kind, array.dtype.itemsize
    if kind == "f" and size <= 8:
        return np.asarray(array, np.float64, "C")
    if kind in "bi" or (kind == "u" and array.max(initial=0) < np.uint64(2**63)):
        return np.asarray(array, np.int64, "C")
    if kind in "cmM":
        raise TypeError(f"expected real numbers, not {array.dtype}")
    doubles = _core.as_doubles(array.ravel().tolist())
    return array.astype(object, copy=False) if doubles is None else doubles.reshape(array.shape)


def side_by_side(arrays: Sequence[NDArray[Any]], axis: int) -> NDArray[Any]:
    """Stacks the results of `exact_array` along a new axis."""
    if len({array.dtype for array in arrays}) > 1:
        arrays = [array.astype(object) for array in arrays]
    return exact_array(np.stack(arrays, axis))


def nesting(values: Any) -> tuple[int, ...]:
    """The shape of an array, or of nested sequences if all are like the first."""
    if isinstance(values, Sequence) and not isinstance(values, (str, bytes)):
        return (len(values), *(nesting(values[0]) if len(values) > 0 else ()))
    return np.shape(values) if hasattr(values, "__array__") else ()


def _is_whole(array: NDArray[Any]) -> bool:
    if array.dtype.kind == "O":
        return all(isinstance(value, (int, np.integer)) for value in array.flat)
    if array.dtype.kind == "f":
        return bool(np.all(np.isfinite(array) & (array == np.floor(array))))
    return array.dtype.kind in "iu"


def index_array(name: str, values: Any, width: int | None, base: int = 0) -> Indices:
    """A private copy, in rows of `width`, counted from 0, with -1 for what can name no point."""
    try:
        array = np.asarray(unpacked(values))
    except ValueError:
        raise InputError(f"the rows of {name} differ in length") from None
    if width is not None and array.ndim == 1 and len(array) % width == 0:
        array = array.reshape(-1, width)
    if array.ndim == 0 or array.shape[1:] != (() if width is None else (width,)):
        wanted = "(n,)" if width is None else f"(n, {width})"
        raise InputError(f"{name} must have the shape {wanted}, not {array.shape}")
    if not _is_whole(array):
        raise InputError(f"{name} must hold whole numbers")
    in_range = (array >= base) & (array <= _core.MAX_POINTS)
    indices = np.where(in_range, array, base).astype(np.int32, order="C")
    indices -= base + ~in_range
    return frozen(indices)


def point_indices(name: str, values: Any, width: int | None, count: int) -> Indices:
    """The same, where each must name one of `count` points."""
    indices = index_array(name, values, width)
    wrong = np.argwhere((indices < 0) | (indices >= count))
    if len(wrong) > 0:
        message = f"{name} names a point that is not there; the {count} points count from 0"
        raise InputError(message).at(*wrong[0].tolist())
    return indices
