"""Scattered-data interpolation against SciPy, and the properties that the notes state."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from scipy.interpolate import RBFInterpolator
from scipy.spatial.distance import cdist
from scipy.special import xlogy

from reference.scattered import rbf_interpolate, rbf_kernel, shepard, thin_plate_spline


@st.composite
def scattered(draw):
    """Points of a jittered grid, which keeps them apart; their values; and query points."""
    rng = np.random.default_rng(draw(st.integers(0, 2**32 - 1)))
    grid = np.indices((draw(st.integers(2, 4)), draw(st.integers(2, 4)))).reshape(2, -1).T
    points = grid + rng.uniform(-0.2, 0.2, grid.shape)
    return points, rng.standard_normal(len(points)), rng.uniform(-1, 4, (draw(st.integers(1, 6)), 2))


@given(scattered(), st.floats(0.5, 6))
def test_shepard_is_a_weighted_mean_that_interpolates(data, p):
    points, values, query = data
    means = [np.average(values, weights=r**-p) for r in cdist(query, points)]
    assert_allclose(shepard(points, values, np.vstack([query, points]), p), [*means, *values], atol=1e-12)


@given(scattered())
def test_shepard_tends_to_the_mean_far_away(data):
    points, values, query = data
    assert_allclose(shepard(points, values, query + 1e9, 2), values.mean(), atol=1e-7)


@pytest.mark.parametrize(("p", "slope"), [(1, 1), (2, 0)])
def test_shepard_is_flat_at_a_node_only_for_an_exponent_above_one(p, slope):
    h = 1e-8
    (rise,) = shepard(np.array([[0.0, 0], [1, 0]]), np.array([0.0, 1]), np.array([[h, 0]]), p)
    assert rise / h == pytest.approx(slope, abs=1e-6)


@given(scattered(), st.floats(0.1, 5))
def test_kernels_agree_with_their_formulas(data, c):
    r = cdist(data[0], data[0])
    expected = {
        "mq": np.hypot(r, c),
        "imq": 1 / np.hypot(r, c),
        "tps": xlogy(r**2, r),
        "gauss": np.exp(-((c * r) ** 2)),
    }
    for kind, phi in expected.items():
        assert_allclose(rbf_kernel(r, kind, c), phi, atol=1e-13)


def test_an_unknown_kind_is_refused():
    with pytest.raises(ValueError, match="cubic"):
        rbf_kernel(np.ones(2), "cubic", 1)


@pytest.mark.filterwarnings("ignore:`degree` should not be below")
@pytest.mark.parametrize(
    ("kind", "kernel"),
    [
        ("mq", "multiquadric"),
        ("imq", "inverse_multiquadric"),
        ("gauss", "gaussian"),
        ("tps", "thin_plate_spline"),
    ],
)
@given(data=scattered(), c=st.floats(0.5, 2))
def test_rbf_interpolation_agrees_with_scipy(kind, kernel, data, c):
    points, values, query = data
    epsilon = {"gauss": c, "tps": 1}.get(kind, 1 / c)
    expected = RBFInterpolator(points, values, kernel=kernel, epsilon=epsilon, degree=-1)(query)
    assert_allclose(rbf_interpolate(points, values, query, kind, c), expected, atol=1e-7)


@given(scattered(), st.floats(0.1, 20))
def test_the_thin_plate_spline_agrees_with_scipy_in_any_unit_of_length(data, unit):
    points, values, query = data
    expected = RBFInterpolator(points, values, kernel="thin_plate_spline", degree=1)(query)
    assert_allclose(thin_plate_spline(unit * points, values, unit * query), expected, atol=1e-8)
