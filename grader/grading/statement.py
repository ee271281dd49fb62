"""Reads an exercise's Markdown statement into the parts that pages, the terminal and handouts need."""

import re
from dataclasses import dataclass

_PLACE = re.compile(r"<!--\s*section:\s*([\d.]+),\s*order:\s*(\d+)\s*-->\n?")
_TITLE = re.compile(r"^# +(.+)\n", re.MULTILINE)
_HINT = re.compile(r"<details>\s*<summary>(.*?)</summary>(.*?)</details>", re.DOTALL)
_HINTS_HEADING = re.compile(r"^## Hints\s*\Z", re.MULTILINE)
_SECTION = re.compile(r"^## +(.+)\n((?:(?!## ).*\n?)*)", re.MULTILINE)
_CODE = re.compile(r"^```python\n(.*?)^```", re.DOTALL | re.MULTILINE)


@dataclass(frozen=True)
class Hint:
    title: str
    text: str


@dataclass(frozen=True)
class Statement:
    title: str
    section: str  # of the lecture notes, such as "2.1"; empty for an instructor's own exercise
    order: int  # within the chapter
    body: str  # Markdown with $LaTeX$, without the title and the hints
    hints: tuple[Hint, ...]

    @property
    def parts(self) -> dict[str, str]:
        """The text under each second-level heading."""
        return {heading.strip(): text.strip() for heading, text in _SECTION.findall(self.body)}

    @property
    def example(self) -> str:
        """The example's code: calls and assertions that hold for every right solution, given `np`."""
        return "\n".join(_CODE.findall(self.parts.get("Example", "")))


def parse_statement(text: str, default_title: str) -> Statement:
    place, title = _PLACE.search(text), _TITLE.search(text)
    body = _HINT.sub("", _TITLE.sub("", _PLACE.sub("", text), count=1))
    return Statement(
        title=title[1].strip() if title else default_title,
        section=place[1] if place else "",
        order=int(place[2]) if place else 0,
        body=_HINTS_HEADING.sub("", body).strip(),
        hints=tuple(Hint(summary.strip(), hint.strip()) for summary, hint in _HINT.findall(text)),
    )
