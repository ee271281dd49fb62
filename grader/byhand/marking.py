"""Marks answers entry by entry, against whichever right answer they come closest to."""

from collections.abc import Collection, Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from math import floor, log10

from grader.byhand.exact import ONE, ZERO, Exact
from grader.byhand.marks import Marking, PartMark
from grader.byhand.matrix import Matrix, Position, tabulate
from grader.byhand.problem import Answer, AnswerError, Part, Problem
from grader.byhand.reading import Reading, read
from grader.text import printable

SIGNIFICANT_DIGITS = 3
HOW_TO_ANSWER = (
    "Type exact values such as `-3/4`, `sqrt(3)/2` or `1+2i`. A decimal counts if it is right to three "
    "significant digits: `0.333` for 1/3, but not `0.33`. On one line, a vector is `(1, -2, 3)` and a "
    "matrix is `[1 2; 3 4]`. An empty cell in a grid is read as 0."
)
_PLAIN = (ZERO, ONE, -ONE)  # what one makes up to be spared the work


def mark(problem: Problem, answers: Mapping[str, Answer]) -> Marking:
    """Marks the answers, given by the parts' keys. Raises AnswerError if one cannot be read."""
    keys = [part.key for part in problem.parts]
    if unknown := [key for key in answers if key not in keys]:
        raise AnswerError(f"There is no part “{printable(unknown[0], 30)}”. The parts are {', '.join(keys)}.")
    readings = {part.key: got for part in problem.parts if (got := read(part, answers.get(part.key, "")))}
    if not readings:
        raise AnswerError("Every part is empty. Fill in at least one.")
    markings = []
    for parts in _right_answers(problem, readings):
        markings.append(_Marker(problem, parts, readings).marking())
        if markings[-1].score == 1 and not any(part.followed for part in markings[-1].parts):
            break
    return max(markings, key=lambda marking: (marking.score, -sum(p.followed for p in marking.parts)))


def _right_answers(problem: Problem, readings: Mapping[str, Reading]) -> Iterator[dict[str, Part]]:
    parts = {part.key: part for part in problem.parts}
    yield parts
    if problem.alternatives:
        # Alternatives are fitted to the student's numbers, which may be too wild to compute with.
        with suppress(ArithmeticError):
            for others in problem.alternatives({key: got.value for key, got in readings.items()}):
                yield parts | {part.key: part for part in others}


def _agrees(given: Exact, right: Exact, digits: int) -> bool:
    """Whether the real and imaginary parts are within half a unit of the last of these digits."""
    a, b = complex(given), complex(right)
    return all(
        abs(x - y) <= 0.5000001 * 10.0 ** ((floor(log10(abs(y))) if y else -1) + 1 - digits)
        for x, y in ((a.real, b.real), (a.imag, b.imag))
    )


def _differing(reading: Reading, right: Matrix, digits: int = SIGNIFICANT_DIGITS) -> set[Position]:
    return {
        at
        for at in right.positions
        if reading.value[at] != right[at]
        and not (at in reading.decimals and _agrees(reading.value[at], right[at], digits))
    }


def _earning(part: Part) -> set[Position]:
    """The entries that take work. Zeros are left out, or a blank grid would earn marks."""
    positions = set(part.answer.positions) - part.obvious
    return {at for at in positions if part.answer[at]} or positions


class _Marker:
    """Marks the parts in order, against one set of right answers."""

    def __init__(self, problem: Problem, parts: dict[str, Part], readings: Mapping[str, Reading]) -> None:
        self.data = problem.data.values()
        self.parts = parts
        self.readings = readings
        self.untrue = {key: _differing(got, parts[key].answer) for key, got in readings.items()}
        self.wrong = dict(self.untrue)  # shrinks as entries are found to follow from earlier slips
        self.credits: dict[str, Fraction] = {}
        self.anything_right = any(
            at in _earning(parts[key]) or got.value[at] not in _PLAIN
            for key, got in readings.items()
            for at in set(got.value.positions) - self.untrue[key]
        )

    def marking(self) -> Marking:
        parts = self.parts.values()
        total = sum(part.weight for part in parts)
        marks = tuple(replace(self.mark_part(part), weight=part.weight / total) for part in parts)
        earned = sum(part.weight * self.credits.get(part.key, Fraction(0)) for part in parts)
        return Marking(float(earned / total), marks)

    def mark_part(self, part: Part) -> PartMark:
        if part.key not in self.readings:
            return PartMark(part.key, part.label, "", 0.0, (), False, "Left empty.")
        reading, untrue, earning = self.readings[part.key], self.untrue[part.key], _earning(part)
        wrong = untrue - self.following(part) if untrue else untrue
        credit = Fraction(len(earning - wrong), len(earning | wrong))
        if _is_point(part, reading) and any(j == 0 for _, j in wrong):
            credit = Fraction(0)  # not even one solution: an entry that fits does so by chance
        if untrue and reading.value in self.data:
            wrong, credit, remark = untrue, Fraction(0), "This only repeats numbers that the problem gives."
        else:
            remark = _remark(part, reading, wrong, followed=wrong != untrue)
        self.credits[part.key], self.wrong[part.key] = credit, wrong
        places = sorted({(i, 0) for i, _ in wrong} if part.input == "line" else wrong)
        return PartMark(
            part.key, part.label, reading.latex, float(credit), tuple(places), wrong != untrue, remark
        )

    def following(self, part: Part) -> set[Position]:
        """The entries that are what the student's own earlier values lead to."""
        if not part.follows or not self.anything_right or not all(map(self.is_honest, part.follows.sources)):
            return set()
        return self.led_to(part, part.follows.sources)

    def led_to(self, part: Part, taken: Collection[str]) -> set[Position]:
        """The entries that follow from the student's values for these parts, with the others right."""
        if not (rule := part.follows):
            return set()
        right = tuple(self.parts[key].answer for key in rule.sources)
        # Whoever writes 0.333 may go on with that, or with 1/3.
        ways = {
            tuple(
                self.worked_with(key, rounded) if key in taken else self.parts[key].answer
                for key in rule.sources
            )
            for rounded in (True, False)
        }
        found = set()
        for own in ways - {right}:
            with suppress(ArithmeticError):
                led_to, without_slips = rule.apply(own), rule.apply(right)
                # The rule makes its own choice of signs, and must not excuse a clash with this set's.
                in_step = {at for at in led_to.positions if without_slips[at] == part.answer[at]}
                found |= in_step - _differing(self.readings[part.key], led_to)
        return found

    def worked_with(self, key: str, rounded: bool) -> Matrix:
        right = self.parts[key].answer
        if key not in self.readings:
            return right
        given = self.readings[key].value
        if rounded:
            return given
        return tabulate(*right.shape, lambda i, j: (given if (i, j) in self.untrue[key] else right)[i, j])

    def is_honest(self, key: str) -> bool:
        """Whether a part is right or has slips, as opposed to being made up to ease what follows."""
        if not self.wrong.get(key):
            return True
        part, given = self.parts[key], self.readings[key].value
        earning = _earning(part)
        # What a slip leads to within the part is no further slip.
        slips = [given[at] for at in (earning & self.wrong[key]) - self.led_to(part, [key])]
        if given in self.data:
            return False
        if len(slips) < len(earning) and len(slips) < max(2, len(earning) / 2):
            return True
        if len(slips) > 1 and len(set(slips)) == 1:
            return False
        return all(slips) and 2 * sum(slip in _PLAIN for slip in slips) < len(slips)


def _is_point(part: Part, reading: Reading) -> bool:
    return part.input == "line" and not any(reading.value.column(1))


def _remark(part: Part, reading: Reading, wrong: set[Position], *, followed: bool) -> str:
    if not wrong:
        return (
            "This follows rightly from your earlier values, so it keeps its credit." if followed else "Right."
        )
    if _is_point(part, reading):
        return "This is a single point. The general solution needs a free parameter, such as t."
    if part.input in ("number", "choice", "line"):
        remark = "Not right."
    else:
        remark = "One entry is wrong." if len(wrong) == 1 else f"{len(wrong)} entries are wrong."
    if followed:
        remark += " Entries that follow rightly from an earlier slip keep their credit."
    if wrong - _differing(reading, part.answer, SIGNIFICANT_DIGITS - 1):
        remark += " A decimal must be right to three significant digits; exact values are safest."
    return remark
