import os
import signal
import sys
import threading

import numpy as np
import pytest

from grader.sandbox.outcome import Cause
from tests.sandbox.running import call, runner


@pytest.fixture(params=["confined", "portable"])
def either_sandbox(request, monkeypatch):
    monkeypatch.setenv("PIVOTLAB_SANDBOX", request.param)


@pytest.mark.usefixtures("either_sandbox")
@pytest.mark.parametrize(
    ("body", "cause"),
    [
        ("while True: pass", Cause.TIME),
        ("while True:\n   try:\n    while True: pass\n   except: pass", Cause.TIME),
        ("return 10**10**8", Cause.TIME),
        ("import time; time.sleep(1000)", Cause.IDLE),
        ("return f(x)", Cause.RECURSION),
        ("import sys; sys.exit(0)", Cause.EXIT),
        ("import os; os._exit(0)", Cause.EXIT),
        ("import ctypes; ctypes.string_at(0)", Cause.CRASH),
        ("import numpy; return numpy.ones((10**5, 10**5))", Cause.MEMORY),
        ("import numpy; return numpy.zeros(10**7)", Cause.TOO_LARGE),
        ("x = []; x.append(x); return x", Cause.TOO_LARGE),
    ],
)
def test_a_limit_is_named_and_the_next_call_still_works(body, cause):
    with runner(f"def f(x):\n if x:\n  {body}\n return 'fine'", arity=1) as running:
        assert (
            running.call([True], seconds=0.2 if cause in (Cause.TIME, Cause.IDLE) else 5).failure.cause
            is cause
        )
        assert running.call([False], seconds=2).value == "fine"


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux tells a waiting process from a sleeping one")
def test_time_without_a_core_is_not_charged():
    def withhold_the_core(pid):
        os.kill(pid, signal.SIGSTOP)
        threading.Timer(1, os.kill, (pid, signal.SIGCONT)).start()

    outcome = call("import os\ndef f(pause):\n pause(os.getpid())\n return 1", withhold_the_core, seconds=0.2)
    assert (outcome.failure, outcome.value) == (None, 1)


def test_a_time_limit_says_where_the_code_was():
    outcome = call("def f():\n x = 0\n while True: x += 1", seconds=0.2)
    assert [(frame.line, frame.function) for frame in outcome.failure.frames] == [(3, "f")]


@pytest.mark.usefixtures("either_sandbox")
def test_a_callable_is_served_and_counted():
    code = "def f(double, n):\n return sum(double(k) for k in range(n))"
    assert call(code, lambda k: 2 * k, 4, max_calls=4).value == 12
    assert call(code, lambda k: 2 * k, 5, max_calls=4).failure.cause is Cause.CALLS


def test_a_loop_of_calls_meets_the_time_limit():
    assert call("def f(g):\n while True: g(1)", lambda k: k, seconds=0.2).failure.cause is Cause.TIME


def test_changed_arguments_are_reported_and_ours_stay_as_they_were():
    first, second = np.ones(3), np.ones(3)
    assert call("def f(a, b): b[0] = 5", first, second).changed == (1,)
    assert second[0] == 1


def test_random_numbers_repeat():
    code = """
        import random, numpy as np
        def f(): return random.random(), np.random.rand(), np.random.default_rng().random()
    """
    first = call(code)
    assert first.failure is None
    assert call(code).value == first.value
