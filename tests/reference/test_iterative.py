"""The iterative methods agree with SciPy and NumPy, and obey the theorems of chapter 3."""

from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.linalg import matrix_power, norm, solve
from numpy.testing import assert_allclose
from scipy import linalg, optimize
from scipy.sparse import linalg as sparse

from reference.contractions import a_priori_steps, fixed_point, linear_fixed_point
from reference.krylov import conjugate_gradient, gmres, krylov_basis
from reference.projection_methods import (
    a_orthonormalize,
    galerkin,
    minimal_residual,
    orthogonalized_projection,
    projection_method,
)
from reference.stationary import (
    is_diagonally_dominant,
    jacobi,
    relaxation,
    richardson,
    richardson_optimal,
    seidel,
    sor,
    transition_matrix,
)
from reference.variational import energy, gradient_method, line_minimum
from tests.reference.worked import EXAMPLES, numbers

rngs = st.integers(0, 2**32 - 1).map(np.random.default_rng)
sizes = st.integers(1, 9)
conds = st.floats(1.5, 200)


def orthogonal(rng, n):
    return np.linalg.qr(rng.standard_normal((n, n))).Q


def spd(rng, n, cond=10):
    Q = orthogonal(rng, n)
    A = (Q * np.linspace(1, cond, n)) @ Q.T
    return (A + A.T) / 2


def full_rank(rng, m, n):
    return (orthogonal(rng, m)[:, :n] * rng.uniform(1, 3, n)) @ orthogonal(rng, n)


def dominant(rng, n):
    A = rng.uniform(-1, 1, (n, n))
    return A + np.diag(rng.choice([-1, 1], n) * (n + 1))


def contraction(rng, n, q):
    B = rng.standard_normal((n, n))
    return q * B / norm(B, np.inf)


def linear_iterates(B, f, x0, steps):
    """In closed form: the error of step k is Bᵏ times the first."""
    fixed = solve(np.eye(len(B)) - B, f)
    return [fixed + matrix_power(B, k) @ (x0 - fixed) for k in range(steps + 1)]


def energy_errors(A, b, X):
    return norm((X - solve(A, b)) @ np.linalg.cholesky(A), axis=1)


def assert_close(got, expected):
    assert np.shape(got) == np.shape(expected)
    assert_allclose(got, expected, rtol=1e-10, atol=1e-10)


@given(rngs, sizes)
def test_fixed_point_finds_scipys_within_the_a_priori_number_of_steps(rng, n):
    B, x0 = contraction(rng, n, 0.6), rng.standard_normal(n)

    def F(x):
        return np.cos(B @ x)

    fixed = optimize.fixed_point(F, x0, xtol=1e-13, method="iteration")
    X = fixed_point(F, x0, a_priori_steps(0.6, norm(x0 - fixed, np.inf), 1e-8))
    assert_close(X[0], x0)
    assert norm(X[-1] - fixed, np.inf) <= 1e-8


@given(rngs)
def test_a_priori_steps_is_the_least_in_exact_arithmetic(rng):
    q, error0, tol = rng.uniform(0.05, 0.95), *10 ** rng.uniform(-4, 4, 2)
    n = a_priori_steps(q, error0, tol)
    assert Fraction(q) ** n * Fraction(error0) <= Fraction(tol)
    assert n == 0 or Fraction(q) ** (n - 1) * Fraction(error0) > Fraction(tol)


@given(rngs, sizes, st.floats(0.05, 0.95))
def test_the_a_posteriori_bound_holds_and_stops_the_iteration(rng, n, q):
    B, (f, x0) = contraction(rng, n, q), rng.standard_normal((2, n))
    x, steps = linear_fixed_point(B, f, x0, 1e-6)
    X = np.array(linear_iterates(B, f, x0, steps))
    bounds = q / (1 - q) * norm(np.diff(X, axis=0), np.inf, axis=1)
    assert_close(x, X[-1])
    assert np.all(norm(X[1:] - solve(np.eye(n) - B, f), np.inf, axis=1) <= bounds + 1e-12)
    assert bounds[-1] <= 1e-6 < bounds[:-1].min(initial=1)


def test_the_worked_contraction_attains_its_a_posteriori_bound():
    example = EXAMPLES["fixed-point-row-norm"]
    B, f = numbers(example["input"]["B"]), numbers(example["input"]["f"])
    x, n = linear_fixed_point(B, f, np.zeros(3), 1e-3)
    assert n == a_priori_steps(numbers(example["expected"]["row_norm"]), 1, 1e-3)
    assert_close(numbers(example["expected"]["fixed_point"]) - x, np.full(3, 0.75**n))


def test_the_worked_example_of_transient_growth():
    example = EXAMPLES["fixed-point-transient-growth"]
    B, f, x0 = (numbers(example["input"][name]) for name in ("B", "f", "x0"))
    X = fixed_point(lambda x: B @ x + f, x0, example["input"]["steps"])
    assert_close(X[1:], numbers(example["expected"]["iterates"]))
    with pytest.raises(ValueError, match="row norm"):
        linear_fixed_point(B, f, x0, 1e-3)


@pytest.mark.parametrize("q", [-0.5, 0, 1, 2])
def test_a_priori_steps_needs_a_contraction(q):
    with pytest.raises(ValueError, match="between 0 and 1"):
        a_priori_steps(q, 1, 0.1)


@given(rngs, sizes, st.floats(0.1, 1.9))
def test_richardson_and_relaxation_follow_their_closed_forms(rng, n, omega):
    B, (f, x0) = contraction(rng, n, 0.5), rng.standard_normal((2, n))
    expected = linear_iterates((1 - omega) * np.eye(n) + omega * B, omega * f, x0, 5)
    assert_close(relaxation(B, f, x0, omega, 5), expected)
    assert_close(richardson(np.eye(n) - B, f, x0, omega, 5), expected)


@given(rngs, st.integers(2, 9), conds)
def test_richardsons_best_rate_is_scipys_minimum_and_is_attained(rng, n, cond):
    A, (b, x0) = spd(rng, n, cond), rng.standard_normal((2, n))
    omega, rate = richardson_optimal(A)
    best = optimize.minimize_scalar(
        lambda w: norm(np.eye(n) - w * A, 2), bounds=(0, 2 / cond), options={"xatol": 1e-10}
    )
    assert_allclose([omega, rate], [best.x, best.fun], rtol=1e-6)
    assert_close(rate, (cond - 1) / (cond + 1))
    errors = norm(richardson(A, b, x0, omega, 10) - solve(A, b), axis=1)
    assert np.all(errors[1:] <= rate * errors[:-1] + 1e-12)
    slowest = np.linalg.eigh(A).eigenvectors[:, 0]
    assert_close(norm(richardson(A, 0 * b, slowest, omega, 10), axis=1), rate ** np.arange(11))


@given(rngs, sizes)
def test_dominance_means_that_jacobis_matrix_has_a_row_norm_below_one(rng, n):
    A = rng.uniform(-1, 1, (n, n)) + np.diag(rng.choice([-1, 1], n) * 0.7 * n)
    assert is_diagonally_dominant(A) == (norm(np.eye(n) - A / A.diagonal()[:, None], np.inf) < 1)


def test_a_tie_is_no_dominance_and_jacobi_circles():
    A = np.array([[1.0, 1], [-1, 1]])
    X = jacobi(A, np.ones(2), np.array([3.0, 5]), 4)
    assert not is_diagonally_dominant(A)
    assert_close(X[4], X[0])


@given(rngs, sizes, st.floats(0.2, 1.8))
def test_jacobi_seidel_and_sor_follow_their_splittings(rng, n, omega):
    A, (b, x0) = dominant(rng, n), rng.standard_normal((2, n))
    D, L = np.diag(A.diagonal()), np.tril(A, -1)
    for method, M, X in [
        ("jacobi", D, jacobi(A, b, x0, 4)),
        ("seidel", D + L, seidel(A, b, x0, 4)),
        (None, D / omega + L, sor(A, b, x0, omega, 4)),
    ]:
        B = np.eye(n) - linalg.solve_triangular(M, A, lower=True)
        assert_close(X, linear_iterates(B, linalg.solve_triangular(M, b, lower=True), x0, 4))
        if method:
            assert_close(transition_matrix(A, method), B)


@pytest.mark.parametrize("method", [jacobi, seidel])
def test_a_zero_on_the_diagonal_is_refused(method):
    with pytest.raises(ValueError, match="diagonal"):
        method(np.array([[1.0, 2], [3, 0]]), np.ones(2), np.ones(2), 1)


def test_definiteness_is_enough_for_seidel_but_not_for_jacobi():
    A = 2 + np.eye(3)
    radius = {
        method: max(abs(linalg.eigvals(transition_matrix(A, method)))) for method in ("jacobi", "seidel")
    }
    assert radius["seidel"] < 1
    assert_close(radius["jacobi"], 4 / 3)


@given(rngs, sizes)
def test_the_functional_is_the_squared_energy_error_up_to_a_constant(rng, n):
    A, (b, x) = spd(rng, n), rng.standard_normal((2, n))
    at_x, at_zero = energy_errors(A, b, np.array([x, 0 * x]))
    assert_close(energy(A, b, x), (norm(linalg.cholesky(A) @ x), at_x**2 - at_zero**2))


@given(rngs, sizes)
def test_line_minimum_agrees_with_scipys_search(rng, n):
    A, (b, x, e) = spd(rng, n), rng.standard_normal((3, n))
    t = optimize.minimize_scalar(lambda t: energy(A, b, x + t * e)[1]).x
    assert_allclose(line_minimum(A, b, x, e), x + t * e, atol=1e-5)


@given(rngs, st.integers(2, 9), conds)
def test_the_gradient_method_is_cg_restarted_at_each_step_and_has_richardsons_rate(rng, n, cond):
    A, (b, x0) = spd(rng, n, cond), rng.standard_normal((2, n))
    X = gradient_method(A, b, x0, 6)
    assert_close(X[1:], [sparse.cg(A, b, x, rtol=1e-15, maxiter=1)[0] for x in X[:-1]])
    errors = energy_errors(A, b, X)
    assert np.all(errors[1:] <= (cond - 1) / (cond + 1) * errors[:-1] + 1e-12)


def test_the_gradient_method_attains_its_rate_from_the_worst_start():
    A, b = np.diag([1.0, 9]), np.array([1.0, 9])
    errors = energy_errors(A, b, gradient_method(A, b, np.array([10.0, 2]), 8))
    assert_close(errors[1:] / errors[:-1], np.full(8, 0.8))


@given(rngs, sizes, sizes)
def test_the_projections_agree_with_least_squares(rng, n, extra):
    size = n + extra - 1
    A, P, S = full_rank(rng, size, size), spd(rng, size), full_rank(rng, size, n)
    b, x0 = rng.standard_normal((2, size))
    R, Q = linalg.cholesky(P), linalg.orth(A.T @ S)
    assert_close(galerkin(P, b, S), S @ linalg.lstsq(R @ S, R @ solve(P, b))[0])
    assert_close(minimal_residual(A, b, S), S @ linalg.lstsq(A @ S, b)[0])
    assert_close(projection_method(A, b, x0, S, A @ S), x0 + S @ linalg.lstsq(A @ S, b - A @ x0)[0])
    assert_close(orthogonalized_projection(A, b, S), Q @ Q.T @ solve(A, b))
    assert_close(a_orthonormalize(P, S), S @ linalg.inv(linalg.cholesky(S.T @ P @ S)))


@given(rngs, sizes)
def test_krylov_basis_agrees_with_scipys_hessenberg_reduction(rng, n):
    A = full_rank(rng, n, n)
    V = krylov_basis(lambda v: A @ v, 3 * np.eye(n)[0], n)
    assert_allclose(np.abs(V.T @ linalg.hessenberg(A, calc_q=True)[1]), np.eye(n), atol=1e-8)


def test_krylov_basis_ends_at_the_grade():
    A = np.diag([1.0, 1, 2, 2, 3])
    assert krylov_basis(lambda v: A @ v, np.arange(1.0, 6), 5).shape == (5, 3)


@given(rngs, st.integers(5, 20))
def test_conjugate_gradient_takes_scipys_steps_with_one_product_each(rng, n):
    A, (b, x0) = spd(rng, n), rng.standard_normal((2, n))
    expected, products = [x0], []
    sparse.cg(A, b, x0, rtol=0, maxiter=5, callback=lambda x: expected.append(x.copy()))
    assert_close(conjugate_gradient(lambda v: products.append(v) or A @ v, b, x0, 5), expected)
    assert len(products) == 6


@given(rngs, st.integers(2, 40), conds)
def test_conjugate_gradient_obeys_its_bound_and_ends_within_n_steps(rng, n, cond):
    A, (b, x0) = spd(rng, n, cond), rng.standard_normal((2, n))
    errors = energy_errors(A, b, conjugate_gradient(lambda v: A @ v, b, x0, n + 5))
    q = (cond**0.5 - 1) / (cond**0.5 + 1)
    assert np.all(errors <= 2 * q ** np.arange(n + 6) * errors[0] + 1e-12)
    assert errors[n] <= 1e-8 * errors[0]


def test_the_bound_of_conjugate_gradient_needs_its_factor_two():
    A, b = np.diag([1.0, 100]), np.ones(2)
    first, second = energy_errors(A, b, conjugate_gradient(lambda v: A @ v, b, np.zeros(2), 1))
    assert 9 / 11 < second / first < 2 * 9 / 11


@given(rngs, st.integers(1, 5), st.integers(1, 3))
def test_gmres_agrees_with_scipy(rng, n, cycles):
    A, (b, x0) = np.eye(12) + 0.9 * orthogonal(rng, 12), rng.standard_normal((2, 12))
    expected = sparse.gmres(A, b, x0, rtol=1e-15, restart=n, maxiter=cycles)[0]
    assert_close(gmres(lambda v: A @ v, b, x0, n, cycles), expected)


def test_the_methods_stay_at_the_solution():
    A, b, x0 = np.array([[3.0, 1], [1, 3]]), np.array([4.0, 4]), np.zeros(2)
    assert_close(gradient_method(A, b, x0, 3)[1:], np.ones((3, 2)))
    assert_close(conjugate_gradient(lambda v: A @ v, b, x0, 3)[1:], np.ones((3, 2)))
    assert_close(gmres(lambda v: A @ v, b, x0, 5, 3), np.ones(2))
