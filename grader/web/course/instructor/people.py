"""The people of the course: the class list, invitations, and one person at a time."""

import pandas as pd
import streamlit as st

from grader.course import accounts
from grader.course.access import Person, Role
from grader.course.people import add_person, list_people, set_active
from grader.web.course.instructor.overview import warn_of_local_address
from grader.web.course.instructor.roster import show_roster_import
from grader.web.course.parts import (
    finish,
    person_labels,
    post_button,
    refusals,
    show_row,
    show_subtitle,
    show_title,
)
from grader.web.course.visit import Visit
from grader.web.course.wording import counted
from grader.web.plain import show_code, show_text

_ROLES: tuple[Role, ...] = ("student", "instructor")


def show_people(visit: Visit) -> None:
    people = list_people(visit.course, visit.me)
    students = [one for one in people if one.active and not one.is_instructor]
    waiting = sum(one.active and not one.has_password for one in people)
    show_title("People", counted(len(students), "student"))
    left, right = st.columns([3, 2], gap="medium")
    with left:
        with st.container(border=True):
            show_roster_import(visit)
        columns = ["Id", "Name", "E-mail", "Section", "State"]
        rows = [(one.id, one.name, one.email, one.section, _state(one)) for one in people]
        st.dataframe(pd.DataFrame(rows, columns=columns), hide_index=True, alt="Everyone in the course")
    with right:
        with st.container(border=True):
            _show_invitations(visit, waiting)
        with st.container(border=True):
            _show_person(visit, people)
        with st.expander("Add a person", icon=":material/person_add:"):
            _show_new_person(visit)


def _state(person: Person) -> str:
    state = "dropped" if not person.active else "joined" if person.has_password else "not joined"
    return f"instructor, {state}" if person.is_instructor else state


def _show_invitations(visit: Visit, waiting: int) -> None:
    show_subtitle("Invitations")
    if not waiting:
        show_text("Nobody is waiting for one.", small=True)
        return
    show_text(
        "A table with a link for everyone who has not joined, for a mail merge: PivotLab sends no mail. "
        f"A link works once, for {accounts.INVITATION_LASTS.days} days. Earlier links stay good.",
        small=True,
    )
    warn_of_local_address(visit)
    label = f"Download {counted(waiting, 'invitation')}"
    show_row(post_button(label, "/export/invitations.csv", "pl-button pl-primary"))


def _show_person(visit: Visit, people: list[Person]) -> None:
    show_subtitle("Invite, reset or drop one person")
    labels = person_labels(people)
    chosen = st.selectbox(
        "Person", list(labels), index=None, format_func=labels.__getitem__, placeholder="Type a name or an id"
    )
    person = next((one for one in people if one.id == chosen), None)
    if person is None:
        return
    if person.id == visit.me.id:
        show_text("This is you. To change your password, use the link at the top of the page.", small=True)
        return
    with refusals():
        with st.container(horizontal=True):
            action = "Reset the password" if person.has_password else "Make an invitation"
            new_link = person.active and st.button(action)
            toggle = st.button("Drop from the course" if person.active else "Restore")
        if toggle:
            set_active(visit.course, visit.me, person.id, not person.active)
            finish(
                f"Dropped {person.name}. Their work is kept." if person.active else f"Restored {person.name}."
            )
        if new_link:
            if person.has_password:
                invitation = accounts.reset_password(visit.course, visit.me, person.id)
            else:
                (invitation,) = accounts.invite(visit.course, visit.me, [person.id])
            st.session_state["invitation"] = invitation
            st.rerun()
    if (invitation := st.session_state.pop("invitation", None)) and invitation.person.id == person.id:
        show_text(f"Send this link to {person.name}. It cannot be shown again.")
        show_code(invitation.link)
    elif person.active and person.has_password:
        show_text("A reset ends their password and signs them out everywhere.", small=True)


def _show_new_person(visit: Visit) -> None:
    with st.form("new-person", border=False):
        person_id, name, email = st.text_input("Id"), st.text_input("Name"), st.text_input("E-mail")
        role = st.radio("Role", _ROLES, format_func=str.capitalize, horizontal=True)
        if st.form_submit_button("Add"):
            with refusals():
                person = add_person(visit.course, visit.me, person_id, name, email=email, role=role)
                finish(f"Added {person.name}, who now needs an invitation.")
