import os

import pytest
from hypothesis import HealthCheck, settings

# The matrices are small: more BLAS threads only fight the other test workers for the cores.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=40,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    return fail_if_skipped((yield))


@pytest.hookimpl(wrapper=True)
def pytest_make_collect_report():
    return fail_if_skipped((yield))


def fail_if_skipped(report):
    """CI installs everything that the tests need, so a skip there means that a test went missing."""
    if report.skipped and os.environ.get("PIVOTLAB_NO_SKIPS"):
        report.outcome = "failed"
        report.longrepr = f"Skips count as failures here: {report.longrepr[2]}"
    return report
