"""The figures of chapter 3's minima along lines and over subspaces, and of its bases."""

from collections.abc import Callable

import numpy as np

from grader import kit
from grader.figures.comparisons import entries, errors, gram_defect, ingredients, levels, side_by_side
from grader.figures.panels import Figure, error_map, figure, heat_map, largest, plot
from grader.figures.results import array_of, parts_of
from grader.figures.series import curve, points
from grader.kit import Matrix, Vector
from reference import krylov, projection_methods, variational

Map = Callable[[Vector], Vector]


def energy(got: object, A: Matrix, b: Vector, x: Vector) -> Figure:
    (size, value), (right_size, right_value) = parts_of(got, (), ()), variational.energy(A, b, x)
    t = np.linspace(-0.5, 2, 26)
    sizes, values = np.transpose([variational.energy(A, b, factor * x) for factor in t])

    def panel(name: str, along: Vector, yours: Vector, right: float) -> Figure:
        marks = points("reference", 1, right, "reference"), points("yours", 1, yours, "yours")
        return plot(
            f"{name} along the line through x",
            "t, for the point t·x",
            name,
            curve("true values", t, along, "given"),
            *marks,
        )

    return figure(
        "Along t·x the A-norm grows in proportion and F is a parabola; "
        "your two numbers belong on the curves at t = 1.",
        panel("The A-norm", sizes, size, right_size),
        panel("F", values, value, right_value),
    )


def line_minimum(got: object, A: Matrix, b: Vector, x: Vector, e: Vector) -> Figure:
    yours, right = array_of(got, x.shape), variational.line_minimum(A, b, x, e)
    unit = e / kit.norm(e)
    mine, best = (unit @ (point - x) for point in (yours, right))
    reach = max(abs(best), 1e-3 * largest(x), min(abs(np.nan_to_num(mine - best)), 4 * abs(best)))
    t = best + reach * np.linspace(-1.3, 1.3, 27)

    def rise(point: Vector) -> float:
        step = point - x
        return float(step @ A @ step + 2 * step @ (A @ x - b))

    series = (
        curve("F on the line", t, [rise(x + distance * unit) for distance in t], "given"),
        points("start x", 0, 0),
        points("reference", best, rise(right), "reference"),
        points("yours", mine, rise(yours), "yours"),
    )
    return figure(
        "Along the line F is a parabola, and the answer is its lowest point; "
        "a point off the parabola has left the line.",
        plot("F along e", "distance from x along e", "F − F(x)", *series),
    )


def projection_method(got: object, A: Matrix, b: Vector, x0: Vector, S: Matrix, C: Matrix) -> Figure:
    caption = "x moves from x0 within the span of S until its residual is orthogonal to every column of C."
    return _projection(
        got, projection_methods.projection_method(A, b, x0, S, C), A, b, S, C, "C", caption, x0
    )


def galerkin(got: object, A: Matrix, b: Vector, S: Matrix) -> Figure:
    caption = (
        "The A-norm error is least in the span of S exactly "
        "when the residual is orthogonal to every column of S."
    )
    return _projection(got, projection_methods.galerkin(A, b, S), A, b, S, S, "S", caption)


def minimal_residual(got: object, A: Matrix, b: Vector, S: Matrix) -> Figure:
    caption = "The residual is least exactly when it is orthogonal to every column of AS, rather than of S."
    return _projection(got, projection_methods.minimal_residual(A, b, S), A, b, S, A @ S, "AS", caption)


def orthogonalized_projection(got: object, A: Matrix, b: Vector, C: Matrix) -> Figure:
    caption = (
        "x* − x is orthogonal to the columns of A*C exactly when the residual is orthogonal to those of C."
    )
    return _projection(
        got, projection_methods.orthogonalized_projection(A, b, C), A, b, A.T @ C, C, "C", caption
    )


def a_orthonormalize(got: object, A: Matrix, S: Matrix) -> Figure:
    E = array_of(got, S.shape)
    return figure(
        "E*AE − I should be at rounding level, "
        "and E*AS upper triangular, since the columns are taken in order.",
        *side_by_side("E", E, projection_methods.a_orthonormalize(A, S)),
        error_map("Your |E*AE − I|", E.T @ A @ E - np.eye(S.shape[1])),
        heat_map("Your E*AS", E.T @ A @ S),
    )


def krylov_basis(got: object, matvec: Map, v: Vector, n: int) -> Figure:
    A, Q = kit.matrix_of(matvec, len(v)), array_of(got, (len(v), None))
    return figure(
        "Q*Q − I should be small, and Q*AQ zero below its first subdiagonal: "
        "A takes each column only one space further.",
        *side_by_side("Q", Q, krylov.krylov_basis(matvec, v, n)),
        gram_defect("Q", Q),
        heat_map("Your Q*AQ", Q.T @ A @ Q),
    )


def gmres(got: object, matvec: Map, b: Vector, x0: Vector, n: int, cycles: int) -> Figure:
    A, yours, stages = kit.matrix_of(matvec, len(b)), array_of(got, b.shape), [x0]
    for _ in range(cycles):
        stages.append(krylov.gmres(matvec, b, stages[-1], n, 1))
    sizes = np.clip([kit.norm(b - A @ x) / largest(b) for x in (*stages, yours)], 1e-17, None)
    series = ingredients("after each cycle", sizes[:-1]), *levels(sizes[-1], sizes[-2])
    return figure(
        "Each cycle takes the least residual that its Krylov space offers, "
        "so the bars never rise, and yours should meet the last.",
        plot(f"The residual, with cycles of dimension {n}", "cycle", "‖b − Ax‖, relative", *series, log="y"),
        entries("x", yours, stages[-1]),
    )


def _projection(
    got: object,
    right: Vector,
    A: Matrix,
    b: Vector,
    search: Matrix,
    tests: Matrix,
    name: str,
    caption: str,
    start: Vector | float = 0,
) -> Figure:
    yours, unit, Q = array_of(got, b.shape), tests / np.linalg.norm(tests, axis=0), np.linalg.qr(search)[0]
    size = largest(np.append(right, start))
    along = (unit.T @ (b - A @ x) / (largest(A) * size + largest(b)) for x in (yours, right))
    outside = ((step - Q @ (Q.T @ step)) / size for step in (yours - start, right - start))
    return figure(
        caption,
        entries("x", yours, right),
        errors(f"What the residual has along each column of {name}", f"column of {name}", *along),
        errors("What x has outside the space that is searched", "index i", *outside),
    )
