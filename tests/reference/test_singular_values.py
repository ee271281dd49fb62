"""The reference solutions of chapter 6, against SciPy, the worked examples and the theorems."""

import numpy as np
import pytest
import scipy.linalg
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose

from reference.low_rank import compress_svd, generalized_solution, pseudoinverse
from reference.singular_decomposition import svd, svd_solve, svd_square
from tests.reference.worked import EXAMPLES, numbers

rngs = st.integers(0, 2**32).map(np.random.default_rng)
sizes = st.integers(1, 9)
ranks = st.integers(0, 9)
scales = st.sampled_from([1e-20, 1, 1e20])


def of_rank(rng, m, n, rank):
    """Its singular values lie between 0.01 and 1, or are rounding noise."""
    rank = min(m, n, rank)
    U, V = (np.linalg.qr(rng.standard_normal((side, side)))[0][:, :rank] for side in (m, n))
    return U * 10 ** rng.uniform(-2, 0, rank) @ V.T


def assert_is_svd(factors, A, scale=1):
    U, s, V = factors
    assert_allclose(s, scipy.linalg.svdvals(A), atol=1e-12 * scale)
    assert_allclose(U.T @ U, np.eye(len(A)), atol=1e-10)
    assert_allclose(V.T @ V, np.eye(len(s)), atol=1e-10)
    assert_allclose(U @ scipy.linalg.diagsvd(s, *A.shape) @ V.T, A, atol=1e-12 * scale)


@given(rngs, sizes, scales)
def test_svd_square_and_svd_solve_agree_with_scipy(rng, n, scale):
    A, b = scale * of_rank(rng, n, n, n), scale * rng.standard_normal(n)
    assert_is_svd(svd_square(A), A, scale)
    assert_allclose(svd_solve(*svd_square(A), b), scipy.linalg.solve(A, b), atol=1e-8)


@given(rngs, sizes, st.integers(0, 5), ranks, scales)
def test_svd_agrees_with_scipy_at_any_rank(rng, n, extra, rank, scale):
    A = scale * of_rank(rng, n + extra, n, rank)
    assert_is_svd(svd(A), A, scale)
    assert np.count_nonzero(svd(A)[1]) == min(n, rank)


@pytest.mark.parametrize("name", ["svd-single-column", "svd-repeated-column"])
def test_svd_reproduces_the_worked_examples(name):
    A, expected = numbers(EXAMPLES[name]["input"]["A"]), EXAMPLES[name]["expected"]
    U, s, V = svd(A)
    assert_is_svd((U, s, V), A)
    assert_allclose(scipy.linalg.diagsvd(s, *A.shape), numbers(expected["S"]), atol=1e-14)
    # Each vector is fixed only up to its sign.
    assert_allclose(abs(U[:, 0] @ numbers(expected["u1"])), 1)
    assert_allclose(np.abs(V.T @ numbers(expected["V"])), np.eye(len(V)), atol=1e-14)


@given(rngs, sizes, sizes, ranks, scales)
def test_pseudoinverse_agrees_with_scipy(rng, m, n, rank, scale):
    A = of_rank(rng, m, n, rank)
    assert_allclose(scale * pseudoinverse(scale * A), scipy.linalg.pinv(A, rtol=1e-6), atol=1e-10)


@given(rngs, sizes, sizes, ranks)
def test_the_penrose_conditions_hold(rng, m, n, rank):
    A = of_rank(rng, m, n, rank)
    X = pseudoinverse(A)
    assert_allclose(A @ X @ A, A, atol=1e-12)
    assert_allclose(X @ A @ X, X, atol=1e-10)
    assert_allclose(A @ X, (A @ X).T, atol=1e-12)
    assert_allclose(X @ A, (X @ A).T, atol=1e-12)


@given(rngs, sizes, sizes, ranks)
def test_generalized_solution_is_the_shortest_minimiser(rng, m, n, rank):
    A, b = of_rank(rng, m, n, rank), rng.standard_normal(m)
    x = generalized_solution(A, b)
    assert_allclose(x, scipy.linalg.lstsq(A, b, cond=1e-6, lapack_driver="gelsy")[0], atol=1e-10)
    assert_allclose(A.T @ A @ x, A.T @ b, atol=1e-12)
    assert_allclose(scipy.linalg.null_space(A, rcond=1e-6).T @ x, 0, atol=1e-10)


@given(rngs, sizes, sizes, sizes)
def test_compression_has_the_least_error_that_its_rank_allows(rng, height, width, modes):
    image = rng.integers(0, 256, (height, width, 3), dtype=np.uint8)
    result = compress_svd(image, modes)
    for channel in range(3):
        grey, kept = image[:, :, channel].astype(float), result[:, :, channel]
        assert_allclose(compress_svd(grey, modes), kept, atol=1e-10)
        assert_allclose(scipy.linalg.svdvals(kept)[modes:], 0, atol=1e-10)
        least = np.linalg.norm(scipy.linalg.svdvals(grey)[modes:])  # the Eckart-Young theorem
        assert_allclose(np.linalg.norm(grey - kept), least, atol=1e-10)
