"""The discrete Fourier transform of four numbers."""

from grader.byhand.dice import Dice
from grader.byhand.exact import I
from grader.byhand.latex import displayed
from grader.byhand.matrix import Matrix, tabulate, vector
from grader.byhand.problem import Problem, ask
from grader.byhand.working import calc, equation, products, step, total


def dft(f: Matrix) -> Problem:
    F = tabulate(4, 4, lambda k, j: I ** (k * j % 4))
    sums = [total(products(row, f)) for row in F.rows]
    transform = vector(working.number for working in sums)
    return Problem(
        "Find the discrete Fourier transform of"
        + displayed(f"(f_0, f_1, f_2, f_3) = ({', '.join(entry.latex for entry in f)}).")
        + "In this course the exponent has a plus sign, and there is no factor before the sum:"
        + displayed(r"\hat f_k = \sum_{j=0}^{3} f_j \, e^{2\pi i kj/4}.").rstrip(),
        {"f": f},
        (ask("transform", r"$(\hat f_0, \hat f_1, \hat f_2, \hat f_3)$", transform),),
        (
            step(
                "The powers of i",
                r"Since $e^{2\pi i/4} = i$, the factor of $f_j$ in $\hat f_k$ is $i^{kj}$. These "
                r"powers repeat "
                "as $1, i, -1, -i$. Row $k$ of this matrix holds them, counting from 0:",
                equation("F", F),
            ),
            step(
                "The four sums",
                "Multiply each row by $f$.",
                *(equation(rf"\hat f_{k}", working) for k, working in enumerate(sums)),
            ),
            step(
                "Check",
                "The mean of the transform gives back the first number.",
                equation("f_0", total(calc(entry) for entry in transform) / 4),
            ),
        ),
    )


def draw_dft(dice: Dice) -> Problem | None:
    f = list(dice.vector(4, 5))
    if dice.between(0, 2) == 0:
        f[dice.between(0, 3)] *= I
    # With f₁ = f₃ the other sign in the exponent would give the same answer.
    problem = dft(vector(f)) if f[1] != f[3] else None
    return problem if problem and all(problem.parts[0].answer) else None
