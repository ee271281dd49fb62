import numpy as np
import pytest
import scipy.integrate
import scipy.linalg
import scipy.stats
from hypothesis import given
from hypothesis import strategies as st
from numpy.polynomial import Legendre, Polynomial

from reference.fitting import hilbert, l2_polynomial, linear_regression, polynomial_fit
from reference.overdetermined import least_squares_gradient, least_squares_qr, normal_equations

generators = st.integers(0, 2**32).map(np.random.default_rng)
shapes = st.tuples(st.integers(1, 6), st.integers(0, 8)).map(lambda pair: (sum(pair), pair[0]))


def tall(rng, shape, cond):
    U, _, Vt = scipy.linalg.svd(rng.standard_normal(shape), full_matrices=False)
    return U * np.geomspace(1, 1 / cond, shape[1]) @ Vt


@pytest.mark.parametrize("solver", [normal_equations, least_squares_qr])
@given(generators, shapes)
def test_solvers_agree_with_scipy(solver, rng, shape):
    A, b = tall(rng, shape, 30), rng.standard_normal(shape[0])
    assert np.allclose(solver(A, b), scipy.linalg.lstsq(A, b)[0], rtol=0, atol=1e-9)


@given(generators)
def test_qr_keeps_the_digits_that_the_normal_equation_loses(rng):
    A, x = tall(rng, (12, 5), 1e7), rng.uniform(1, 2, 5)
    assert scipy.linalg.norm(least_squares_qr(A, A @ x) - x) < 1e-7
    assert scipy.linalg.norm(normal_equations(A, A @ x) - x) > 1e-6


@given(generators, shapes)
def test_each_gradient_step_is_the_best_along_the_gradient(rng, shape):
    A, b, x0 = tall(rng, shape, 5), rng.standard_normal(shape[0]), rng.standard_normal(shape[1])
    iterates = least_squares_gradient(A, b, x0, 4)
    assert iterates.shape == (5, shape[1])
    assert np.array_equal(iterates[0], x0)
    for k, x in enumerate(iterates[:-1]):
        gradient = (A.T @ A @ x - A.T @ b)[:, None]
        assert np.allclose(iterates[k + 1], x + gradient @ scipy.linalg.lstsq(A @ gradient, b - A @ x)[0])


@given(generators, shapes)
def test_gradient_method_reaches_the_solution_and_stays(rng, shape):
    A, b = tall(rng, shape, 2), rng.standard_normal(shape[0])
    iterates = least_squares_gradient(A, b, np.ones(shape[1]), 120)
    assert np.allclose(iterates[80:], scipy.linalg.lstsq(A, b)[0], rtol=0, atol=1e-12)


@given(generators, st.integers(2, 40), st.sampled_from([0, 2000]))
def test_linear_regression_agrees_with_scipy(rng, m, offset):
    x, y = offset + rng.standard_normal(m), rng.standard_normal(m)
    line = scipy.stats.linregress(x, y)
    assert linear_regression(x, y) == pytest.approx((line.intercept, line.slope))


@given(generators, st.integers(0, 5), st.integers(1, 20))
def test_polynomial_fit_agrees_with_numpy(rng, degree, extra):
    x, y = rng.permutation(np.linspace(-1, 2, degree + extra)), rng.standard_normal(degree + extra)
    assert np.allclose(polynomial_fit(x, y, degree), np.polyfit(x, y, degree)[::-1])


@given(st.integers(1, 30))
def test_hilbert_agrees_with_scipy(n):
    assert np.array_equal(hilbert(n), scipy.linalg.hilbert(n))


@given(st.floats(-5, 4), st.floats(0, 1), st.integers(0, 4), st.floats(0.5, 3))
def test_l2_polynomial_is_the_truncated_legendre_series(a, share, degree, frequency):
    def f(x):
        return np.sin(frequency * x) + np.exp(x / 3)

    b = a + 1 + share * (4 - a)
    basis = [Legendre.basis(k, domain=[a, b]) for k in range(degree + 1)]
    integrals = scipy.integrate.quad_vec(lambda x: f(x) * np.array([P(x) for P in basis]), a, b)[0]
    best = Legendre(integrals * (2 * np.arange(degree + 1) + 1) / (b - a), domain=[a, b])
    x = np.linspace(a, b, 9)
    assert np.allclose(Polynomial(l2_polynomial(f, a, b, degree))(x), best(x), rtol=0, atol=1e-8)


def test_on_the_unit_interval_the_coefficients_solve_the_hilbert_system():
    moments = 1 / np.arange(8, 12)  # of x⁷
    assert np.allclose(hilbert(4) @ l2_polynomial(lambda x: x**7, 0, 1, 3), moments, rtol=1e-12, atol=0)
