import numpy as np
import pytest
import scipy.linalg
from hypothesis import given
from hypothesis import strategies as st

from reference.spectrum import cholesky_iteration, gershgorin, jacobi_eigen, jacobi_rotation, qr_iteration
from reference.vector_iterations import (
    inverse_iteration,
    power_iteration,
    rayleigh_quotient,
    shifted_inverse_iteration,
)

generators = st.integers(0, 2**32).map(np.random.default_rng)
sizes = st.integers(1, 8)


def sample(rng, shape, imaginary=False):
    return rng.standard_normal(shape) + (1j * rng.standard_normal(shape) if imaginary else 0)


def normal_matrix(rng, values):
    """The matrix, and its eigenvectors."""
    Q = scipy.linalg.qr(sample(rng, (len(values),) * 2, np.iscomplexobj(values)))[0]
    return (Q * values) @ Q.conj().T, Q


def symmetric(rng, n):
    A = sample(rng, (n, n))
    return A + A.T


@given(generators, sizes, st.booleans())
def test_disks_have_the_diagonal_as_centers_and_reach_the_row_norm(rng, n, imaginary):
    A = sample(rng, (n, n), imaginary)
    centers, radii = gershgorin(A)
    assert np.array_equal(centers, np.diag(A))
    assert np.allclose(np.abs(centers) + radii, scipy.linalg.norm(A, 1, axis=1))


@given(generators, sizes, st.booleans(), st.sampled_from([0, 3, 30]))
def test_gershgorin_every_eigenvalue_lies_in_a_disk(rng, n, imaginary, spread):
    A = sample(rng, (n, n), imaginary) + spread * np.diag(sample(rng, n, imaginary))
    centers, radii = gershgorin(A)
    for value in scipy.linalg.eigvals(A):
        assert np.any(np.abs(value - centers) <= radii + 1e-12)


@given(generators, st.integers(2, 8))
def test_gershgorin_no_smaller_radii_would_do(rng, n):
    """With a zero diagonal and nonnegative rows that sum to 1, the eigenvalue 1 is on every disk's edge."""
    A = rng.uniform(0.1, 1, (n, n)) * (1 - np.eye(n))
    A /= A.sum(axis=1, keepdims=True)
    centers, radii = gershgorin(A)
    assert np.allclose(np.abs(scipy.linalg.eigvals(A).real.max() - centers), radii)


@given(generators, sizes, st.booleans())
def test_rayleigh_quotient_is_the_least_squares_eigenvalue(rng, n, imaginary):
    A, x = sample(rng, (n, n), imaginary), sample(rng, n, imaginary)
    assert np.isclose(rayleigh_quotient(A, x), scipy.linalg.lstsq(x[:, None], A @ x)[0][0])


@pytest.mark.parametrize("method", ["power", "inverse", "shifted"])
@given(generators, sizes, st.integers(0, 8), st.booleans())
def test_vector_iterations_follow_the_powers_of_their_matrix(method, rng, n, steps, imaginary):
    values = rng.uniform(1, 3, n) + (1j * rng.uniform(-1, 1, n) if imaginary else 0)
    A, x0 = normal_matrix(rng, values)[0], sample(rng, n)
    (estimates, x), B, estimate = {
        "power": (power_iteration(A, x0, steps), A, lambda mu: mu),
        "inverse": (inverse_iteration(A, x0, steps), scipy.linalg.inv(A), lambda mu: 1 / mu),
        "shifted": (
            shifted_inverse_iteration(A, 0.5, x0, steps),
            scipy.linalg.inv(A - 0.5 * np.eye(n)),
            lambda mu: 0.5 + 1 / mu,
        ),
    }[method]
    X = np.array([np.linalg.matrix_power(B, k) @ x0 for k in range(steps + 1)])
    quotients = (X[1:] * X[:-1].conj()).sum(axis=1) / (np.abs(X[:-1]) ** 2).sum(axis=1)
    assert estimates.shape == (steps,)
    assert np.allclose(estimates, estimate(quotients))
    assert np.allclose(x, X[-1] / scipy.linalg.norm(X[-1]))


@given(generators)
def test_vector_iterations_find_the_largest_the_least_and_the_nearest_eigenvalue(rng):
    A, Q = normal_matrix(rng, np.array([-9.0, -4, 1, 3, 6]))
    x0 = Q.sum(axis=1)
    assert power_iteration(A, x0, 400)[0][-1] == pytest.approx(-9)  # 9**400 would overflow
    assert inverse_iteration(A, x0, 20)[0][-1] == pytest.approx(1)
    assert shifted_inverse_iteration(A, 3.4, x0, 20)[0][-1] == pytest.approx(3)


@given(generators, st.integers(2, 8), st.floats(0.6, 0.8), st.sampled_from([2, -2, 2j]))
def test_power_iteration_error_falls_with_the_squared_ratio_of_the_eigenvalues(rng, n, ratio, dominant):
    A, Q = normal_matrix(rng, dominant * np.array([1, -ratio, *rng.uniform(-0.3, 0.3, n - 2)]))
    x0 = Q @ rng.uniform(0.5, 1, n)
    errors = np.abs(power_iteration(A, x0, 16)[0] - dominant)
    parts = np.abs(Q.conj().T @ x0) ** 2
    assert np.all(errors <= 2 * abs(dominant) * parts[1:].sum() / parts[0] * ratio ** (2 * np.arange(16)))
    assert errors[15] / errors[14] == pytest.approx(ratio**2, rel=0.01)


def test_power_iteration_needs_a_normal_matrix_for_that_rate_and_one_dominant_modulus_to_converge():
    errors = power_iteration(np.array([[2.0, 1], [0, 1]]), np.ones(2), 20)[0] - 2
    assert errors[19] / errors[18] == pytest.approx(1 / 2, rel=1e-3)
    assert np.allclose(power_iteration(np.diag([2.0, -2]), np.array([1.0, 2]), 20)[0], -1.2)


@given(generators, st.integers(2, 8))
def test_rotation_diagonalises_its_plane_and_leaves_the_rest(rng, n):
    A, plane = symmetric(rng, n), np.sort(rng.choice(n, 2, replace=False))
    Q, block = jacobi_rotation(A, *plane), np.ix_(plane, plane)
    assert np.allclose((Q.T @ A @ Q)[block], np.diag(scipy.linalg.eigvalsh(A[block])))
    assert np.allclose(Q.T @ Q, np.eye(n))
    assert scipy.linalg.det(Q) == pytest.approx(1)
    assert np.array_equal(np.delete(Q, plane, axis=0), np.delete(np.eye(n), plane, axis=0))


@given(generators, st.integers(1, 12), st.sampled_from([1e-20, 1, 1e20]))
def test_jacobi_eigen_agrees_with_scipy(rng, n, scale):
    A = symmetric(rng, n)
    values, V = jacobi_eigen(scale * A)
    assert np.allclose(np.sort(values) / scale, scipy.linalg.eigvalsh(A), rtol=0, atol=1e-10)
    assert np.allclose(V.T @ V, np.eye(n), rtol=0, atol=1e-12)
    assert np.allclose(A @ V, V * values / scale, rtol=0, atol=1e-9)


@given(generators, sizes, st.integers(0, 5))
def test_qr_steps_are_the_similarity_from_a_power_and_each_is_two_cholesky_steps(rng, n, steps):
    A = normal_matrix(rng, rng.uniform(1, 4, n))[0]
    Q, R = scipy.linalg.qr(np.linalg.matrix_power(A, steps))
    Q = Q * np.sign(np.diag(R))
    assert np.allclose(cholesky_iteration(A, 2 * steps), Q.T @ A @ Q)
    assert np.allclose(np.abs(qr_iteration(A, steps)), np.abs(Q.T @ A @ Q))


@pytest.mark.parametrize("iteration", [cholesky_iteration, qr_iteration])
@given(generators, st.integers(1, 5))
def test_matrix_iterations_converge_to_the_eigenvalues(iteration, rng, n):
    A = normal_matrix(rng, 2.0 ** np.arange(n))[0]
    assert np.allclose(iteration(A, 100), np.diag(scipy.linalg.eigvalsh(A)[::-1]))
