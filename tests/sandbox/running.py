import textwrap

from grader.grading import Source, isolation
from grader.grading.program import parse
from grader.sandbox.runner import Runner


def runner(code, arity=0, routines=None):
    program = parse(Source.from_text(textwrap.dedent(code))).program
    return Runner(program, "f", arity, routines=routines, isolated=isolation().isolated)


def call(code, *arguments, seconds=2, routines=None, max_calls=None):
    """The outcome of the function `f` that the code defines."""
    with runner(code, len(arguments), routines) as running:
        return running.call(arguments, seconds, max_calls)
