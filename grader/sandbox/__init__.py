"""Runs untrusted code on data. It knows no linear algebra and no grades.

The names here import no NumPy, so that a command can start the sandbox before it loads anything else.
`runner` is the way to run code.
"""

from grader.sandbox.launcher import Isolation, isolation, warm_up

__all__ = ["Isolation", "isolation", "warm_up"]
