"""An exercise's page: the statement beside the editor, and the result under the editor."""

import logging
import threading
from dataclasses import dataclass, field

import streamlit as st

from grader.course.practice import PracticeError, PracticeStore, Progress
from grader.errors import GraderError, UserError
from grader.grading import Exercise, Report, Source, grade, try_example
from grader.interop.files import read_submission
from grader.text import percent
from grader.web.browse import ExercisePages, show_heading
from grader.web.editor import Button, code_editor, replace_text
from grader.web.plain import show_callout, show_text
from grader.web.report import show_example_report, show_report
from grader.web.statement import show_statement


@dataclass
class _Desk:
    """What the buttons do, and the outcome of the last one, which lasts for this visit."""

    exercise: Exercise
    store: PracticeStore
    report: Report | None = None
    example_only: bool = False
    error: UserError | GraderError | None = None
    answer: str | tuple[str, bytes] = ""  # the editor's text, or an uploaded file's name and content
    checked_file: str | None = None  # the id of the last upload
    to_open: Source | None = None  # its code, until the editor has been told
    lock: threading.Lock = field(default_factory=threading.Lock)

    def run(self, answer: str | tuple[str, bytes], *, example_only: bool = False) -> Source | None:
        self.answer, self.example_only = answer, example_only
        self.report = self.error = source = None
        try:
            source = Source.from_text(answer) if isinstance(answer, str) else read_submission(*answer)
            if example_only:
                self.report = try_example(source, self.exercise, allow_unisolated=True)
            else:
                self.report = grade(source, self.exercise, figure=True, allow_unisolated=True)
                self.store.record_check(self.exercise.id, source.text, self.report.score, self.report)
                self.report = None  # the page shows the stored one
        except UserError as error:
            self.error = error
        except GraderError as error:
            logging.getLogger(__name__).exception("The grader failed.")
            self.error = error
        return source

    def retry(self) -> None:
        self.run(self.answer, example_only=self.example_only)

    def progress(self) -> Progress:
        """Practice goes on where nothing can be stored; the editor says so when it cannot save."""
        try:
            return self.store.progress(self.exercise.id)
        except PracticeError:
            return Progress()


def show_exercise(exercise: Exercise, store: PracticeStore, pages: ExercisePages, overview: st.Page) -> None:
    st.set_page_config(page_title=f"{exercise.title} · PivotLab")
    show_heading(exercise, pages, overview)
    left, right = st.columns([5, 6], gap="medium")
    with left:
        show_statement(exercise)
    with right:
        _show_desk(st.session_state.setdefault(f"desk/{exercise.id}", _Desk(exercise, store)))


def _show_desk(desk: _Desk) -> None:
    exercise = desk.exercise
    editor, widget = f"practice/{exercise.id}", f"upload-{exercise.id}"
    _take_upload(desk, editor, widget)
    draft = desk.progress().draft
    code_editor(
        editor,
        text=exercise.stub if draft is None else draft,
        stub=exercise.stub,
        file_name=f"{exercise.id}.py",
        on_draft=lambda text: desk.store.save_draft(exercise.id, text),
        buttons=[
            Button("Check", lambda click: desk.run(click.text), primary=True, shortcut=True),
            Button("Try the example", lambda click: desk.run(click.text, example_only=True)),
        ],
    )
    with st.container(key="result"):
        _show_outcome(desk)
    st.file_uploader("Or check a Python file or a notebook", ["py", "ipynb"], key=widget)
    for path in desk.store.damaged(exercise.id):
        show_callout("info", "Earlier work on this exercise could not be read", f"It was set aside as {path}")


def _show_outcome(desk: _Desk) -> None:
    if isinstance(desk.error, GraderError):
        show_callout("bad", "The grader failed. That is our fault, not your code's.", str(desk.error))
        st.button("Try again", on_click=desk.retry)
    elif desk.error:
        title = "This result was not saved" if desk.report else "This could not be checked"
        show_callout("bad", title, str(desk.error))

    progress = desk.progress()
    if desk.report and desk.example_only:
        show_example_report(desk.report)
    elif desk.report:
        show_report(desk.report)
    elif desk.error:
        return
    elif progress.report:
        remark = f"Check {progress.checks} · best so far {percent(progress.best)}"
        if progress.draft not in (None, progress.answer):
            remark += " · the code has changed since"
        show_report(progress.report, remark=remark)
    else:
        show_text("Complete the function and press Check. The result will appear here.", small=True)


def _take_upload(desk: _Desk, editor: str, widget: str) -> None:
    """Not an `on_change`, which is lost if a draft's rerun interrupts it. Any run finishes what is left."""
    file = st.session_state.get(widget)
    with desk.lock:  # a rerun may overtake a slow check
        if file and file.file_id != desk.checked_file:
            desk.checked_file = file.file_id
            desk.to_open = desk.run((file.name, file.getvalue()))
        if desk.to_open:
            replace_text(editor, desk.to_open.text)
            desk.to_open = None
