"""Shows an exercise's statement in the terminal."""

import re
import sys
import textwrap

from rich.console import Console
from rich.markdown import Markdown

from grader.cli.latex import legible
from grader.cli.terminal import counted, say, width
from grader.grading.catalogue import Exercise
from grader.text import printable

# Code comes first, so that a dollar sign in it stays as it is.
_CODE_OR_MATH = re.compile(
    r"```.*?```|`[^`]*`|(^[ ]*)?\$\$(.+?)\$\$|(?<!\\)\$([^$]+)\$", re.DOTALL | re.MULTILINE
)
_MARKDOWN_SIGN = re.compile(r"[\\`*_\[\]<>|~&]")


def show_statement(exercise: Exercise, *, hints: bool) -> None:
    statement = exercise.statement
    say(f"{exercise.title} ({exercise.id})", bold=True)
    say()
    parts = [statement.body]
    if hints:
        parts += [f"## Hint: {hint.title}\n\n{hint.text}" for hint in statement.hints]
    markdown = _CODE_OR_MATH.sub(_as_markdown, printable("\n\n".join(parts)))
    console = Console(width=width(), file=sys.stdout)
    with console.capture() as captured:
        console.print(Markdown(markdown, code_theme="ansi_dark", hyperlinks=False))
    lines = "\n".join(line.rstrip() for line in captured.get().splitlines())
    print(re.sub(r"\n{3,}", "\n\n", lines).rstrip(), end="\n\n")
    if statement.hints and not hints:
        say(f"`pivotlab show {exercise.id} --hints` adds {counted(len(statement.hints), 'hint')}.", dim=True)
    say(f"`pivotlab start {exercise.id}` writes a file to fill in.", dim=True)


def _as_markdown(found: re.Match[str]) -> str:
    margin, displayed, inline = found.groups()
    if displayed:
        return (
            "\n"
            + textwrap.indent(f"```text\n{textwrap.indent(legible(displayed), '   ')}\n```", margin or "")
            + "\n"
        )
    return _MARKDOWN_SIGN.sub(r"\\\g<0>", legible(inline)) if inline else found[0]
