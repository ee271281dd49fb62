"""How the class is doing, as tables for charts. Scores are the grader's, from 0 to 1, before any penalty."""

from dataclasses import dataclass

import pandas as pd
import sqlalchemy as sa

from grader.course import policy
from grader.course.access import Actor, as_instructor, load_students
from grader.course.assignments import load_assignment, load_assignments, load_extensions
from grader.course.folder import Course
from grader.course.items import item_title
from grader.course.schema import submissions

STUCK_AFTER = 3  # attempts without full marks, or all that the assignment allows


@dataclass(frozen=True)
class Insight:
    # Each student's best at each item that they tried: student, name, assignment, item, score, attempts.
    scores: pd.DataFrame
    # Hardest first: assignment, item, title, students, solved (the share with full marks), zero (how
    # many have no marks), mean_score, first_score (the mean of first attempts), mean_attempts.
    exercises: pd.DataFrame
    # Commonest first: item, title, mistake, diagnosis, students, submissions.
    mistakes: pd.DataFrame
    # In assignments still open to them, most attempts first: student, name, assignment, item, score,
    # attempts, and the last attempt's diagnosis and submission.
    stuck: pd.DataFrame


def class_insight(course: Course, actor: Actor, assignment_id: str | None = None) -> Insight:
    """For one assignment, or for all."""
    names = ("id", "person", "assignment", "item", "score", "mistake", "diagnosis")
    query = sa.select(*submissions.c[names]).where(submissions.c.score.is_not(None))
    with as_instructor(course, actor) as db:
        assignments, extensions = load_assignments(db), load_extensions(db)
        students = {student.number: student for student in load_students(db)}
        if assignment_id:
            query = query.filter_by(assignment=load_assignment(db, assignment_id).id)
        found = db.execute(query.order_by(submissions.c.submitted_at, submissions.c.id)).all()
    assigned = {(name, item) for name, assignment in assignments.items() for item in assignment.points}
    rows = [row for row in map(tuple, found) if row[1] in students and row[2:4] in assigned]
    work = pd.DataFrame(rows, columns=names).astype({"score": float})
    titles = {item: item_title(course, item) for item in work["item"].unique()}
    cells = work.groupby(["person", "assignment", "item"], as_index=False).agg(
        first_score=("score", "first"),
        score=("score", "max"),
        attempts=("id", "size"),
        submission=("id", "last"),
    )
    cells["student"] = cells["person"].map({number: one.id for number, one in students.items()})
    cells["name"] = cells["person"].map({number: one.name for number, one in students.items()})
    now = course.now()

    def is_stuck(person: int, name: str, attempts: int) -> bool:
        theirs = policy.extended(assignments[name], extensions.get((name, person)))
        return (
            attempts >= min(STUCK_AFTER, theirs.attempts or STUCK_AFTER)
            and policy.phase(theirs, now) != "closed"
        )

    unsolved = cells[cells["score"] < 1]
    stuck = unsolved.loc[
        list(map(is_stuck, unsolved["person"], unsolved["assignment"], unsolved["attempts"]))
    ]
    stuck = stuck.assign(diagnosis=stuck["submission"].map(work.set_index("id")["diagnosis"]))
    shown = ["student", "name", "assignment", "item", "score", "attempts"]
    return Insight(
        scores=cells[shown],
        exercises=_hardest(cells, titles),
        mistakes=_commonest(work, titles),
        stuck=stuck[[*shown, "diagnosis", "submission"]].sort_values(
            ["attempts", "student"], ascending=[False, True], ignore_index=True
        ),
    )


def _hardest(cells: pd.DataFrame, titles: dict[str, str]) -> pd.DataFrame:
    table = (
        cells.assign(solved=cells["score"] == 1, zero=cells["score"] == 0)
        .groupby(["assignment", "item"], as_index=False)
        .agg(
            students=("person", "size"),
            solved=("solved", "mean"),
            zero=("zero", "sum"),
            mean_score=("score", "mean"),
            first_score=("first_score", "mean"),
            mean_attempts=("attempts", "mean"),
        )
    )
    table.insert(2, "title", table["item"].map(titles))
    return table.sort_values(["mean_score", "first_score"], ignore_index=True)


def _commonest(work: pd.DataFrame, titles: dict[str, str]) -> pd.DataFrame:
    table = work.groupby(["item", "mistake"], as_index=False).agg(
        diagnosis=("diagnosis", "last"), students=("person", "nunique"), submissions=("id", "size")
    )
    table.insert(1, "title", table["item"].map(titles))
    return table.sort_values(["students", "submissions"], ascending=False, ignore_index=True)
