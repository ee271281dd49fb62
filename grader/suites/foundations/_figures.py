"""The figures of chapter 1. Most answers are one number, so they show what that number is made from."""

import numpy as np

from grader import kit
from grader.figures.comparisons import (
    entries,
    errors,
    gram_defect,
    ingredients,
    levels,
    side_by_side,
    verdicts,
)
from grader.figures.panels import Figure, figure, heat_map, largest, plot
from grader.figures.results import answer_of, array_of, named, number_of
from grader.figures.series import arrows, curve, discs, level, points
from grader.kit import Matrix, Vector
from reference import conditioning, matrix_classes, norms, orthogonality


def determinant_by_minors(got: object, A: Matrix) -> Figure:
    terms = [(-1) ** j * A[0, j] * np.linalg.det(np.delete(A[1:], j, axis=1)) for j in range(len(A))]
    series = (
        ingredients("(−1)ʲ · A[0, j] · minor", terms),
        curve("sum so far", range(len(A)), np.cumsum(terms), marked=True),
        *levels(number_of(got), matrix_classes.determinant_by_minors(A)),
    )
    return figure(
        "The terms carry alternating signs, and their running sum ends at the determinant.",
        plot("The expansion along the first row", "column j", "value", *series),
    )


def definiteness(got: object, A: Matrix) -> Figure:
    words = [f"{sign} {kind}" for sign in ("positive", "negative") for kind in ("definite", "semidefinite")]
    title = verdicts(answer_of(kit.read_word, got, [*words, "indefinite"]), matrix_classes.definiteness(A))
    values, k = np.linalg.eigvalsh(A), np.arange(len(A))
    zero = np.abs(values) <= 1e-10 * largest(values)
    series = [ingredients("eigenvalues", values), points("diagonal entries", k, np.sort(np.diag(A)))]
    if zero.any():
        series.append(points("eigenvalue that counts as 0", k[zero], values[zero]))
    return figure(
        "Only the signs of the eigenvalues decide; those of the diagonal entries can mislead.",
        plot(title, "index, in ascending order", "value", *series),
    )


def vector_norm(got: object, x: Vector, kind: str) -> Figure:
    k = np.arange(len(x))
    so_far = [norms.vector_norm(x[: i + 1], kind) for i in k]
    series = ingredients("x[i]", x), curve("norm of x[0 … i]", k, so_far, marked=True)
    return figure(
        "A negative entry counts as much as a positive one, so the norm never falls as entries are added.",
        plot(
            f"The {kind} norm, entry by entry",
            "index i",
            "value",
            *series,
            *levels(number_of(got), so_far[-1]),
        ),
    )


def angle_between(got: object, x: Vector, y: Vector) -> Figure:
    yours, right = number_of(got), orthogonality.angle_between(x, y)
    half = np.linspace(0, np.pi, 41)
    series = (
        curve("", np.cos(half), np.sin(half), "bound"),
        arrows("x", 1, 0),
        arrows(named("y, at the reference's angle", right), np.cos(right), np.sin(right), "reference"),
        arrows(named("yours", yours), np.cos(yours), np.sin(yours), "yours"),
    )
    return figure(
        "Turning x by your angle, in radians, should bring it onto y, somewhere on the upper half circle.",
        plot("Both directions, in the plane that they span", "along x", "across x", *series, equal=True),
    )


def gram_schmidt(got: object, A: Matrix) -> Figure:
    E = array_of(got, A.shape)
    return figure(
        "E*E − I should be at rounding level, and E*A upper triangular with a positive diagonal.",
        *side_by_side("E", E, orthogonality.gram_schmidt(A)),
        gram_defect("E", E),
        heat_map("Your E*A", E.T @ A),
    )


def project(got: object, x: Vector, E: Matrix) -> Figure:
    yours, right = array_of(got, x.shape), orthogonality.project(x, E)
    left_over = (E.T @ (x - p) / largest(x) for p in (yours, right))
    return figure(
        "The projection p takes all of x that lies in the span, so x − p is orthogonal to every column of E.",
        entries("the projection p", yours, right, ingredients("x", x)),
        errors("What x − p still has along each column", "column of E", *left_over),
    )


def matrix_properties(got: object, A: Matrix) -> Figure:
    names = ["symmetric", "orthogonal", "normal"]
    yours, right = answer_of(kit.read_words, got, names), matrix_classes.matrix_properties(A)
    unit = A / (kit.norm(A) or 1)
    defects = unit - unit.T, A.T @ A - np.eye(len(A)), unit.T @ unit - unit @ unit.T
    sizes = np.clip([kit.norm(defect) for defect in defects], 1e-17, 1e3)
    series = [ingredients("defect", sizes), level("threshold", 1e-10, "bound")]
    for said, role in ((right, "reference"), (yours or (), "yours")):
        if held := [k for k, name in enumerate(names) if name in said]:
            series.append(
                points(f"{role}: holds", held, sizes[held], "yours" if role == "yours" else "reference")
            )
    mine, theirs = (None if said is None else ", ".join(sorted(said)) or "none" for said in (yours, right))
    formulas = ["symmetric: A − A*", "orthogonal: A*A − I", "normal: A*A − AA*"]
    return figure(
        "A property holds when its defect is under the threshold, which leaves room for rounding.",
        plot(verdicts(mine, theirs), "property", "relative defect", *series, log="y", names=formulas),
    )


def matrix_norm(got: object, A: Matrix, kind: str) -> Figure:
    sizes = np.abs(A)
    name, index, values, rule = {
        "max": ("largest |entry| of the row", "row", sizes.max(axis=1), "the tallest bar"),
        "sum": ("sum of the row's |entries|", "row", sizes.sum(axis=1), "the sum of the bars"),
        "frobenius": (
            "length of the row",
            "row",
            np.linalg.norm(A, axis=1),
            "the root of the bars' squares, summed",
        ),
        "row": ("sum of the row's |entries|", "row", sizes.sum(axis=1), "the tallest bar"),
        "column": ("sum of the column's |entries|", "column", sizes.sum(axis=0), "the tallest bar"),
    }[kind]
    rules = levels(number_of(got), norms.matrix_norm(A, kind))
    return figure(
        f"The {kind} norm is {rule}; the signs of the entries play no part.",
        plot(f"The {kind} norm", index, "size", ingredients(name, values), *rules),
        heat_map("A", A),
    )


def spectral_radius(got: object, A: Matrix) -> Figure:
    values, yours, right = np.linalg.eigvals(A), number_of(got), norms.spectral_radius(A)
    series = (
        discs(named("reference", right), 0, right, "reference"),
        discs(named("yours", yours), 0, yours, "yours"),
        points("eigenvalues", values.real, values.imag),
    )
    return figure(
        "ρ(A) is the radius of the smallest circle about 0 that holds every eigenvalue, "
        "negative and complex ones too.",
        plot("The spectrum", "real part", "imaginary part", *series, equal=True),
    )


def spectral_norm(got: object, A: Matrix) -> Figure:
    roots = np.linalg.svd(A, compute_uv=False)
    series = [ingredients("√λ of A*A", roots), *levels(number_of(got), roots[0])]
    if A.shape[0] == A.shape[1]:
        series.append(points("|λ| of A", range(len(A)), np.sort(np.abs(np.linalg.eigvals(A)))[::-1]))
    return figure(
        "‖A‖₂ is the most that A stretches a vector: the largest √λ of A*A, which can exceed every |λ| of A.",
        plot("How far A stretches its principal directions", "direction", "stretch", *series),
    )


def condition_number(got: object, A: Matrix, kind: str) -> Figure:
    if kind == "spectral":
        stretches = np.linalg.svd(A, compute_uv=False)
        name, index, values = (
            "largest stretch / this stretch",
            "principal direction",
            stretches[0] / stretches,
        )
    else:
        sums = np.abs(np.linalg.inv(A)).sum(axis=int(kind == "row"))
        name, index, values = f"‖A‖ · {kind} sum of |A⁻¹|", kind, norms.matrix_norm(A, kind) * sums
    series = ingredients(name, values), *levels(number_of(got), values.max())
    return figure(
        "cond A = ‖A‖·‖A⁻¹‖ is the tallest bar, and is never below 1.",
        plot(f"The condition number in the {kind} norm", index, "amplification", *series, log="y"),
    )


def perturbation_bound(got: object, A: Matrix, b: Vector, db: Vector) -> Figure:
    size = kit.norm(np.linalg.solve(A, b))
    changes = kit.norm(db) / np.linalg.svd(A, compute_uv=False) / size
    series = (
        ingredients("Δb turned this way", changes),
        level("this Δb", kit.norm(np.linalg.solve(A, db)) / size),
        *levels(number_of(got), conditioning.perturbation_bound(A, b, db)),
    )
    return figure(
        "Whichever way a Δb of this length points, the relative change of x stays under the bound.",
        plot(
            "The bound and the true change",
            "principal direction of A",
            "‖Δx‖/‖x‖",
            *series,
            log="y" if db.any() else "",
        ),
    )
