"""Elimination as the course does it: each pivot is scaled to 1, and rows are swapped only past a zero."""

from grader.byhand.exact import ONE, Exact
from grader.byhand.matrix import Matrix, matrix, vector
from grader.byhand.working import Calc, RowOperation, Step, Tableau, calc, less, products, step


def operate(tableau: Matrix, operations: list[RowOperation]) -> Tableau:
    rows = [list(row) for row in tableau.rows]
    for operation in operations:
        i, k, factor = operation.target, operation.source, operation.factor
        if factor is None:
            rows[i], rows[k] = rows[k], rows[i]
        elif i == k:
            rows[i] = [entry * factor for entry in rows[i]]
        else:
            rows[i] = [a + b * factor if b else a for a, b in zip(rows[i], rows[k], strict=True)]
    return Tableau(tuple(operations), matrix(rows))


def eliminate(tableau: Matrix, *, jordan: bool, columns: int | None = None) -> tuple[Matrix, list[Step]]:
    """Clears the first columns below their pivots, and with `jordan` above them too."""
    n = len(tableau)
    steps = []
    k = 0
    for j in range(columns or n):
        found = next((i for i in range(k, n) if tableau[i, j]), None)
        if found is None:
            continue
        lines, sentences = [], []
        if found != k:
            lines.append(operate(tableau, [RowOperation(k, found, None)]))
            tableau = lines[-1].value
            sentences.append(f"The pivot would be 0, so swap rows {k + 1} and {found + 1}.")
        if tableau[k, j] != ONE:
            lines.append(operate(tableau, [RowOperation(k, k, ONE / tableau[k, j])]))
            tableau = lines[-1].value
            sentences.append(f"Divide row {k + 1} by its pivot.")
        if others := [i for i in range(0 if jordan else k, n) if i != k and tableau[i, j]]:
            lines.append(operate(tableau, [RowOperation(i, k, -tableau[i, j]) for i in others]))
            tableau = lines[-1].value
            where = "the rest of the column" if jordan else "the column below the pivot"
            sentences.append(f"Use multiples of row {k + 1} to clear {where}.")
        if lines:
            steps.append(step(f"Column {j + 1}", " ".join(sentences), *lines))
        k += 1
    return tableau, steps


def substitute_back(tableau: Matrix, known: Matrix | None = None) -> list[Calc]:
    """The unknowns of a triangular tableau, each from those after it in `known` if that is given."""
    n = len(tableau)
    workings: list[Calc] = []
    for i in reversed(range(n)):
        later: list[Exact] = list(known)[i + 1 :] if known else [working.number for working in workings]
        working = less(tableau[i, n], products(tableau.rows[i][i + 1 : n], later))
        workings.insert(0, working if tableau[i, i] == ONE else working / calc(tableau[i, i]))
    return workings


def values(workings: list[Calc]) -> Matrix:
    return vector(working.number for working in workings)
