"""What a student handed in, as text: one cell for a script, many for a notebook."""

import hashlib
import json
from dataclasses import dataclass

from grader.errors import UserError

MAX_CODE_BYTES = 1_000_000


class SubmissionError(UserError):
    """A submission cannot be read, or is past a limit. The message names the cause."""


@dataclass(frozen=True)
class Cell:
    """A piece of code that is parsed alone, so that a syntax error loses only this piece."""

    text: str
    label: str = ""  # where the student finds it, such as "cell 4"; empty for a script


@dataclass(frozen=True)
class Source:
    cells: tuple[Cell, ...]

    def __post_init__(self) -> None:
        size = sum(len(cell.text.encode(errors="replace")) for cell in self.cells)
        if size > MAX_CODE_BYTES:
            raise SubmissionError(f"It holds {size:,} bytes of code; the limit is 1 MB.")

    @staticmethod
    def from_text(text: str) -> "Source":
        return Source((Cell(text.removeprefix("\ufeff").replace("\r\n", "\n").replace("\r", "\n")),))

    @property
    def text(self) -> str:
        """All the code as one script, for display and for the editor."""
        return "\n\n".join(f"# {cell.label}\n{cell.text}" if cell.label else cell.text for cell in self.cells)

    @property
    def digest(self) -> str:
        """The same for the same code, however its file was encoded."""
        return hashlib.sha256(json.dumps([cell.text.strip() for cell in self.cells]).encode()).hexdigest()

    def to_json(self) -> list[dict[str, str]]:
        return [{"label": cell.label, "text": cell.text} for cell in self.cells]

    @staticmethod
    def from_json(cells: list[dict[str, str]]) -> "Source":
        return Source(tuple(Cell(cell["text"], cell["label"]) for cell in cells))
