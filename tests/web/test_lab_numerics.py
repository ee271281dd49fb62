"""What each lab tells the student to look for does happen."""

import numpy as np
import pytest
import sympy
from numpy.polynomial.polynomial import polyval
from scipy.interpolate import RBFInterpolator

from grader.web.labs.code import Code
from grader.web.labs.numerics import compression, conditioning, direct, eigenvalues, fitting, iterations
from grader.web.labs.numerics.errors import EPSILON, relative_error
from grader.web.labs.sample import sample_picture
from reference.low_rank import compress_svd


def test_the_notes_system_jumps_within_the_perturbation_bound():
    systems = conditioning.perturbed_systems(Code(), 0.001)
    assert systems[1000].x == pytest.approx([1, -1])
    assert systems[1000].moved_x == pytest.approx([0.001, 0], abs=1e-9)
    assert systems[1000].change_in_x / systems[1000].change_in_b == pytest.approx(1400, rel=0.01)
    assert all(one.change_in_x <= one.cond * one.change_in_b for one in systems.values())


def test_hilbert_systems_lose_digits_and_keep_small_residuals():
    systems = conditioning.hilbert_systems(Code())
    assert all(one.residual < 5 * EPSILON and one.error < one.cond * EPSILON for one in systems.values())
    assert systems[13].error > 0.01
    H = sympy.Matrix(14, 14, lambda i, j: sympy.Rational(1, i + j + 1))
    norms = [np.linalg.norm(np.array(M, dtype=float), 2) for M in (H, H.inv())]
    assert systems[14].cond == pytest.approx(np.prod(norms))


@pytest.mark.parametrize("scaled", [False, True])
def test_only_full_pivoting_survives_both_systems(scaled):
    errors = direct.pivoting_errors(Code(), scaled=scaled)
    assert max(errors[direct.NONE]) > 1e-3
    assert max(errors[direct.PARTIAL]) > 1e-3 if scaled else max(errors[direct.PARTIAL]) < 1e-14
    assert max(errors[direct.FULL]) < 1e-14


@pytest.mark.parametrize(
    ("pivoting", "pivot"), [(direct.NONE, (0, 0)), (direct.PARTIAL, (2, 0)), (direct.FULL, (1, 2))]
)
def test_every_tableau_has_the_same_solution(pivoting, pivot):
    stages = direct.elimination_stages(*direct.pivot_system(0.1, scaled=False), pivoting)
    assert stages[0].pivot == pivot
    assert not np.tril(stages[-1].tableau, -1).any()
    for stage in stages:
        x = np.linalg.solve(stage.tableau[:, :3], stage.tableau[:, 3])
        assert x == pytest.approx(direct.SOLUTION[list(stage.unknowns)])


def test_gram_schmidt_alone_loses_orthogonality_and_both_reproduce_the_matrix():
    gram_schmidt, householder = direct.qr_factorings(Code()).values()
    assert 1e-11 < gram_schmidt[4].loss < 1e-7
    assert gram_schmidt[10].loss > 0.1
    assert max(one.loss for one in householder) < 1e-14
    assert max(one.residual for one in gram_schmidt + householder) < 1e-14


def final_errors(system, omega=1.3, share=0.7):
    return {
        name: run[1][-1] for name, run in iterations.race(Code(), system, omega=omega, share=share).items()
    }


def test_the_race_goes_as_the_theorems_say():
    system = iterations.chain(30)
    assert np.linalg.cond(system.A) == pytest.approx(30)
    runs = iterations.race(Code(), system, omega=system.best_sor, share=1)
    errors = {name: run[1] for name, run in runs.items()}
    assert errors["Richardson"] == pytest.approx(errors["Jacobi"])
    slope = {name: np.log(errors[name][60] / errors[name][40]) for name in ("Jacobi", "Seidel")}
    assert slope["Seidel"] / slope["Jacobi"] == pytest.approx(2, rel=0.15)
    q = (30**0.5 - 1) / (30**0.5 + 1)
    assert (errors["CG"] <= 2 * q ** np.arange(61)).all()
    assert (errors["CG"][runs["GMRES"][0]] <= errors["GMRES"] + 1e-12).all()  # CG is best in this norm
    assert max(errors["GMRES"][-1], errors["SOR"][-1]) < errors["Seidel"][-1] / 1000


def test_bad_parameters_diverge_and_one_is_seidel():
    wild, plain = final_errors(iterations.chain(30), 2.1, 1.2), final_errors(iterations.chain(30), 1)
    assert min(wild["SOR"], wild["Richardson"]) > 1
    assert plain["SOR"] == pytest.approx(plain["Seidel"])


def test_paths_in_the_valley():
    def errors(method, cond=10, tilt=30):
        system = iterations.valley(cond, tilt, 160)
        return system.errors(iterations.iterates(Code(), method, system, 5, omega=1, share=1))

    assert errors("CG")[1] == pytest.approx(errors("Gradient")[1])
    assert errors("CG")[2] < 1e-14 < errors("Gradient")[5]
    assert (
        max(errors("Gradient", cond=1)[1], errors("Jacobi", tilt=0)[1], errors("Seidel", tilt=0)[1]) < 1e-14
    )
    assert errors("Gradient", tilt=0) == pytest.approx(errors("Gradient", tilt=65))
    system = iterations.valley(10, 30, 160)
    assert system.errors(system.contour(0.5)) == pytest.approx(0.5)


def test_transient_growth_and_its_first_overflow():
    code = Code()
    x = iterations.transient(code, 4, 0.5, 100, 60)
    assert x[7].tolist() == [2187500, 6562.5, 10.9375, 1 / 128]
    assert x.max() == 2.5e6
    assert np.isfinite(iterations.transient(code, 135, 0.5, 100, 600)).all()
    assert not np.isfinite(iterations.transient(code, 136, 0.5, 100, 600)[-1]).all()
    assert not code.problems


def test_eigenvalues_stay_in_the_discs_and_two_turn_complex():
    for t in np.linspace(0, 2, 11):
        z = eigenvalues.eigenvalue_trail(t)[-1]
        for centres, radii in eigenvalues.row_and_column_discs(Code(), t):
            assert (np.abs(z[:, None] - centres) <= radii + 1e-12).any(axis=1).all()
    assert not eigenvalues.eigenvalue_trail(0.5).imag.any()
    assert eigenvalues.eigenvalue_trail(0.6).imag.any()


def test_vector_iterations_converge_at_the_promised_factor():
    runs = eigenvalues.vector_errors(Code(), np.array([10.0, 8, 5, 2, 1]), 3.85)
    assert [goal for goal, _, _ in runs.values()] == [10, 1, 5]
    for _, factor, errors in runs.values():
        assert errors[16] / errors[15] == pytest.approx(factor, rel=0.01)
    assert eigenvalues.vector_errors(Code(), np.array([10.0, -10, 5, 2, 1]), 3.85)["Power"][2][-1] > 0.5


def test_decay_off_the_diagonal():
    def decay(ratio):
        runs = eigenvalues.matrix_iterates(Code(), ratio)
        return {name: list(map(eigenvalues.off_diagonal, run)) for name, run in runs.items()}

    usual, close = decay(0.6), decay(0.95)
    assert usual["Cholesky"][::2] == pytest.approx(usual["QR"][:11])
    assert usual["QR"][15] / usual["QR"][14] == pytest.approx(0.6**2, rel=0.01)
    assert close["Jacobi"][-1] < 1e-13 < 1e-3 < close["QR"][-1]


def test_a_high_degree_fits_the_noise():
    x, y = fitting.measurements(14, 0.15, 0)
    assert fitting.regression_line(Code(), x, y) == pytest.approx(np.polyfit(x, y, 1)[::-1])
    fits = fitting.polynomial_fits(Code(), x, y)
    assert (np.diff([fitting.misfit(a, x, y) for a in fits.values()]) <= 0).all()
    from_law = [fitting.misfit(a, fitting.GRID, fitting.law(fitting.GRID)) for a in fits.values()]
    assert min(from_law[0], from_law[-1]) > 1.5 * min(from_law)


def test_the_hilbert_system_stalls_where_the_stable_way_goes_on():
    x = fitting.UNIT_GRID
    stable, naive = fitting.l2_fits(Code(), "exp(x)"), fitting.hilbert_fits("exp(x)")
    assert naive[4] == pytest.approx(stable[4])
    assert fitting.misfit(stable[12], x, np.exp(x)) < 1e-13
    assert min(fitting.misfit(a, x, np.exp(x)) for a in naive) > 1e-12
    assert np.count_nonzero(np.diff(np.sign(np.exp(x) - polyval(x, stable[5])))) == 6


def test_radial_functions_beat_shepard_at_the_price_of_conditioning():
    found = fitting.scattered(Code(), 30, 1.0, 1)
    assert max(map(found.error, fitting.KERNELS)) < min(
        map(found.error, ["Shepard, p = 2", "Shepard, p = 4"])
    )
    assert 1e9 < found.conds["Multiquadric"] < 1e13
    values = np.sin(np.pi * found.nodes).prod(axis=1)
    oracle = RBFInterpolator(found.nodes, values, kernel="inverse_multiquadric", epsilon=1, degree=-1)
    assert found.surfaces["Inverse multiquadric"][12, 24] == pytest.approx(oracle([[0.5, 0.25]])[0], rel=1e-5)


def test_the_storage_and_error_curves_agree_with_the_rebuilt_pictures():
    image = sample_picture()[::4, ::4]
    modes, spectrum = compression.Modes.of(image), compression.Spectrum.of(image)
    assert np.allclose(modes.rebuilt(Code(), 10), compress_svd(image, 10))
    for method in (modes, spectrum):
        assert method.error(10) == pytest.approx(relative_error(method.rebuilt(Code(), 10), image))
    assert modes.storage(10) == 10 * 257 / 128**2
    assert compression.Spectrum.of(image[:16, :16]).storage(4) == 45 / 256


def test_both_transforms_are_timed_on_one_signal():
    timing = compression.time_transforms(Code(), 64)
    assert timing.difference < 1e-12
    assert np.isfinite(list(timing.seconds.values())).all()
    assert compression.multiplications(np.array(1024)) == {"DFT": 2**20, "FFT": 5120}
