"""Gershgorin discs and the power iteration."""

from grader.byhand.dice import Dice, small
from grader.byhand.exact import I, exact
from grader.byhand.latex import display, displayed
from grader.byhand.matrix import Matrix, beside, matrix, vector
from grader.byhand.problem import Follows, Part, Problem, ask
from grader.byhand.working import Calc, calc, determinant, equation, largest, products, squares, step, total


def _reach(centres: Matrix, radii: Matrix) -> Calc:
    return largest(abs(calc(centre)) + radius for centre, radius in zip(centres, radii, strict=True))


def _discs_around_zero(centres: Matrix, radii: Matrix) -> list[int]:
    return [i for i in range(3) if float(abs(centres[i]) - radii[i]) <= 0]


def gershgorin(A: Matrix) -> Problem:
    centres = A.diagonal()
    sums = [total(abs(calc(A[i, j])) for j in range(3) if j != i) for i in range(3)]
    radii = vector(working.number for working in sums)
    reach = _reach(centres, radii)
    around_zero = _discs_around_zero(centres, radii)
    verdict = (
        f"For disc {around_zero[0] + 1} it is not positive, so that disc contains 0. The discs leave open "
        "whether $A$ is regular."
        if around_zero
        else "It is positive for all three, so 0 is not an eigenvalue, and $A$ is regular."
    )
    regular = Part(
        "regular",
        "Do the discs prove that $A$ is regular?",
        "choice",
        vector([int(bool(around_zero))]),
        choices=("Yes", "No"),
        follows=Follows(("centres", "radii"), lambda c, r: exact(int(bool(_discs_around_zero(c, r))))),
    )
    return Problem(
        f"Find the Gershgorin discs that belong to the rows of{display(A=A)}"
        "Give them in the order of the rows. The discs bound the modulus of every eigenvalue: give the "
        "least bound that they yield. Do they also prove that $A$ is regular?",
        {"A": A},
        (
            ask("centres", "The centres", centres),
            ask("radii", "The radii", radii, 4),
            ask(
                "bound",
                r"The bound on $|\lambda|$",
                reach.number,
                3,
                Follows(("centres", "radii"), lambda c, r: _reach(c, r).number),
            ),
            regular,
        ),
        (
            step("The centres", "They are the diagonal entries.", equation("c", centres)),
            step(
                "The radii",
                r"Add the moduli of the other entries in each row. Recall that "
                r"$|a + bi| = \sqrt{a^2 + b^2}$.",
                *(equation(f"r_{i + 1}", working) for i, working in enumerate(sums)),
            ),
            step(
                "The bound",
                "Every eigenvalue lies in some disc, and disc $k$ reaches as far as $|c_k| + r_k$ from 0. So "
                r"$|\lambda| \le M$, where",
                equation("M", reach),
            ),
            step(
                "Is 0 in a disc?",
                f"Disc $k$ misses 0 just when the gap $g_k = |c_k| - r_k$ is positive. {verdict}",
                *(equation(f"g_{i + 1}", abs(calc(centres[i])) - radii[i]) for i in range(3)),
            ),
        ),
    )


def draw_gershgorin(dice: Dice) -> Problem | None:
    rows = [list(row) for row in dice.matrix(3, 3, 3).rows]
    i, j, _ = dice.shuffled(range(3))
    real, imaginary = dice.pick(((3, 4), (4, 3), (0, 2), (0, 3)))
    rows[i][j] = I * imaginary * dice.nonzero(1) + real * dice.nonzero(1)
    gaps = dice.shuffled([dice.nonzero(2), dice.between(1, 3), dice.between(1, 3)])
    for k, row in enumerate(rows):
        row[k] = sum((abs(entry) for entry in row[:k] + row[k + 1 :]), exact(gaps[k])) * dice.nonzero(1)
    A = matrix(rows)
    by_columns_too = all(abs(A[k, m]) == abs(A[m, k]) for k, m in A.positions)
    return gershgorin(A) if all(A) and not by_columns_too else None


def _rayleigh(x: Matrix, image: Matrix) -> Calc:
    return total(products(image, x)) / squares(x)


def power(A: Matrix, x0: Matrix) -> Problem:
    first = calc(A) * x0
    x1 = first.matrix
    second = calc(A) * x1
    x2 = second.matrix
    mu0, mu1 = _rayleigh(x0, x1), _rayleigh(x1, x2)
    return Problem(
        f"Do two steps of the power iteration, without rescaling, for{display(A=A, x_0=x0)}"
        "Each step gives a Rayleigh quotient, an estimate of the eigenvalue of largest modulus:"
        + displayed(
            r"x_{n+1} = Ax_n, \qquad \mu_n = \frac{\langle x_{n+1}, x_n \rangle}{\|x_n\|^2}."
        ).rstrip(),
        {"A": A, "x0": x0},
        (
            ask("x1", "$x_1$", x1),
            ask("mu0", r"$\mu_0$", mu0.number, 1, Follows(("x1",), lambda x1: _rayleigh(x0, x1).number)),
            ask("x2", "$x_2$", x2, 1, Follows(("x1",), lambda x1: A @ x1)),
            ask("mu1", r"$\mu_1$", mu1.number, 1, Follows(("x1", "x2"), lambda x, y: _rayleigh(x, y).number)),
        ),
        (
            step(
                "Step 1",
                "Multiply by $A$. The quotient measures how much that stretches $x_0$ along itself.",
                equation("x_1", first),
                equation(r"\mu_0", mu0),
            ),
            step(
                "Step 2",
                "Each product turns the vector further towards the dominant eigenvector.",
                equation("x_2", second),
                equation(r"\mu_1", mu1),
            ),
        ),
    )


def draw_power(dice: Dice) -> Problem | None:
    off = dice.nonzero(3)
    A, x0 = matrix([[dice.nonzero(5), off], [off, dice.nonzero(5)]]), dice.vector(2, 2)
    # With trace 0 no eigenvalue dominates, and from an eigenvector nothing moves.
    if not (A[0, 0] + A[1, 1] and determinant(A).number and determinant(beside(x0, A @ x0)).number):
        return None
    problem = power(A, x0)
    answers = [entry for part in problem.parts for entry in part.answer]
    return problem if all(answers) and small(answers, 99, 26) and problem.parts[2].answer != x0 else None
