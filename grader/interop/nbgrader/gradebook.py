"""Reads and writes nbgrader's database through its own models, many students to a transaction."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import sqlalchemy as sa
from nbgrader import api
from nbgrader.preprocessors import AssignLatePenalties
from sqlalchemy.orm import selectinload

from grader.errors import UserError
from grader.interop.batch import StudentResult
from grader.interop.nbgrader.course import NbgraderCourse
from grader.interop.nbgrader.hidden_tests import HiddenTest, points_for, read_hidden_test
from grader.interop.submissions import Submission


@dataclass(frozen=True)
class GradedNotebook:
    """A notebook of the assignment. Its cells are known by their ids in the database."""

    id: str
    name: str
    tests: Mapping[str, HiddenTest]
    points: Mapping[str, float]  # of every cell that has a grade
    examples: frozenset[str]  # test cells that are worth nothing
    foreign: tuple[str, ...]  # the names of test cells with points that are not PivotLab's


@contextmanager
def open_gradebook(course: NbgraderCourse, assignment: str) -> Iterator["Gradebook"]:
    unknown = UserError(
        f"The gradebook has no assignment {assignment!r}. Run `nbgrader generate_assignment`, "
        "or name the course's folder with --course-dir."
    )
    try:
        url = sa.make_url(course.directory.db_url)
        if url.get_backend_name() == "sqlite" and not Path(url.database or "").is_file():
            raise unknown
        with api.Gradebook(course.directory.db_url, course.directory.course_id) as book:
            found = book.db.query(api.Assignment).filter_by(name=assignment).one_or_none()
            if found is None:
                raise unknown
            yield Gradebook(course, book.db(), found)
    except sa.exc.SQLAlchemyError as error:
        raise UserError(f"nbgrader's database cannot be used: {getattr(error, 'orig', error)}.") from None


class Gradebook:
    """One assignment's part of the database."""

    def __init__(self, course: NbgraderCourse, db: Any, assignment: Any) -> None:
        self._db, self._assignment = db, assignment
        self.notebooks = [_graded_notebook(notebook) for notebook in assignment.notebooks]
        self.students: set[str] = set(db.scalars(sa.select(api.Student.id)))
        try:
            self._lateness = AssignLatePenalties(parent=course.autograde)
            self._lateness.init_plugin()
        except Exception as error:
            raise UserError(f"The late penalty in nbgrader_config.py cannot be used: {error}") from None

    def record(self, notebook: GradedNotebook, results: Sequence[StudentResult]) -> list[list[str]]:
        """Saves all the results or none. Returns, for each student, what to tell them about their points."""
        rows = self._rows([result.submission for result in results])
        remarks = []
        with self._db.no_autoflush:
            for result in results:
                row = rows[result.submission.student.id]
                copy = next(one for one in row.notebooks if one.notebook_id == notebook.id)
                _set_scores(notebook, copy, result)
                score = sum(map(_score, copy.grades))
                copy.late_submission_penalty = self._penalty(row, score)
                remarks.append(_remarks(notebook, copy, score, complete=result.total is not None))
        self._db.commit()
        return remarks

    def _rows(self, submissions: Sequence[Submission]) -> dict[str, Any]:
        """Each student's row with all that hangs on it, made where there is none."""
        model, copies = api.SubmittedAssignment, selectinload(api.SubmittedAssignment.notebooks)
        query = (
            sa.select(model)
            .where(model.assignment_id == self._assignment.id)
            .where(model.student_id.in_([submission.student.id for submission in submissions]))
            .options(copies.selectinload(api.SubmittedNotebook.grades))
            .options(copies.selectinload(api.SubmittedNotebook.comments))
        )
        rows = {row.student_id: row for row in self._db.scalars(query)}
        with self._db.no_autoflush:
            for submission in submissions:
                student = submission.student.id
                if student not in rows:
                    rows[student] = self._new_row(student)
                stamp = submission.submitted_at and submission.submitted_at.replace(tzinfo=None)
                if stamp and stamp != rows[student].timestamp:
                    rows[student].timestamp = stamp
                    self._forget_scores(rows[student])
        self._db.flush()
        return rows

    def _new_row(self, student: str) -> Any:
        if student not in self.students:
            self._db.add(api.Student(id=student))
            self.students.add(student)
        row = api.SubmittedAssignment(
            id=api.new_uuid(), assignment_id=self._assignment.id, student_id=student
        )
        for notebook in self._assignment.notebooks:
            graded, answers = notebook.grade_cells + notebook.task_cells, notebook.solution_cells
            copy = api.SubmittedNotebook(
                id=api.new_uuid(),
                notebook_id=notebook.id,
                grades=[api.Grade(id=api.new_uuid(), cell_id=cell.id) for cell in graded],
                comments=[
                    api.Comment(id=api.new_uuid(), cell_id=cell.id) for cell in answers + notebook.task_cells
                ],
            )
            row.notebooks.append(copy)
        self._db.add(row)
        return row

    def _forget_scores(self, row: Any) -> None:
        """They were those of an earlier submission. Manual grades stay, and are flagged for another look."""
        for grade in (grade for copy in row.notebooks for grade in copy.grades):
            grade.needs_manual_grade = True
            if any(grade.cell_id in notebook.tests for notebook in self.notebooks):
                grade.auto_score = None

    def _penalty(self, row: Any, score: float) -> float | None:
        if not (late := row.total_seconds_late):
            return None
        try:
            penalty = self._lateness.plugin_inst.late_submission_penalty(row.student_id, score, late)
            return None if penalty is None else max(0.0, min(float(penalty), score))
        except Exception as error:
            raise UserError(f"The course's late penalty failed for {row.student_id}: {error!r}") from None


def _graded_notebook(notebook: Any) -> GradedNotebook:
    code = {cell.name: cell.source or "" for cell in notebook.source_cells}
    answers = {cell.name for cell in notebook.solution_cells}
    automatic = [cell for cell in notebook.grade_cells if cell.name not in answers]
    tests = {cell.id: test for cell in automatic if (test := read_hidden_test(code[cell.name]))}
    others = [cell for cell in automatic if cell.id not in tests]
    return GradedNotebook(
        id=notebook.id,
        name=notebook.name,
        tests=tests,
        points={cell.id: cell.max_score for cell in notebook.grade_cells + notebook.task_cells},
        examples=frozenset(cell.id for cell in others if not cell.max_score),
        foreign=tuple(cell.name for cell in others if cell.max_score),
    )


def _set_scores(notebook: GradedNotebook, copy: Any, result: StudentResult) -> None:
    scores = {one.exercise: one.score for one in result.exercises}
    for grade in copy.grades:
        if grade.cell_id in notebook.examples:
            grade.auto_score, grade.needs_manual_grade = 0.0, False
        test = notebook.tests.get(grade.cell_id)
        # After a fault of ours the cell stays as it was: empty, or with this submission's earlier score.
        if test and (score := scores[test.exercise]) is not None:
            points = points_for(score, notebook.points[grade.cell_id])
            if points != grade.auto_score:
                grade.auto_score, grade.needs_manual_grade = points, grade.manual_score is not None


def _score(grade: Any) -> float:
    """What nbgrader's `Grade.score` will be, without a query for each grade."""
    base = grade.auto_score if grade.manual_score is None else grade.manual_score
    return 0.0 if base is None else base + (grade.extra_credit or 0.0)


def _remarks(notebook: GradedNotebook, copy: Any, score: float, complete: bool) -> list[str]:
    penalty = copy.late_submission_penalty or 0
    remarks = []
    if complete:
        remarks.append(f"Points in the gradebook: {score - penalty:g} of {sum(notebook.points.values()):g}.")
        if penalty:
            remarks.append(f"That is after a late penalty of {penalty:g}.")
        if any(grade.manual_score is not None or grade.extra_credit for grade in copy.grades):
            remarks.append("It includes points that your instructor set.")
        if any(grade.manual_score is None and grade.auto_score is None for grade in copy.grades):
            remarks.append("Some parts have not been graded yet.")
    written = [comment.manual_comment for comment in copy.comments if comment.manual_comment]
    return remarks + [f"Your instructor wrote: {comment}" for comment in written]
