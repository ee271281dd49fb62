import shutil

import pytest

from grader.course.practice import PracticeStore
from grader.grading.scaffold import write_new_exercise
from tests.web.browser import chromium, offline_page
from tests.web.server import SERVE, running


# Playwright keeps an event loop running, which must not outlast these tests.
@pytest.fixture(scope="package")
def browser():
    with chromium() as browser:
        yield browser


@pytest.fixture
def page(browser):
    with offline_page(browser) as page:
        yield page


@pytest.fixture(scope="session")
def practice_server(tmp_path_factory):
    """Serves the catalogue, and from the folder `pack` two exercises named `first` and `second`."""
    folder = tmp_path_factory.mktemp("practice")
    for name in ("first", "second"):
        write_new_exercise(name, folder / "pack")
    with running([*SERVE[:-1], "--pack", "pack", "--port"], folder) as server:
        yield server


@pytest.fixture
def store(practice_server):
    """The practice server's data, emptied."""
    store = PracticeStore(practice_server.folder / "data" / "practice")
    shutil.rmtree(store.folder, ignore_errors=True)
    return store
