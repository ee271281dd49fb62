import numpy as np
import pytest
import scipy.linalg
from hypothesis import given
from hypothesis import strategies as st

from grader import kit

generators = st.integers(0, 2**32).map(np.random.default_rng)
sizes = st.integers(2, 9)


@given(generators, sizes, sizes, st.sampled_from([1.5, 1e3, 1e9]))
def test_the_condition_number_is_the_chosen_one(rng, m, n, cond):
    for A in (kit.conditioned(rng, (m, n), cond), kit.spd(rng, n, cond)):
        values = scipy.linalg.svdvals(A)
        assert values[0] / values[-1] == pytest.approx(cond, rel=1e-5)


@given(generators, sizes, sizes, st.integers(0, 2))
def test_the_rank_is_the_chosen_one(rng, m, n, rank):
    for A in (kit.of_rank(rng, (m, n), rank), kit.whole_of_rank(rng, (m, n), rank)):
        assert (A.shape, np.linalg.matrix_rank(A)) == ((m, n), rank)


@given(generators)
def test_the_spectrum_is_the_chosen_one(rng):
    symmetric, other = kit.with_spectrum(rng, [-3, 1, 2]), kit.not_normal(rng, [4, 1 + 2j])
    assert np.array_equal(symmetric, symmetric.T)
    assert scipy.linalg.eigvalsh(symmetric) == pytest.approx([-3, 1, 2])
    assert np.poly(other) == pytest.approx(np.poly([4, 1 + 2j, 1 - 2j]))
    assert not np.allclose(other @ other.T, other.T @ other)


@given(generators, st.integers(1, 40))
def test_structures_hold(rng, n):
    U, D = kit.upper(rng, n), kit.dominant(rng, n)
    assert np.array_equal(U, np.triu(U))
    assert np.linalg.cond(U) < 30
    assert np.all(2 * np.abs(D.diagonal()) > np.abs(D).sum(axis=1))
    assert scipy.linalg.eigvalsh(kit.whole_spd(rng, n))[0] > 0


@given(generators, st.sampled_from([1e-20, 1, 1e20]))
def test_the_backward_error_passes_lapack_at_any_condition_and_scale(rng, scale):
    A, b = kit.with_rhs(rng, scale * kit.conditioned(rng, 12, cond=1e13))
    x = scipy.linalg.lu_solve(scipy.linalg.lu_factor(A), b)
    assert kit.solves(A, x, b).passed
    assert not kit.solves(A, x * (1 + 1e-8), b).passed


def test_overflow_and_nan_never_pass():
    assert kit.norm([3e200, 4e200]) == pytest.approx(5e200)
    assert kit.norm([3e-200, 4e-200]) == pytest.approx(5e-200, abs=0)
    assert not kit.close([np.nan], [1], 1, "").passed
    assert not kit.close([1], [2], 1, "", scale=np.inf).passed


def test_the_first_wrong_step_is_named():
    expected = np.arange(10.0).reshape(5, 2)
    got = expected + np.array([0, 0, 1e-3, 1, 5])[:, None]
    assert kit.same_iterates(got, expected, 1e-12).claim.startswith("Step 2 ")


@pytest.mark.parametrize(
    "got", [[1, 2], (1.0, 2.0), [[1], [2]], np.array([1, 2 + 1e-17j]), [1, np.array([2.0])]]
)
def test_a_vector_is_read_generously(got):
    assert kit.read_array(got, (2,)).tolist() == [1, 2]


@pytest.mark.parametrize(
    ("got", "shape"),
    [
        (np.ones((3, 2)), (2, 3)),
        (np.ones(6), (2, 3)),
        (np.ones((1, 3)), (3, 1)),
        (np.ones((2, 2)), (4,)),
        (["1", "2"], (2,)),
        ([1, 2j], (2,)),
        ([1, None], (2,)),
        ([], (2,)),
        (True, ()),
    ],
)
def test_another_thing_is_not_read_as_an_array(got, shape):
    with pytest.raises(kit.Wrong, match=r"^Expected"):
        kit.read_array(got, shape)


def test_one_matrix_is_not_two_results():
    with pytest.raises(kit.Wrong, match=r"2 results, \(L, U\), but got only a matrix"):
        kit.read_parts(np.eye(2), L=(2, 2), U=(2, 2))


def test_matvec_does_not_give_the_matrix_away_in_one_call():
    with pytest.raises(ValueError, match="one vector"):
        kit.operator(np.ones((2, 2)))(np.eye(2))
