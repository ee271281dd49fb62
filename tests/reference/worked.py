"""The numbers of the worked examples in Csaba Gáspár's notes, recomputed in exact arithmetic."""

import json
from pathlib import Path

import numpy as np
import sympy

EXAMPLES = {
    example["id"]: example
    for example in json.loads(Path(__file__).with_name("worked_examples.json").read_text(encoding="utf-8"))
}


def numbers(exact):
    """A float array from a number, a SymPy expression, or nested lists of them."""
    if isinstance(exact, list):
        return np.array([numbers(item) for item in exact])
    return float(sympy.sympify(exact))
