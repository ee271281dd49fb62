"""The reference solutions of chapter 1, against SciPy, SymPy, the worked examples and the theorems."""

import numpy as np
import pytest
import scipy.linalg
import sympy
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from scipy.spatial.distance import cosine
from scipy.stats import ortho_group

from reference.conditioning import condition_number, perturbation_bound
from reference.matrix_classes import definiteness, determinant_by_minors, matrix_properties
from reference.norms import matrix_norm, spectral_norm, spectral_radius, vector_norm
from reference.orthogonality import angle_between, gram_schmidt, project
from tests.reference.worked import EXAMPLES, numbers

rngs = st.integers(0, 2**32).map(np.random.default_rng)
sizes = st.integers(1, 9)
scales = st.sampled_from([1e-20, 1, 1e20])


@given(rngs, st.integers(1, 6))
def test_determinant_is_exact_on_whole_numbers(rng, n):
    A = rng.integers(-9, 10, (n, n))
    assert determinant_by_minors(A) == int(sympy.Matrix(A).det())


@given(rngs, st.integers(1, 4), st.integers(0, 3), st.integers(0, 3), scales)
def test_definiteness_agrees_with_exact_arithmetic(rng, n, positive, negative, scale):
    B, C = rng.integers(-2, 3, (n, positive)), rng.integers(-2, 3, (n, negative))
    A = B @ B.T - C @ C.T
    A[0, 0] += not A.any()
    exact = sympy.Matrix(A)
    classes = {
        "positive definite": exact.is_positive_definite,
        "negative definite": exact.is_negative_definite,
        "positive semidefinite": exact.is_positive_semidefinite,
        "negative semidefinite": exact.is_negative_semidefinite,
        "indefinite": True,
    }
    assert definiteness(scale * A) == next(name for name in classes if classes[name])


@given(rngs, sizes, scales)
def test_vector_norms_agree_with_scipy(rng, n, scale):
    x = scale * rng.standard_normal(n)
    for kind, order in [("max", np.inf), ("sum", 1), ("euclidean", 2)]:
        assert_allclose(vector_norm(x, kind), scipy.linalg.norm(x, order), rtol=1e-14)


@given(rngs, sizes, sizes, scales)
def test_matrix_norms_agree_with_scipy(rng, m, n, scale):
    A = scale * rng.standard_normal((m, n))
    for kind, order in [("max", np.inf), ("sum", 1), ("frobenius", 2)]:
        assert_allclose(matrix_norm(A, kind), scipy.linalg.norm(A.ravel(), order), rtol=1e-14)
    for kind, order in [("row", np.inf), ("column", 1)]:
        assert_allclose(matrix_norm(A, kind), scipy.linalg.norm(A, order), rtol=1e-14)
    assert_allclose(spectral_norm(A), scipy.linalg.svdvals(A)[0], rtol=1e-13)


@pytest.mark.parametrize("function", [vector_norm, matrix_norm, condition_number])
def test_an_unknown_kind_is_named_in_the_error(function):
    with pytest.raises(ValueError, match="'median'"):
        function(np.eye(2), "median")


@given(rngs, sizes, scales)
def test_angle_agrees_with_scipy(rng, n, scale):
    x, y = rng.standard_normal((2, n))
    assert_allclose(np.cos(angle_between(scale * x, y)), 1 - cosine(x, y), atol=1e-14)
    assert_allclose([angle_between(x, 3 * x), angle_between(x, -3 * x)], [0, np.pi], atol=1e-7)
    with pytest.raises(ValueError, match="zero vector"):
        angle_between(x, 0 * y)


@given(rngs, sizes, st.integers(0, 5))
def test_gram_schmidt_and_projection_agree_with_scipy(rng, m, extra):
    A, x = rng.standard_normal((m + extra, m)), rng.standard_normal(m + extra)
    Q, R = scipy.linalg.qr(A, mode="economic")
    allowed = 1e-14 * np.linalg.cond(A) ** 2
    assert_allclose(gram_schmidt(A), Q * np.sign(np.diag(R)), atol=allowed)
    assert_allclose(project(x, Q), A @ scipy.linalg.lstsq(A, x)[0], atol=allowed)


@given(rngs, st.integers(1, 3))
def test_properties_agree_with_exact_arithmetic(rng, n):
    A = rng.integers(-1, 2, (n, n))
    exact = sympy.Matrix(A)
    holds = {
        "symmetric": exact.is_symmetric(),
        "orthogonal": exact.T * exact == sympy.eye(n),
        "normal": exact.T * exact == exact * exact.T,
    }
    assert matrix_properties(A) == {name for name in holds if holds[name]}


@given(rngs, st.integers(3, 9), scales)
def test_properties_survive_rounding_and_scaling(rng, n, scale):
    Q = ortho_group.rvs(n, random_state=rng)
    assert matrix_properties(Q) == {"orthogonal", "normal"}
    assert matrix_properties(scale * Q * np.arange(1, n + 1) @ Q.T) == {"symmetric", "normal"}


@given(rngs, sizes)
def test_spectral_radius_agrees_with_scipy_and_no_induced_norm_is_smaller(rng, n):
    A = rng.standard_normal((n, n))
    T, _ = scipy.linalg.schur(A, output="complex")
    assert_allclose(spectral_radius(A), np.abs(np.diag(T)).max(), rtol=1e-10)
    smallest = min(matrix_norm(A, "row"), matrix_norm(A, "column"), spectral_norm(A))
    assert spectral_radius(A) <= smallest * (1 + 1e-14)


@given(rngs, sizes, scales)
def test_condition_numbers_agree_with_numpy(rng, n, scale):
    A = scale * rng.standard_normal((n, n))
    for kind, order in [("row", np.inf), ("column", 1), ("spectral", 2)]:
        assert_allclose(condition_number(A, kind), np.linalg.cond(A, order), rtol=1e-9)


@given(rngs, sizes)
def test_the_perturbation_lemma_holds_in_each_norm(rng, n):
    A, (b, db) = rng.standard_normal((n, n)), rng.standard_normal((2, n))
    x, dx = scipy.linalg.solve(A, b), scipy.linalg.solve(A, db)
    for induced, kind in [("row", "max"), ("column", "sum"), ("spectral", "euclidean")]:
        bound = condition_number(A, induced) * vector_norm(db, kind) / vector_norm(b, kind)
        assert vector_norm(dx, kind) / vector_norm(x, kind) <= bound * (1 + 1e-9)
    assert np.linalg.norm(dx) / np.linalg.norm(x) <= perturbation_bound(A, b, db) * (1 + 1e-9)


@given(rngs, sizes)
def test_the_perturbation_bound_is_reached(rng, n):
    A = rng.standard_normal((n, n))
    U = scipy.linalg.svd(A)[0]
    b, db = 3 * U[:, 0], 1e-3 * U[:, -1]
    error = np.linalg.norm(scipy.linalg.solve(A, db)) / np.linalg.norm(scipy.linalg.solve(A, b))
    assert_allclose(perturbation_bound(A, b, db), error, rtol=1e-9)


def test_the_ill_conditioned_worked_example():
    base, moved = EXAMPLES["ill-conditioned-base"], EXAMPLES["ill-conditioned-perturbed"]
    A, b, x = numbers(base["input"]["A"]), numbers(base["input"]["b"]), numbers(base["expected"]["x"])
    assert determinant_by_minors(A) == numbers(base["expected"]["det"])
    expected = EXAMPLES["ill-conditioned-cond"]["expected"]
    for kind, name in [("row", "cond_inf"), ("column", "cond_1"), ("spectral", "cond_2")]:
        assert_allclose(condition_number(A, kind), numbers(expected[name]), rtol=1e-8)
    db, dx = numbers(moved["input"]["b"]) - b, numbers(moved["expected"]["x"]) - x
    assert 0.99 < np.linalg.norm(dx) / np.linalg.norm(x) <= perturbation_bound(A, b, db)
