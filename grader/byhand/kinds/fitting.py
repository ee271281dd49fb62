"""A regression line and a value of Shepard's interpolant."""

from grader.byhand.dice import Dice, small
from grader.byhand.exact import Exact
from grader.byhand.latex import displayed, table_latex
from grader.byhand.matrix import Matrix, beside, matrix, vector
from grader.byhand.problem import Follows, Problem, ask
from grader.byhand.working import Calc, calc, determinant, equation, products, squares, step, total


def _cramer(M: Matrix, c: Matrix) -> list[Calc]:
    det = determinant(M).number
    return [determinant(beside(c, M.column(1))) / det, determinant(beside(M.column(0), c)) / det]


def regression(x: Matrix, y: Matrix) -> Problem:
    sums = {
        r"\sum x_k": total(x),
        r"\sum x_k^2": squares(x),
        r"\sum y_k": total(y),
        r"\sum x_k y_k": total(products(x, y)),
    }
    sx, sxx, sy, sxy = (working.number for working in sums.values())
    M, c = matrix([[len(x), sx], [sx, sxx]]), vector([sy, sxy])
    a0, a1 = _cramer(M, c)
    residuals = calc(y) - (calc(a0.number) * vector([1] * len(x)) + calc(a1.number) * x)
    solved = Follows(("M", "c"), lambda M, c: vector(working.number for working in _cramer(M, c)))
    return Problem(
        "Fit the line $y = a_0 + a_1 x$ to these points by least squares:"
        + displayed(table_latex({"x_k": [e.latex for e in x], "y_k": [e.latex for e in y]}))
        + "Set up the normal equations $Ma = c$ for $a = (a_0, a_1)$, and solve them. Here $M = A^*A$ and "
        "$c = A^*y$, where row $k$ of $A$ is $(1, x_k)$.",
        {"x": x, "y": y},
        (
            ask("M", "$M$", M, obvious=[(0, 0)]),
            ask("c", "$c$", c),
            ask("a", "$(a_0, a_1)$", vector([a0.number, a1.number]), 2, solved),
        ),
        (
            step(
                "The sums",
                "The normal equations need only the number of points and four sums.",
                *(equation(name, working) for name, working in sums.items()),
            ),
            step(
                "The normal equations",
                r"They read $N a_0 + a_1 \sum x_k = \sum y_k$ and "
                r"$a_0 \sum x_k + a_1 \sum x_k^2 = \sum x_k y_k$, "
                "for $N$ points.",
                equation("M", M),
                equation("c", c),
            ),
            step(
                "Solve them",
                "For two unknowns Cramer's rule is quickest: put $c$ in place of a column of $M$, and divide "
                r"the determinant by $\det M$.",
                equation(r"\det M", determinant(M)),
                equation("a_0", a0),
                equation("a_1", a1),
            ),
            step("Check", "The residuals of a regression line add up to 0.", equation("y - Aa", residuals)),
        ),
    )


def draw_regression(dice: Dice) -> Problem | None:
    xs = sorted(dice.shuffled(range(-2, 5))[: dice.between(4, 5)])
    start, slope = dice.between(-2, 4), dice.nonzero(2)
    ys = [start + slope * x + dice.between(-2, 2) for x in xs]
    if not sum(xs) or max(map(abs, ys)) > 9:
        return None
    problem = regression(vector(xs), vector(ys))
    _, c, a = (part.answer for part in problem.parts)
    on_the_line = all(a[0] + a[1] * x == y for x, y in zip(xs, problem.data["y"], strict=True))
    return problem if all([*c, *a]) and small(a, 30, 10) and not on_the_line else None


def _mean(weights: Matrix, f: Matrix) -> Calc:
    return total(products(weights, f)) / total(weights)


def _pair(point: tuple[Exact, ...]) -> str:
    return f"({point[0].latex}, {point[1].latex})"


def shepard(points: Matrix, f: Matrix, x: Matrix, p: int) -> Problem:
    """The points are the rows of `points`, and p is 2 or 4."""
    distances = [total((calc(a) - b).squared() for a, b in zip(x, row, strict=True)) for row in points.rows]
    weights = [calc(1) / (calc(d.number) if p == 2 else calc(d.number).squared()) for d in distances]
    w = vector(weight.number for weight in weights)
    value = _mean(w, f)
    return Problem(
        f"Find the value at $x = {_pair(tuple(x))}$ of Shepard's interpolant with $p = {p}$ for the data"
        + displayed(table_latex({"x_j": [_pair(row) for row in points.rows], "f_j": [e.latex for e in f]}))
        + "With Euclidean distances, the weights and the interpolant are"
        + displayed(
            r"w_j = \frac{1}{\|x - x_j\|^p}, \qquad f(x) = \frac{\sum_j w_j f_j}{\sum_j w_j}."
        ).rstrip(),
        {"points": points, "f": f, "x": x, "p": vector([p])},
        (
            ask("weights", "$(w_1, w_2, w_3)$", w),
            ask("value", "$f(x)$", value.number, 1, Follows(("weights",), lambda w: _mean(w, f).number)),
        ),
        (
            step(
                "The squared distances",
                "As $p$ is even, no root is needed.",
                *(equation(rf"\|x - x_{j + 1}\|^2", d) for j, d in enumerate(distances)),
            ),
            step(
                "The weights",
                "Each is the reciprocal of the squared distance"
                + ("." if p == 2 else ", squared once more."),
                *(equation(f"w_{j + 1}", weight) for j, weight in enumerate(weights)),
            ),
            step(
                "The weighted mean",
                "It lies between the least and the greatest $f_j$, and the nearest point counts most.",
                equation("f(x)", value),
            ),
        ),
    )


def draw_shepard(dice: Dice) -> Problem | None:
    p = dice.pick((2, 2, 4))
    reach = 10 if p == 2 else 5
    offsets = [(a, b) for a in range(-3, 4) for b in range(-3, 4) if 0 < a * a + b * b <= reach]
    chosen = [dice.pick(offsets) for _ in range(3)]
    f = [dice.between(1, 9) for _ in range(3)]
    if len({a * a + b * b for a, b in chosen}) < 3 or len(set(f)) < 3:
        return None
    x = [dice.between(0, 3), dice.between(0, 3)]
    problem = shepard(matrix([x[0] + a, x[1] + b] for a, b in chosen), vector(f), vector(x), p)
    value = problem.parts[1].answer
    return problem if small(value, 99, 21) and not small(value, 99) else None
