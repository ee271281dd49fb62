"""Two steps of the Jacobi, Seidel and gradient methods."""

from grader.byhand.dice import Dice, small
from grader.byhand.exact import Exact
from grader.byhand.latex import display, displayed
from grader.byhand.matrix import Matrix, dot, matrix, tabulate, vector
from grader.byhand.problem import Follows, Part, Problem, ask
from grader.byhand.working import Calc, calc, determinant, equation, less, products, squares, step, total


def _given(A: Matrix, b: Matrix, x0: Matrix) -> str:
    return display(**{"A": A, "b": b, "x^{(0)}": x0})


def _solve_row(A: Matrix, b: Matrix, i: int, x: list[Exact]) -> Calc:
    return less(b[i], (calc(A[i, j]) * x[j] for j in range(3) if j != i)) / A[i, i]


def _sweep_from(A: Matrix, b: Matrix, old: Matrix, new: Matrix) -> Matrix:
    """Each entry from the earlier ones of `new` and the later ones of `old`."""
    return vector(_solve_row(A, b, i, [*new][:i] + [*old][i:]).number for i in range(3))


def splitting(A: Matrix, b: Matrix, x0: Matrix, *, seidel: bool) -> Problem:
    iterates, steps = [x0], []
    for k in (1, 2):
        new = list(iterates[-1])
        lines = []
        for i in range(3):
            working = _solve_row(A, b, i, new if seidel else list(iterates[-1]))
            new[i] = working.number
            lines.append(equation(f"x^{{({k})}}_{i + 1}", working))
        iterates.append(vector(new))
        text = "Solve row $i$ for $x_i$. " + (
            f"Use each new entry at once, and take the entries not yet reached from $x^{{({k - 1})}}$."
            if seidel
            else f"Take all the other entries from $x^{{({k - 1})}}$, even where a newer one is known."
        )
        steps.append(step(f"Step {k}", text, *lines, equation(f"x^{{({k})}}", iterates[-1])))
    if seidel:
        sums = r"\sum_{j < i} a_{ij} x^{(n+1)}_j - \sum_{j > i} a_{ij} x^{(n)}_j"
        first = Follows(("x1",), lambda x1: _sweep_from(A, b, x0, x1))
        second = Follows(("x1", "x2"), lambda x1, x2: _sweep_from(A, b, x1, x2))
    else:
        sums = r"\sum_{j \ne i} a_{ij} x^{(n)}_j"
        first, second = None, Follows(("x1",), lambda x1: _sweep_from(A, b, x1, x1))
    return Problem(
        f"Do two steps of the {'Seidel' if seidel else 'Jacobi'} iteration for $Ax = b$, "
        f"where{_given(A, b, x0)}"
        "A step is" + displayed(rf"x^{{(n+1)}}_i = \frac{{1}}{{a_{{ii}}}} \Big(b_i - {sums}\Big).").rstrip(),
        {"A": A, "b": b, "x0": x0},
        (ask("x1", "$x^{(1)}$", iterates[1], 1, first), ask("x2", "$x^{(2)}$", iterates[2], 1, second)),
        tuple(steps),
    )


def _draw_splitting(dice: Dice, seidel: bool) -> Problem | None:
    """A strictly dominant system, with b chosen to make the first iterate whole."""
    rows = [[dice.nonzero(2) for _ in range(3)] for _ in range(3)]
    for i, row in enumerate(rows):
        row[i] = dice.between(sum(map(abs, row)) - abs(row[i]) + 1, 6)
    A, x0, x1 = matrix(rows), dice.vector(3, 2), dice.vector(3, 3)
    # An entry that stays as it was would hide the difference between the two methods.
    if not all(x1 - x0):
        return None
    on_new = tabulate(3, 3, lambda i, j: A[i, j] if j == i or (seidel and j < i) else 0)
    b = on_new @ x1 + (A - on_new) @ x0
    problem = splitting(A, b, x0, seidel=seidel)
    x2 = problem.parts[1].answer
    return problem if all(x2) and all(x2 - x1) and small(x2, 40, 12) and small(b, 20) else None


def draw_jacobi(dice: Dice) -> Problem | None:
    return _draw_splitting(dice, seidel=False)


def draw_seidel(dice: Dice) -> Problem | None:
    return _draw_splitting(dice, seidel=True)


def _gradient_parts(A: Matrix, b: Matrix, k: int, x: Matrix, r: Matrix, alpha: Exact) -> list[Part]:
    """The questions on step k, which starts from x. Only the second starts from the student's own x."""
    start = ("x1",) if k else ()
    residual = Follows(start, lambda own: A @ own - b) if k else None
    length = Follows((f"r{k}",), lambda r: dot(r, r) / dot(A @ r, r))
    moved = Follows((f"r{k}", f"alpha{k}", *start), lambda r, alpha, own=x: own - r * alpha[0])
    return [
        ask(f"r{k}", f"$r^{{({k})}}$", r, 1, residual),
        ask(f"alpha{k}", rf"$\alpha_{k}$", alpha, 1, length),
        ask(f"x{k + 1}", f"$x^{{({k + 1})}}$", x - r * alpha, 1, moved),
    ]


def gradient(A: Matrix, b: Matrix, x0: Matrix) -> Problem:
    x, parts, steps = x0, [], []
    texts = (
        "The residual points uphill on the energy, so go against it, as far as the energy keeps falling.",
        "Do the same from $x^{(1)}$. As a check, the new residual must be orthogonal to the old one.",
    )
    for k, text in enumerate(texts):
        name = f"r^{{({k})}}"
        residual = calc(A) * x - b
        r = residual.matrix
        image = calc(A) * r
        alpha = squares(r) / total(products(image.matrix, r))
        moved = calc(x) - calc(alpha.number) * r
        parts += _gradient_parts(A, b, k, x, r, alpha.number)
        lines = (
            equation(name, residual),
            equation(f"A{name}", image),
            equation(rf"\alpha_{k}", alpha),
            equation(f"x^{{({k + 1})}}", moved),
        )
        steps.append(step(f"Step {k + 1}", text, *lines))
        x = moved.matrix
    return Problem(
        f"Do two steps of the gradient method for the positive definite system $Ax = b$, "
        f"where{_given(A, b, x0)}"
        "Mind the sign of the residual. A step is"
        + displayed(
            r"r^{(n)} = Ax^{(n)} - b, \qquad \alpha_n = "
            r"\frac{\|r^{(n)}\|^2}{\langle Ar^{(n)}, r^{(n)} \rangle}, "
            r"\qquad x^{(n+1)} = x^{(n)} - \alpha_n r^{(n)}."
        ).rstrip(),
        {"A": A, "b": b, "x0": x0},
        tuple(parts),
        tuple(steps),
    )


def draw_gradient(dice: Dice) -> Problem | None:
    off = dice.nonzero(3)
    A = matrix([[dice.between(2, 6), off], [off, dice.between(2, 6)]])
    if float(determinant(A).number) <= 0:
        return None
    x0, r = dice.vector(2, 3), vector([dice.nonzero(1), dice.nonzero(1)]) * dice.between(1, 6)
    if A[0, 0] == A[1, 1]:  # r would be an eigenvector, and the first step would end the method
        return None
    problem = gradient(A, A @ x0 - r, x0)
    answers = [entry for part in problem.parts for entry in part.answer]
    friendly = all(answers) and small(answers, 30, 12) and small(problem.data["b"], 20)
    return (
        problem
        if friendly and all(part.answer not in problem.data.values() for part in problem.parts)
        else None
    )
