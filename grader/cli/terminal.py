"""Writes to whatever terminal there is: narrow, colourless or without Unicode."""

import codecs
import io
import shutil
import sys
import textwrap
import unicodedata
from collections.abc import Iterable, Iterator
from typing import Any, TypeVar

import typer

from grader.text import printable

Item = TypeVar("Item")

_FEW_STEPS = 3  # over before a progress bar could be read
_IN_ASCII = {
    **dict.fromkeys("−–—─━", "-"),
    **dict.fromkeys("“”", '"'),
    **dict.fromkeys("‘’′", "'"),
    **dict.fromkeys("•·∗", "*"),
    **dict(zip("✓✗×│⟨⟩≈", "+xx|<>~", strict=True)),
    **dict(zip("‖≤≥≠±→←⇒⋯", ("||", "<=", ">=", "!=", "+/-", "->", "<-", "=>", "..."), strict=True)),
    **dict(zip("√∑∏∞∈λε", ("sqrt", "sum", "product", "inf", "in", "lambda", "eps"), strict=True)),
}


def survive_any_encoding() -> None:
    """From here on, a sign that the terminal lacks is spelled out."""
    codecs.register_error("pivotlab", _spell_out)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="pivotlab")


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    spelled, previous = "", ""
    for sign in error.object[error.start : error.end]:
        script = {"<super>": "^", "<sub>": "_"}.get(unicodedata.decomposition(sign).partition(" ")[0], "")
        spelled += script if script != previous else ""
        spelled += "".join(map(_ascii, _IN_ASCII.get(sign) or unicodedata.normalize("NFKD", sign)))
        previous = script
    return spelled, error.end


def _ascii(sign: str) -> str:
    if sign.isascii() or sign in _IN_ASCII:
        return _IN_ASCII.get(sign, sign)
    name = unicodedata.name(sign, "")
    if name.startswith("GREEK"):
        return name.split()[-1].lower() if "SMALL" in name else name.split()[-1].title()
    return "" if unicodedata.combining(sign) else "?"


def width() -> int:
    return min(max(shutil.get_terminal_size((100, 24)).columns, 40), 100)


def say(text: str = "", *, lead: str = "", wrap: bool = True, **style: Any) -> None:
    """Prints text as text. `lead` begins the first line, and later lines are indented as far."""
    margin = " " * len(lead)
    lines = printable(text).split("\n")
    # A pipe gets whole sentences, so that they can be searched.
    if wrap and sys.stdout.isatty():
        room = max(width() - len(lead), 20)
        wrapper = textwrap.TextWrapper(room, break_long_words=False, break_on_hyphens=False)
        lines = [part for line in lines for part in wrapper.wrap(line) or [""]]
    shown = lead + f"\n{margin}".join(lines)
    typer.echo(typer.style(shown, **style) if style else shown, file=sys.stdout)


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def tracked(items: Iterable[Item], label: str, total: int) -> Iterator[Item]:
    """Shows a progress bar on standard error while the items are used, if that is a terminal."""
    if total <= _FEW_STEPS or not sys.stderr.isatty():
        yield from items
        return
    from rich.console import Console
    from rich.progress import Progress

    with Progress(console=Console(stderr=True), transient=True, redirect_stdout=False) as progress:
        yield from progress.track(items, total, description=label)
