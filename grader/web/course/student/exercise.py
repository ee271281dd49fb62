"""An exercise's page: to read, to practise, or to hand in for an assignment."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass

import streamlit as st

from grader.course import disclosure
from grader.course.assignments import list_assignments
from grader.course.errors import NotAllowedError
from grader.course.progress import assignment_progress
from grader.course.submissions import list_submissions
from grader.course.submitting import get_draft, save_draft, submit
from grader.errors import GraderError, UserError
from grader.grading import Exercise, Report, Source
from grader.interop.files import read_submission
from grader.web.browse import show_heading
from grader.web.course.account_routes import sign_in_link
from grader.web.course.attempts import choose_attempt, show_result
from grader.web.course.draft_route import draft_url
from grader.web.course.parts import link, show_row
from grader.web.course.student.catalogue import practice_pages
from grader.web.course.student.standing import show_assigned_heading, show_standing
from grader.web.course.student.waiting import rerun_when_graded, wait_briefly
from grader.web.course.visit import Visit, item_path
from grader.web.editor import Button, Click, code_editor, replace_text
from grader.web.plain import Tone, as_label, show_callout, show_code, show_text
from grader.web.report import show_example_report
from grader.web.statement import show_statement


@dataclass
class _Outcome:
    """Of the last click. It lasts for this visit."""

    example: Report | None = None
    notice: tuple[Tone, str, str] | None = None
    clicks: int = 0


@dataclass(frozen=True)
class _Desk:
    visit: Visit
    assignment: str | None
    exercise: Exercise
    outcome: _Outcome

    @property
    def editor(self) -> str:
        """Unsaved text waits in the browser under this name, for this person in this course alone."""
        return f"{self.visit.course.seal(f'editor of {self.visit.me.number}')[:16]}/{self.exercise.id}"

    def try_example(self, click: Click) -> None:
        with self._action("The example could not be run"):
            source = Source.from_text(click.text)
            self.outcome.example = disclosure.try_example(
                self.visit.course, self.visit.me, self.exercise.id, source
            )

    def submit_text(self, click: Click) -> None:
        with self._action("This was not submitted"):
            self._submit(Source.from_text(click.text), click.token)

    def submit_file(self, name: str, data: bytes) -> None:
        with self._action("This was not submitted"):
            source = read_submission(name, data)
            self._submit(source, None)
            replace_text(self.editor, source.text)

    def _submit(self, source: Source, token: str | None) -> None:
        place = (self.visit.course, self.visit.me, self.assignment, self.exercise.id)
        earlier = {one.id for one in list_submissions(*place)}
        number = submit(*place, source, token=token)
        if number in earlier and self.assignment:
            self.outcome.notice = ("info", "You have submitted this code already", "No attempt was used.")
        wait_briefly(self.visit, number)

    @contextmanager
    def _action(self, failure: str) -> Iterator[None]:
        self.outcome.example = self.outcome.notice = None
        try:
            yield
        except UserError as error:
            self.outcome.notice = ("bad", failure, str(error))
        except GraderError:
            logging.getLogger(__name__).exception("the grader failed on %s", self.exercise.id)
            self.outcome.notice = ("bad", failure, "The grader failed. That is our fault; try again.")
        self.outcome.clicks += 1


def show_exercise(visit: Visit, assignment_id: str | None, exercise: Exercise) -> None:
    takes_work = True
    if assignment_id:
        progress = assignment_progress(visit.course, visit.me, assignment_id)
        spent = any(one.item == exercise.id and one.attempts_left == 0 for one in progress.items)
        takes_work = visit.me.is_instructor or not (spent or progress.phase == "closed")
        show_assigned_heading(visit, progress, exercise.id, exercise.title)
    else:
        show_heading(exercise, practice_pages(visit), visit.pages["exercises"])
    left, right = st.columns([5, 6], gap="medium")
    with left:
        show_statement(exercise)
    with right:
        if visit.actor is None:
            show_code(exercise.stub, language="python")
            back = sign_in_link(f"/{item_path(None, exercise.id)}")
            show_row(link("Sign in to write and run code", back, "pl-button pl-primary"))
        elif not assignment_id and (why := disclosure.practice_refusal(visit.course, visit.me, exercise.id)):
            show_callout("info", "This exercise cannot be practised now", why)
            _link_assignments(visit, exercise)
        else:
            outcome = st.session_state.setdefault(f"outcome/{assignment_id}/{exercise.id}", _Outcome())
            _show_desk(_Desk(visit, assignment_id, exercise, outcome), takes_work)


def _show_desk(desk: _Desk, takes_work: bool) -> None:
    visit, exercise, graded = desk.visit, desk.exercise, desk.assignment is not None
    above = st.container(gap="xsmall")  # filled once the click has been dealt with
    draft = get_draft(visit.course, visit.me, exercise.id)
    code_editor(
        desk.editor,
        text=exercise.stub if draft is None else draft,
        stub=exercise.stub,
        file_name=f"{exercise.id}.py",
        on_draft=lambda text: save_draft(visit.course, visit.me, exercise.id, text),
        draft_url=draft_url(visit.me, exercise.id),
        buttons=[
            # Submit stays after closing, so that a click that comes too late is told so.
            Button(
                "Submit" if graded else "Check", desk.submit_text, primary=takes_work, shortcut=not graded
            ),
            Button("Try the example", desk.try_example, shortcut=graded),
        ],
    )
    with above:
        if desk.assignment:
            show_standing(visit, desk.assignment, exercise.id)
        else:
            show_text("This is practice. It does not count towards a grade.", small=True)
            _link_assignments(visit, exercise)
    with st.container(key="result"):
        _show_outcome(desk)
    _show_upload(desk)
    with suppress(NotAllowedError):
        answer = disclosure.model_answer(visit.course, visit.me, exercise.id)
        st.expander("The model answer", icon=":material/key:").code(answer, language="python")


def _show_outcome(desk: _Desk) -> None:
    visit, outcome = desk.visit, desk.outcome
    attempts = list_submissions(visit.course, visit.me, desk.assignment, desk.exercise.id)
    with st.container():
        if outcome.notice:
            show_callout(*outcome.notice)
        if outcome.example:
            show_example_report(outcome.example)
        if not attempts and not outcome.example:
            show_text("Trying the example is free. Your results will appear here.", small=True)
    if not attempts:
        return
    # After a try, an older report beneath it would be taken for its result.
    with st.expander("My attempts") if outcome.example else st.container():
        detail = choose_attempt(visit, attempts, key=f"attempt-{outcome.clicks}")
        show_result(visit, detail)
        if detail.source:
            with st.expander("The code of this attempt"):
                show_code(detail.source.text, language="python")
                st.button(
                    "Put it in the editor", on_click=replace_text, args=(desk.editor, detail.source.text)
                )
    if waiting := [one.id for one in attempts if one.status == "queued"]:
        rerun_when_graded(min(waiting))


def _show_upload(desk: _Desk) -> None:
    verb = "Submit" if desk.assignment else "Check"
    with st.expander(f"{verb} a Python file or a notebook", icon=":material/upload:"):
        key = f"upload-{desk.assignment}-{desk.exercise.id}"
        file = st.file_uploader("Your file", ["py", "ipynb"], key=key, label_visibility="collapsed")
        if file and st.button(f"{verb} this file", type="primary"):
            desk.submit_file(file.name, file.getvalue())
            st.rerun()


def _link_assignments(visit: Visit, exercise: Exercise) -> None:
    for assignment in list_assignments(visit.course, visit.me):
        if exercise.id in assignment.points:
            page = visit.item_page(assignment.id, exercise.id)
            st.page_link(
                page,
                label=f"Open it in {as_label(assignment.title)}, where it counts",
                icon=":material/task:",
            )
