"""The QR decomposition, by Gram-Schmidt and by a Householder reflection."""

from collections.abc import Iterator
from dataclasses import replace

from grader.byhand.dice import Dice, small
from grader.byhand.exact import ONE, ZERO, Exact
from grader.byhand.kinds.orthogonal import orthogonal_columns, sign_changes
from grader.byhand.latex import display, displayed
from grader.byhand.matrix import Matrix, beside, dot, identity, matrix, tabulate, vector
from grader.byhand.problem import Follows, Part, Problem, Work, ask
from grader.byhand.working import Calc, Step, calc, equation, less, products, squares, step, total


def _upper_part(M: Matrix) -> Matrix:
    return tabulate(*M.shape, lambda i, j: M[i, j] if j >= i else 0)


def _triangular_part(A: Matrix, R: Matrix, weight: int) -> Part:
    return ask("R", "$R$", R, weight, Follows(("Q",), lambda Q: _upper_part(Q.T @ A)))


def _check(Q: Matrix, R: Matrix) -> Step:
    return step("Check", "Multiplying back gives $A$.", equation("QR", calc(Q) * R))


def _next_column(a: Matrix, earlier: list[Matrix]) -> Matrix:
    rest = less(a, (calc(dot(a, q)) * q for q in earlier)).matrix
    return rest * (ONE / dot(rest, rest).sqrt())


def gram_schmidt(A: Matrix) -> Problem:
    columns: list[Matrix] = []
    rows = [[ZERO] * 3 for _ in range(3)]
    steps = []
    for j in range(3):
        a, k = A.column(j), j + 1
        lines = []
        for i, q in enumerate(columns):
            lines.append(
                equation(f"r_{{{i + 1}{k}}}", total(products(a, q)), rf"\langle a_{k}, q_{i + 1} \rangle")
            )
            rows[i][j] = lines[-1].working.number
        rest = less(a, (calc(rows[i][j]) * q for i, q in enumerate(columns)))
        length = squares(rest.matrix).sqrt()
        rows[j][j] = length.number
        unit = calc(ONE / length.number) * rest.matrix
        columns.append(unit.matrix)
        lines += [
            equation(f"w_{k}", rest, " - ".join([f"a_{k}", *(f"r_{{{i}{k}}} q_{i}" for i in range(1, k))])),
            equation(f"r_{{{k}{k}}}", length, rf"\|w_{k}\|"),
            equation(f"q_{k}", unit, rf"\frac{{w_{k}}}{{r_{{{k}{k}}}}}"),
        ]
        text = (
            "Scale the first column $a_1$ of $A$ to length 1.",
            "Take from $a_2$ its component along $q_1$, and scale what is left.",
            "Take from $a_3$ its components along $q_1$ and $q_2$, and scale what is left.",
        )[j]
        steps.append(step(f"Column {k}", text, *lines))
    Q, R = beside(*columns), matrix(rows)

    def columns_from(Q: Matrix) -> Matrix:
        own = [Q.column(j) for j in range(3)]
        return beside(*(_next_column(A.column(j), own[:j]) for j in range(3)))

    parts = (ask("Q", "$Q$", Q, 3, Follows(("Q",), columns_from)), _triangular_part(A, R, 2))
    return Problem(
        f"Find a decomposition $A = QR$ of{display(A=A)}"
        "by Gram-Schmidt orthogonalisation of its columns, from left to right. $Q$ is orthogonal and $R$ is "
        "upper triangular. Any choice of signs with $QR = A$ will do.",
        {"A": A},
        parts,
        (
            *steps,
            step("The factors", "The $q_j$ are the columns of $Q$.", equation("Q", Q), equation("R", R)),
            _check(Q, R),
        ),
        lambda work: sign_changes([parts[0]], [parts[1]]),
    )


def draw_gram_schmidt(dice: Dice) -> Problem | None:
    A = orthogonal_columns(dice) @ dice.unit_lower(3, 2).T
    return gram_schmidt(A) if small(A, 6) else None


def _reflection(u: Matrix) -> Calc:
    return calc(identity(2)) - calc(ONE * 2 / dot(u, u)) * (u @ u.T)


def _normal(a: Matrix, tau: Exact) -> Calc:
    return calc(a) + calc(tau) * vector([1, 0])


def householder(A: Matrix) -> Problem:
    a = A.column(0)
    length = squares(a).sqrt()
    negative = float(a[0]) < 0
    tau = -length.number if negative else length.number
    normal = _normal(a, tau)
    u = normal.matrix
    reflection = _reflection(u)
    Q = reflection.matrix
    reflected = calc(Q) * A
    R = reflected.matrix
    u_part = ask("u", "The vector $u$", u)
    Q_part = ask("Q", "$Q$", Q, 2, Follows(("u",), lambda u: _reflection(u).matrix))
    R_part = _triangular_part(A, R, 2)

    def other_signs(work: Work) -> Iterator[list[Part]]:
        """Either sign of τ reflects the column onto the axis, and so does any multiple of u."""
        for right in (u, _normal(a, -tau).matrix):
            given = work.get("u", right)
            scale = given[0] / right[0]
            fitted = replace(u_part, answer=given if scale and right * scale == given else right)
            for factors in sign_changes([Q_part], [R_part]):
                yield [fitted, *factors]

    return Problem(
        f"Find a decomposition $A = QR$ of{display(A=A)}"
        "by one Householder reflection. With $a_1$ the first column of $A$ and $e_1 = (1, 0)$, take"
        + displayed(
            r"\tau = \operatorname{sign}(a_{11}) \|a_1\|, \qquad u = a_1 + \tau e_1, \qquad "
            r"Q = I - \frac{2}{\|u\|^2} uu^*."
        )
        + "Other signs will do too, as long as $QR = A$ with $Q$ orthogonal and $R$ upper triangular.",
        {"A": A, "a_1": a},
        (u_part, Q_part, R_part),
        (
            step(
                "The mirror's normal",
                r"$\tau$ takes the sign of $a_{11}$, so that nothing cancels in the first entry of $u$.",
                equation(r"\|a_1\|", length),
                equation(r"\tau", tau, r"-\|a_1\|" if negative else r"\|a_1\|"),
                equation("u", normal, r"a_1 + \tau e_1"),
            ),
            step(
                "The reflection",
                "$uu^*$ is a column times a row, so it is a matrix.",
                equation(r"\|u\|^2", squares(u)),
                equation("uu^*", calc(u) * u.T),
                equation("Q", reflection),
            ),
            step(
                "The triangular factor",
                r"A reflection is its own inverse, so $R = QA$. Its first column must be $-\tau e_1$.",
                equation("R", reflected),
            ),
            _check(Q, R),
        ),
        other_signs,
    )


def draw_householder(dice: Dice) -> Problem | None:
    legs = dice.shuffled(dice.pick(((3, 4), (3, 4), (3, 4), (6, 8), (5, 12))))
    A = beside(vector(leg * dice.nonzero(1) for leg in legs), dice.vector(2, 7))
    problem = householder(A) if A[0, 0] * A[1, 1] != A[0, 1] * A[1, 0] else None
    return (
        problem
        if problem and problem.parts[2].answer[0, 1] and small(problem.parts[2].answer, 50, 13)
        else None
    )
