"""Evaluates the LaTeX that a student sees, in floating point and without the package's arithmetic."""

import re

import numpy as np

TOKEN = re.compile(r"\d+|\\[a-z]+|\\\\|\S")
PLAIN = (
    (r"\\\\\[\dpt\]", r"\\\\"),
    (r"\\left\(\\begin\{array\}\{[r|]+\}|\\begin\{pmatrix\}", "["),
    (r"\\end\{array\}\\right\)|\\end\{pmatrix\}", "]"),
    (r"\\left\|", r"\\abs("),
    (r"\\right\|", ")"),
    (r"\\left|\\right", ""),
)
FUNCTIONS = {r"\sqrt": lambda x: complex(x) ** 0.5, r"\abs": abs}


def evaluate(latex, **symbols):
    for pattern, plain in PLAIN:
        latex = re.sub(pattern, plain, latex)
    tokens = ["end", *TOKEN.findall(latex)[::-1]]

    def terms():
        value = 0 if tokens[-1] == "-" else factors()
        while tokens[-1] in "+-":
            value = value + (1 if tokens.pop() == "+" else -1) * factors()
        return value

    def factors():
        value = atom()
        while tokens[-1] not in ("+", "-", ")", "}", "]", ",", "&", "\\\\", "end"):
            if tokens[-1] == r"\cdot":
                tokens.pop()
            other = atom()
            value = value @ other if np.ndim(value) else value * other
        return value

    def listed(item, separator):
        items = [item()]
        while tokens[-1] == separator:
            tokens.pop()
            items.append(item())
        return items

    def atom():
        token = tokens.pop()
        if token in ("(", "{"):
            value = terms()
            assert tokens.pop() in ")}"
        elif token == "[":
            value = np.array(listed(lambda: listed(terms, "&"), "\\\\"))
            assert tokens.pop() == "]"
        elif token == r"\max":
            assert tokens.pop() == "("
            value = max(np.real(listed(terms, ",")))
            assert tokens.pop() == ")"
        elif token == r"\frac":
            value = atom() / atom()
        elif token in FUNCTIONS:
            value = FUNCTIONS[token](atom())
        else:
            value = int(token) if token.isdigit() else ({"i": 1j} | symbols)[token]
        if tokens[-1] == "^":
            tokens.pop()
            value = value ** int(tokens.pop())
        return value

    value = terms()
    assert tokens == ["end"], latex
    return value


def array(matrix):
    """A Matrix as NumPy has it: real if it can be, and a vector with one axis."""
    values = np.array([[complex(entry) for entry in row] for row in matrix.rows])
    values = values if values.imag.any() else values.real
    return values[:, 0] if values.shape[1] == 1 else values


def same(a, b):
    a, b = np.squeeze(a), np.squeeze(b)
    return a.shape == b.shape and np.abs(a - b).max() < 1e-9
