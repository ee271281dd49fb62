"""Turns a statement's LaTeX into a line of Unicode. A command that it does not know is shown by its name."""

import re
import unicodedata
from collections import deque

_TOKEN = re.compile(r"\\(?:begin|end)\{[a-zA-Z*]+\}|\\[a-zA-Z]+|\\.|\s+|.", re.DOTALL)
_SIGN_LIST = """
    le ≤ leq ≤ ge ≥ geq ≥ ne ≠ neq ≠ approx ≈ equiv ≡ sim ~ ll ≪ gg ≫ in ∈ notin ∉ subset ⊂ perp ⊥
    mid | colon : Rightarrow ⇒ Longrightarrow ⇒ Leftrightarrow ⇔ Longleftrightarrow ⇔ longrightarrow →
    pm ± mp ∓ times × cdot · circ ∘ ast * star * odot ⊙ otimes ⊗ top T prime ′ dagger † backslash \\
    to → rightarrow → leftarrow ← gets ← mapsto ↦ leftrightarrow ↔ iff ⇔ implies ⇒
    sum ∑ prod ∏ int ∫ infty ∞ partial ∂ nabla ∇ ell ℓ dots … ldots … cdots ⋯ vdots ⋮ ddots ⋱
    | ‖ Vert ‖ lVert ‖ rVert ‖ vert | lvert | rvert | langle ⟨ rangle ⟩ lfloor ⌊ rfloor ⌋ lceil ⌈ rceil ⌉
    lambda λ Lambda Λ bmod mod lt < gt > angle ∠
""".split()  # noqa: SIM905
_SIGNS = dict(zip(_SIGN_LIST[::2], _SIGN_LIST[1::2], strict=True))
_SPACES = {",": " ", ";": " ", ":": " ", " ": " ", "!": "", "quad": "\t", "qquad": "\t"}
_SIZES = re.compile(r"left|right|middle|[bB]igg?[lrm]?|displaystyle|textstyle|limits|nolimits|hline")
_FONTS = re.compile(r"math(rm|bf|it|cal|sf|tt)|text(rm|bf|it|tt)?|operatorname|boldsymbol|underbrace|boxed")
_ACCENTS = {"hat": "\u0302", "tilde": "\u0303", "bar": "\u0304", "overline": "\u0304", "dot": "\u0307"}
_BLACKBOARD = str.maketrans("RCNZ", "ℝℂℕℤ")
_SCRIPTS = {
    "^": dict(zip("0123456789+-()ijkmnNTH*′", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ⁱʲᵏᵐⁿᴺᵀᴴ*′", strict=True)),
    "_": dict(zip("0123456789", "₀₁₂₃₄₅₆₇₈₉", strict=True)),  # lowered letters are tiny, and many are missing
}
_BRACKETS = {
    "pmatrix": "[]",
    "bmatrix": "[]",
    "matrix": "[]",
    "smallmatrix": "[]",
    "vmatrix": "||",
    "cases": "{}",
}
_FACTOR = re.compile(r"[\w(]|\\(left|[bB]igg?l|sum|prod|sqrt|[dt]?frac)")  # what a fraction may multiply
_ATOM = re.compile(r"[\d.]+|[^\W\d_](_\w+|[^\x00-\x7f]*)|\([^()]*\)|‖[^‖]*‖\w*|\|[^|]*\||⟨[^⟨⟩]*⟩")


def legible(latex: str) -> str:
    """Rows of aligned formulas become lines, and a matrix reads [1, 2; 3, 4]."""
    text = _sequence(deque(_TOKEN.findall(latex)), "").replace("&", "")
    lines = (re.sub(r" *\t *", "   ", re.sub(" +", " ", line)).strip() for line in text.split("\n"))
    return "\n".join(filter(None, lines))


def _sequence(tokens: deque[str], end: str) -> str:
    text = ""
    while tokens and tokens[0] != end:
        starts_word = tokens[0][1:].isalpha()
        part = _next(tokens)
        # a\cos t must not read "acos t".
        text += " " + part if starts_word and text[-1:].isalnum() and re.match("[a-z]{2}", part) else part
    if tokens:
        tokens.popleft()
    return text


def _argument(tokens: deque[str]) -> str:
    while tokens and tokens[0].isspace():
        tokens.popleft()
    return _next(tokens) if tokens else ""


def _next(tokens: deque[str]) -> str:
    token = tokens.popleft()
    if token == "{":
        return _sequence(tokens, "}")
    if token in _SCRIPTS:
        return _script(token, _argument(tokens).replace(" ", ""), tokens)
    if token.startswith("\\begin{"):
        return _environment(token[7:-1], tokens)
    if token.startswith("\\"):
        return _command(token[1:], tokens)
    return " " if token.isspace() or token == "~" else token


def _script(kind: str, text: str, rest: deque[str]) -> str:
    if all(sign in _SCRIPTS[kind] for sign in text):
        return "".join(_SCRIPTS[kind][sign] for sign in text)
    if len(text) > 1 and not (kind == "_" and text.isalnum()):
        return kind + (text if re.fullmatch(r"\([^()]*\)", text) else f"({text})")
    return kind + text + (" " if rest and rest[0].lstrip("\\").isalnum() and not _is_closing(rest[0]) else "")


def _is_closing(token: str) -> bool:
    return bool(re.fullmatch(r"\\(rangle|r[vV]ert|right|[bB]igg?r)", token))


def _environment(name: str, tokens: deque[str]) -> str:
    if name == "array":
        _argument(tokens)  # the alignment of its columns
    body = _sequence(tokens, f"\\end{{{name}}}")
    if name not in _BRACKETS:
        return body
    rows = [[cell.strip(" ,") for cell in row.split("&")] for row in body.split("\n") if row.strip()]
    opening, closing = _BRACKETS[name][0], _BRACKETS[name][1]
    return opening + "; ".join(", ".join(cell or "0" for cell in row) for row in rows) + closing


def _command(name: str, tokens: deque[str]) -> str:
    if name in ("frac", "tfrac", "dfrac"):
        fraction = f"{_grouped(_argument(tokens))}/{_grouped(_argument(tokens))}"
        following = next((token for token in tokens if not token.isspace() and token != "\\,"), "")
        return f"({fraction})" if _FACTOR.fullmatch(following) else fraction
    if name == "sqrt":
        return "√" + _grouped(_argument(tokens))
    if accent := _ACCENTS.get(name.removeprefix("wide")):
        text = _argument(tokens)
        if _ATOM.fullmatch(text):
            return unicodedata.normalize("NFC", text[:1] + accent + text[1:])
        return f"{'conj' if name == 'overline' else name}({text})"
    if name in ("sum", "prod") and tokens and tokens[0] == "_":
        return f"{_SIGNS[name]}_{_grouped(_range(tokens))} "
    if name == "mathbb":
        return _argument(tokens).translate(_BLACKBOARD)
    if _FONTS.fullmatch(name):
        return _argument(tokens)
    if _SIZES.fullmatch(name):
        if tokens and tokens[0] == ".":
            tokens.popleft()
        return ""
    if name == "\\":
        return "\n"
    if name in _SPACES:
        return _SPACES[name]
    return _SIGNS.get(name) or _greek(name) or name


def _range(tokens: deque[str]) -> str:
    """The limits of a sum, as in j=1…N."""
    limits = []
    while tokens and tokens[0] in _SCRIPTS:
        tokens.popleft()
        limits.append(_argument(tokens).replace(" ", ""))
    return "…".join(limits)


def _greek(name: str) -> str | None:
    size = "CAPITAL" if name[:1].isupper() else "SMALL"
    try:
        return unicodedata.lookup(f"GREEK {size} LETTER {name.removeprefix('var').upper()}")
    except KeyError:
        return None


def _grouped(text: str) -> str:
    text = text.strip()
    return text if _ATOM.fullmatch(text) else f"({text})"
