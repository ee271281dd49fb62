import itertools
import os
from contextlib import closing

import psutil

from grader.interop.workers import map_in_workers


def test_results_stream_in_order_and_closing_stops_the_workers():
    before = set(psutil.Process().children())
    numbers = itertools.count()
    with closing(map_in_workers(str, numbers, 2, repr)) as results:
        assert list(itertools.islice(results, 500)) == [str(number) for number in range(500)]
        workers = [
            child for child in psutil.Process().children() if "spawn_main" in " ".join(child.cmdline())
        ]
    assert next(numbers) < 700
    assert len(set(workers) - before) == 2
    assert not any(worker.is_running() for worker in set(workers) - before)


def test_an_item_that_always_kills_its_worker_is_given_up():
    assert list(map_in_workers(os._exit, [1], 2, lambda item: f"lost {item}")) == ["lost 1"]
