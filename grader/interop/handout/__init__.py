"""Handouts: what students need to work on exercises without PivotLab, and nothing hidden."""

from grader.interop.handout.contents import Handout, assignment_handout, exercise_handout
from grader.interop.handout.saving import save_handout, zip_handout

__all__ = ["Handout", "assignment_handout", "exercise_handout", "save_handout", "zip_handout"]
