"""The script that Streamlit runs for each view of a course. It finds out who is looking, every time."""

from pathlib import Path

import streamlit as st

from grader.course.accounts import signed_in
from grader.web.course import served
from grader.web.course.account_routes import sign_in_link
from grader.web.course.menu import open_page, path_in_view
from grader.web.course.parts import link, note_page, post_button, refusals, show_news
from grader.web.course.visit import Visit
from grader.web.frame import show_frame
from grader.web.plain import escaped

_STYLE = Path(__file__).with_name("course.css")


def main() -> None:
    site = served.current
    show_frame()
    st.html(_STYLE)
    with refusals("This page cannot be shown"):
        token = st.context.cookies.get(site.cookie)
        actor = signed_in(site.course, token)
        # A tab that reconnects keeps its state, and may bring another person's cookie.
        who = actor and actor.number
        if st.session_state.setdefault("who", who) != who:
            st.session_state.clear()
            st.session_state["who"] = who
        visit = Visit(site.course, actor, site.demo, token)
        page = open_page(visit)
        note_page(page.url_path)
        st.set_page_config(page_title=f"{page.title} · {site.course.title}")
        with st.container(key="masthead", gap=None):
            _show_masthead(visit)
            show_news()
        page.run()


def _show_masthead(visit: Visit) -> None:
    if visit.actor is None:
        account = [link("Sign in", sign_in_link(path_in_view()), "pl-link")]
    else:
        other = "student" if visit.actor.is_instructor else "instructor"
        account = [
            f"<span>{escaped(visit.actor.name)}</span>",
            post_button(f"Switch to the {other}", f"/demo/{other}", "pl-link")
            if visit.demo
            else link("Change password", "/password", "pl-link"),
            post_button("Sign out", "/sign-out", "pl-link"),
        ]
    st.html(f'<div class="pl-masthead"><b>{escaped(visit.course.title)}</b>{"".join(account)}</div>')


if __name__ == "__main__":
    main()
