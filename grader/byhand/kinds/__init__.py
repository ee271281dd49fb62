"""The kinds of problem, in the order of the course."""

from collections.abc import Mapping
from types import MappingProxyType

from grader.byhand.dice import Dice
from grader.byhand.kinds import systems
from grader.byhand.problem import Kind, Problem
from grader.errors import UserError
from grader.text import printable

_KINDS = (
    Kind("hand_gauss", "Gaussian elimination", "direct", "2.1", systems.draw_gauss),
    Kind("hand_gauss_jordan", "Gauss-Jordan elimination", "direct", "2.1", systems.draw_gauss_jordan),
    Kind("hand_singular", "A singular system", "direct", "2.1", systems.draw_singular),
    Kind("hand_inverse", "The inverse of a matrix", "direct", "2.1", systems.draw_inverse),
)
KINDS: Mapping[str, Kind] = MappingProxyType({kind.id: kind for kind in _KINDS})


def make_problem(kind_id: str, seed: int) -> Problem:
    """The variant of this kind that the seed stands for, the same on every machine."""
    if kind_id not in KINDS:
        raise UserError(
            f"There is no by-hand problem “{printable(kind_id, 40)}”. There are {', '.join(KINDS)}."
        )
    dice = Dice(f"{kind_id} {seed}")
    while (problem := KINDS[kind_id].draw(dice)) is None:
        pass
    return problem
