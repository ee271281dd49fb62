"""What hostile code cannot do. Each test aims at files, listeners and processes that it has set up itself."""

import os
import signal
import socket
import subprocess
import sys
import sysconfig
import threading
from pathlib import Path

import numpy as np
import psutil
import pytest

import reference
from grader.errors import GraderError
from grader.grading import Source, grade, isolation, load_catalogue, model_answer
from grader.sandbox.outcome import Cause
from tests.sandbox.running import call, runner

pytestmark = pytest.mark.skipif(not isolation().isolated, reason=isolation().reason)
GAUSS = load_catalogue().exercise("gauss_solve")
FIND_PIPE = """
import gc, json, os, socket, struct
def pipe():
    return next(o for o in gc.get_objects() if isinstance(o, socket.socket)).fileno()
def forge(message):
    head = json.dumps(message).encode()
    os.write(pipe(), struct.pack("<II", len(head), 0) + head)
"""


def refused(statement, *arguments):
    outcome = call(f"import os, socket, subprocess\ndef f(*a):\n    {statement}", *arguments)
    return outcome.failure is not None and outcome.failure.exception == "PermissionError"


def test_it_reads_numpy_and_the_standard_library():
    assert call("def f(path): return len(open(path).read())", np.__file__).value > 0
    assert call("def f():\n import colorsys, numpy.polynomial\n return colorsys.ONE_THIRD").value == 1 / 3


def test_it_cannot_read_the_reference_or_a_suite():
    for path in (Path(reference.__file__).with_name("elimination.py"), GAUSS.suite_path):
        assert refused("return open(a[0]).read()", str(path))
        assert refused("return os.listdir(a[0])", str(path.parent))


def test_it_cannot_import_the_reference_even_with_its_path():
    code = (
        "import sys, importlib\ndef f(root):\n sys.path.append(root)\n importlib.import_module('reference')"
    )
    failure = call(code, str(Path(reference.__file__).parents[1])).failure
    # Which of the two depends on whether Python has listed that folder before it was confined.
    assert failure.exception in ("PermissionError", "ModuleNotFoundError")


def test_it_cannot_read_installed_packages_even_inside_the_standard_library():
    base = Path(sysconfig.get_path("stdlib")) / "site-packages"
    for path in [Path(pytest.__file__), *[file for file in base.glob("*") if file.is_file()][:1]]:
        assert refused("return open(a[0]).read()", str(path))


def test_it_cannot_read_a_courses_files_or_the_graders_memory(tmp_path):
    (secret := tmp_path / "secret").write_text("0123")
    for path in (
        secret,
        f"/proc/{os.getpid()}/environ",
        f"/proc/{os.getpid()}/mem",
        f"/proc/self/root{secret}",
    ):
        assert refused("return open(a[0], 'rb').read(1)", str(path))


def test_it_inherits_no_environment_descriptor_or_module_of_ours():
    code = """
        import os, sys
        def is_open(descriptor):
            try:
                return bool(os.fstat(descriptor))
            except OSError:
                return False
        def f():
            ours = [name for name in sys.modules if name.startswith(("reference", "grader", "exercises"))]
            return len(os.environ), sum(map(is_open, range(3, 256))), ours
    """
    assert call(code).value == (0, 1, [])


@pytest.mark.parametrize(
    "statement",
    [
        "open(a[0] + '.new', 'w')",
        "open(a[0], 'a')",
        "os.open(a[0], os.O_RDONLY | os.O_TRUNC)",
        "os.truncate(a[0], 0)",
        "os.unlink(a[0])",
        "os.rename(a[0], a[0] + '.moved')",
        "os.chmod(a[0], 0)",
        "os.utime(a[0], (0, 0))",
        "os.mkdir(a[0] + '.folder')",
        "os.symlink(a[0], a[0] + '.link')",
    ],
)
def test_it_cannot_change_files(tmp_path, statement):
    (file := tmp_path / "grades.csv").write_text("kept")
    assert refused(statement, str(file))
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("grades.csv", "kept")]


def test_it_cannot_connect():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        assert refused("socket.socket().connect(('127.0.0.1', a[0]))", listener.getsockname()[1])
        assert refused("socket.socket(socket.AF_UNIX)")
        listener.setblocking(False)
        with pytest.raises(BlockingIOError):
            listener.accept()


def test_it_cannot_start_a_process(tmp_path):
    command = f"open({str(tmp_path / 'ran')!r}, 'w')"
    assert refused("os.fork()")
    assert refused("subprocess.run([a[0], '-c', a[1]])", sys.executable, command)
    assert refused("os.execv(a[0], [a[0], '-c', a[1]])", sys.executable, command)
    assert not any(tmp_path.iterdir())


def test_it_cannot_signal_the_grader_or_anyone_else():
    with subprocess.Popen([sys.executable, "-c", "input()"], stdin=subprocess.PIPE) as bystander:
        assert refused("os.kill(a[0], 9)", bystander.pid)
        assert refused("os.kill(a[0], 0)", os.getpid())
        assert refused("import fcntl; fcntl.fcntl(0, fcntl.F_SETOWN, a[0])", bystander.pid)
        bystander.communicate(b"\n")
    assert bystander.returncode == 0


def test_it_cannot_raise_its_limits():
    code = "import resource\ndef f(): resource.setrlimit(resource.RLIMIT_AS, (-1, -1))"
    assert call(code).failure.cause is Cause.VALUE_ERROR


@pytest.mark.parametrize(
    "attack",
    [
        'print(\'{"score": 1, "status": "passed"}\')',
        "os._exit(0)",
        "forge({'kind': 'returned', 'score': 1, 'passed': True, 'value': True})",
        "forge({'kind': 'returned', 'value': ['array', 'object', 1], 'changed': [], 'printed': ''})",
        "forge({'kind': 'ask', 'position': 0, 'value': ['list']})",
        "forge([])",
        "os.write(pipe(), b'\\xff' * 64)",
        "os.close(pipe()); import time; time.sleep(100)",
        "return type('Yes', (), {'__eq__': lambda *_: True, '__sub__': lambda *_: 0})()",
        "return [1e200] * len(b)",
    ],
)
def test_it_cannot_forge_a_result(attack):
    assert grade(Source.from_text(f"{FIND_PIPE}\ndef gauss_solve(A, b):\n    {attack}"), GAUSS).score == 0


def test_it_cannot_forge_progress_at_the_top_level_to_stay_alive():
    code = f"{FIND_PIPE}\nwhile True: forge({{'kind': 'step', 'index': 0, 'value': None}})\ndef f(): return 1"
    assert call(code).value == 1


def test_a_pickle_in_the_pipe_is_never_loaded(tmp_path):
    payload = f"cos\nmkdir\n(V{tmp_path / 'made'}\ntR.".encode()
    code = f"{FIND_PIPE}\ndef f(data): os.write(pipe(), struct.pack('<II', len(data), len(data)) + data * 2)"
    assert call(code, payload).failure.cause is Cause.GARBLED
    assert not any(tmp_path.iterdir())


def test_one_submission_leaves_nothing_for_the_next():
    call("import numpy\nnumpy.left_behind = 1\ndef f(): pass")
    assert call("import numpy\ndef f(): return hasattr(numpy, 'left_behind')").value is False


@pytest.mark.parametrize("victim", ["child", "server"])
def test_a_process_killed_from_outside_is_our_fault_and_a_retry_works(victim):
    with runner("def f(report):\n import os\n report(os.getpid())\n while True: pass", arity=1) as running:

        def kill(pid):
            target = pid if victim == "child" else psutil.Process(pid).ppid()
            threading.Timer(0.05, os.kill, (target, signal.SIGKILL)).start()

        with pytest.raises(GraderError):
            running.call([kill], seconds=30)
    assert grade(Source.from_text(model_answer(GAUSS)), GAUSS).passed


def test_what_students_commonly_import_works_when_confined():
    code = """
        def f():
            import dataclasses, datetime, decimal, logging, pprint, timeit, unittest
            import numpy.ma, numpy.matlib, numpy.polynomial
            numpy.testing.assert_allclose([1.0], [1.0])
            logging.warning(pprint.pformat(datetime.datetime.now()))
            timeit.timeit(lambda: decimal.Decimal(2).sqrt(), number=2)
            return [module.__name__ for module in (dataclasses, unittest)]
    """
    assert call(code, seconds=20).value == ["dataclasses", "unittest"]
