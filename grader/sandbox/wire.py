"""How messages cross the pipe. Requests go in as pickles; nothing but checked plain data comes out.

Every message is a frame: two lengths, a head, and a blob. From the child, the head is JSON and the blob
holds the bytes of its arrays. One real vector, as a `matvec` takes and gives at every step, goes bare.
"""

import array
import json
import math
import numbers
import pickle
import struct
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

import numpy as np

MAX_HEAD_BYTES = 1 << 20
MAX_BLOB_BYTES = 32 << 20
MAX_DEPTH = 8
MAX_ITEMS = 20_000
MAX_TEXT = 500
_LENGTHS = struct.Struct("<II")
_BARE = b"="  # begins the head of a bare vector; in a question, the callable's position follows
_DTYPE_OF_KIND = {"b": "bool", "i": "int64", "u": "float64", "f": "float64", "c": "complex128"}
_DTYPES = {"float32", *_DTYPE_OF_KIND.values()}


class WireError(Exception):
    """The other side sent something that is not a message."""


class TooLargeError(Exception):
    """A value is too large or too deeply nested to send."""


@dataclass(frozen=True)
class Opaque:
    """Stands for a returned object that is not plain data."""

    type_name: str


def frame(head: bytes, blob: bytes = b"") -> bytes:
    return _LENGTHS.pack(len(head), len(blob)) + head + blob


def read_frame(read: Callable[[int], bytes]) -> tuple[bytes, bytes]:
    head_size, blob_size = _LENGTHS.unpack(read(_LENGTHS.size))
    if head_size > MAX_HEAD_BYTES or blob_size > MAX_BLOB_BYTES:
        raise WireError("the frame is too long")
    return read(head_size), read(blob_size)


def pack_request(request: object) -> bytes:
    return frame(b"", pickle.dumps(request, pickle.HIGHEST_PROTOCOL))


def pack(fields: dict[str, Any], value: object = None) -> bytes:
    """The child's message: JSON fields, and one value from student code."""
    blob = bytearray()
    head = json.dumps(fields | {"value": _encode(value, blob, iter(range(MAX_ITEMS)), 0)}).encode()
    if len(head) > MAX_HEAD_BYTES:
        raise TooLargeError
    return frame(head, bytes(blob))


def unpack(head: bytes, blob: bytes) -> dict[str, Any]:
    """Reads a message that hostile code may have written."""
    try:
        if len(head) == 2 and head.startswith(_BARE):
            return {"kind": "ask", "position": head[1], "value": [np.frombuffer(blob).copy()]}
        message: dict[str, Any] = json.loads(head.decode())
        message["value"] = _decode(message["value"], [memoryview(blob)], 0)
    except (ValueError, TypeError, LookupError, OverflowError, RecursionError) as error:
        raise WireError(str(error)) from error
    return message


def pack_question(position: int, values: Sequence[Any]) -> bytes:
    """The child calls the callable argument at this position."""
    if len(values) == 1 and _is_real_vector(values[0]) and values[0].nbytes <= MAX_BLOB_BYTES:
        return frame(_BARE + bytes([position]), values[0].tobytes())
    return pack({"kind": "ask", "position": position}, list(values))


def pack_answer(succeeded: bool, answer: Any) -> bytes:
    """What the callable returned, or else why it refused."""
    return frame(_BARE, answer.tobytes()) if _is_real_vector(answer) else pack_request((succeeded, answer))


def unpack_answer(head: bytes, blob: bytes) -> tuple[bool, Any]:
    return (True, np.frombuffer(blob).copy()) if head == _BARE else pickle.loads(blob)


def _is_real_vector(value: Any) -> bool:
    return type(value) is np.ndarray and value.ndim == 1 and value.dtype == np.float64


def _encode(value: object, blob: bytearray, budget: Iterator[int], depth: int) -> object:
    if depth > MAX_DEPTH or next(budget, None) is None:
        raise TooLargeError
    if type(value) is np.ndarray and value.dtype.kind in _DTYPE_OF_KIND:  # by far the commonest
        return _encode_array(value, blob)
    if value is None or isinstance(value, bool | np.bool_):
        return None if value is None else bool(value)
    if isinstance(value, str):
        return str(value)[:MAX_TEXT]
    if isinstance(value, numbers.Integral) and abs(int(value)) < 2**63:
        return int(value)
    if isinstance(value, numbers.Real | Decimal):
        return _as_float(value)
    if isinstance(value, numbers.Complex):
        return ["complex", float(value.real), float(value.imag)]
    if isinstance(value, deque | range | array.array | list | tuple | np.ndarray):
        if (numeric := _as_numeric_array(value)) is not None:
            return _encode_array(numeric, blob)
        if isinstance(value, np.ndarray):
            return _encode(value.tolist(), blob, budget, depth + 1)
        tag = "tuple" if isinstance(value, tuple) else "list"
        return [tag, *(_encode(item, blob, budget, depth + 1) for item in value)]
    if isinstance(value, set | frozenset):
        return ["set", *(_encode(item, blob, budget, depth + 1) for item in value)]
    return ["opaque", type(value).__name__[:MAX_TEXT]]


def _as_float(number: Any) -> float:
    try:
        return float(number)
    except OverflowError:
        return math.inf if number > 0 else -math.inf


def _as_numeric_array(items: Any) -> np.ndarray | None:
    """Short sequences stay as they are, since they may be several results rather than one array."""
    if not isinstance(items, np.ndarray) and len(items) <= 8:
        return None
    try:
        values = np.asarray(items)
        if values.dtype == object and all(isinstance(item, numbers.Number) for item in values.flat):
            values = values.astype(complex)
            return values if values.imag.any() else values.real
    except (ValueError, TypeError, OverflowError):
        return None
    return values if values.dtype.kind in _DTYPE_OF_KIND else None


def _encode_array(values: np.ndarray, blob: bytearray) -> list[object]:
    dtype = "float32" if values.dtype.char == "f" else _DTYPE_OF_KIND[values.dtype.kind]
    if len(blob) + values.size * np.dtype(dtype).itemsize > MAX_BLOB_BYTES:
        raise TooLargeError
    blob += values.astype(dtype, copy=False).tobytes()
    return ["array", dtype, *values.shape]


def _decode(node: Any, unread: list[memoryview], depth: int) -> object:
    if node is None or isinstance(node, bool | float):
        return node
    if isinstance(node, int):
        return node if abs(node) < 2**63 else _as_float(node)
    if isinstance(node, str):
        return node[:MAX_TEXT]
    if not isinstance(node, list) or depth > MAX_DEPTH:
        raise ValueError("not a value")
    tag, *items = node
    if tag == "array":
        return _decode_array(items[0], items[1:], unread)
    if tag == "complex":
        return complex(float(items[0]), float(items[1]))
    if tag == "opaque":
        return Opaque(str(items[0])[:80])
    container = {"list": list, "tuple": tuple, "set": frozenset}[tag]
    return container([_decode(item, unread, depth + 1) for item in items])


def _decode_array(dtype: str, shape: list[int], unread: list[memoryview]) -> np.ndarray:
    """Takes the next bytes of the blob, so that no bytes serve twice and a message cannot swell."""
    sides_fit = len(shape) <= 32 and all(type(side) is int and 0 <= side <= MAX_BLOB_BYTES for side in shape)
    if dtype not in _DTYPES or not sides_fit or math.prod(filter(None, shape)) > MAX_BLOB_BYTES:
        raise ValueError("not an array")
    values = np.frombuffer(unread[0], dtype, math.prod(shape))
    unread[0] = unread[0][values.nbytes :]
    return values.reshape(shape).copy()
