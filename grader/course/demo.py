"""A sample course to look around in. Its class is invented, and its work is really graded."""

import os
import random
import secrets
import shutil
import tempfile
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from datetime import datetime, timedelta
from pathlib import Path
from zoneinfo import ZoneInfo

import sqlalchemy as sa

from grader.byhand import make_problem
from grader.course import hand, queue, schema
from grader.course.access import Person, Role, load_person
from grader.course.accounts import accept_invitation, invite, new_sign_in
from grader.course.assignments import extend, save_assignments
from grader.course.corrections import override
from grader.course.creation import create_course
from grader.course.demo_work import right_answer, wrong_answers
from grader.course.errors import CourseError, NotAllowedError
from grader.course.folder import Course, open_course
from grader.course.items import is_by_hand
from grader.course.people import add_person
from grader.course.policy import Assignment, Extension
from grader.course.settings import Settings
from grader.course.submitting import save_draft, submit
from grader.course.times import to_utc, utc_now
from grader.errors import GraderError
from grader.grading import Exercise, Source

_DAY = timedelta(days=1)
_KEEPS = 2 * _DAY  # its current assignment is due three days after it is built
_NAMES = ("Ada", "Bo", "Chen", "Dara", "Émile", "Farah", "Gus", "Hana", "Ivo", "Jun", "Kofi", "Lena")
_ENTRIES = {"instructor": "sample-instructor", "student": "sample-01"}
_LATE, _EXTENDED, _STUCK, _ABSENT = "sample-04", "sample-06", "sample-07", "sample-11"
_SEALED = "made by build_sample_course"


def prepare_sample_course(folder: Path, say: Callable[[str], object], *, fresh: bool = False) -> None:
    """Leaves a sample course in the folder: the one that is there, unless its deadlines are too near."""
    if folder.exists():
        with open_course(folder) as course:
            if not is_sample_course(course):
                raise CourseError(f"{folder} holds a real course. Move it, to make room for the sample.")
            with course.transaction() as db:
                age = utc_now() - db.execute(sa.select(schema.course.c.created_at)).scalar_one()
        if age < _KEEPS and not fresh:
            return
    say("Making a sample course, and grading the work of its twelve invented students.")
    folder.parent.mkdir(parents=True, exist_ok=True)
    # Built beside its place, so that an interruption leaves no half of a course.
    with tempfile.TemporaryDirectory(dir=folder.parent) as workshop:
        build_sample_course(Path(workshop, "course"), lambda student: say(f"  graded {student.name}"))
        if folder.exists():
            shutil.rmtree(folder)
        Path(workshop, "course").rename(folder)


def build_sample_course(folder: Path, graded: Callable[[Person], object] = lambda _: None) -> None:
    """Makes a new course in the folder, with its dates around today. `graded` is told of each student."""
    settings = Settings("Sample course: numerical linear algebra", ZoneInfo("UTC"))
    teacher = create_course(folder, settings, _ENTRIES["instructor"], "Sample Instructor").person
    # The only code that runs here is the project's own.
    with open_course(folder, allow_unisolated=True) as course:
        past, current, _, _ = save_assignments(
            course, teacher, _assignments(to_utc(utc_now().date(), course.zone))
        )
        students = [
            add_person(
                course, teacher, f"sample-{n:02}", f"{name} Sample", email=f"sample-{n:02}@example.invalid"
            )
            for n, name in enumerate(_NAMES, 1)
        ]
        for invitation in invite(course, teacher):
            accept_invitation(course, invitation.token, secrets.token_hex())  # a password that nobody knows
        extend(_at(course, past.due - _DAY), teacher, past.id, _EXTENDED, Extension(past.due + 2 * _DAY))
        with ThreadPoolExecutor(os.cpu_count()) as threads:
            work = threads.map(lambda student: _work_through(course, student, past, current), students)
            for student, _ in zip(students, work, strict=True):
                graded(student)
        comment = "Shown on paper in the office hour, after a week's illness."
        override(_at(course, past.closing + _DAY), teacher, past.id, _ABSENT, "vector_norm", 4, comment)
        with course.transaction(write=True) as db:
            db.execute(schema.course.update().values(sample_seal=course.seal(_SEALED)))


def is_sample_course(course: Course) -> bool:
    """The seal needs the course's own secret, so no setting or copied value can turn this on."""
    with course.transaction() as db:
        return db.scalar(sa.select(schema.course.c.sample_seal)) == course.seal(_SEALED)


def enter_sample_course(course: Course, role: Role) -> str:
    """A sign-in token for the sample student or instructor, with no password. Offer it on loopback only."""
    if role not in _ENTRIES or not is_sample_course(course):
        raise NotAllowedError("Only the sample course can be entered without a password.")
    with course.transaction(write=True) as db:
        return new_sign_in(course, db, load_person(db, _ENTRIES[role]))


def _assignments(tonight: datetime) -> Iterator[Assignment]:
    yield Assignment(
        "hw1",
        "Norms and orthogonality",
        {"vector_norm": 4, "gram_schmidt": 8, "matrix_norm": 8},
        opens=tonight - 19 * _DAY,
        due=tonight - 12 * _DAY,
        closes=tonight - 9 * _DAY,
        late_penalty=10,
        release_answers=True,
    )
    yield Assignment(
        "hw2",
        "Elimination",
        {"back_substitution": 5, "gauss_solve": 10, "hand_gauss": 5},
        opens=tonight - 7 * _DAY,
        due=tonight + 3 * _DAY,
        closes=tonight + 6 * _DAY,
        late_penalty=10,
        release_answers=True,
        description="Start with back substitution: elimination ends with it.",
    )
    yield Assignment(
        "quiz1",
        "Quiz: the LU decomposition",
        {"lu": 10},
        opens=tonight - 2 * _DAY,
        due=tonight + 5 * _DAY,
        attempts=3,
        feedback="groups",
    )
    yield Assignment(
        "hw3",
        "Cholesky and QR",
        {"cholesky": 10, "qr_householder": 10},
        tonight + 14 * _DAY,
        tonight + 7 * _DAY,
    )


def _work_through(course: Course, student: Person, past: Assignment, current: Assignment) -> None:
    rng = random.Random(student.id)
    skill = rng.uniform(0.3, 0.8)
    for assignment in (current,) if student.id == _ABSENT else (past, current):
        late = assignment is past and student.id in (_LATE, _EXTENDED)
        end = min(assignment.due, utc_now()) + (1.5 * _DAY if late else -rng.uniform(0.2, 4) * _DAY)
        for item in assignment.points:
            if student.id == _ENTRIES["student"] and is_by_hand(item):
                continue  # left for whoever looks around
            if is_by_hand(item):
                _answer_by_hand(_at(course, end), student, assignment, item, rng.random() < skill)
                continue
            texts = _attempts(course.catalogue.exercise(item), student, skill, rng)
            for number, text in enumerate(texts, 1):
                then = _at(course, end - timedelta(minutes=25 * (len(texts) - number) + rng.randrange(20)))
                source = Source.from_text(f"# Sample work, attempt {number}\n{text}")
                if not queue.grade_submission(then, submit(then, student, assignment.id, item, source)):
                    raise GraderError(f"The sample work on {item} could not be graded.")
            save_draft(then, student, item, source.text)


def _attempts(exercise: Exercise, student: Person, skill: float, rng: random.Random) -> list[str]:
    mistakes = wrong_answers(exercise)
    if exercise.id == "gauss_solve" and student.id in (_STUCK, _ENTRIES["student"]):
        return mistakes[: 4 if student.id == _STUCK else 1]
    count = sum(rng.random() > skill for _ in range(2))
    # As in a real class, a few mistakes are far commoner than the rest.
    wrong = rng.choices(mistakes, [0.5**place for place in range(len(mistakes))], k=count)
    gives_up = wrong and rng.random() > skill + 0.2
    return wrong if gives_up else [*wrong, right_answer(exercise)]


def _answer_by_hand(course: Course, student: Person, assignment: Assignment, item: str, wholly: bool) -> None:
    variant = hand.current_variant(course, student, assignment.id, item)
    parts = make_problem(item, hand.variant_seed(course, student, assignment.id, item, variant.number)).parts
    answered = parts if wholly else parts[: max(1, len(parts) - 1)]
    hand.submit_answers(course, student, variant, {part.key: part.model_answer for part in answered})


def _at(course: Course, moment: datetime) -> Course:
    """The course with its clock set back to that moment, and running."""
    behind = utc_now() - moment
    return replace(course, now=lambda: utc_now() - behind)
