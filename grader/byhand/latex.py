"""Writes numbers, matrices and lines of solutions in the LaTeX that KaTeX knows."""

from collections.abc import Iterable

from grader.byhand.exact import ONE, Exact
from grader.byhand.matrix import Matrix


def latex(value: Exact | Matrix, bar: int | None = None) -> str:
    """`bar` is the number of columns to the left of a tableau's vertical line."""
    if isinstance(value, Exact):
        return value.latex
    return grid_latex([[entry.latex for entry in row] for row in value.rows], bar)


def grid_latex(cells: list[list[str]], bar: int | None = None) -> str:
    # Fractions in neighbouring rows touch unless the rows are spread.
    gap = r" \\[4pt] " if any(r"\frac" in cell for row in cells for cell in row) else r" \\ "
    body = gap.join(" & ".join(row) for row in cells)
    if bar is None:
        return rf"\begin{{pmatrix}} {body} \end{{pmatrix}}"
    columns = "r" * bar + "|" + "r" * (len(cells[0]) - bar)
    return rf"\left(\begin{{array}}{{{columns}}} {body} \end{{array}}\right)"


def table_latex(rows: dict[str, list[str]]) -> str:
    """A table with a name before each row."""
    body = r" \\ \hline ".join(" & ".join([name, *cells]) for name, cells in rows.items())
    return rf"\begin{{array}}{{c|{'c' * max(map(len, rows.values()))}}} {body} \end{{array}}"


def combination_latex(terms: Iterable[tuple[Exact, str]]) -> str:
    """A sum of multiples of symbols, such as 1 − 2t. The constant's symbol is empty."""
    text = ""
    for factor, symbol in terms:
        if not factor:
            continue
        written = factor.latex
        if symbol and len(factor.terms) > 1:
            written = rf"\left({written}\right)"
        elif symbol and factor in (ONE, -ONE):
            written = written.removesuffix("1")
        text += ("" if written.startswith("-") else "+") + written + symbol
    return text.removeprefix("+") or "0"


def general_solution_latex(line: Matrix, parameter: str = "t") -> str:
    """p + tv, from the matrix with columns p and v."""
    return grid_latex([[combination_latex([(p, ""), (v, parameter)])] for p, v in line.rows])


def display(**named: Exact | Matrix) -> str:
    """A displayed formula in Markdown that gives each name its value."""
    return displayed(r", \qquad ".join(f"{name} = {latex(value)}" for name, value in named.items()))


def displayed(formula: str) -> str:
    if r"\qquad" in formula:  # a narrow page may break the line between the statements, and only there
        formula = r" \qquad \allowbreak ".join(f"{{{piece.strip()}}}" for piece in formula.split(r"\qquad"))
    return f"\n\n$$\n{formula}\n$$\n\n"
