"""The numbers that a learner is working on in a by-hand problem, and what becomes of them."""

import json
import secrets
from contextlib import suppress
from dataclasses import asdict, dataclass, field, replace

from grader.byhand import Kind, Marking, Problem, make_problem, mark
from grader.course.practice import PracticeError, PracticeStore
from grader.errors import UserError
from grader.web.byhand import Answers


@dataclass(frozen=True)
class Variant:
    version: int
    seed: int = field(default_factory=lambda: secrets.randbelow(2**31))
    typed: Answers = field(default_factory=dict)
    checked: Answers = field(default_factory=dict)  # what was handed in last
    ended: bool = False  # its solution has been seen


@dataclass
class Practice:
    """One kind of problem. Its variant is kept as the item's draft, or in memory if that cannot be done."""

    kind: Kind
    store: PracticeStore
    storage_problem: str = ""
    _latest: Variant | None = None

    @property
    def variant(self) -> Variant:
        if self._latest and self.storage_problem:
            return self._latest
        stored = None
        with suppress(PracticeError):  # saving will fail too, and report it
            stored = _parse(self.store.progress(self.kind.id).draft)
        if stored and stored.version == self.kind.version:
            return stored
        return self._keep(Variant(self.kind.version))

    def problem(self, variant: Variant) -> Problem:
        return make_problem(self.kind.id, variant.seed)

    def marking(self, variant: Variant) -> Marking | None:
        with suppress(UserError):  # nothing was checked yet
            return mark(self.problem(variant), variant.checked)
        return None

    def renew(self) -> None:
        self._keep(Variant(self.kind.version))

    def save_typed(self, seed: int, answers: Answers) -> None:
        self._keep(replace(self._open(seed), typed=answers))

    def check(self, seed: int, answers: Answers) -> None:
        variant = self._open(seed)
        score = mark(self.problem(variant), answers).score
        with suppress(PracticeError):
            self.store.record_check(self.kind.id, json.dumps(answers), score)
        self._keep(replace(variant, typed=answers, checked=answers))

    def end(self, seed: int) -> None:
        if (variant := self.variant).seed == seed:
            self._keep(replace(variant, ended=True))

    def _open(self, seed: int) -> Variant:
        if (variant := self.variant).seed != seed or variant.ended:
            raise UserError("These numbers were ended in another tab.")
        return variant

    def _keep(self, variant: Variant) -> Variant:
        self._latest, self.storage_problem = variant, ""
        try:
            self.store.save_draft(self.kind.id, json.dumps(asdict(variant)))
        except PracticeError as error:
            self.storage_problem = str(error)
        return variant


def _parse(draft: str | None) -> Variant | None:
    with suppress(ValueError, RecursionError):
        match json.loads(draft or ""):
            case {"version": int(version), "seed": int(seed), "ended": bool(ended), **rest}:
                return Variant(
                    version, seed, _answers(rest.get("typed")), _answers(rest.get("checked")), ended
                )
    return None


def _answers(stored: object) -> Answers:
    def is_row(row: object) -> bool:
        return isinstance(row, list) and all(isinstance(cell, str) for cell in row)

    return {
        key: answer
        for key, answer in (stored.items() if isinstance(stored, dict) else ())
        if isinstance(answer, str) or (isinstance(answer, list) and all(map(is_row, answer)))
    }
