"""Finding one's way among the by-hand problems."""

from collections.abc import Callable, Mapping
from functools import partial

import streamlit as st

from grader.byhand import KINDS, Kind
from grader.grading import Catalogue
from grader.text import percent


def kind_pages(show: Callable[[Kind], None]) -> dict[str, st.Page]:
    """A page for each kind, by its id, to be given to `st.navigation`. They stay out of its menu."""
    return {
        kind.id: st.Page(
            partial(show, kind), title=kind.title, url_path=kind.id.replace("_", "-"), visibility="hidden"
        )
        for kind in KINDS.values()
    }


def show_kinds(catalogue: Catalogue, pages: Mapping[str, st.Page], best: Mapping[str, float]) -> None:
    """The kinds by chapter. `best` holds the best score of each kind that was tried."""
    for chapter in catalogue.chapters:
        if not (kinds := [kind for kind in KINDS.values() if kind.chapter == chapter.id]):
            continue
        solved = sum(best.get(kind.id) == 1 for kind in kinds)
        with st.container(border=True):
            heading, links = st.columns([1, 3], gap="medium")
            heading.markdown(f"**{chapter.number} · {chapter.title}**")
            heading.progress(solved / len(kinds), f"{solved} of {len(kinds)} solved")
            with links.container(horizontal=True, gap="xxsmall"):
                for kind in kinds:
                    _show_link(kind, pages[kind.id], best.get(kind.id))


def _show_link(kind: Kind, page: st.Page, score: float | None) -> None:
    icon, badge = "radio_button_unchecked", ""
    if score == 1:
        icon, badge = "check_circle", " :green-badge[solved]"
    elif score is not None:
        icon, badge = "timelapse", f" :orange-badge[{percent(score)}]"
    st.page_link(page, label=kind.title + badge, icon=f":material/{icon}:", width=320)
