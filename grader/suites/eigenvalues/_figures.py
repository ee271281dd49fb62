"""The figures of chapter 4: spectra, converging estimates, and matrices on their way to a diagonal."""

import numpy as np

from grader.figures.builders import geometric
from grader.figures.comparisons import ROUNDING, both, entries, gram_defect, ingredients, side_by_side
from grader.figures.panels import Figure, error_map, figure, heat_map, largest, plot
from grader.figures.results import array_of, in_words, named, parts_of
from grader.figures.series import curve, discs, level, points
from grader.kit import Matrix, Vector
from reference import spectrum, vector_iterations


def gershgorin(got: object, A: Matrix) -> Figure:
    centers, radii = parts_of(got, (len(A),), (len(A),), complex_ok=True)
    right_centers, right_radii = spectrum.gershgorin(A)
    values = np.linalg.eigvals(A)
    series = (
        discs("reference", right_centers, right_radii, "reference"),
        discs("yours", centers, radii.real, "yours"),
        points("eigenvalues", values.real, values.imag),
    )
    return figure(
        "Each row gives a disc about its diagonal entry, and every eigenvalue lies in one of the discs.",
        plot("Gershgorin's discs", "real part", "imaginary part", *series, equal=True),
        plot("The radius of each row's disc", "row", "radius", *both(radii.real, right_radii)),
    )


def rayleigh_quotient(got: object, A: Matrix, x: Vector) -> Figure:
    yours, right = (
        complex(array_of(got, (), complex_ok=True)),
        complex(vector_iterations.rayleigh_quotient(A, x)),
    )
    values = np.linalg.eigvals(A)
    # The rim of all quotients: the extreme one in each direction comes from a Hermitian eigenproblem.
    turned = np.exp(np.linspace(0, 2j * np.pi, 41))[:, None, None] * A
    extremes = np.linalg.eigh(turned + turned.conj().swapaxes(1, 2))[1][:, :, -1]
    rim = np.einsum("ki,ij,kj->k", extremes.conj(), A, extremes)
    series = (
        curve("rim of all quotients of A", rim.real, rim.imag, "bound"),
        points("eigenvalues", values.real, values.imag),
        points(named("reference", right), right.real, right.imag, "reference"),
        points(named("yours", yours), yours.real, yours.imag, "yours"),
    )
    return figure(
        "However long x is, its quotient lies within the rim, and for an eigenvector it is the eigenvalue.",
        plot("The quotient among the eigenvalues", "real part", "imaginary part", *series, equal=True),
    )


def power_iteration(got: object, A: Matrix, x0: Vector, steps: int) -> Figure:
    values = np.linalg.eigvals(A)
    right = vector_iterations.power_iteration(A, x0, steps)
    return _vector_iteration(got, right, values, np.abs(values), "largest in size")


def inverse_iteration(got: object, A: Matrix, x0: Vector, steps: int) -> Figure:
    values = np.linalg.eigvals(A)
    right = vector_iterations.inverse_iteration(A, x0, steps)
    return _vector_iteration(got, right, values, 1 / np.abs(values), "smallest in size")


def shifted_inverse_iteration(got: object, A: Matrix, shift: float, x0: Vector, steps: int) -> Figure:
    values = np.linalg.eigvals(A)
    right = vector_iterations.shifted_inverse_iteration(A, shift, x0, steps)
    return _vector_iteration(got, right, values, 1 / np.abs(values - shift), f"nearest to {in_words(shift)}")


def jacobi_rotation(got: object, A: Matrix, p: int, q: int) -> Figure:
    Q, right = array_of(got, A.shape), spectrum.jacobi_rotation(A, p, q)
    return figure(
        f"Q differs from I only in rows and columns {p} and {q}, and turns entry [{p}, {q}] of Q*AQ to 0; "
        "more than one angle does that.",
        *side_by_side("Q", Q, right),
        *side_by_side("Q*AQ", Q.T @ A @ Q, right.T @ A @ right),
        error_map(f"Your |Q*AQ|: is [{p}, {q}] blank?", Q.T @ A @ Q / largest(A)),
        gram_defect("Q", Q),
    )


def jacobi_eigen(got: object, A: Matrix) -> Figure:
    values, V = parts_of(got, (len(A),), A.shape)
    sorted_values = both(np.sort(values), np.linalg.eigvalsh(A))
    return figure(
        "Together the rotations make V*AV diagonal, "
        "with the eigenvalues on the diagonal, and keep V orthonormal.",
        plot("The eigenvalues", "index, in ascending order", "eigenvalue", *sorted_values),
        heat_map("A", A),
        heat_map("Your V*AV", V.T @ A @ V),
        error_map("Your |AV − VΛ|, relative", (A @ V - V * values) / largest(A)),
        gram_defect("V", V),
    )


def cholesky_iteration(got: object, A: Matrix, steps: int) -> Figure:
    return _matrix_iteration(got, spectrum.cholesky_iteration(A, steps), steps, "")


def qr_iteration(got: object, A: Matrix, steps: int) -> Figure:
    return _matrix_iteration(got, spectrum.qr_iteration(A, steps), steps, " (their signs may differ)")


def _vector_iteration(
    got: object, right: tuple[Vector, Vector], values: Vector, gains: Vector, which: str
) -> Figure:
    estimates, x = parts_of(got, (None,), right[1].shape, complex_ok=True)
    aligned = x * np.exp(1j * np.angle(np.vdot(x, right[1])))  # any sign or phase is right
    vector = entries("the last vector (real part, signs matched)", aligned.real, right[1].real)
    if not len(right[0]):
        return figure("With no steps there are no estimates, and the vector is x0 at unit length.", vector)
    target, ranked = values[gains.argmax()], np.sort(gains)
    rate = (ranked[-2] / ranked[-1]) ** 2 if len(values) > 1 else 0
    mine, theirs = (np.abs(side - target).clip(ROUNDING * largest(values)) for side in (estimates, right[0]))
    slope = geometric(f"rate in the long run: {rate:.2g} a step", theirs[0], rate, len(theirs) - 1)
    goal = level(named("λ", target), target.real, "bound")
    return figure(
        f"The estimates approach the eigenvalue {which}, the faster the more it stands out from the next.",
        plot("The estimates", "step k", "real part", goal, *both(estimates.real, right[0].real)),
        plot("Their error", "step k", "|estimate − λ|", slope, *both(mine, theirs), log="y"),
        vector,
    )


def _matrix_iteration(got: object, right: Matrix, steps: int, signs: str) -> Figure:
    yours = array_of(got, right.shape)
    values = ingredients("eigenvalues of A", np.linalg.eigvalsh(right)[::-1])
    return figure(
        f"The entries off the diagonal fade{signs}, "
        "and the diagonal tends to the eigenvalues in descending order.",
        *side_by_side(f"A after {steps} step{'s' * (steps != 1)}", yours, right),
        plot("The diagonal", "index i", "value", values, *both(np.diag(yours), np.diag(right))),
    )
