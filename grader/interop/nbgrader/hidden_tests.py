"""The call in a hidden test cell. Both ways of grading learn from it what to grade, and on which seed."""

import ast
import re
from dataclasses import dataclass
from pathlib import Path

from grader.errors import UserError
from grader.grading import Exercise, load_catalogue

_IMPORT = "from grader.interop.nbgrader import award"


@dataclass(frozen=True)
class HiddenTest:
    exercise: str
    seed: int
    pack: str | None = None

    @property
    def code(self) -> str:
        pack = f", pack={self.pack!r}" if self.pack else ""
        call = f"award({self.exercise!r}, seed={self.seed}{pack})"
        return f"### BEGIN HIDDEN TESTS\n{_IMPORT}\n{call}\n### END HIDDEN TESTS"

    def load_exercise(self) -> Exercise:
        return load_catalogue([Path(self.pack)] if self.pack else []).exercise(self.exercise)


def read_hidden_test(code: str) -> HiddenTest | None:
    """None for a cell that is not one of ours."""
    if not re.search(rf"^{_IMPORT}", code, re.MULTILINE):
        return None
    try:
        match ast.parse(code).body[-1]:
            case ast.Expr(ast.Call(ast.Name("award"), [ast.Constant(str(exercise))], keywords)):
                named = {str(keyword.arg): ast.literal_eval(keyword.value) for keyword in keywords}
                test = HiddenTest(exercise, **named)
                if isinstance(test.seed, int) and isinstance(test.pack, str | None):
                    return test
    except (SyntaxError, TypeError, ValueError):
        pass
    raise UserError("A hidden test was edited. It has to end with a call such as award('lu', seed=7).")


def points_for(score: float, possible: float) -> float:
    """Never above what is possible, which nbgrader would take for an error."""
    return float(possible if score == 1 else min(round(score * possible, 6), possible))
