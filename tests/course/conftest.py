import pytest

from grader.course.access import OPERATOR
from grader.course.creation import create_course
from grader.course.folder import open_course
from grader.course.people import add_person
from grader.course.settings import Settings
from tests.cluster.services import shared_postgres
from tests.course.helpers import BERLIN, Clock


@pytest.fixture(params=["sqlite", "postgresql"])
def database_url(request):
    """Every course in these tests gets its database here. None is SQLite in the course's folder."""
    return shared_postgres(request.config).emptied_url() if request.param == "postgresql" else None


@pytest.fixture
def clock():
    return Clock()


@pytest.fixture
def first_invitation(tmp_path, database_url, clock):
    settings = Settings("Numerics", BERLIN, "https://nla.example", database=database_url)
    return create_course(tmp_path / "course", settings, "teacher", now=clock)


@pytest.fixture
def course(tmp_path, first_invitation, clock):
    with open_course(tmp_path / "course", now=clock, allow_unisolated=True) as course:
        yield course


@pytest.fixture
def teacher(first_invitation):
    return first_invitation.person


@pytest.fixture
def ada(course):
    return add_person(course, OPERATOR, "ada", "Ada Sample", email="ada@example.invalid")


@pytest.fixture
def bo(course):
    return add_person(course, OPERATOR, "0012345", "=1+1")
