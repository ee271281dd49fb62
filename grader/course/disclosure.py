"""What a student may see and run: withheld feedback, practice, the free try, and model answers."""

from dataclasses import replace

import sqlalchemy as sa

from grader import grading
from grader.course import policy, throttle
from grader.course.access import Actor, Person, as_member
from grader.course.assignments import assignments_for, load_assignments, load_extensions
from grader.course.errors import NotAllowedError
from grader.course.folder import Course
from grader.course.items import find_item
from grader.course.policy import Feedback
from grader.course.times import show_time
from grader.grading import GroupResult, Report, Source


def shown_report(report: Report, feedback: Feedback) -> Report | None:
    """Built up from what may be shown, so that a field which is added later stays hidden."""
    if feedback == "full":
        return report
    if feedback == "none":
        return None
    groups = tuple(
        GroupResult(group.name, group.description, group.weight, group.passed, "", group.skipped)
        for group in (report.groups if feedback == "groups" else ())
    )
    bare = Report(report.exercise, report.score, 0, report.suite_version, report.isolated, groups)
    return replace(bare, problem=report.problem)  # a syntax error, say, which the free try tells too


def try_example(course: Course, actor: Actor, exercise_id: str, source: Source) -> Report:
    """Runs the statement's example alone. It uses no attempt and is not stored."""
    exercise = course.catalogue.exercise(exercise_id)
    with as_member(course, actor, write=True) as (db, me):
        throttle.spend(db, throttle.RUNS, me.number, course.now())
    return grading.try_example(source, exercise, allow_unisolated=course.allow_unisolated)


def practice_refusal(course: Course, actor: Actor, exercise_id: str) -> str | None:
    """Why the actor may not practise this exercise or run it in a lab just now; None if they may."""
    try:
        with as_member(course, actor) as (db, me):
            require_practice(course, db, me, find_item(course, exercise_id).id)
    except NotAllowedError as error:
        return str(error)
    return None


def require_own_code_run(course: Course, actor: Actor, exercise_id: str) -> None:
    """Call before each run of the actor's code in a lab, which shows it beside the reference's results."""
    with as_member(course, actor, write=True) as (db, me):
        require_practice(course, db, me, course.catalogue.exercise(exercise_id).id)
        throttle.spend(db, throttle.RUNS, me.number, course.now())


def require_practice(course: Course, db: sa.Connection, me: Person, item: str) -> None:
    # A by-hand problem is always free: practice has other numbers than the graded variants.
    if me.is_instructor or item not in course.catalogue.by_id:
        return
    now = course.now()
    for assignment in assignments_for(db, me).values():
        if item not in assignment.points or not policy.blocks_practice(assignment, now):
            continue
        if policy.phase(assignment, now) == "upcoming":
            raise NotAllowedError("Your instructor has kept this exercise for graded work later on.")
        until = show_time(assignment.closing if assignment.attempts else assignment.due, course.zone)
        raise NotAllowedError(
            f"This exercise is graded in “{assignment.title}”. Practice is free after {until}."
        )


def model_answer(course: Course, actor: Actor, exercise_id: str) -> str:
    """For a student: only once an assignment has released it, and no assignment still needs any of it."""
    exercise = course.catalogue.exercise(exercise_id)
    with as_member(course, actor) as (db, me):
        assignments, extensions = load_assignments(db), load_extensions(db)
    if me.is_instructor:
        return grading.model_answer(exercise)
    released, in_use = set[str](), set[str]()
    for name, assignment in assignments.items():
        given = [extension for (owner, _), extension in extensions.items() if owner == name]
        if not policy.closed_for_everyone(assignment, given, course.now()):
            in_use.update(assignment.points)
        elif assignment.release_answers:
            released.update(assignment.points)
    if exercise.id in released - in_use:
        answer = grading.model_answer(exercise)
        # It is self-contained, so it holds the answer to each exercise that it builds on.
        if not any(one.id in in_use for one in grading.answered(Source.from_text(answer), course.catalogue)):
            return answer
    raise NotAllowedError("The model answer has not been released.")
