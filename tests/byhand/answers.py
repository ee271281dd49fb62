"""Answers as a student would hand them in."""

from grader.byhand import mark


def model_answers(problem):
    return {part.key: part.model_answer for part in problem.parts}


def grid(matrix):
    return [[str(entry) for entry in row] for row in matrix.rows]


def marks(problem, **answers):
    """The marks by key, with the model answer for each part that is not given."""
    return {part.key: part for part in mark(problem, model_answers(problem) | answers).parts}


def score(problem, **answers):
    return mark(problem, model_answers(problem) | answers).score
