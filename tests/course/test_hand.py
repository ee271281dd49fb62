from dataclasses import replace

import pytest

from grader.byhand import KINDS, AnswerError, make_problem
from grader.course import hand, schema
from grader.course.corrections import apply_regrade, preview_regrade
from grader.course.errors import CourseError, NotAllowedError
from grader.course.gradebook import gradebook
from grader.course.hand import current_variant, reveal_solution, submit_answers, submitted_problem
from grader.course.progress import assignment_progress
from grader.course.submissions import get_submission
from tests.course.helpers import DAY, DUE, GAUSS, assign, scored

ITEM = "hand_inverse"


def right_answers(course, student, variant):
    problem = make_problem(ITEM, hand.variant_seed(course, student, variant.assignment, ITEM, variant.number))
    assert problem.prompt == variant.problem.prompt
    return {part.key: part.model_answer for part in problem.parts}


def is_unsolved(problem):
    return not problem.solution and not any(
        part.answer[at] for part in problem.parts for at in part.answer.positions
    )


def test_a_variant_is_stable_personal_and_without_its_answers(course, ada, bo):
    assign(course, points={ITEM: 5})
    variant = current_variant(course, ada, "hw1", ITEM)
    assert variant == current_variant(course, ada, "HW1", ITEM)
    assert is_unsolved(variant.problem)
    others = [current_variant(course, bo, "hw1", ITEM), current_variant(course, ada, None, ITEM)]
    # The secret is random and the numbers are small, so one may agree by chance.
    assert any(other.problem.prompt != variant.problem.prompt for other in others)


def test_answers_are_marked_at_once_and_count_like_code(course, teacher, ada):
    assign(course, points={GAUSS: 10, ITEM: 5}, attempts=1)
    scored(course, ada, 0.5)
    variant = current_variant(course, ada, "hw1", ITEM)
    answers = right_answers(course, ada, variant)
    with pytest.raises(AnswerError):
        submit_answers(course, ada, variant, dict.fromkeys(answers, "(("))
    number = submit_answers(course, ada, variant, answers)
    assert submit_answers(course, ada, variant, answers) == number
    detail = get_submission(course, ada, number)
    assert (detail.marking.score, detail.answers) == (1, answers)
    assert gradebook(course, teacher)["total"].tolist() == [10]
    following = current_variant(course, ada, "hw1", ITEM)
    with pytest.raises(NotAllowedError, match="no attempts left"):
        submit_answers(course, ada, following, right_answers(course, ada, following))


def test_seeing_the_solution_ends_the_variant_and_uses_no_attempt(course, ada, bo):
    assign(course, points={ITEM: 5}, attempts=1)
    variant = current_variant(course, ada, "hw1", ITEM)
    number = reveal_solution(course, ada, variant)
    solved = submitted_problem(course, ada, number)
    assert solved.solution
    with pytest.raises(CourseError, match="replaced"):
        submit_answers(course, ada, variant, {part.key: part.model_answer for part in solved.parts})
    with pytest.raises(CourseError, match="replaced"):
        reveal_solution(course, ada, replace(variant, number=2))
    with pytest.raises(NotAllowedError):
        submitted_problem(course, bo, number)
    assert current_variant(course, ada, "hw1", ITEM).number == 1
    assert assignment_progress(course, ada, "hw1").items[0].attempts_left == 1


def test_withheld_feedback_covers_the_marking_and_the_solution(course, ada, clock):
    assign(course, points={ITEM: 5}, feedback="score")
    variant = current_variant(course, ada, "hw1", ITEM)
    with pytest.raises(NotAllowedError, match="once the assignment is due"):
        reveal_solution(course, ada, variant)
    number = submit_answers(course, ada, variant, right_answers(course, ada, variant))
    detail = get_submission(course, ada, number)
    assert (detail.submission.score, detail.marking) == (1, None)
    assert is_unsolved(submitted_problem(course, ada, number))
    clock.time = DUE + DAY
    assert get_submission(course, ada, number).marking.score == 1
    assert not is_unsolved(submitted_problem(course, ada, number))


def test_a_regrade_marks_again_unless_the_numbers_may_have_changed(course, teacher, ada):
    assign(course, points={ITEM: 5})
    variant = current_variant(course, ada, "hw1", ITEM)
    number = submit_answers(course, ada, variant, right_answers(course, ada, variant))
    with course.transaction(write=True) as db:
        db.execute(schema.submissions.update().values(score=0))
    assert apply_regrade(course, teacher, preview_regrade(course, teacher, "hw1"))[0].after == 5
    with course.transaction(write=True) as db:
        db.execute(schema.submissions.update().values(suite_version=KINDS[ITEM].version - 1))
    assert preview_regrade(course, teacher, "hw1").skipped == 1
    assert submitted_problem(course, ada, number) is None
