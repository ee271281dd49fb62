"""`python -m benchmarks [NAME]...` runs the named benchmarks, or all. Leave the machine alone meanwhile."""

import importlib
import os
import platform
import sys
import tempfile
from pathlib import Path

BENCHMARKS = {
    "floor": "floor.against_the_floor",
    "nbgrader": "classes.against_nbgrader",
    "latency": "latency.submit_to_report",
    "scaling": "classes.scaling",
    "pages": "pages.large_course",
    "labs": "pages.labs",
    "rush": "crowd.rush",
    "server": "crowd.server_costs",
}


def main(names: list[str]) -> None:
    if unknown := [name for name in names if name not in BENCHMARKS]:
        sys.exit(f"There is no benchmark named {unknown[0]}. Choose from {', '.join(BENCHMARKS)}.")
    os.environ["OPENBLAS_NUM_THREADS"] = "1"  # for every side alike, and before NumPy is imported
    print(f"{os.cpu_count()} cores, {platform.platform()}, Python {platform.python_version()}")
    for name in names or BENCHMARKS:
        module_name, function = BENCHMARKS[name].split(".")
        print(name, flush=True)
        with tempfile.TemporaryDirectory(prefix="pivotlab-bench-") as folder:
            getattr(importlib.import_module(f"benchmarks.{module_name}"), function)(Path(folder))


if __name__ == "__main__":
    main(sys.argv[1:])
