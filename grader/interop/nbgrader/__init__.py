"""Lets a course keep nbgrader. Generated notebooks import `award` from here, so that name has to stay."""

from grader.interop.nbgrader.kernel import award

__all__ = ["award"]
