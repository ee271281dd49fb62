"""Puts into words why code did not parse or a call did not finish, and what to do about it."""

import re

from grader.sandbox.outcome import MEMORY_BYTES, Cause, Failure
from grader.text import printable

_PYTHON_2 = re.compile(r"^\s*(print\s+[^\s(=]|exec\s+['\"]|raise\s+\w+\s*,|except\s+[\w.]+\s*,\s*\w+\s*:)|<>")
_LOOKALIKES = {
    "“”„‘’‚´′″": "a typographic quote. Retype it as a plain ' or \"",
    "−–—": "a typographic dash. Retype it as a plain -",
    "\u00a0\u200b\u202f\ufeff": "an invisible character, as in text copied from a page. Retype it",
}
_NUMPY_2 = {
    "mat": "np.array (or np.asmatrix)",
    "float_": "float or np.float64",
    "float": "float or np.float64",
    "int": "int",
    "complex_": "complex or np.complex128",
    "cfloat": "complex or np.complex128",
    "complex": "complex or np.complex128",
    "Inf": "np.inf",
    "infty": "np.inf",
    "NaN": "np.nan",
    "product": "np.prod",
    "alltrue": "np.all",
    "sometrue": "np.any",
    "round_": "np.round",
    "asfarray": "np.asarray(a, dtype=float)",
    "asscalar": "a.item()",
    "trapz": "np.trapezoid",
    "row_stack": "np.vstack",
    "math": "the math module, after `import math`",
}
_REMOVED = re.compile(
    r"`np\.(\w+)` was removed|'numpy' has no attribute '(\w+)'|import name '(\w+)' from 'numpy'"
)
_REMEDIES = {
    r"setting an array element with a sequence\.$|only 0-dimensional arrays|only length-1 arrays": (
        "NumPy 2 takes no array where one number belongs, not even one of shape (1, 1). "
        "Use 1-D vectors, or take the number out with .item()."
    ),
    "name 'np' is not defined": "Add `import numpy as np` at the top.",
    "name '(xrange|raw_input|unicode|long)' is not defined": "That name is from Python 2; use Python 3.",
    "Cannot cast ufunc.*complex": "A real array cannot hold complex numbers: make it with dtype=complex.",
    "Cannot cast ufunc.*int": "An integer array holds no fractions: make it with dtype=float.",
    "name '[ij]' is not defined": "If you mean the imaginary unit, Python writes it 1j.",
    r"'bitwise_xor' not supported|operand type\(s\) for \^": "A power is written with **, not ^.",
    "float(64)?' object cannot be interpreted as an|(slice|list) indices must be|only integers, slices": (
        "A size or an index has to be an int. n / 2 is a float, and n // 2 an int."
    ),
    r"broadcast together with shapes \(\d+,\d+\)": "If you mean a matrix product, write @ and not *.",
    "'numpy.ndarray' object is not callable": "An index goes in square brackets, and a product needs * or @.",
    "is out of bounds for axis|list index out of range": "Indices run from 0 to the length minus 1.",
    "truth value of an array": "A condition needs one True or False: use .any() or .all().",
    r"\[Errno (1|13)\]|can't start new thread": "Graded code has no files, network, threads or processes.",
}
_SENTENCES = {
    Cause.IMPORT: "It needs `{detail}`, which cannot be imported here. You may import NumPy and Python's "
    "standard library; your own helpers belong in the same file.",
    Cause.BANNED: "It uses `{detail}`, which would do this exercise's work for you. "
    "The statement says what you may use.",
    Cause.INPUT: "It calls input(), but nobody is there to type: the data comes in through the arguments.",
    Cause.EXIT: "It ends the program, as exit() does. Return a result, or raise ValueError for bad input.",
    Cause.RECURSION: "It met the limit on the depth of recursion. Does every path reach the base case?",
    Cause.MEMORY: f"It met the memory limit of {MEMORY_BYTES >> 30} GiB. Does it build a huge array or list?",
    Cause.TOO_LARGE: "Its result is far too large, or nested too deeply, to be the answer.",
    Cause.TIME: "It met the CPU time limit ({detail}). Look for an endless loop, or too costly a method.",
    Cause.IDLE: "It met the time limit ({detail}) while sleeping or waiting.",
    Cause.CALLS: "It met the limit of {detail} calls to the function that it was given.",
    Cause.CRASH: "It crashed the Python interpreter. {detail}",
    Cause.GARBLED: "It interfered with its connection to the grader, so nothing that it reported counts.",
}


def explain_failure(failure: Failure) -> str:
    if failure.cause in _SENTENCES:
        return printable(_SENTENCES[failure.cause].format(detail=failure.detail).strip())
    if failure.exception == "NotImplementedError":
        return "It raises NotImplementedError. Replace that line with your solution."
    first_line = failure.detail.strip().split("\n")[0].rstrip(".")
    raised = f"It raised {failure.exception}{f': {first_line}' if first_line else ''}"
    raised += "" if raised.endswith("?") else "."
    return printable(f"{printable(raised, 300)} {_remedy(failure.detail)}".strip())


def _remedy(message: str) -> str:
    if (found := _REMOVED.search(message)) and (name := found[found.lastindex or 0]) in _NUMPY_2:
        return f"NumPy 2 has no np.{name}: write {_NUMPY_2[name]} instead."
    return next((remedy for pattern, remedy in _REMEDIES.items() if re.search(pattern, message)), "")


def explain_syntax_error(error: Exception, text: str, place: str) -> str:
    if not isinstance(error, SyntaxError):
        reason = "it is nested too deeply" if isinstance(error, RecursionError | MemoryError) else str(error)
        return printable(f"Python cannot read {place}: {reason}.")
    lines = text.split("\n")
    line = lines[error.lineno - 1] if error.lineno and error.lineno <= len(lines) else ""
    code = f" The line is: {printable(line.strip(), 120)}" if line.strip() else ""
    return printable(f"Syntax error in {place}: {_syntax_cause(error, line, lines).rstrip('.')}.{code}")


def _syntax_cause(error: SyntaxError, line: str, lines: list[str]) -> str:
    mixed = any(other.startswith("\t") for other in lines) and any(other.startswith(" ") for other in lines)
    if isinstance(error, TabError) or (isinstance(error, IndentationError) and mixed):
        return "the indentation mixes tabs and spaces. Use four spaces throughout"
    if "invalid" in error.msg and "character" in error.msg:
        for characters, cause in _LOOKALIKES.items():
            if any(f"U+{ord(character):04X}" in error.msg for character in characters):
                return f"there is {cause}"
    if _PYTHON_2.search(line):
        return f"this is Python 2, and the course uses Python 3 ({error.msg})"
    return error.msg
