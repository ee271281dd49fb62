import json
import os
import subprocess
import sys

import pytest

from grader.grading import load_catalogue
from grader.grading.proof import mistake_sources
from grader.grading.suites import load_suite
from tests.cluster.sites import ITEM
from tests.course.helpers import right

# Everything is held to one core, so that the load is the same on any machine, and spares the other tests.
ON_ONE_CORE = """
import json, os, subprocess, sys
os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})
from grader.grading import Source, grade, load_catalogue

item, texts = json.load(sys.stdin)
def reports():
    return [grade(Source.from_text(text), load_catalogue().exercise(item)).to_json() for text in texts]

quiet = reports()
spin = f"import os\\nwhile os.getppid() == {os.getpid()}: pass"
# Linux shares a core between sessions first, and the sandbox has its own.
rivals = [subprocess.Popen([sys.executable, "-S", "-c", spin], start_new_session=True) for _ in range(4)]
busy = reports()
for rival in rivals:
    rival.kill()
    rival.wait()
print(json.dumps([quiet, busy]))
"""
# Its first call computes for 60% of the limit. It fails one group on purpose, to print how long that took.
SLOW = """
import time
quick, calls = {item}, []
def {item}(x, kind):
    calls.append(time.monotonic())
    if len(calls) == 1:
        end = time.process_time() + {seconds}
        while time.process_time() < end:
            pass
    if kind not in ("max", "sum", "euclidean"):
        print(calls[1] - calls[0])
        return 0
    return quick(x, kind)
"""


@pytest.mark.skipif(not hasattr(os, "sched_setaffinity"), reason="needs Linux's CPU affinity")
def test_no_score_changes_with_four_rivals_for_the_core(confined):
    exercise = load_catalogue().exercise(ITEM)
    limit = load_suite(exercise).groups[0].seconds
    slow = right(ITEM).text + SLOW.format(item=ITEM, seconds=0.6 * limit)
    texts = [slow, right(ITEM).text, *mistake_sources(exercise).values()]
    done = subprocess.run(
        [sys.executable, "-c", ON_ONE_CORE],
        input=json.dumps([ITEM, texts]),
        stdout=subprocess.PIPE,
        text=True,
        check=True,
    )
    quiet, busy = json.loads(done.stdout)
    assert [one["score"] for one in busy] == [one["score"] for one in quiet]
    assert (busy[1:], busy[1]["score"]) == (quiet[1:], 1)
    [shown] = [group for group in busy[0]["groups"] if not group["passed"]]
    assert shown["name"] == "unknown kind"
    assert float(shown["printed"]) > limit, "the load was too light to tell CPU time from waiting"
