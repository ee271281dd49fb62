"""The labs: experiments with sliders, on the reference or on a student's own code."""

from grader.web.labs.code import OwnCode, call_draft
from grader.web.labs.site import lab_pages

__all__ = ["OwnCode", "call_draft", "lab_pages"]
