"""The figures of the iterations of chapter 3: convergence against each theorem's bound."""

from collections.abc import Callable

import numpy as np

from grader import kit
from grader.figures.builders import convergence, geometric
from grader.figures.comparisons import ROUNDING, ingredients, side_by_side, verdicts
from grader.figures.panels import Figure, figure, largest, plot
from grader.figures.results import answer_of, array_of, named, number_of, parts_of
from grader.figures.series import bars, curve, discs, level, points, upright
from grader.kit import Matrix, Vector
from reference import contractions, krylov, stationary, variational

Map = Callable[[Vector], Vector]


def fixed_point(got: object, F: Map, x0: Vector, steps: int) -> Figure:
    def defect(X: Matrix) -> Vector:
        return np.array([kit.norm(F(x) - x) if np.isfinite(x).all() else np.nan for x in X])

    return figure(
        "Row 0 is the start; under a contraction, "
        "each step shrinks ‖F(x) − x‖ by at least a constant factor.",
        *convergence(got, contractions.fixed_point(F, x0, steps), defect, "‖F(x) − x‖"),
    )


def a_priori_steps(got: object, q: float, error0: float, tol: float) -> Figure:
    yours, right = number_of(got), contractions.a_priori_steps(q, error0, tol)
    n = np.arange(max(right - 5, 0), right + 4)
    # Counted from the reference's n where that is long, since the stored numbers have five digits.
    origin = right if right > 9999 else 0
    series = (
        curve("qⁿ · error0", n - origin, error0 * q**n / tol, marked=True),
        level("tol", 1, "bound"),
        upright(f"reference: {right}", right - origin, "reference"),
        upright(named("yours", yours), yours - origin, "yours"),
    )
    return figure(
        "The answer is the first whole n at which the bound has come down to the tolerance.",
        plot(
            f"The bound for q = {q:.6g}",
            f"n − {origin}" if origin else "steps n",
            "bound / tol",
            *series,
            log="y",
        ),
    )


def linear_fixed_point(got: object, B: Matrix, f: Vector, x0: Vector, tol: float) -> Figure:
    (x, n), (_, right) = parts_of(got, f.shape, ()), contractions.linear_fixed_point(B, f, x0, tol)
    X = contractions.fixed_point(lambda x: B @ x + f, x0, right + 3)
    q, limit = np.linalg.norm(B, np.inf), np.linalg.solve(np.eye(len(B)) - B, f)
    k = np.arange(1, len(X))[-60:]
    floor = ROUNDING * largest(X)
    series = (
        curve(
            "a posteriori bound",
            k,
            (q / (1 - q) * np.abs(X[k] - X[k - 1]).max(axis=1)).clip(floor),
            marked=True,
        ),
        curve("true error", k, np.abs(X[k] - limit).max(axis=1).clip(floor), "given", marked=True),
        level("tol", tol, "bound"),
        upright(f"reference: {right}", right, "reference"),
        points(named("yours", float(n)), n, np.abs(x - limit).max().clip(floor), "yours"),
    )
    return figure(
        "Stop at the first step whose bound is under tol; your point should lie on the true error there.",
        plot(f"Stopping, with ‖B‖ = {q:.3g}", "step n", "error in the max norm", *series, log="y"),
    )


def richardson(got: object, A: Matrix, b: Vector, x0: Vector, omega: float, steps: int) -> Figure:
    return _stationary(got, stationary.richardson(A, b, x0, omega, steps), np.eye(len(A)) - omega * A, A, b)


def jacobi(got: object, A: Matrix, b: Vector, x0: Vector, steps: int) -> Figure:
    return _stationary(
        got, stationary.jacobi(A, b, x0, steps), stationary.transition_matrix(A, "jacobi"), A, b
    )


def seidel(got: object, A: Matrix, b: Vector, x0: Vector, steps: int) -> Figure:
    return _stationary(
        got, stationary.seidel(A, b, x0, steps), stationary.transition_matrix(A, "seidel"), A, b
    )


def relaxation(got: object, B: Matrix, f: Vector, x0: Vector, omega: float, steps: int) -> Figure:
    I = np.eye(len(B))
    return _stationary(got, stationary.relaxation(B, f, x0, omega, steps), I + omega * (B - I), I - B, f)


def sor(got: object, A: Matrix, b: Vector, x0: Vector, omega: float, steps: int) -> Figure:
    B = np.eye(len(A)) - omega * np.linalg.solve(np.diag(np.diag(A)) + omega * np.tril(A, -1), A)
    return _stationary(got, stationary.sor(A, b, x0, omega, steps), B, A, b)


def richardson_optimal(got: object, A: Matrix) -> Figure:
    (omega, rate), right = parts_of(got, (), ()), stationary.richardson_optimal(A)
    low, high = np.linalg.eigvalsh(A)[[0, -1]]
    grid = np.array([0, right[0], 2.3 / high])
    series = (
        curve("‖I − ωA‖₂", grid, np.maximum(np.abs(1 - grid * low), np.abs(1 - grid * high))),
        level("no convergence above", 1, "bound"),
        points("reference", right[0], right[1], "reference"),
        points("yours", omega, rate, "yours"),
    )
    return figure(
        "The smallest eigenvalue sets the falling line and the largest the rising one; "
        "the best ω is where they meet.",
        plot("The rate for each ω", "ω", "rate", *series),
    )


def is_diagonally_dominant(got: object, A: Matrix) -> Figure:
    k, diagonal = np.arange(len(A)), np.abs(np.diag(A))
    others = np.abs(A - np.diag(np.diag(A))).sum(axis=1)
    series = [bars("|diagonal entry|", k, diagonal), ingredients("sum of the other |entries|", others)]
    if (failing := diagonal <= others).any():
        series.append(points("not strictly larger", k[failing], others[failing]))
    title = verdicts(answer_of(kit.read_truth, got), stationary.is_diagonally_dominant(A))
    return figure(
        "The diagonal entry has to be strictly larger in every row; one tie is enough to fail.",
        plot(title, "row", "size", *series),
    )


def transition_matrix(got: object, A: Matrix, method: str) -> Figure:
    B, right = array_of(got, A.shape), stationary.transition_matrix(A, method)
    yours = np.linalg.eigvals(B) if np.isfinite(B).all() else B[0]
    theirs = np.linalg.eigvals(right)
    series = (
        discs("unit circle", 0, 1, "bound"),
        points("reference", theirs.real, theirs.imag, "reference"),
        points("yours", yours.real, yours.imag, "yours"),
    )
    zeros = "diagonal" if method == "jacobi" else "first column"
    return figure(
        f"This B has a zero {zeros}, "
        "and the method converges exactly when its eigenvalues are inside the circle.",
        *side_by_side("B", B, right),
        plot("The eigenvalues of B", "real part", "imaginary part", *series, equal=True),
    )


def gradient_method(got: object, A: Matrix, b: Vector, x0: Vector, steps: int) -> Figure:
    cond = np.linalg.cond(A)
    right = variational.gradient_method(A, b, x0, steps)
    return _descent(got, right, A, b, "((κ − 1)/(κ + 1))ᵏ", 1, (cond - 1) / (cond + 1))


def conjugate_gradient(got: object, matvec: Map, b: Vector, x0: Vector, steps: int) -> Figure:
    A = kit.matrix_of(matvec, len(b))
    root = np.sqrt(np.linalg.cond(A))
    right = krylov.conjugate_gradient(matvec, b, x0, steps)
    return _descent(got, right, A, b, "2((√κ − 1)/(√κ + 1))ᵏ", 2, (root - 1) / (root + 1))


def _stationary(got: object, right: Matrix, B: Matrix, A: Matrix, b: Vector) -> Figure:
    limit = np.linalg.lstsq(A, b)[0]

    def error(X: Matrix) -> Vector:
        return np.linalg.norm(X - limit, axis=1)

    q, radius = float(np.linalg.norm(B, 2)), np.abs(np.linalg.eigvals(B)).max()
    bound = geometric(f"bound, with ‖B‖₂ = {q:.3g}", error(right)[0], q, len(right) - 1)
    return figure(
        "Each step multiplies the error by the transition matrix B, so it stays under the bound, "
        f"and in the long run changes by ρ(B) = {radius:.3g} a step.",
        *convergence(got, right, error, "‖x − x*‖₂", bound, limit=limit),
    )


def _descent(
    got: object, right: Matrix, A: Matrix, b: Vector, name: str, factor: float, rate: float
) -> Figure:
    limit, root = np.linalg.solve(A, b), np.linalg.cholesky(A)

    def error(X: Matrix) -> Vector:
        return np.linalg.norm((X - limit) @ root, axis=1)

    bound = geometric(f"bound {name}", factor * error(right)[0], rate, len(right) - 1)
    return figure(
        "The error in the A-norm falls at every step, "
        f"and stays under the bound for κ = {np.linalg.cond(A):.3g}.",
        *convergence(got, right, error, "‖x − x*‖ in the A-norm", bound, limit=limit),
    )
