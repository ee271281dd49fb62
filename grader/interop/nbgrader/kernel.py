"""What a hidden test cell does under `nbgrader autograde`, in the kernel where the student's cells have run.

nbgrader gives full marks to a cell whose value is missing or is no float, and 0 to one that first writes to
standard error. So this leans on as little of the kernel's state as it can.
"""

import importlib
import json
import subprocess
import sys


class NotGradedError(Exception):
    def _render_traceback_(self) -> list[str]:  # IPython shows this in place of a traceback
        return [str(self)]


def award(exercise: str, *, seed: int, pack: str | None = None) -> None:
    """Grades the exercise in the running notebook. Shows the points as the cell's value, then feedback."""
    shell = importlib.import_module("IPython").get_ipython()
    # A fresh process has none of the student's settings of NumPy or of warnings, and keeps its own quiet.
    finished = subprocess.run(
        [sys.executable, "-P", "-m", "grader.interop.nbgrader.cell_grading"],
        input=json.dumps({"exercise": exercise, "seed": seed, "pack": pack}).encode(),
        cwd=shell.starting_dir,
        capture_output=True,
    )
    answer = json.loads(finished.stdout.splitlines()[-1]) if finished.returncode == 0 else {}
    if "points" not in answer:
        cause = answer.get("error", "PivotLab failed.")
        raise NotGradedError(f"{exercise} was not graded, and has to be graded again. {cause}")
    # Returning the value would leave it to `%precision` and `ast_node_interactivity` what nbgrader reads.
    hook = shell.displayhook
    hook.start_displayhook()
    hook.write_output_prompt()
    hook.write_format_data({"text/plain": repr(float(answer["points"]))}, {})
    hook.finish_displayhook()
    shell.display_pub.publish({"text/plain": answer["feedback"]})
