"""Vector norms, matrix norms and the condition number."""

from grader.byhand.dice import Dice
from grader.byhand.exact import ONE, Exact
from grader.byhand.latex import display
from grader.byhand.matrix import Matrix, matrix, vector
from grader.byhand.problem import Follows, Problem, ask
from grader.byhand.working import Calc, calc, determinant, equation, largest, squares, step, total


def _row_norm(A: Matrix) -> Calc:
    return largest(total(abs(calc(entry)) for entry in row) for row in A.rows)


def _inverse(A: Matrix, det: Exact) -> Calc:
    return calc(ONE / det) * matrix([[A[1, 1], -A[0, 1]], [-A[1, 0], A[0, 0]]])


def norms(x: Matrix, A: Matrix) -> Problem:
    moduli = [abs(calc(entry)) for entry in x]
    lengths = {"1": total(moduli), "2": squares(x).sqrt(), r"\infty": largest(moduli)}
    by_columns, by_rows, frobenius = _row_norm(A.T), _row_norm(A), squares(A).sqrt()
    det = determinant(A)
    inverse = _inverse(A, det.number)
    inverse_norm = _row_norm(inverse.matrix)
    cond = calc(by_rows.number) * inverse_norm.number
    return Problem(
        f"Let{display(x=x, A=A)}"
        r"Find the sum, Euclidean and maximum norms of $x$. For $A$, find the norms $\|A\|_1$ and "
        r"$\|A\|_\infty$ that the sum and maximum norms induce, the Frobenius norm $\|A\|_F$, and the "
        r"condition number $\operatorname{cond}_\infty(A) = \|A\|_\infty \|A^{-1}\|_\infty$.",
        {"x": x, "A": A},
        (
            ask(
                "x_norms",
                r"$(\|x\|_1, \|x\|_2, \|x\|_\infty)$",
                vector(n.number for n in lengths.values()),
                2,
            ),
            ask("column_norm", r"$\|A\|_1$", by_columns.number),
            ask("row_norm", r"$\|A\|_\infty$", by_rows.number),
            ask("frobenius_norm", r"$\|A\|_F$", frobenius.number),
            ask("det", r"$\det A$", det.number),
            ask(
                "inverse",
                "$A^{-1}$",
                inverse.matrix,
                2,
                Follows(("det",), lambda d: _inverse(A, d[0]).matrix),
            ),
            ask(
                "cond",
                r"$\operatorname{cond}_\infty(A)$",
                cond.number,
                2,
                Follows(("row_norm", "inverse"), lambda norm, X: norm[0] * _row_norm(X).number),
            ),
        ),
        (
            step(
                "The norms of the vector",
                "Add the moduli, take the root of the sum of squares, and pick the largest modulus.",
                *(equation(rf"\|x\|_{name}", length) for name, length in lengths.items()),
            ),
            step(
                "The norms of the matrix",
                "The sum norm induces the largest column sum of moduli, and the maximum norm the largest "
                "row sum. The Frobenius norm treats the entries as one long vector.",
                equation(r"\|A\|_1", by_columns),
                equation(r"\|A\|_\infty", by_rows),
                equation(r"\|A\|_F", frobenius),
            ),
            step(
                "The inverse",
                "Exchange the diagonal entries, change the sign of the others, and divide by the "
                "determinant.",
                equation(r"\det A", det),
                equation("A^{-1}", inverse),
            ),
            step(
                "The condition number",
                "Solving $Ax = b$ can magnify a relative error in $b$ by at most this factor.",
                equation(r"\|A^{-1}\|_\infty", inverse_norm),
                equation(r"\operatorname{cond}_\infty(A)", cond),
            ),
        ),
    )


def draw_norms(dice: Dice) -> Problem | None:
    x, A = dice.vector(3, 6), dice.matrix(2, 2, 6)
    # Negative entries and unequal sums, so that a missing modulus or rows taken for columns show.
    telling = min(map(float, x)) < 0 and min(map(float, A)) < 0 and _row_norm(A).value != _row_norm(A.T).value
    return norms(x, A) if telling and 2 <= abs(float(determinant(A).number)) <= 10 else None
