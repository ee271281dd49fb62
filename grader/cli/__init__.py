"""The `pivotlab` command."""

import os


def main() -> None:
    # The matrices are small and grading already uses every core. This must precede NumPy's import.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    from grader.cli.app import build_app

    build_app()(prog_name="pivotlab")
