from contextlib import closing

import pytest
from typer.testing import CliRunner

from grader.cli.app import build_app
from grader.course.creation import create_course
from grader.course.folder import open_course
from grader.course.settings import Settings
from grader.grading import isolation
from tests.cluster.services import PASSWORD, Redis, shared_postgres
from tests.cluster.sites import Site
from tests.course.helpers import BERLIN


@pytest.fixture
def postgres(request):
    return shared_postgres(request.config)


@pytest.fixture
def redis(tmp_path):
    server = Redis(tmp_path)
    server.start()
    yield server
    server.kill()


@pytest.fixture
def confined():
    if not (found := isolation()).isolated:
        pytest.skip(found.reason)


@pytest.fixture
def one_machine(tmp_path, confined):
    with closing(Site(tmp_path)) as site:
        yield site


@pytest.fixture
def cluster(tmp_path, confined, postgres, redis):
    with closing(Site(tmp_path, postgres, redis)) as site:
        yield site


@pytest.fixture
def course(tmp_path):
    create_course(tmp_path / "course", Settings("Numerics", BERLIN), "teacher")
    with open_course(tmp_path / "course", allow_unisolated=True) as course:
        yield course


@pytest.fixture
def run():
    def run(*words, status=0, env=None):
        result = CliRunner().invoke(build_app(), list(map(str, words)), env=env, catch_exceptions=False)
        assert result.exit_code == status, result.output
        assert PASSWORD[:11] not in result.output
        return result.output

    return run
