"""The `pivotlab` command."""

import gc
import os
import sys


def main() -> None:
    # The matrices are small and grading already uses every core. This must precede NumPy's import.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    if sys.argv[1:2] in (["check"], ["grade"]):
        gc.set_threshold(100_000)  # imports make many objects and no garbage
        from grader.sandbox import warm_up

        warm_up()  # the sandbox loads its NumPy while we load everything else
    from grader.cli.app import build_app

    build_app()(prog_name="pivotlab")
