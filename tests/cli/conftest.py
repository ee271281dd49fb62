import pytest

from tests.cli.running import write_pack


@pytest.fixture(autouse=True)
def in_a_folder_of_its_own(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def pack(tmp_path):
    return write_pack(tmp_path)
