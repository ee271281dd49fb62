"""The LU, LDL* and Cholesky decompositions."""

from collections.abc import Callable

from grader.byhand.dice import Dice, small
from grader.byhand.elimination import operate
from grader.byhand.exact import ONE, ZERO, Exact
from grader.byhand.latex import display
from grader.byhand.matrix import Matrix, Position, diagonal_matrix, dot, identity, matrix, tabulate, vector
from grader.byhand.problem import Follows, Problem, ask
from grader.byhand.working import Calc, RowOperation, Step, Tableau, calc, equation, less, products, step


def _where(test: Callable[[int, int], bool]) -> list[Position]:
    return [(i, j) for i in range(3) for j in range(3) if test(i, j)]


def _eliminate(A: Matrix) -> tuple[Matrix, Matrix, list[Step]]:
    """L and U by elimination without swaps or scaling."""
    L, U = [list(row) for row in identity(3).rows], A
    steps = []
    for j in range(2):
        multipliers = []
        for i in range(j + 1, 3):
            multipliers.append(equation(f"l_{{{i + 1}{j + 1}}}", calc(U[i, j]) / U[j, j]))
            L[i][j] = multipliers[-1].working.number
        cleared = operate(U, [RowOperation(i, j, -L[i][j]) for i in range(j + 1, 3) if L[i][j]])
        U = cleared.value
        text = (
            "Each multiplier is an entry below the pivot, divided by the pivot. Take that multiple of "
            f"row {j + 1} from the entry's row, and keep the multiplier for $L$."
        )
        steps.append(
            step(
                f"Column {j + 1}",
                text if j == 0 else "Do the same below the second pivot.",
                *multipliers,
                cleared,
            )
        )
    start = step("The matrix", "Eliminate in $A$. Below, $R_i$ stands for row $i$.", Tableau((), A))
    return matrix(L), U, [start, *steps]


def _remainder(A: Matrix, L: Matrix, U: Matrix, i: int, j: int) -> Exact:
    """Entry (i, j) at the moment when elimination reaches it."""
    k = min(i, j)
    return A[i, j] - dot(L.rows[i][:k], U.T.rows[j][:k])


def _lower_from(A: Matrix, L: Matrix, U: Matrix) -> Matrix:
    return tabulate(3, 3, lambda i, j: _remainder(A, L, U, i, j) / U[j, j] if j < i else int(i == j))


def _upper_from(A: Matrix, L: Matrix, U: Matrix) -> Matrix:
    return tabulate(3, 3, lambda i, j: _remainder(A, L, U, i, j) if j >= i else 0)


def _diagonal_product(U: Matrix) -> Calc:
    return calc(U[0, 0]) * U[1, 1] * U[2, 2]


def lu(A: Matrix) -> Problem:
    L, U, steps = _eliminate(A)
    det = _diagonal_product(U)
    return Problem(
        f"Find the decomposition $A = LU$ of{display(A=A)}"
        "without swapping rows. $L$ is lower triangular with ones on its diagonal, and $U$ is upper "
        "triangular. Then use it to find the determinant.",
        {"A": A},
        (
            ask(
                "L",
                "$L$",
                L,
                2,
                Follows(("L", "U"), lambda L, U: _lower_from(A, L, U)),
                _where(lambda i, j: j >= i),
            ),
            ask(
                "U",
                "$U$",
                U,
                2,
                Follows(("L", "U"), lambda L, U: _upper_from(A, L, U)),
                _where(lambda i, j: i == 0),
            ),
            ask("det", r"$\det A$", det.number, 1, Follows(("U",), lambda U: _diagonal_product(U).number)),
        ),
        (
            *steps,
            step(
                "The factors",
                "The multipliers go into $L$ as they are, and $U$ is what elimination has left.",
                equation("L", L),
                equation("U", U),
            ),
            step(
                "The determinant",
                r"$\det L = 1$, so $\det A = \det U$, the product of the pivots.",
                equation(r"\det A", det),
            ),
            step("Check", "Multiplying back gives $A$.", equation("LU", calc(L) * U)),
        ),
    )


def draw_lu(dice: Dice) -> Problem | None:
    L, U = dice.unit_lower(3, 3), dice.upper(3, 4)
    if abs(float(_diagonal_product(U).number)) < 2 or not small(A := L @ U, 12):
        return None
    return lu(A) if A[1, 0] != L[1, 0] else None


def ldl(A: Matrix) -> Problem:
    L, U, steps = _eliminate(A)
    d = U.diagonal()
    D = diagonal_matrix(d)
    lower = Follows(("L", "D"), lambda L, d: _lower_from(A, L, diagonal_matrix(d) @ L.T))
    pivots = Follows(("L", "D"), lambda L, d: _upper_from(A, L, diagonal_matrix(d) @ L.T).diagonal())
    return Problem(
        f"Find the decomposition $A = LDL^*$ of the symmetric matrix{display(A=A)}"
        "$L$ is lower triangular with ones on its diagonal, $L^*$ is its transpose, and $D$ is diagonal.",
        {"A": A, "diagonal": A.diagonal()},
        (
            ask("L", "$L$", L, 3, lower, _where(lambda i, j: j >= i)),
            ask("D", "The diagonal of $D$", d, 2, pivots, [(0, 0)]),
        ),
        (
            *steps,
            step(
                "The factors",
                "The multipliers make $L$. As $A$ is symmetric, what elimination has left is $DL^*$, so $D$ "
                "holds the pivots.",
                equation("L", L),
                equation("D", D),
            ),
            step("Check", "Multiplying back gives $A$.", equation("LDL^*", calc(L) * D * L.T)),
        ),
    )


def draw_ldl(dice: Dice) -> Problem | None:
    L, d = dice.unit_lower(3, 3), dice.vector(3, 4)
    if d[0] == ONE or not small(A := L @ diagonal_matrix(d) @ L.T, 20):
        return None
    return ldl(A) if A[2, 2] != d[2] else None


def _cholesky_entry(A: Matrix, L: Matrix, i: int, j: int) -> Calc:
    if i == j:
        return less(A[j, j], (calc(entry).squared() for entry in L.rows[j][:j])).sqrt()
    return less(A[i, j], products(L.rows[i][:j], L.rows[j][:j])) / L[j, j]


def _cholesky_formula(i: int, j: int) -> str:
    """With the indices as they are printed, from 1."""
    terms = (f"l_{{{j}{k}}}^2" if i == j else f"l_{{{i}{k}}} l_{{{j}{k}}}" for k in range(1, j))
    rest = " - ".join([f"a_{{{i}{j}}}", *terms])
    return rf"\sqrt{{{rest}}}" if i == j else rf"\frac{{{rest}}}{{l_{{{j}{j}}}}}"


def cholesky(A: Matrix) -> Problem:
    rows = [[ZERO] * 3 for _ in range(3)]
    texts = (
        "Compare $A$ with $LL^*$ entry by entry. Going down each column, just one entry of $L$ "
        "is new each time.",
        "Take away what column 1 already accounts for.",
        "Take away what columns 1 and 2 account for.",
    )
    steps = []
    for j, text in enumerate(texts):
        lines = []
        for i in range(j, 3):
            working = _cholesky_entry(A, matrix(rows), i, j)
            rows[i][j] = working.number
            lines.append(equation(f"l_{{{i + 1}{j + 1}}}", working, _cholesky_formula(i + 1, j + 1)))
        steps.append(step(f"Column {j + 1}", text, *lines))
    L = matrix(rows)

    def entries_from(L: Matrix) -> Matrix:
        return tabulate(3, 3, lambda i, j: _cholesky_entry(A, L, i, j).number if j <= i else 0)

    return Problem(
        f"Find the Cholesky decomposition $A = LL^*$ of the positive definite matrix{display(A=A)}"
        "$L$ is lower triangular with a positive diagonal, and $L^*$ is its transpose.",
        {"A": A},
        (ask("L", "$L$", L, 1, Follows(("L",), entries_from)),),
        (
            *steps,
            step("The factor", "Every number under a root was positive, as it must be.", equation("L", L)),
            step("Check", "Multiplying back gives $A$.", equation("LL^*", calc(L) * L.T)),
        ),
    )


def draw_cholesky(dice: Dice) -> Problem | None:
    L = dice.unit_lower(3, 2)
    d = vector([dice.pick((2, 3, 4, 4)), dice.pick((1, 2, 3, 4, 9)), dice.pick((1, 2, 3, 4, 5, 9))])
    A = L @ diagonal_matrix(d) @ L.T
    return cholesky(A) if small(A, 25) else None
