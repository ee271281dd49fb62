"""Opens an nbgrader course with nbgrader's own reading of nbgrader_config.py."""

import contextlib
import importlib.util
import logging
import re
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from glob import escape, glob
from pathlib import Path
from typing import Any

from grader.errors import UserError


@dataclass(frozen=True)
class NbgraderCourse:
    directory: Any  # nbgrader's CourseDirectory
    autograde: Any  # its Autograde converter, which is never started: it holds the settings of that step

    def folder(self, step: str, assignment: str, student: str = ".") -> Path:
        """`step` is source, submitted or feedback, whatever the course has renamed it to."""
        name = getattr(self.directory, f"{step}_directory")
        return Path(self.directory.format_path(name, student, assignment))

    def submitted(self, assignment: str) -> dict[str, Path]:
        """Each student's folder, in the order of their ids."""
        parts = str(self.folder("submitted", assignment, "\0")).split("\0")
        layout = re.compile("(.+)".join(map(re.escape, parts)))
        # Path.glob takes no absolute pattern.
        paths = glob(self.directory.student_id.join(map(escape, parts)))  # noqa: PTH207
        found = {match[1]: Path(path) for path in paths if (match := layout.fullmatch(path))}
        excluded = self.directory.student_id_exclude.split(",")
        return {key: found[key] for key in sorted(found) if key not in excluded and found[key].is_dir()}


@contextlib.contextmanager
def open_nbgrader_course(folder: Path) -> Iterator[NbgraderCourse]:
    """Works from inside the folder, as nbgrader would, since its settings may hold relative paths."""
    if importlib.util.find_spec("nbgrader") is None:
        raise UserError("This needs nbgrader. In PivotLab's folder, run: pip install '.[nbgrader]'")
    if not folder.is_dir():
        raise UserError(f"{folder} is not a folder. It should be that of your nbgrader course.")
    from nbgrader.apps.baseapp import NbGrader
    from nbgrader.converters import Autograde

    search_path = sys.path[:]
    with contextlib.chdir(folder):
        try:
            app = NbGrader(log_level=logging.CRITICAL, raise_config_file_errors=True)
            try:
                app.initialize([])
                autograde = Autograde(coursedir=app.coursedir, parent=app)
            except (Exception, SystemExit) as error:  # the file is the instructor's own program
                raise UserError(f"nbgrader_config.py cannot be used: {error!r}") from None
            yield NbgraderCourse(app.coursedir, autograde)
        finally:
            sys.path[:] = search_path  # nbgrader adds the folder, for the course's plugins
