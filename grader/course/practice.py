"""One learner's drafts and progress: a small JSON file for each item, in their data folder."""

import hashlib
import json
import os
import re
import tempfile
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path

from platformdirs import user_data_path

from grader.errors import UserError
from grader.grading.report import Report
from grader.text import decode_text

_FORMAT = 1
_LOCK = threading.RLock()  # each browser tab has its own thread


class PracticeError(UserError):
    """The learner's data cannot be read or written. The message names the file and the cause."""


@dataclass(frozen=True)
class Progress:
    draft: str | None = None
    checks: int = 0
    best: float = 0.0
    answer: str | None = None  # what was checked last
    report: Report | None = None  # and the result of that check


@dataclass(frozen=True)
class PracticeStore:
    """An item is any text that names something to practise, such as an exercise's id."""

    folder: Path

    @staticmethod
    def of_user() -> "PracticeStore":
        return PracticeStore(user_data_folder() / "practice")

    def progress(self, item: str) -> Progress:
        path = self._path(item)
        with self._access():
            try:
                return _parse(path)
            except FileNotFoundError:
                return Progress()
            except PracticeError:
                raise
            except (ValueError, KeyError, TypeError, RecursionError):
                path.rename(path.with_suffix(f".damaged-{os.urandom(4).hex()}"))
                return Progress()

    def damaged(self, item: str) -> list[Path]:
        """The files that were set aside because they could not be understood."""
        return sorted(self.folder.glob(f"{self._path(item).stem}.damaged-*"))

    def save_draft(self, item: str, draft: str) -> None:
        with self._access():
            self._write(item, replace(self.progress(item), draft=draft))

    def record_check(self, item: str, answer: str, score: float, report: Report | None = None) -> None:
        with self._access():
            old = self.progress(item)
            self._write(item, Progress(old.draft, old.checks + 1, max(old.best, score), answer, report))

    def _path(self, item: str) -> Path:
        # The digest keeps apart ids that differ only in letter case, or in signs that no file name may hold.
        readable = re.sub(r"[^a-z0-9_]+", "-", item.lower())[:60]
        return self.folder / f"{readable}-{hashlib.sha256(item.encode()).hexdigest()[:8]}.json"

    def _write(self, item: str, progress: Progress) -> None:
        report = progress.report.to_json() if progress.report else None
        text = json.dumps({"format": _FORMAT, "item": item, **vars(progress), "report": report}, indent=1)
        self.folder.mkdir(parents=True, exist_ok=True)
        descriptor, name = tempfile.mkstemp(dir=self.folder, suffix=".part")
        try:
            with os.fdopen(descriptor, "w", encoding="utf-8") as file:
                file.write(text)
                file.flush()
                os.fsync(descriptor)
            Path(name).replace(self._path(item))
        finally:
            Path(name).unlink(missing_ok=True)

    @contextmanager
    def _access(self) -> Iterator[None]:
        try:
            with _LOCK:
                yield
        except OSError as error:
            raise PracticeError(
                f"Your work cannot be kept in {self.folder}: {error.strerror}. "
                "PIVOTLAB_DATA_DIR can name another folder."
            ) from error


def user_data_folder() -> Path:
    root = os.environ.get("PIVOTLAB_DATA_DIR") or user_data_path("pivotlab", appauthor=False)
    return Path(root).expanduser()


def _parse(path: Path) -> Progress:
    data = json.loads(decode_text(path.read_bytes()))
    if data["format"] > _FORMAT:
        raise PracticeError(f"{path} was written by a newer PivotLab. Upgrade to go on with it.")
    match data:
        case {
            "draft": str() | None as draft,
            "checks": int(checks),
            "best": int() | float() as best,
            "answer": str() | None as answer,
            "report": dict() | None as report,
        } if 0 <= best <= 1:
            return Progress(draft, checks, best, answer, Report.from_json(report) if report else None)
    raise ValueError(path)
