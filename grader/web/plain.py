"""Shows what users wrote as text. Most of Streamlit's elements, labels too, would read it as Markdown."""

import html
from typing import Literal

import streamlit as st

from grader.text import printable

Tone = Literal["good", "bad", "hint", "info"]


def escaped(text: str) -> str:
    """The text, safe to put inside the markup given to `st.html`."""
    return html.escape(printable(text))


def as_label(text: str) -> str:
    """The text, for a label that is read as Markdown. Only inside a code span is nothing at all markup."""
    return "`" + " ".join(printable(text).replace("`", "'").split()) + "`"


def show_text(text: str, *, small: bool = False) -> None:
    st.html(f'<div class="pl-text{" pl-small" if small else ""}">{escaped(text)}</div>')


def show_callout(tone: Tone, title: str, text: str) -> None:
    """A coloured box, in place of `st.error` and its kin."""
    st.html(
        f'<div class="pl-callout pl-{tone}" role="status"><strong>{escaped(title)}</strong>'
        f'<div class="pl-text">{escaped(text)}</div></div>'
    )


def show_code(text: str, *, language: str | None = None) -> None:
    """A block that keeps its spacing, can be copied, and scrolls when it is long."""
    st.code(printable(text), language=language, height=280 if text.count("\n") > 12 else "content")
