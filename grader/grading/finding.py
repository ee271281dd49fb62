"""Says which exercises a source answers, without running it."""

from grader.grading.catalogue import Catalogue, Exercise
from grader.grading.program import Parsed, parse
from grader.grading.source import Source


def answered(source: Source, catalogue: Catalogue) -> list[Exercise]:
    """Those it defines, even as stubs or in code that does not parse; failing that, those it nearly names."""
    parsed = parse(source)
    named = [
        exercise for exercise in catalogue if exercise.id in parsed.defined or exercise.id in parsed.broken
    ]
    misplaced = [exercise for exercise in catalogue if exercise.id in parsed.nested]
    if named or misplaced:
        return named or misplaced
    # Each function stands for one exercise at most: the one that it is nearest to.
    found: dict[str, Exercise] = {}
    for cutoff in (0.95, 0.9, 0.85, 0.8, 0.75):
        for exercise in catalogue:
            if nearest := parsed.nearest(exercise.id, cutoff):
                found.setdefault(nearest, exercise)
    return [exercise for exercise in catalogue if exercise in found.values()]


def attempts(source: Source, exercise: Exercise) -> bool:
    """Whether the source has a definition of the function that is more than the stub."""
    parsed = parse(source)
    return exercise.id in parsed.broken or _has_answer(parsed, exercise)


def syntax_problems(source: Source) -> list[str]:
    return list(parse(source).syntax_problems)


def syntax_problem(source: Source, exercise: Exercise) -> str | None:
    """The syntax error that leaves the source without an answer to the exercise, if there is one."""
    parsed = parse(source)
    return None if _has_answer(parsed, exercise) else parsed.broken.get(exercise.id)


def _has_answer(parsed: Parsed, exercise: Exercise) -> bool:
    definition = parsed.defined.get(exercise.id)
    return definition is not None and not definition.is_stub
