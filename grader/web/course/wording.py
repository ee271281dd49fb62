"""An assignment's terms and a student's standing, in words."""

from datetime import timedelta

from grader.course import policy
from grader.course.policy import Assignment, Feedback
from grader.course.progress import ItemProgress
from grader.web.course.visit import Visit
from grader.web.plain import Tone

FEEDBACK: dict[Feedback, str] = {
    "full": "Everything: failing cases and the likely mistake",
    "groups": "The score, and which groups of cases passed",
    "score": "Only the score",
    "none": "Only that the work arrived",
}
_HELD_BACK: dict[Feedback, str] = {
    "groups": "only your score and which groups of cases pass",
    "score": "only your score",
    "none": "no results",
}


def counted(number: int, noun: str, plural: str = "") -> str:
    return f"{number:,} {noun if number == 1 else plural or f'{noun}s'}"


def points(value: float) -> str:
    return f"{round(value, 2):g}"


def duration(span: timedelta) -> str:
    """Rounded down, so that nobody counts on time that they do not have."""
    seconds = max(0, span.total_seconds())
    for unit, size in (("day", 86_400), ("hour", 3600), ("minute", 60)):
        if seconds >= 2 * size:
            return counted(int(seconds // size), unit)
    return f"{seconds:.1f} seconds" if seconds < 10 else f"{int(seconds)} seconds"


def phase_badge(visit: Visit, assignment: Assignment) -> tuple[Tone, str]:
    now = visit.course.now()
    match policy.phase(assignment, now):
        case "upcoming":
            return "info", "Not open yet"
        case "open":
            left = assignment.due - now
            when = "now" if left < policy.MINUTE else f"in {duration(left)}"
            return "hint" if left < timedelta(days=1) else "good", f"Due {when}"
        case "late":
            return "bad", "Past due"
        case "closed":
            return "info", "Closed"


def terms(visit: Visit, assignment: Assignment) -> str:
    phase = policy.phase(assignment, visit.course.now())
    said = [f"Opens {visit.time(assignment.opens)}"] if assignment.opens and phase == "upcoming" else []
    said.append(f"Due {visit.time(assignment.due)}")
    if assignment.closing > assignment.due and phase != "closed":
        cost = f"loses {assignment.late_penalty:g}% a day" if assignment.late_penalty else "costs nothing"
        said.append(f"Late work {cost}, and is taken until {visit.time(assignment.closing)}")
    elif assignment.closing > assignment.due:
        said.append(f"Closed {visit.time(assignment.closing)}")
    if assignment.attempts:
        said.append(f"{counted(assignment.attempts, 'attempt')} for each exercise")
    said.append(f"The {assignment.counts} attempt counts")
    if assignment.feedback != "full" and phase in ("upcoming", "open"):
        said.append(f"Until it is due, you see {_HELD_BACK[assignment.feedback]}")
    return ". ".join(said) + "."


def standing(item: ItemProgress) -> str:
    """Such as `4.5 / 5 points`."""
    if item.points is not None:
        return f"{points(item.points)} / {points(item.possible)} points"
    if item.attempts_used:
        return "being graded" if item.pending else "handed in"
    return f"{points(item.possible)} point{'' if item.possible == 1 else 's'}"


def grade_remark(item: ItemProgress) -> str:
    if item.comment:
        return f"Set by the instructor: {item.comment}"
    return f"{counted(item.late_days, 'day')} late" if item.late_days else ""
