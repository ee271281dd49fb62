"""A marking, part by part, and the worked solution."""

import re

import streamlit as st

from grader.byhand import Marking, PartMark, Problem
from grader.text import percent, whole_percents
from grader.web.byhand.sheet import STYLE
from grader.web.plain import Tone, escaped

_MATRIX = re.compile(r"(\\begin\{pmatrix\})(.*)(\\end\{pmatrix\})", re.DOTALL)
_ROW_END = re.compile(r"(\\\\(?:\[\w+\])?)")
_SIGNS: dict[Tone, str] = {"good": "✓", "bad": "✗", "hint": "✓", "info": "–"}


def show_marking(marking: Marking, *, key: str = "marking", remark: str = "") -> None:
    """`remark` stands beside the score. Two markings on one page need different keys."""
    full = marking.score == 1
    bar = "".join(
        f'<span class="pl-{_tone(part)}" style="flex: {part.weight or 1:.4f}"></span>'
        for part in marking.parts
    )
    shares = whole_percents([part.weight for part in marking.parts])
    st.html(STYLE)
    with st.container(key=f"hand-{key}", gap="xsmall"):
        st.html(
            f'<div class="pl-score pl-{"good" if full else "bad"}" role="status">'
            f"<strong>{'100% · Full marks' if full else percent(marking.score)}</strong>"
            f'<span class="pl-small">{escaped(remark)}</span></div><div class="pl-bar">{bar}</div>'
        )
        for part, share in zip(marking.parts, shares, strict=True):
            tone = _tone(part)
            earned = f"{share * part.credit:.0f} / {share}" if share else percent(part.credit)
            st.markdown(rf"{part.label} $\quad {marked_latex(part)}$" if part.read else part.label)
            st.html(
                f'<div class="pl-group pl-verdict pl-{tone}"><span class="pl-mark">{_SIGNS[tone]}</span>'
                f'<span class="pl-text">{escaped(part.remark)}</span>'
                f'<span class="pl-small">{earned}</span></div>'
            )


def show_solution(problem: Problem, *, key: str = "solution") -> None:
    st.html(STYLE)
    with st.container(key=f"hand-{key}", gap="xsmall"):
        st.markdown("#### Worked solution", anchors=False)
        for number, step in enumerate(problem.solution, 1):
            st.markdown(f"##### {number}. {step.title}\n\n{step.markdown}", anchors=False)


def marked_latex(part: PartMark) -> str:
    """The answer as it was read, with a box around each wrong entry."""
    matrix = _MATRIX.fullmatch(part.read)
    if not matrix:
        return _boxed(part.read) if part.wrong else part.read
    pieces = _ROW_END.split(matrix[2])  # rows, with what separates them in between
    for i, row in enumerate(pieces[::2]):
        cells = enumerate(row.split("&"))
        pieces[2 * i] = "&".join(_boxed(cell) if (i, j) in part.wrong else cell for j, cell in cells)
    return matrix[1] + "".join(pieces) + matrix[3]


def _boxed(latex: str) -> str:
    return rf"\textcolor{{#e8590c}}{{\boxed{{\textstyle {latex.strip()}}}}}"


def _tone(part: PartMark) -> Tone:
    if not part.read:
        return "info"
    return "bad" if part.credit < 1 else "hint" if part.followed else "good"
