"""The process behind `award`: grades one exercise of the notebook that nbgrader is running in this folder."""

import json
import sys
import textwrap
from pathlib import Path
from typing import Any

from grader.errors import GraderError, UserError
from grader.grading import Report, SubmissionError, grade
from grader.interop.display import evidence
from grader.interop.nbgrader.hidden_tests import HiddenTest, points_for, read_hidden_test
from grader.interop.notebooks import read_notebook
from grader.text import percent, printable


def grade_cell(test: HiddenTest) -> dict[str, Any]:
    notebook, possible = _find_notebook(test)
    try:
        source = read_notebook(json.dumps(notebook))
    except SubmissionError as error:
        return {"points": 0.0, "feedback": str(error)}
    # nbgrader has already run this code with no confinement at all.
    report = grade(source, test.load_exercise(), seed=test.seed, allow_unisolated=True)
    return {"points": points_for(report.score, possible), "feedback": _feedback(report)}


def _find_notebook(test: HiddenTest) -> tuple[dict[str, Any], float]:
    """The notebook without its test cells, and this test's points.

    The file has the cells below this one too, which the kernel has not seen yet. nbgrader has restored the
    code and the points of every test cell in it.
    """
    for path in sorted(Path().glob("*.ipynb")):
        notebook, possible = json.loads(path.read_bytes()), None
        for cell in notebook["cells"]:
            marks = cell["metadata"].get("nbgrader", {})
            if marks.get("grade") and not marks.get("solution") and "grade_id" in marks:
                if read_hidden_test("".join(cell["source"])) == test:
                    possible = float(marks["points"])
                cell["source"] = ""
        if possible is not None:
            return notebook, possible
    raise UserError("No saved notebook in this folder has this test cell.")


def _feedback(report: Report) -> str:
    lines = [f"{report.exercise}: {percent(report.score)}", ""]
    if report.diagnosis:
        lines += [_wrapped(f"Likely cause: {report.diagnosis}"), ""]
    if report.problem:
        lines.append(_wrapped(report.problem))
    for group, share in () if report.problem else zip(report.groups, report.shares, strict=True):
        sign = "✓" if group.passed else "–" if group.skipped else "✗"
        lines.append(_wrapped(f"{sign} {group.name} ({share}%): {group.description}"))
        if not group.passed:
            lines.append(_wrapped(f"  {group.message}"))
            lines += [f"  {label}:\n{textwrap.indent(text, '    ')}" for label, text in evidence(group)]
    lines += [_wrapped(f"Note: {note}") for note in report.notes]
    return printable("\n".join(lines))


def _wrapped(text: str) -> str:
    return "\n".join(textwrap.fill(line, 100, subsequent_indent="  ") for line in text.split("\n"))


if __name__ == "__main__":
    try:
        answer = grade_cell(HiddenTest(**json.load(sys.stdin)))
    except (GraderError, UserError) as error:
        answer = {"error": str(error)}
    print(f"\n{json.dumps(answer)}")
