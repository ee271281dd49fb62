"""The direct methods against SciPy, SymPy and the worked examples of the notes."""

import numpy as np
import pytest
import scipy.linalg
import sympy
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose

from reference.elimination import (
    gauss_full_pivot,
    gauss_jordan,
    gauss_solve,
    general_solution,
    inverse,
    tridiagonal_solve,
)
from reference.factorizations import cholesky, cholesky_solve, determinant, ldl, lu, lu_pivot, lu_solve
from reference.qr_factorizations import householder_vector, qr_gram_schmidt, qr_householder, qr_solve
from reference.triangular import back_substitution, forward_substitution
from tests.reference.worked import EXAMPLES, numbers

sizes = st.integers(1, 9)
rngs = st.integers(0, 2**32 - 1).map(np.random.default_rng)


def agree(got, expected):
    assert np.shape(got) == np.shape(expected)
    assert_allclose(got, expected, rtol=1e-10, atol=1e-10)


def regular(rng, m, n=None):
    """Of full rank, with singular values from 1 to 4."""
    U, s, Vt = np.linalg.svd(rng.standard_normal((m, n or m)), full_matrices=False)
    return (U * rng.uniform(1, 4, len(s))) @ Vt


def dominant(rng, n):
    """By columns, so SciPy's pivoting swaps no rows."""
    return rng.uniform(-1, 1, (n, n)) + np.diag(rng.choice([-1, 1], n) * (n + 1))


def low_rank(rng, m, n):
    rank = rng.integers(0, 5)
    return rng.integers(-2, 3, (m, rank)) @ rng.integers(-2, 3, (rank, n))


def worked(name):
    """An example's arguments, and a function that gives each of its expected values."""
    example = EXAMPLES[name]
    return [numbers(value) for value in example["input"].values()], lambda key: numbers(
        example["expected"][key]
    )


@given(rngs, sizes)
def test_substitutions_agree_with_scipy(rng, n):
    A, b = dominant(rng, n), rng.standard_normal(n)
    agree(back_substitution(np.triu(A), b), scipy.linalg.solve_triangular(A, b))
    agree(forward_substitution(np.tril(A), b), scipy.linalg.solve_triangular(A, b, lower=True))


@given(rngs, sizes)
def test_eliminations_agree_with_scipy(rng, n):
    A, b = regular(rng, n), rng.standard_normal(n)
    agree(gauss_solve(A, b), scipy.linalg.solve(A, b))
    agree(gauss_full_pivot(A, b), scipy.linalg.solve(A, b))
    agree(inverse(A), scipy.linalg.inv(A))
    agree(determinant(A), scipy.linalg.det(A))


@given(rngs, sizes, sizes)
def test_echelon_form_agrees_with_sympy(rng, m, n):
    M = low_rank(rng, m, n)
    agree(gauss_jordan(M), np.array(sympy.Matrix(M).rref()[0], dtype=float))


@given(rngs, sizes, sizes, st.booleans())
def test_general_solution_agrees_with_scipy(rng, m, n, solvable):
    A = low_rank(rng, m, n)
    b = A @ rng.integers(-1, 2, n) if solvable else rng.integers(-3, 4, m)
    if np.linalg.matrix_rank(np.column_stack([A, b])) > np.linalg.matrix_rank(A):
        assert general_solution(A, b) is None
        return
    x, Z = general_solution(A, b)
    null = scipy.linalg.null_space(A, rcond=1e-10)
    agree(A @ x, b)
    assert Z.shape == null.shape
    agree(Z @ np.linalg.pinv(Z), null @ null.T)


@given(rngs, sizes)
def test_tridiagonal_solve_agrees_with_scipy(rng, n):
    A, b = np.triu(np.tril(dominant(rng, n), 1), -1), rng.standard_normal(n)
    agree(tridiagonal_solve(np.diag(A, -1), np.diag(A), np.diag(A, 1), b), scipy.linalg.solve(A, b))


@given(rngs, sizes, sizes)
def test_lu_and_its_solve_agree_with_scipy(rng, n, k):
    A, B = dominant(rng, n), rng.standard_normal((n, k))
    agree(lu(A), scipy.linalg.lu(A)[1:])
    agree(lu_solve(*lu(A), B), scipy.linalg.solve(A, B))


@given(rngs, sizes)
def test_pivoted_lu_agrees_with_scipy(rng, n):
    A = regular(rng, n)
    P, L, U = scipy.linalg.lu(A)
    agree(lu_pivot(A), (P.T, L, U))


@given(rngs, sizes)
def test_ldl_agrees_with_scipy_on_indefinite_matrices(rng, n):
    A = dominant(rng, n)
    L, D, _ = scipy.linalg.ldl(A + A.T)
    agree(ldl(A + A.T)[0], L)
    agree(ldl(A + A.T)[1], np.diag(D))


@given(rngs, sizes)
def test_cholesky_and_its_solve_agree_with_scipy(rng, n):
    C, b = regular(rng, n), rng.standard_normal(n)
    A = C @ C.T
    agree(cholesky(A), scipy.linalg.cholesky(A, lower=True))
    agree(cholesky_solve(cholesky(A), b), scipy.linalg.solve(A, b))


@given(rngs, sizes)
def test_gram_schmidt_and_the_qr_solve_agree_with_scipy(rng, n):
    A, b = regular(rng, n), rng.standard_normal(n)
    Q, R = scipy.linalg.qr(A)
    signs = np.sign(np.diag(R))
    agree(qr_gram_schmidt(A), (Q * signs, R * signs[:, None]))
    agree(qr_solve(Q, R, b), scipy.linalg.solve(A, b))


@given(rngs, sizes, st.integers(0, 4))
def test_householder_agrees_with_lapack(rng, n, extra):
    A = regular(rng, n + extra, n)
    for ours, theirs in zip(qr_householder(A), scipy.linalg.qr(A), strict=True):
        agree(ours, theirs)
    (packed, _), _ = scipy.linalg.qr(A, mode="raw")
    u = householder_vector(A[:, 0])
    agree(u[1:] / u[0], packed[1:, 0])


@pytest.mark.parametrize("solve", [back_substitution, forward_substitution, gauss_solve, gauss_full_pivot])
def test_solvers_refuse_a_singular_matrix(solve):
    with pytest.raises(ValueError, match="singular"):
        solve(np.diag([1.0, 0, 2]), np.ones(3))


@pytest.mark.parametrize("factor", [lu, ldl, cholesky])
def test_a_regular_symmetric_matrix_can_need_a_swap(factor):
    with pytest.raises(ValueError, match=r"pivot|positive definite"):
        factor(np.array([[1.0, 1, 0], [1, 1, 1], [0, 1, 1]]))


def test_only_full_pivoting_survives_wilkinsons_matrix():
    A = np.eye(60) - 0.99 * np.tri(60, k=-1)
    A[:, -1] = 1
    x = np.cos(np.arange(60))
    agree(gauss_full_pivot(A, A @ x), x)
    assert np.abs(gauss_solve(A, A @ x) - x).max() > 1e-3


def test_only_householder_stays_orthogonal_on_hilberts_matrix():
    def loss(factor):
        Q, _ = factor(scipy.linalg.hilbert(8))
        return np.linalg.norm(Q.T @ Q - np.eye(8))

    assert loss(qr_householder) < 1e-14
    assert loss(qr_gram_schmidt) > 1e-2


@pytest.mark.parametrize(
    "name", ["gauss-3x3", "gauss-jordan-3x3", "exercise-1-gauss", "exercise-2-gauss-jordan"]
)
def test_worked_systems(name):
    (A, b), expected = worked(name)
    agree(gauss_solve(A, b), expected("x"))
    agree(gauss_full_pivot(A, b), expected("x"))
    agree(gauss_jordan(np.column_stack([A, b])), np.column_stack([np.eye(3), expected("x")]))


@pytest.mark.parametrize("name", ["ill-conditioned-base", "ill-conditioned-perturbed"])
def test_worked_ill_conditioned_systems(name):
    (A, b), expected = worked(name)
    assert_allclose(gauss_solve(A, b), expected("x"), atol=1e-8)  # the condition number is 4e6


def test_worked_contradiction():
    (A, b), expected = worked("singular-inconsistent")
    assert general_solution(A, b) is None
    agree(determinant(A), expected("det"))


@pytest.mark.parametrize("name", ["singular-homogeneous", "exercise-3-singular"])
def test_worked_general_solutions(name):
    x, Z = general_solution(*worked(name)[0])
    for t in (0, 1):
        agree(
            x + Z @ [t],
            [float(sympy.sympify(e).subs("t", t)) for e in EXAMPLES[name]["expected"]["x_general"]],
        )


@pytest.mark.parametrize("name", ["inverse-3x3", "exercise-4-inverse", "exercise-5-inverse"])
def test_worked_inverses(name):
    (A,), expected = worked(name)
    agree(inverse(A), expected("inverse"))


@pytest.mark.parametrize("name", [name for name in EXAMPLES if {"L", "U"} <= set(EXAMPLES[name]["expected"])])
def test_worked_triangular_factors(name):
    (A,), expected = worked(name)
    given_values = EXAMPLES[name]["expected"]
    agree(lu(A), (expected("L"), expected("U")))
    if "det" in given_values:
        agree(determinant(A), expected("det"))
    if "D" in given_values:
        L, d = ldl(A)
        agree((L, np.diag(d)), (expected("L"), expected("D")))
    if "cholesky" in given_values:
        agree(cholesky(A), expected("cholesky"))


def test_worked_qr_factors():
    (A,), expected = worked("qr-gram-schmidt")
    agree(qr_gram_schmidt(A), (expected("Q"), expected("R")))
    (A,), expected = worked("qr-householder")
    agree(householder_vector(A[:, 0]), expected("u"))
    agree(qr_householder(A), (expected("Q"), expected("R")))
