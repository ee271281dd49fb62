"""Gaussian and Gauss-Jordan elimination, singular systems and the inverse."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations, permutations

from grader.byhand.dice import Dice, small
from grader.byhand.elimination import eliminate, substitute_back, values
from grader.byhand.exact import ONE, ZERO, Exact
from grader.byhand.latex import display, general_solution_latex
from grader.byhand.matrix import Matrix, beside, dot, identity, matrix, vector
from grader.byhand.problem import Follows, Part, Problem, Work, ask
from grader.byhand.working import Step, Tableau, calc, equation, step

Row = tuple[Exact, ...]

_ANY_OPERATIONS = "You may swap and scale rows as you like, and your pivots need not be 1."


def _start(tableau: Matrix, name: str) -> Step:
    return step("The tableau", f"Write down ${name}$. Below, $R_i$ stands for row $i$.", Tableau((), tableau))


def _check(A: Matrix, x: Matrix, name: str = "Ax", gives: str = "b") -> Step:
    return step("Check", f"Multiplying back gives ${gives}$.", equation(name, calc(A) * x))


def _draw_system(dice: Dice) -> tuple[Matrix, Matrix] | None:
    """A system whose elimination stays in whole numbers. One in four needs a swap."""
    L, U = dice.unit_lower(3, 3), dice.upper(3, 3)
    U = matrix(
        [entry * row[i] if j > i else entry for j, entry in enumerate(row)] for i, row in enumerate(U.rows)
    )
    if dice.between(0, 3) == 0:
        L = matrix([L.rows[0], [L[2, 0], 0, 1], L.rows[1]])
    A = L @ U
    if not small(A, 9):
        return None
    x = dice.vector(3, 4)
    return (A, A @ x) if small(A @ x, 30) and len(set(x)) > 1 and A @ x != x else None


def _scaled_like(right: Row, given: Row) -> Row:
    """The multiple of a right row that shares the most entries with the given one."""
    factors = [a / b for a, b in zip(given, right, strict=True) if a and b] or [ONE]
    factor = max(factors, key=factors.count)
    return tuple(entry * factor for entry in right)


def _fitted_tableaux(part: Part, start: Matrix, x: Matrix, work: Work, jordan: bool) -> Iterator[list[Part]]:
    """The right tableaux for each order of the rows, scaled as the student scaled theirs.

    A row with its zeros in place that x satisfies is right, whatever operations led to it.
    """
    if part.key not in work:
        return
    given = work[part.key].rows
    holds = [
        row[i] and not any(row[j] for j in range(2 if jordan else i) if j != i) and dot(row[:3], x) == row[3]
        for i, row in enumerate(given)
    ]
    for order in permutations(start.rows):
        right = eliminate(Matrix(order), jordan=jordan, columns=2)[0].rows
        if all(right[i][i] for i in range(3)):
            rows = (given[i] if holds[i] else _scaled_like(right[i], given[i]) for i in range(3))
            yield [replace(part, answer=matrix(rows))]


def _solution_part(x: Matrix) -> Part:
    return ask(
        "x", "The solution $x$", x, 1, Follows(("tableau", "x"), lambda T, x: values(substitute_back(T, x)))
    )


def gauss(A: Matrix, b: Matrix) -> Problem:
    start = beside(A, b)
    echelon, steps = eliminate(start, jordan=False)
    workings = substitute_back(echelon)
    x = values(workings)
    fixed = [(i, j) for i, j in echelon.positions if j <= i or i == 0]
    tableau = ask("tableau", r"The triangular tableau $(U \mid c)$", echelon, obvious=fixed)
    back = [equation(f"x_{i + 1}", working) for i, working in enumerate(workings)][::-1]
    return Problem(
        f"Solve $Ax = b$ by Gaussian elimination, where{display(A=A, b=b)}"
        r"Bring $(A \mid b)$ to a form $(U \mid c)$ with zeros below the diagonal, then substitute back. "
        + _ANY_OPERATIONS,
        {"A": A, "b": b, "tableau": start},
        (tableau, _solution_part(x)),
        (
            _start(start, r"(A \mid b)"),
            *steps,
            step("Substitute back", "Go up from the last row, putting in the unknowns already found.", *back),
            _check(A, x),
        ),
        lambda work: _fitted_tableaux(tableau, start, x, work, jordan=False),
    )


def draw_gauss(dice: Dice) -> Problem | None:
    system = _draw_system(dice)
    return gauss(*system) if system else None


def gauss_jordan(A: Matrix, b: Matrix) -> Problem:
    start = beside(A, b)
    halfway, _ = eliminate(start, jordan=True, columns=2)
    reduced, steps = eliminate(start, jordan=True)
    x = reduced.column(3)
    fixed = [(i, j) for i, j in halfway.positions if j < 2 or i == j]
    tableau = ask("tableau", "The tableau once columns 1 and 2 are cleared", halfway, obvious=fixed)
    return Problem(
        f"Solve $Ax = b$ by Gauss-Jordan elimination, where{display(A=A, b=b)}"
        r"In $(A \mid b)$, clear each column both below and above its pivot. Give the tableau as it stands "
        "when the first two columns are cleared, and then the solution. " + _ANY_OPERATIONS,
        {"A": A, "b": b, "tableau": start},
        (tableau, _solution_part(x)),
        (
            _start(start, r"(A \mid b)"),
            *steps,
            step(
                "Read off the solution", "The left block is $I$, so the last column is $x$.", equation("x", x)
            ),
            _check(A, x),
        ),
        lambda work: _fitted_tableaux(tableau, start, x, work, jordan=True),
    )


def draw_gauss_jordan(dice: Dice) -> Problem | None:
    system = _draw_system(dice)
    problem = gauss_jordan(*system) if system else None
    return problem if problem and all(problem.parts[0].answer.column(2)) else None


def _fitted_lines(part: Part, work: Work) -> Iterator[list[Part]]:
    """The same line, parametrised so that one component is just what the student wrote."""
    if part.key not in work:
        return
    point, direction = part.answer.column(0), part.answer.column(1)
    for i, (start, slope) in enumerate(work[part.key].rows):
        if direction[i]:
            unit = direction * (ONE / direction[i])
            line = beside(point + unit * (start - point[i]), unit * (slope or ONE))
            yield [replace(part, answer=line, obvious=frozenset({(i, 0), (i, 1)}))]


def singular(A: Matrix, b: Matrix, c: Matrix) -> Problem:
    """A has rank 2 with pivots in its first two columns, and just one of b and c is in its range."""
    start = beside(A, b, c)
    reduced, steps = eliminate(start, jordan=True)
    which = 1 if reduced[2, 3] else 0
    good, bad = ("b", "c")[which], ("c", "b")[which]
    point, direction = reduced.column(3 + which), vector([-reduced[0, 2], -reduced[1, 2], ONE])
    line = Part(
        "x",
        "Its general solution $x$",
        "line",
        beside(point, direction),
        5,
        obvious=frozenset({(2, 0), (2, 1)}),
    )
    choices = ("Ax = b", "Ax = c")
    return Problem(
        f"The matrix $A$ is singular, and just one of $Ax = b$ and $Ax = c$ has "
        f"solutions:{display(A=A, b=b, c=c)}"
        "Find out which by elimination, and give all its solutions with a free parameter $t$, in a form "
        "like `(1+t, 2t, t)` or `(1, 0, 0) + t(1, 2, 1)`. Any parametrisation will do.",
        {"A": A, "b": b, "c": c},
        (Part("system", "The system that has solutions", "choice", vector([which]), choices=choices), line),
        (
            _start(start, r"(A \mid b \;\, c)"),
            *steps,
            step(
                "Read the last row",
                f"Its left side is zero. For ${bad}$ it says $0 = {reduced[2, 4 - which].latex}$, so "
                f"$Ax = {bad}$ has no solution. For ${good}$ it says $0 = 0$, which always holds.",
            ),
            step(
                "Choose the free unknown",
                "Column 3 has no pivot, so put $x_3 = t$ and move it to the right in the first two rows. "
                f"This gives $x = p + tv = {general_solution_latex(line.answer)}$, with",
                equation("p", point),
                equation("v", direction),
            ),
            step(
                "Check",
                f"$Ap = {good}$ and $Av = 0$, so $A(p + tv) = {good}$ for every $t$.",
                equation("Ap", calc(A) * point),
                equation("Av", calc(A) * direction),
            ),
        ),
        lambda work: _fitted_lines(line, work),
    )


def draw_singular(dice: Dice) -> Problem | None:
    columns = dice.unit_lower(3, 3) @ matrix(
        [[dice.pick((1, 1, 2)), dice.pick((-2, 2))], [0, dice.nonzero(2)], [0, 0]]
    )
    A = beside(columns, columns @ dice.vector(2, 3))
    good = columns @ dice.vector(2, 4)
    bad = columns @ dice.vector(2, 2) + vector([ZERO, ZERO, dice.nonzero(3)])
    if not (small(A, 9) and all(A) and small([*good, *bad], 15)):
        return None
    # One row that is a multiple of another would give the answer away.
    if any(u[0] * v[1] == u[1] * v[0] for u, v in combinations(A.rows, 2)):
        return None
    return singular(A, *dice.shuffled([good, bad]))


def inverse(A: Matrix) -> Problem:
    start = beside(A, identity(3))
    reduced, steps = eliminate(start, jordan=True)
    X = matrix(row[3:] for row in reduced.rows)
    return Problem(
        f"Find the inverse of{display(A=A)}"
        r"by row operations that turn $(A \mid I)$ into $(I \mid A^{-1})$. You may swap rows.",
        {"A": A, "I": identity(3)},
        (ask("inverse", "$A^{-1}$", X),),
        (
            _start(start, r"(A \mid I)"),
            *steps,
            step(
                "Read off the inverse",
                "The left block is $I$, so the right is $A^{-1}$.",
                equation("A^{-1}", X),
            ),
            _check(A, X, "AA^{-1}", "I"),
        ),
    )


def draw_inverse(dice: Dice) -> Problem | None:
    U = dice.unit_lower(3, 2).T
    U = matrix([U.rows[0], U.rows[1], [0, 0, dice.nonzero(2)]])
    A = matrix(dice.shuffled((dice.unit_lower(3, 2) @ U).rows))
    if not small(A, 5) or A[0, 0] not in (ONE, -ONE):
        return None
    problem = inverse(A)
    X = problem.parts[0].answer
    tableaux = [line.value for s in problem.solution for line in s.lines if isinstance(line, Tableau)]
    return problem if sum(map(bool, X)) >= 7 and all(small(T, 12, 2) for T in tableaux) else None
