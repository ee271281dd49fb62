"""The by-hand problems in practice mode: their list, and a page for each kind."""

from collections.abc import Mapping
from contextlib import suppress

import streamlit as st

from grader.byhand import KINDS, Kind
from grader.course.practice import PracticeError, PracticeStore
from grader.grading import Catalogue
from grader.web.byhand import answer_sheet, kind_pages, show_kinds, show_marking, show_prompt, show_solution
from grader.web.plain import show_callout, show_text
from grader.web.practice.variants import Practice


def by_hand_pages(catalogue: Catalogue, store: PracticeStore) -> list[st.Page]:
    overview: st.Page = st.Page(
        lambda: _show_overview(catalogue, store, kinds), title="By hand", url_path="by-hand"
    )
    kinds: dict[str, st.Page] = kind_pages(lambda kind: _show_kind(kind, store, overview))
    return [overview, *kinds.values()]


def _show_overview(catalogue: Catalogue, store: PracticeStore, pages: Mapping[str, st.Page]) -> None:
    st.set_page_config(page_title="By hand · PivotLab")
    best = {}
    for kind in KINDS:
        with suppress(PracticeError):  # the problem's own page explains it
            if (progress := store.progress(kind)).checks:
                best[kind] = progress.best
    st.title("By hand", anchor=False)
    st.markdown(
        "Work a small problem on paper and type in the results. Every set of numbers has its own worked "
        f"solution. You have solved **{list(best.values()).count(1)} of {len(KINDS)}** kinds of problem."
    )
    show_kinds(catalogue, pages, best)


def _show_kind(kind: Kind, store: PracticeStore, overview: st.Page) -> None:
    st.set_page_config(page_title=f"{kind.title} · PivotLab")
    practice: Practice = st.session_state.setdefault(f"practice/{kind.id}", Practice(kind, store))
    variant = practice.variant
    problem, marking = practice.problem(variant), practice.marking(variant)

    with st.container(key="heading", horizontal=True, vertical_alignment="center"):
        st.title(f"{kind.title} (§{kind.section})", anchor=False)
        st.page_link(overview, label="All problems", icon=":material/apps:")
    left, right = st.columns(2, gap="large")
    with left:
        show_prompt(problem)
        if variant.ended:
            show_text("You have seen the solution, so these numbers can no longer be checked.", small=True)
        else:
            answer_sheet(
                problem,
                f"{kind.id}/{variant.seed}",
                on_hand_in=lambda hand_in: practice.check(variant.seed, hand_in.answers),
                draft=variant.typed,
                on_draft=lambda answers: practice.save_typed(variant.seed, answers),
            )
    with right.container(key="hand-desk"):
        if marking:
            changed = variant.typed != variant.checked and not variant.ended
            show_marking(marking, remark="The sheet has changed since this check." if changed else "")
        elif not variant.ended:
            show_text("Fill in the sheet and press Check, as often as you like.", small=True)
        with st.container(horizontal=True):
            done = variant.ended or (marking is not None and marking.score == 1)
            st.button("New numbers", on_click=practice.renew, type="primary" if done else "secondary")
            if not variant.ended:
                st.button("Show the solution", on_click=practice.end, args=[variant.seed])
        if not variant.ended:
            show_text("Seeing the solution ends the work on these numbers.", small=True)
        if practice.storage_problem:
            show_callout("bad", "Your work lasts only until this tab is closed", practice.storage_problem)
    if variant.ended:
        with left:
            show_solution(problem)
