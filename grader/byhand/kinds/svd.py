"""The singular value decomposition and the pseudoinverse of a 3×2 matrix."""

from math import gcd

from grader.byhand.dice import Dice, small
from grader.byhand.exact import ONE, Exact
from grader.byhand.kinds.orthogonal import orthogonal_columns, sign_changes
from grader.byhand.latex import display
from grader.byhand.matrix import Matrix, beside, diagonal_matrix, dot, identity, matrix, vector
from grader.byhand.problem import Follows, Problem, ask
from grader.byhand.working import Calc, calc, determinant, equation, step


def _eigenvalues(G: Matrix) -> list[Calc]:
    trace = calc(G[0, 0] + G[1, 1])
    root = (trace.squared() - calc(4) * determinant(G).number).sqrt()
    return [(trace + root) / 2, (trace - root) / 2]


def _unit_null_vector(row: tuple[Exact, ...]) -> Calc:
    """The unit vector orthogonal to a row of whole numbers, with a positive first entry."""
    a, b = (round(float(entry)) for entry in row)
    divisor = gcd(a, b) * (1 if b > 0 else -1)
    v = vector([b // divisor, -a // divisor])
    return calc(ONE / dot(v, v).sqrt()) * v


def _reciprocals(sigma: Matrix) -> Matrix:
    return diagonal_matrix(ONE / value for value in sigma)


def svd(A: Matrix) -> Problem:
    """A*A must have whole eigenvalues, and must not be diagonal."""
    gram = calc(A.T) * A
    G = gram.matrix
    eigenvalues = _eigenvalues(G)
    roots = [calc(value.number).sqrt() for value in eigenvalues]
    sigma = vector(root.number for root in roots)
    right_lines, left_lines = [], []
    for k, value in enumerate(eigenvalues, 1):
        shifted = G - identity(2) * value.number
        v = _unit_null_vector(shifted.rows[0])
        right_lines += [equation(rf"A^*A - \lambda_{k} I", shifted), equation(f"v_{k}", v)]
        u = calc(ONE / sigma[k - 1]) * A * v.matrix
        left_lines.append(equation(f"u_{k}", u))
    V = beside(*(line.working.matrix for line in right_lines[1::2]))
    U = beside(*(line.working.matrix for line in left_lines))
    pseudoinverse = calc(V) * _reciprocals(sigma) * U.T
    V_part = ask("V", "$V$", V, 2)
    U_part = ask("U", "$U$", U, 2, Follows(("sigma", "V"), lambda s, V: A @ V @ _reciprocals(s)))
    from_gram = Follows(("gram",), lambda G: vector(value.number.sqrt() for value in _eigenvalues(G)))
    from_factors = Follows(("sigma", "V", "U"), lambda s, V, U: V @ _reciprocals(s) @ U.T)
    return Problem(
        f"Find a singular value decomposition $A = USV^*$ of{display(A=A)}"
        r"in its thin form: $U$ is $3 \times 2$ with orthonormal columns, $V$ is $2 \times 2$ and "
        r"orthogonal, "
        r"and $S = \operatorname{diag}(\sigma_1, \sigma_2)$ with $\sigma_1 \ge \sigma_2 > 0$. "
        r"Start from $A^*A$. "
        "Any choice of signs with $USV^* = A$ will do. Then find the pseudoinverse $A^+$.",
        {"A": A, "transpose": A.T},
        (
            ask("gram", "$A^*A$", G),
            ask("sigma", r"$(\sigma_1, \sigma_2)$", sigma, 2, from_gram),
            V_part,
            U_part,
            ask("pseudoinverse", "$A^+$", pseudoinverse.matrix, 2, from_factors),
        ),
        (
            step(
                "The matrix A*A",
                "Its entries are the inner products of the columns of $A$.",
                equation("A^*A", gram),
            ),
            step(
                "The singular values",
                r"The eigenvalues of $A^*A$ solve $\lambda^2 - t\lambda + d = 0$, with its trace $t$ and its "
                "determinant $d$. The singular values are their roots.",
                equation("t", calc(G[0, 0]) + G[1, 1]),
                equation("d", determinant(G)),
                *(equation(rf"\lambda_{k}", value) for k, value in enumerate(eigenvalues, 1)),
                *(equation(rf"\sigma_{k}", root) for k, root in enumerate(roots, 1)),
            ),
            step(
                "The right singular vectors",
                r"Column $v_k$ of $V$ is a unit vector that $A^*A - \lambda_k I$ sends to 0. Its "
                r"sign is free.",
                *right_lines,
            ),
            step("The left singular vectors", r"Column $u_k$ of $U$ is $Av_k / \sigma_k$.", *left_lines),
            step(
                "The pseudoinverse",
                "It is $VS^{-1}U^*$, whichever signs were chosen.",
                equation("A^+", pseudoinverse),
            ),
            step(
                "Check",
                "The columns of $A$ are independent, so $A^+A$ must be $I$.",
                equation("A^+A", calc(pseudoinverse.matrix) * A),
            ),
        ),
        lambda work: sign_changes([U_part, V_part], []),
    )


def draw_svd(dice: Dice) -> Problem | None:
    left = matrix(row[:2] for row in orthogonal_columns(dice).rows) @ diagonal_matrix(dice.vector(2, 2))
    a, b = dice.pick(((1, 1), (1, 1), (1, 2), (2, 1)))
    A = left @ matrix([[a, b], [-b, a]])
    if not small(A, 7) or not dot(A.column(0), A.column(1)):
        return None
    problem = svd(A)
    return problem if small(problem.parts[0].answer, 60) and small(problem.parts[-1].answer, 20, 36) else None
