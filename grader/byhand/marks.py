"""The result of marking, as it is shown and stored."""

from dataclasses import asdict, dataclass
from typing import Any

from grader.byhand.matrix import Position


@dataclass(frozen=True)
class PartMark:
    key: str
    label: str
    read: str  # LaTeX; empty for a part left empty
    credit: float  # from 0 to 1
    wrong: tuple[Position, ...]  # (row, column), counted from 0
    followed: bool  # some credit is for working on rightly from an earlier slip
    remark: str  # plain text that gives no answer away
    weight: float = 0  # the part's share of the score; 0 if that was not recorded


@dataclass(frozen=True)
class Marking:
    score: float  # from 0 to 1
    parts: tuple[PartMark, ...]

    def to_json(self) -> dict[str, Any]:
        parts = [asdict(part) | {"wrong": [list(at) for at in part.wrong]} for part in self.parts]
        return {"score": self.score, "parts": parts}

    @classmethod
    def from_json(cls, data: dict[str, Any]) -> "Marking":
        parts = (PartMark(**part | {"wrong": tuple(map(tuple, part["wrong"]))}) for part in data["parts"])
        return cls(data["score"], tuple(parts))
