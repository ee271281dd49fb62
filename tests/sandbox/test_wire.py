import contextlib
import io
import json
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra import numpy as arrays

from grader.sandbox.wire import Opaque, WireError, pack, pack_question, read_frame, unpack


def across(value):
    return unpack(*read_frame(io.BytesIO(pack({}, value)).read))["value"]


@given(
    arrays.arrays(
        st.sampled_from(["float64", "complex128", "int64", "bool"]), arrays.array_shapes(min_side=0)
    )
)
def test_arrays_arrive_bit_for_bit(array):
    first, second = across((array, array.T))
    assert (first.dtype, first.shape, first.tobytes()) == (array.dtype, array.shape, array.tobytes())
    assert second.tobytes() == array.T.tobytes()


def test_other_values_arrive_as_plain_data():
    sent = (None, np.True_, "a", np.float32(0.5), Fraction(1, 4), 2j, {"x"}, [1, 2.0])
    assert across(sent) == (None, True, "a", 0.5, 0.25, 2j, {"x"}, [1, 2.0])
    assert across([10**400, {}, (x for x in ())]) == [float("inf"), Opaque("dict"), Opaque("generator")]
    assert across(np.array([Fraction(1, 2), 3])).tolist() == [0.5, 3]


WORDS = st.sampled_from(["array", "list", "set", "tuple", "complex", "opaque", "float64", "object"])
JSON = st.recursive(WORDS | st.integers() | st.floats() | st.none(), st.lists, max_leaves=8)


@given(JSON, st.binary(max_size=64))
def test_a_forged_value_is_plain_data_or_a_wire_error(value, blob):
    message = {"value": None}
    with contextlib.suppress(WireError):
        message = unpack(json.dumps({"value": value}).encode(), blob)
    plain = type(None) | int | float | complex | str | list | tuple | frozenset | np.ndarray | Opaque
    assert isinstance(message["value"], plain)


@pytest.mark.parametrize(
    "head",
    [
        b"[" * 100_000,
        b'{"value": ["array", "float64", 100000, 100000]}',
        b'{"value": ["array", "float64", -1]}',
        b'{"value": ["list", ["array", "float64", 1], ["array", "float64", 1]]}',
    ],
    ids=["deep", "huge", "negative", "bytes used twice"],
)
def test_a_message_cannot_swell(head):
    with pytest.raises(WireError):
        unpack(head, bytes(8))


def test_a_bare_vector_that_is_cut_short_is_refused():
    head, blob = read_frame(io.BytesIO(pack_question(1, [np.ones(2)])).read)
    assert unpack(head, blob)["value"][0].tolist() == [1, 1]
    with pytest.raises(WireError):
        unpack(head, blob[:-1])
