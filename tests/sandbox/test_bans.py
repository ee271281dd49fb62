import numpy as np
import pytest

from grader.sandbox.outcome import Cause
from tests.sandbox.running import call

A = np.array([[2.0, 1.0], [1.0, 3.0]])
IMPORTS = "import importlib, statistics\nimport numpy as np\nfrom numpy.linalg import solve as mine\n"


def outcome(expression, *routines):
    return call(f"{IMPORTS}def f(A):\n return {expression}", A, routines={*routines})


@pytest.mark.parametrize(
    ("expression", "routines"),
    [
        ("mine(A, A[0])", ()),
        ("getattr(importlib.import_module('numpy.' + 'linalg'), 'inv')(A)", ()),
        ("np.linalg.solve.__wrapped__(A, A)", ()),
        ("np.linalg._umath_linalg.det(A)", ()),
        ("np.matrix(A).I", ()),
        ("np.linalg.matrix_power(A, -1)", ()),
        ("np.linalg.matrix_rank(A)", ()),
        ("np.linalg.norm(A, 2)", ("norm", "eig")),
        ("np.linalg.norm(A)", ()),
        ("np.linalg.vector_norm(A)", ()),
        ("np.linalg.cond(A, 1)", ("norm", "inv")),
        ("np.linalg.pinv(A)", ("svd",)),
        ("np.linalg.svd(A, hermitian=True)", ("eig",)),
        ("np.polyfit(A[0], A[1], 1)", ("lstsq",)),
        ("np.polynomial.Polynomial.fit(A[0], A[1], 1)", ("lstsq",)),
        ("statistics.linear_regression([1, 2], [3, 5])", ("solve",)),
        ("np.fft.rfft(A[0])", ()),
        ("np.fft.ifft2(A)", ("fft",)),
        ("mine(A, A[0])", ("triangular",)),
    ],
)
def test_banned_however_it_is_reached(expression, routines):
    assert outcome(expression, *routines).failure.cause is Cause.BANNED


@pytest.mark.parametrize(
    ("expression", "routines"),
    [
        ("np.linalg.norm(A) + np.linalg.norm(A, 1) + np.linalg.matrix_power(A, 2)", ("norm",)),
        ("np.linalg.eigvalsh(A) + np.linalg.eig(A)[0]", ("eig",)),
        ("np.linalg.svdvals(A)", ("svd",)),
        ("np.fft.ifft(A, axis=0)", ("fft",)),
        ("mine(np.tril(A), A[0]) + np.linalg.inv(np.diag(A[0]))", ("triangular",)),
        ("np.polynomial.legendre.leggauss(5)", ("leggauss",)),
        ("np.linalg.LinAlgError.__name__", ()),
    ],
)
def test_allowed(expression, routines):
    assert outcome(expression, *routines).failure is None


def test_a_ban_names_the_routine_and_cannot_be_caught():
    code = f"{IMPORTS}def f(A):\n try:\n  return mine(A, A)\n except BaseException:\n  return 1"
    failure = call(code, A, routines=()).failure
    assert (failure.cause, failure.detail) == (Cause.BANNED, "numpy.linalg.solve")


def test_demo_code_may_use_anything():
    assert call(f"{IMPORTS}x = mine([[2.0]], [1.0])\ndef f(): return float(x[0])", routines=()).value == 0.5
