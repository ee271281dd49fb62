import os
import signal
import sys
import threading

import numpy as np
import pytest

from grader.sandbox.outcome import Call, Cause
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


@pytest.mark.usefixtures("either_sandbox")
@pytest.mark.parametrize(
    ("body", "cause"), [("while True: pass", Cause.TIME), ("import os; os._exit(0)", Cause.EXIT)]
)
def test_among_many_calls_only_the_guilty_one_fails(body, cause):
    with runner(f"def f(k):\n if k == 2:\n  {body}\n return k", arity=1) as running:
        outcomes = list(running.calls([Call([k]) for k in range(5)], seconds=0.2))
    assert [one.failure.cause if one.failure else one.value for one in outcomes] == [0, 1, cause, 3, 4]


def test_answers_that_nobody_waited_for_do_not_reach_later_calls():
    with runner("def f(k): return k", arity=1) as running:
        arriving = running.calls([Call([k]) for k in range(5)], seconds=2)
        assert next(arriving).value == 0
        arriving.close()
        assert running.call([7], seconds=2).value == 7


def test_calls_share_no_argument_however_large():
    shared = list(range(10_000))
    with runner("def f(items): return items.pop()", arity=1) as running:
        assert [one.value for one in running.calls([Call([shared])] * 9, seconds=2)] == [9999] * 9


@pytest.mark.parametrize("vector", [np.arange(6.0)[::2], np.arange(3), np.ones(2) * 1j, np.zeros(0)])
def test_a_served_vector_comes_back_whole_and_writable(vector):
    returned = call("def f(g, v):\n w = g(v[::-1])\n w += 1\n return w", lambda v: 2 * v, vector).value
    assert returned.dtype == vector.dtype
    assert returned.tolist() == (2 * vector[::-1] + 1).tolist()


@pytest.mark.parametrize("demo", ["def g(x=spin()): pass", "@spin\ndef g(): pass"])
def test_a_definition_that_hangs_loses_only_itself(demo):
    assert call(f"def spin(*_):\n while True: pass\n{demo}\ndef f(): return 1").value == 1
