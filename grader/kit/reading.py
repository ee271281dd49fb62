"""Reads a student's result generously, or says plainly what was expected and what came back."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

Shape = tuple[int | None, ...]  # None leaves a side free, and () is a number
NEGLIGIBLE_IMAGINARY = 1e-9  # relative to the largest entry
_ABSURD = 1e250  # no case has such an answer, and a check's own arithmetic would overflow


class Wrong(Exception):
    """The result is wrong. The message is a sentence for the student."""


class NotFinite(Wrong):
    """The computation broke down."""


def read_array(
    got: object, shape: Shape, name: str = "the result", *, complex_ok: bool = False
) -> np.ndarray:
    """A finite array of this shape, from an array, a list, `np.matrix`, or a row or column for a vector."""
    array = _numeric(got)
    if array is None or (fitted := _fit(array, shape)) is None:
        raise Wrong(f"Expected {name} to be {_describe_shape(shape)}, but got {describe(got)}.")
    size = float(np.abs(fitted).max(initial=0))
    if not size < _ABSURD:
        kind = "NaN" if math.isnan(size) else "infinity" if math.isinf(size) else f"{size:.0e}"
        raise NotFinite(
            f"Expected finite numbers, but {name} {'holds' if shape else 'is'} {kind}. "
            "Look for a division by zero, the root of a negative number, or an overflow."
        )
    if fitted.dtype.kind != "c":
        return fitted.astype(float)
    if not complex_ok and np.abs(fitted.imag).max(initial=0) > NEGLIGIBLE_IMAGINARY * size:
        raise Wrong(f"Expected {name} to be real, but it has an imaginary part.")
    return fitted if complex_ok else fitted.real


def read_number(got: object, name: str = "the result") -> float:
    return float(read_array(got, (), name))


def read_tuple(got: object, *names: str) -> tuple[Any, ...]:
    """Several results, each still to be read."""
    several = isinstance(got, tuple | list) or (isinstance(got, np.ndarray) and got.ndim > 0)
    if not several or len(got) != len(names):  # type: ignore[arg-type]
        raise Wrong(f"Expected {len(names)} results, ({', '.join(names)}), but got {describe(got)}.")
    return tuple(got)  # type: ignore[arg-type]


def read_parts(got: object, *, complex_ok: bool = False, **shapes: Shape) -> tuple[np.ndarray, ...]:
    """Several arrays, as in `L, d = read_parts(got, L=(n, n), d=(n,))`."""
    if isinstance(got, np.ndarray) and got.ndim == 2 and any(len(shape) > 1 for shape in shapes.values()):
        got = _Single(got)  # the two rows of one matrix are not two results
    parts = zip(read_tuple(got, *shapes), shapes.items(), strict=True)
    return tuple(read_array(part, shape, name, complex_ok=complex_ok) for part, (name, shape) in parts)


def read_truth(got: object) -> bool:
    array = np.asarray(got) if isinstance(got, bool | int | float | np.generic | np.ndarray) else None
    if array is None or array.size != 1 or array.item() not in (0, 1):
        raise Wrong(f"Expected True or False, but got {describe(got)}.")
    return bool(array.item())


def read_word(got: object, words: Sequence[str]) -> str:
    """One of `words`, in any letter case, with or without hyphens and spaces."""
    for word in words:
        if isinstance(got, str) and _letters(got) == _letters(word):
            return word
    raise Wrong(f"Expected one of {', '.join(map(repr, words))}, but got {describe(got)}.")


def read_words(got: object, words: Sequence[str]) -> frozenset[str]:
    """A set of some of `words`; a list or a tuple will do."""
    if not isinstance(got, set | frozenset | list | tuple):
        raise Wrong(f"Expected a set of strings, but got {describe(got)}.")
    return frozenset(read_word(item, words) for item in got)


def read_like(got: object, model: Any, name: str = "the result") -> Any:
    """Reads `got` as the same kind of thing as `model`, with the same shapes."""
    if model is None:
        if got is not None:
            raise Wrong(f"Expected None, but got {describe(got)}.")
        return None
    if isinstance(model, bool | np.bool_):
        return read_truth(got)
    if isinstance(model, str):
        return read_word(got, [model])
    if isinstance(model, set | frozenset):
        return read_words(got, sorted(model))
    if isinstance(model, tuple):
        names = [f"result {number}" for number in range(1, len(model) + 1)]
        return tuple(map(read_like, read_tuple(got, *names), model, names))
    return read_array(got, np.shape(model), name, complex_ok=np.iscomplexobj(model))


def describe(value: object) -> str:
    """What a result is, in a few words."""
    if isinstance(value, _Single):
        return f"only {describe(value.array)}"
    if value is None:
        return "None (is a `return` missing?)"
    if isinstance(value, np.ndarray):
        return _describe_shape(value.shape)
    if isinstance(value, bool | str):
        return repr(value)[:60] if isinstance(value, bool) else f"the string {value[:60]!r}"
    if isinstance(value, int | float | complex):
        return "a single number"
    if isinstance(value, list) and (array := _numeric(value)) is not None and array.size:
        return _describe_shape(array.shape)
    if isinstance(value, tuple | list | frozenset):
        kind = "set" if isinstance(value, frozenset) else type(value).__name__
        return f"a {kind} of {len(value)} value{'' if len(value) == 1 else 's'}"
    kind = getattr(value, "type_name", type(value).__name__)
    return "a generator (use `return`, not `yield`)" if kind == "generator" else f"an object of type {kind}"


class _Single:
    def __init__(self, array: np.ndarray) -> None:
        self.array = array


def _numeric(value: object) -> np.ndarray | None:
    try:
        array = np.asarray(value)
    except (ValueError, TypeError):  # ragged: a list of numbers may still mix 1.0 with array([1.0])
        parts = [_numeric(item) for item in value] if isinstance(value, list | tuple) else [None]
        squeezed = [part.squeeze() for part in parts if part is not None]
        alike = len(squeezed) == len(parts) and len({part.shape for part in squeezed}) == 1
        return np.array(squeezed) if alike else None
    if array.dtype.kind == "b" and array.ndim == 2:  # a permutation matrix
        return array.astype(float)
    return array if array.dtype.kind in "iufc" else None


def _fit(array: np.ndarray, shape: Shape) -> np.ndarray | None:
    """The array with sides of length 1 added or dropped, if that gives the shape."""
    if array.ndim == len(shape) and all(
        side in (None, has) for side, has in zip(shape, array.shape, strict=True)
    ):
        return array
    known = math.prod(side for side in shape if side is not None)
    free = array.size // known if known else 0
    wanted = tuple(free if side is None else side for side in shape)
    if array.size == 0:
        return array.reshape(wanted) if 0 in wanted else None
    if array.ndim == len(shape):
        return None  # a row is no column where a matrix is wanted
    same_sides = [side for side in wanted if side != 1] == [side for side in array.shape if side != 1]
    return array.reshape(wanted) if same_sides else None


def _describe_shape(shape: Shape) -> str:
    sides = ["k" if side is None else str(side) for side in shape]
    if len(sides) < 2:
        return f"a vector of length {sides[0]}" if sides else "a single number"
    return f"{'a matrix' if len(sides) == 2 else 'an array'} of shape {'×'.join(sides)}"


def _letters(text: str) -> str:
    return "".join(filter(str.isalnum, text.lower()))
