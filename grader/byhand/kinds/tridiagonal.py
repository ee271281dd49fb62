"""The recursion for three-diagonal systems."""

from grader.byhand.dice import Dice, small
from grader.byhand.exact import ZERO, Exact
from grader.byhand.latex import display, displayed
from grader.byhand.matrix import Matrix, matrix, vector
from grader.byhand.problem import Follows, Problem, ask
from grader.byhand.working import Calc, calc, equation, step

N = 4

# Rows count from 0 here, so m[k] and n[k], which come from row k, are the course's m and n at k + 2.


def _divisor(T: Matrix, k: int, m: list[Exact]) -> Calc:
    return calc(T[k, k - 1]) * m[k - 1] + T[k, k] if k else calc(T[0, 0])


def _next_m(T: Matrix, k: int, m: list[Exact]) -> Calc:
    return calc(-T[k, k + 1]) / _divisor(T, k, m)


def _next_n(T: Matrix, b: Matrix, k: int, m: list[Exact], n: list[Exact]) -> Calc:
    return (calc(b[k]) - calc(T[k, k - 1]) * n[k - 1] if k else calc(b[0])) / _divisor(T, k, m)


def _unknown(k: int, m: list[Exact], n: list[Exact], x: list[Exact]) -> Calc:
    return calc(m[k]) * x[k + 1] + n[k] if k < N - 1 else calc(n[k])


def tridiagonal(T: Matrix, b: Matrix) -> Problem:
    m: list[Exact] = []
    n: list[Exact] = []
    x = [ZERO] * N
    forward_m, forward_n, backward = [], [], []
    for k in range(N):
        if k < N - 1:
            forward_m.append(equation(f"m_{k + 2}", _next_m(T, k, m)))
            m.append(forward_m[-1].working.number)
        forward_n.append(equation(f"n_{k + 2}", _next_n(T, b, k, m, n)))
        n.append(forward_n[-1].working.number)
    for k in reversed(range(N)):
        formula = f"m_{k + 2} x_{k + 2} + n_{k + 2}" if k < N - 1 else f"n_{N + 1}"
        backward.append(equation(f"x_{k + 1}", _unknown(k, m, n, x), formula))
        x[k] = backward[-1].working.number

    def m_from(m: Matrix) -> Matrix:
        return vector(_next_m(T, k, [*m]).number for k in range(N - 1))

    def n_from(m: Matrix, n: Matrix) -> Matrix:
        return vector(_next_n(T, b, k, [*m], [*n]).number for k in range(N))

    def x_from(m: Matrix, n: Matrix, x: Matrix) -> Matrix:
        return vector(_unknown(k, [*m], [*n], [*x]).number for k in range(N))

    return Problem(
        f"Solve $Tx = b$ by the recursion for three-diagonal systems, where{display(T=T, b=b)}"
        "Row $k$ reads $A_k x_{k-1} + B_k x_k + C_k x_{k+1} = b_k$. Start from $m_1 = n_1 = 0$ and compute"
        + displayed(
            r"m_{k+1} = \frac{-C_k}{A_k m_k + B_k}, \qquad n_{k+1} = \frac{b_k - A_k n_k}{A_k m_k + B_k}."
        )
        + "Then go back from $x_4 = n_5$ with $x_{k-1} = m_k x_k + n_k$.",
        {"T": T, "b": b},
        (
            ask("m", "$(m_2, m_3, m_4)$", vector(m), 1, Follows(("m",), m_from)),
            ask("n", "$(n_2, n_3, n_4, n_5)$", vector(n), 1, Follows(("m", "n"), n_from)),
            ask("x", "The solution $x$", vector(x), 1, Follows(("m", "n", "x"), x_from)),
        ),
        (
            step("Forward: the factors m", "Row $k$ gives $m_{k+1}$. These depend on $T$ alone.", *forward_m),
            step(
                "Forward: the terms n", "The divisors are those of the step before, and one more.", *forward_n
            ),
            step("Backward", "Each unknown comes from the one after it.", *backward),
            step("Check", "Multiplying back gives $b$.", equation("Tx", calc(T) * vector(x))),
        ),
    )


def draw_tridiagonal(dice: Dice) -> Problem | None:
    """Builds a strictly dominant matrix row by row, so that every divisor is a whole number."""
    rows = [[0] * N for _ in range(N)]
    top, bottom = 0, 0  # of the last m
    for k in range(N):
        options = [
            (a, divisor - a * top // (bottom or 1), c, divisor)
            for a in ((-3, -2, 2, 3) if k else (0,))
            for c in ((-2, -1, 1, 2) if k < N - 1 else (0,))
            for divisor in (2, 3, 4, 6)
            if a * top % (bottom or 1) == 0
        ]
        dominant = [option for option in options if option[1] > abs(option[0]) + abs(option[2])]
        if not dominant:
            return None
        a, rows[k][k], c, bottom = dice.pick(dominant)
        top = -c
        if a:
            rows[k][k - 1] = a
        if c:
            rows[k][k + 1] = c
    T, x = matrix(rows), dice.vector(N, 3)
    problem = tridiagonal(T, T @ x)
    n = problem.parts[1].answer
    return problem if all(n) and small(n, 15, 4) and small(T @ x, 30) and len(set(x)) > 1 else None
