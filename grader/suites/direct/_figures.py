"""The figures of chapter 2: solutions with their residuals, and factors with what they multiply back to."""

from contextlib import suppress
from functools import partial

import numpy as np

from grader import kit
from grader.figures.builders import compares, solution
from grader.figures.comparisons import (
    both,
    entries,
    errors,
    gram_defect,
    levels,
    mismatch,
    side_by_side,
    verdicts,
)
from grader.figures.panels import Figure, error_map, figure, heat_map, largest, plot
from grader.figures.results import array_of, number_of, parts_of
from grader.figures.series import curve
from grader.kit import Matrix, Vector
from reference import elimination, factorizations, qr_factorizations

back_substitution = partial(
    solution,
    caption="The unknowns are found from the last to the first, so look for the last equation that fails.",
)
forward_substitution = partial(
    solution,
    caption="The unknowns are found from the first to the last, so look for the first equation that fails.",
)
gauss_solve = partial(
    solution,
    caption=(
        "With pivoting, every residual stays near machine precision; a tiny pivot lifts some far above it."
    ),
)
gauss_full_pivot = partial(
    solution,
    caption=(
        "Every residual should be near machine precision; "
        "right values in the wrong places mean a column swap was not undone."
    ),
)
gauss_jordan = compares(
    elimination.gauss_jordan,
    "echelon form",
    "Each pivot is a 1, alone in its column, and to the right of the pivot above it.",
)


def general_solution(got: object, A: Matrix, b: Vector) -> Figure:
    right, n = elimination.general_solution(A, b), A.shape[1]
    x, Z = parts_of(got, (n,), (n, None))
    mine = "None" if got is None else "a solution" if np.isfinite(x).any() else None
    said = verdicts(mine, "None" if right is None else "a solution")
    panels = [heat_map("[A b], reduced by the reference", elimination.gauss_jordan(np.column_stack([A, b])))]
    if np.isfinite(Z).any():
        panels += [heat_map("Your Z", Z), error_map("Your |AZ|, relative", A @ Z / (largest(A) * largest(Z)))]
    if got is not None:
        panels.append(error_map("Your |Ax − b|, relative", (A @ x - b)[:, None] / (largest(A) * largest(x))))
    return figure(
        f"{said} A pivot in b's column means no solution; "
        "otherwise Z needs a column for each column of A without a pivot.",
        *panels,
    )


def inverse(got: object, A: Matrix) -> Figure:
    yours, right = array_of(got, A.shape), elimination.inverse(A)
    return figure(
        "Column j of the inverse X solves Ax = eⱼ, "
        "so a coloured column of AX − I points to the solve that went wrong.",
        *side_by_side("inverse", yours, right),
        error_map("Your |AX − I|", A @ yours - np.eye(len(A))),
        error_map("Reference |AX − I|", A @ right - np.eye(len(A))),
    )


def tridiagonal_solve(got: object, lower: Vector, diag: Vector, upper: Vector, b: Vector) -> Figure:
    caption = (
        "Each equation ties an unknown to its two neighbours, "
        "and its residual should be near machine precision."
    )
    return solution(got, np.diag(lower, -1) + np.diag(diag) + np.diag(upper, 1), b, caption=caption)


def lu(got: object, A: Matrix) -> Figure:
    (L, U), (right_L, right_U) = parts_of(got, A.shape, A.shape), factorizations.lu(A)
    return figure(
        "L is lower triangular with ones on its diagonal, "
        "U is upper triangular, and LU − A is at rounding level.",
        *side_by_side("L", L, right_L),
        *side_by_side("U", U, right_U),
        mismatch("Your |LU − A|, relative", L @ U, A),
        mismatch("Reference |LU − A|", right_L @ right_U, A),
    )


def lu_pivot(got: object, A: Matrix) -> Figure:
    (P, L, U), (_, right_L, right_U) = parts_of(got, A.shape, A.shape, A.shape), factorizations.lu_pivot(A)
    return figure(
        "Pivoting keeps every entry of L within ±1, and LU should give A's rows in the order that P chooses.",
        *side_by_side("L", L, right_L),
        *side_by_side("U", U, right_U),
        heat_map("Your P", P),
        mismatch("Your |LU − PA|, relative", L @ U, P @ A),
    )


def lu_solve(got: object, L: Matrix, U: Matrix, B: Matrix) -> Figure:
    X, right = array_of(got, B.shape), factorizations.lu_solve(L, U, B)
    return figure(
        "Each column of X solves the system for its own column of B, "
        "so all of LUX − B should be at rounding level.",
        *side_by_side("X", X, right),
        mismatch("Your |LUX − B|, relative", L @ U @ X, B),
        mismatch("Reference |LUX − B|", L @ U @ right, B),
    )


def determinant(got: object, A: Matrix) -> Figure:
    series, title = levels(number_of(got), factorizations.determinant(A)), "A is singular: a pivot is 0"
    with suppress(ValueError):
        P, _, U = factorizations.lu_pivot(A)
        series.append(
            curve(
                "product of the pivots so far",
                range(len(A)),
                np.nan_to_num(np.cumprod(np.diag(U))),
                marked=True,
            )
        )
        title = f"Elimination with an {'even' if np.linalg.det(P) > 0 else 'odd'} number of row swaps"
    return figure(
        "The determinant is the product of all the pivots, with its sign changed once for each row swap.",
        plot(title, "pivot k", "value", *series),
        heat_map("A", A),
    )


def ldl(got: object, A: Matrix) -> Figure:
    (L, d), (right_L, right_d) = parts_of(got, A.shape, (len(A),)), factorizations.ldl(A)
    return figure(
        "L has ones on its diagonal, d holds the pivots with their signs, and LDL* − A is at rounding level.",
        *side_by_side("L", L, right_L),
        mismatch("Your |LDL* − A|, relative", L * d @ L.T, A),
        mismatch("Reference |LDL* − A|", right_L * right_d @ right_L.T, A),
        entries("d", d, right_d),
    )


def cholesky(got: object, A: Matrix) -> Figure:
    L, right = array_of(got, A.shape), factorizations.cholesky(A)
    return figure(
        "L is lower triangular with a positive diagonal; "
        "the first coloured column of LL* − A is where it goes wrong.",
        *side_by_side("L", L, right),
        mismatch("Your |LL* − A|, relative", L @ L.T, A),
        mismatch("Reference |LL* − A|", right @ right.T, A),
    )


def cholesky_solve(got: object, L: Matrix, b: Vector) -> Figure:
    caption = (
        "Solving with L and then with L* should leave every residual of LL*x = b near machine precision."
    )
    return solution(got, L @ L.T, b, caption=caption)


def qr_gram_schmidt(got: object, A: Matrix) -> Figure:
    return _qr(
        got, A, *qr_factorizations.qr_gram_schmidt(A), "R is upper triangular with a positive diagonal"
    )


def qr_householder(got: object, A: Matrix) -> Figure:
    return _qr(
        got, A, *qr_factorizations.qr_householder(A), "Your signs may differ, but R is upper triangular"
    )


def householder_vector(got: object, a: Vector) -> Figure:
    vectors = [u / kit.norm(u) for u in (array_of(got, a.shape), qr_factorizations.householder_vector(a))]
    images = [(a - 2 * u * (u @ a)) / kit.norm(a) for u in vectors]
    given = curve("a", range(len(a)), a / kit.norm(a), "given", marked=True)
    return figure(
        "The reflection sends a to the first axis, on the side away from a[0], so that nothing cancels in u.",
        plot("a and its reflection Ha", "index i", "entry / ‖a‖", given, *both(*images)),
        errors("The entries of Ha: all but the first should vanish", "index i", *images),
    )


def qr_solve(got: object, Q: Matrix, R: Matrix, b: Vector) -> Figure:
    caption = "Solving Rx = Q*b should leave every residual of QRx = b near machine precision."
    return solution(got, Q @ R, b, caption=caption)


def _qr(got: object, A: Matrix, right_Q: Matrix, right_R: Matrix, shape_of_r: str) -> Figure:
    Q, R = parts_of(got, right_Q.shape, right_R.shape)
    return figure(
        f"{shape_of_r}, and both Q*Q − I and QR − A should be near rounding level.",
        *side_by_side("Q", Q, right_Q),
        *side_by_side("R", R, right_R),
        gram_defect("Q", Q),
        mismatch("Your |QR − A|, relative", Q @ R, A),
    )
