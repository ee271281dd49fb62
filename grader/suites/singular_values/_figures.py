"""The figures of chapter 6: singular values, the factors' defects, and rebuilt images."""

import numpy as np

from grader.figures.builders import rebuilt, solution
from grader.figures.comparisons import both, entries, gram_defect, mismatch, side_by_side
from grader.figures.panels import Figure, Panel, figure, heat_map, largest, plot
from grader.figures.results import array_of, parts_of
from grader.figures.series import Series, bars, level, upright
from grader.kit import Matrix, Vector
from reference import low_rank


def svd(got: object, A: Matrix) -> Figure:
    m, n = A.shape
    U, s, V = parts_of(got, (m, m), (n,), (n, n))
    return figure(
        "With orthonormal U and V, U*AV is diagonal and holds the singular values, "
        "none negative and the largest first.",
        plot("The singular values", "index i", "σ", *both(s, np.linalg.svd(A, compute_uv=False))),
        heat_map("Your U*AV", U.T @ A @ V),
        mismatch("Your |USV* − A|, relative", U[:, :n] * s @ V.T, A),
        gram_defect("U", U),
        gram_defect("V", V),
    )


def svd_solve(got: object, U: Matrix, s: Vector, V: Matrix, b: Vector) -> Figure:
    caption = "Undoing U, then S, then V* should leave every residual of USV*x = b near machine precision."
    return solution(got, U * s @ V.T, b, caption=caption)


def pseudoinverse(got: object, A: Matrix) -> Figure:
    return figure(
        "A⁺ inverts the singular values above the threshold; "
        "one below it is rounding noise, and its inverse would swamp the rest.",
        *side_by_side("A⁺", array_of(got, A.T.shape), low_rank.pseudoinverse(A)),
        _spectrum(
            A,
            int(np.linalg.matrix_rank(A, rtol=1e-6)),
            "The singular values of A",
            level("threshold", 1e-6, "bound"),
        ),
    )


def generalized_solution(got: object, A: Matrix, b: Vector) -> Figure:
    yours, right = array_of(got, (A.shape[1],)), low_rank.generalized_solution(A, b)
    Vt, rank = np.linalg.svd(A)[2], int(np.linalg.matrix_rank(A, rtol=1e-6))
    null = [upright("null space from here on", rank - 0.5, "bound")] if rank < len(right) else []
    return figure(
        f"The residual fixes x along the first {rank} of the {len(right)} singular vectors; "
        "the shortest x has nothing along any other.",
        entries("x", yours, right),
        plot(
            "x in the basis of right singular vectors",
            "index i",
            "⟨x, vᵢ⟩",
            *null,
            *both(Vt @ yours, Vt @ right),
        ),
    )


def compress_svd(got: object, image: Matrix, modes: int) -> Figure:
    return figure(
        f"The best image of rank {modes} keeps the largest singular values, "
        "and the first one dropped is its error in the 2-norm.",
        *rebuilt(got, image, low_rank.compress_svd(image, modes)),
        _spectrum(
            np.atleast_3d(image)[:, :, 0],
            modes,
            "The singular values" + " of the first channel" * (image.ndim == 3),
        ),
    )


def _spectrum(A: Matrix, kept: int, title: str, *extra: Series) -> Panel:
    s = np.linalg.svd(A.astype(float), compute_uv=False)
    s, k = (s / largest(s)).clip(1e-17), np.arange(len(s))
    series = bars("kept", k[:kept], s[:kept]), bars("dropped", k[kept:], s[kept:], "given")
    return plot(title, "index i", "σᵢ / largest σ", *(one for one in series if one["x"]), *extra, log="y")
