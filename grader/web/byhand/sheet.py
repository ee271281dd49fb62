"""The problem's text, and the sheet on which its answers are typed.

An input sends its text when it loses the focus, which is before a click lands. What is shown back has
its room reserved, so that the button does not move away from under that click.
"""

import hashlib
import secrets
import threading
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from pathlib import Path

import streamlit as st

from grader.byhand import HOW_TO_ANSWER, Answer, AnswerError, Part, Problem, read_answer
from grader.byhand.forms import as_grid, as_line
from grader.errors import UserError
from grader.web.plain import escaped, show_callout

Answers = dict[str, Answer]  # by the key of each part

STYLE = Path(__file__).with_name("style.css")

_GRIDS, _LINES = "Grids", "Lines of text"
_EXAMPLES = {"vector": "(1, -2/3, …)", "matrix": "[1 2 …; 3 4 …]", "line": "(1, 0, 0) + t(1, 2, 1)"}
_ROW_HEIGHT = 44


@dataclass(frozen=True)
class HandIn:
    answers: Answers
    token: str  # the same for a double click or a repeat; new once the answers have changed


@dataclass
class _Sheet:
    """One sheet's state, which outlives its inputs for as long as the browser tab's session lasts."""

    name: str
    answers: Answers
    grids: bool = True
    handed_in: Answers | None = None
    refusal: str = ""
    lock: threading.Lock = field(default_factory=threading.Lock)  # a rerun may overtake a slow click

    def has_grid(self, part: Part) -> bool:
        return self.grids and part.input in ("vector", "matrix")

    def answer(self, part: Part) -> Answer:
        """In the form that the sheet is showing."""
        return (as_grid if self.has_grid(part) else as_line)(part, self.answers.get(part.key, ""))

    def input_key(self, part: Part, *place: int) -> str:
        return "-".join(["hand", self.name, part.key, *map(str, place)])

    def collect(self, problem: Problem) -> Answers:
        """What the inputs hold at this moment."""
        state, found = st.session_state, Answers()
        for part in problem.parts:
            old = self.answer(part)
            if isinstance(old, str):
                found[part.key] = state.get(self.input_key(part), old) or ""
            else:
                found[part.key] = [
                    [state.get(self.input_key(part, i, j), cell) for j, cell in enumerate(row)]
                    for i, row in enumerate(old)
                ]
        return found


def show_prompt(problem: Problem) -> None:
    st.html(STYLE)
    with st.container(key="hand-prompt"):
        st.markdown(problem.prompt, anchors=False)


def answer_sheet(
    problem: Problem,
    key: str,
    *,
    on_hand_in: Callable[[HandIn], object],
    button: str = "Check",
    draft: Mapping[str, Answer] | None = None,
    on_draft: Callable[[Answers], object] | None = None,
) -> None:
    """The inputs and their button. `key` must name the variant: a new key gives a fresh sheet with `draft`.

    The callbacks run before the page is drawn again, and must not draw. A UserError of theirs, such as
    an AnswerError, is shown under the button, and the same answers can then be handed in once more.
    """
    name = hashlib.sha256(key.encode()).hexdigest()[:12]
    sheet = st.session_state.setdefault(f"hand-sheet/{name}", _Sheet(name, dict(draft or {})))
    form_key = f"hand-form-{name}"

    def update(*, hand_in: bool = False) -> None:
        typed = sheet.collect(problem)
        grids = st.session_state.get(form_key, _GRIDS if sheet.grids else _LINES) == _GRIDS
        with sheet.lock:
            changed = typed != sheet.answers
            sheet.answers, sheet.grids = typed, grids
            if changed or hand_in:
                sheet.refusal = ""
            try:
                if hand_in and typed != sheet.handed_in:
                    on_hand_in(HandIn(typed, secrets.token_hex(16)))
                    sheet.handed_in = typed
                if changed and on_draft:
                    on_draft(typed)
            except UserError as error:
                sheet.refusal = str(error)

    st.html(STYLE)
    with st.container(key=f"hand-sheet-{name}", gap="xsmall"):
        with st.container(horizontal=True, horizontal_alignment="distribute", vertical_alignment="center"):
            if any(part.input in ("vector", "matrix") for part in problem.parts):
                st.segmented_control(
                    "Type the answers into",
                    [_GRIDS, _LINES],
                    default=_GRIDS if sheet.grids else _LINES,
                    required=True,
                    key=form_key,
                    on_change=update,
                    label_visibility="collapsed",
                )
            st.popover("How to type", icon=":material/help:", type="tertiary").markdown(HOW_TO_ANSWER)
        for part in problem.parts:
            _show_part(part, sheet, update)
        st.button(button, key=f"hand-button-{name}", type="primary", on_click=lambda: update(hand_in=True))
        if sheet.refusal:
            show_callout("bad", "That did not go through", sheet.refusal)


def _show_part(part: Part, sheet: _Sheet, on_change: Callable[[], None]) -> None:
    answer, key = sheet.answer(part), sheet.input_key(part)
    if part.input == "choice":
        chosen = part.choices.index(answer) if answer in part.choices else None
        st.radio(part.label, part.choices, chosen, key=key, on_change=on_change, horizontal=True)
        return

    def text_input(label: str, text: str, key: str, example: str | None = None) -> None:
        st.text_input(
            label,
            text,
            key=key,
            on_change=on_change,
            placeholder=example,
            autocomplete="off",
            live="1s" if isinstance(answer, str) else False,  # a cell is soon left anyway
            label_visibility="collapsed",
        )

    st.markdown(part.label)
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        if isinstance(answer, str):
            with st.container(width=160 if part.input == "number" else 330):
                text_input(part.key, answer, key, _EXAMPLES.get(part.input))
        else:
            with st.container(key=f"hand-grid-{key}", width=20 + 84 * part.shape[1], gap="xxsmall"):
                for i, row in enumerate(answer):
                    with st.container(horizontal=True, wrap=False, gap="xxsmall"):
                        for j, cell in enumerate(row):
                            place = f"row {i + 1}, column {j + 1}" if len(row) > 1 else f"entry {i + 1}"
                            text_input(f"{part.key}, {place}", cell, sheet.input_key(part, i, j))
        with st.container(
            key=f"hand-echo-{key}",
            height=_ROW_HEIGHT * part.shape[0] + 12,
            border=False,
            vertical_alignment="center",
        ):
            _show_back(part, answer)


def _show_back(part: Part, answer: Answer) -> None:
    try:
        if latex := read_answer(part, answer):
            st.markdown(rf":gray[read as] $\;{latex}$")
    except AnswerError as error:
        st.html(f'<div class="pl-unreadable pl-bad pl-text">{escaped(str(error))}</div>')
