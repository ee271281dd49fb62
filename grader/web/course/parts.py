"""Small parts that the pages of a course share. All of them show what they are given as text."""

import secrets
import time
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import NoReturn, TypeVar

import streamlit as st

from grader.course.access import Person
from grader.course.policy import Assignment
from grader.errors import UserError
from grader.web.plain import Tone, escaped, show_callout

_NEWS, _KEPT = "news", "kept"
_KEEP_SECONDS = 30

Value = TypeVar("Value")


def show_title(title: str, remark: str = "") -> None:
    st.html(
        f'<h1 class="pl-title">{escaped(title)}</h1><div class="pl-small pl-text">{escaped(remark)}</div>'
    )


def show_subtitle(title: str, badge: tuple[Tone, str] | None = None) -> None:
    mark = f' <span class="pl-badge pl-{badge[0]}">{escaped(badge[1])}</span>' if badge else ""
    st.html(f'<h2 class="pl-subtitle">{escaped(title)}{mark}</h2>')


def show_table(headers: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    """For a few rows. `st.dataframe` would not wrap long text, and `st.table` would read Markdown."""
    head = "".join(f"<th>{escaped(header)}</th>" for header in headers)
    body = "".join(f"<tr>{''.join(f'<td>{escaped(cell)}</td>' for cell in row)}</tr>" for row in rows)
    st.html(f'<div class="pl-table"><table><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table></div>')


def link(label: str, address: str, style: str = "pl-button") -> str:
    """Markup for a link to one of our routes. Streamlit's own links would open a new tab."""
    return f'<a class="{style}" href="{escaped(address)}">{escaped(label)}</a>'


def post_button(label: str, address: str, style: str = "pl-button") -> str:
    button = f'<button class="{style}">{escaped(label)}</button>'
    return f'<form method="post" action="{escaped(address)}">{button}</form>'


def show_row(*markup: str) -> None:
    st.html(f'<div class="pl-row">{"".join(markup)}</div>', width="content")


@contextmanager
def refusals(title: str = "Nothing was changed") -> Iterator[None]:
    """Shows a refusal where it happens, and lets the page go on."""
    try:
        yield
    except UserError as error:
        show_callout("bad", title, str(error))


def finish(news: str, page: st.Page | None = None) -> NoReturn:
    """Draws the page again after a change, or moves to another one, and says what was done."""
    st.session_state[_NEWS] = news
    if page:
        st.switch_page(page)
    st.rerun()


def show_news() -> None:
    if news := st.session_state.pop(_NEWS, None):
        # A new id starts the fading again.
        st.html(f'<div class="pl-news" role="status" id="n{secrets.token_hex(4)}">{escaped(news)}</div>')


def kept(name: str, make: Callable[[], Value]) -> Value:
    """Spares a filter or a click the wait for a large table. It lasts briefly, in this tab and page."""
    old_name, made_at, value = st.session_state.get(_KEPT, (None, 0, None))
    if name != old_name or time.monotonic() - made_at > _KEEP_SECONDS:
        value = make()
        st.session_state[_KEPT] = name, time.monotonic(), value
    return value


def note_page(path: str) -> None:
    """Forgets what was kept or chosen on another page, so that this one follows its own address."""
    if st.session_state.get("page") != path:
        for key in list(st.session_state):
            if key == _KEPT or str(key).startswith("choice-"):
                del st.session_state[key]
        st.session_state["page"] = path


def choose(label: str, name: str, options: Mapping[str, str], usual: str | None = None) -> str:
    """A choice that is kept in the page's address under `name`. `options` are the labels, by value."""
    key, first = f"choice-{name}", usual or next(iter(options))
    if st.session_state.get(key) not in options:
        wanted = st.query_params.get(name)
        st.session_state[key] = wanted if wanted in options else first
    chosen: str = st.selectbox(label, list(options), format_func=options.__getitem__, key=key)
    if st.query_params.get(name, first) != chosen:
        st.query_params[name] = chosen
    return chosen


def assignment_labels(assignments: Iterable[Assignment]) -> dict[str, str]:
    return {one.id: one.id if one.title == one.id else f"{one.title} ({one.id})" for one in assignments}


def person_labels(people: Iterable[Person]) -> dict[str, str]:
    return {one.id: one.id if one.name == one.id else f"{one.name} ({one.id})" for one in people}


def prefill(key: str, value: object) -> None:
    """Gives a first value to a field whose default is empty, since only such a field can be emptied."""
    # Set on every run: a browser that is still loading the field misses the first, and would empty it.
    st.session_state[key] = st.session_state.get(key, value)
