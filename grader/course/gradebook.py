"""The class's points as tables. NaN means that nothing was graded; a total counts it as 0."""

from collections import defaultdict
from collections.abc import Mapping

import pandas as pd

from grader.course.access import Actor, Person, as_instructor, load_students
from grader.course.assignments import load_assignment, load_assignments
from grader.course.folder import Course
from grader.course.ledger import load_grades


def gradebook(course: Course, actor: Actor, assignment_id: str | None = None) -> pd.DataFrame:
    """A row for each student: `student`, `name`, `email`, `section`, the points, and `total`.

    The points have a column for each assignment, or for each item of the assignment that is named.
    """
    with as_instructor(course, actor) as db:
        students = load_students(db)
        chosen = (
            [load_assignment(db, assignment_id)] if assignment_id else list(load_assignments(db).values())
        )
        names = chosen[0].points if assignment_id else [assignment.id for assignment in chosen]
        columns = {name: defaultdict[int, float](float) for name in names}
        for assignment in chosen:
            for (person, item), grade in load_grades(course, db, assignment).items():
                columns[item if assignment_id else assignment.id][person] += grade.points
    return _table(students, columns)


def _table(students: list[Person], columns: Mapping[str, Mapping[int, float]]) -> pd.DataFrame:
    who = [(student.id, student.name, student.email, student.section) for student in students]
    rows = [[column.get(student.number) for column in columns.values()] for student in students]
    points = pd.DataFrame(rows, columns=list(columns), dtype=float)
    total = points.sum(axis=1).rename("total").round(4)
    people = pd.DataFrame(who, columns=["student", "name", "email", "section"], dtype=str)
    return pd.concat([people, points.round(4), total], axis=1)
