import json
from concurrent.futures import ThreadPoolExecutor

import pytest

from grader.course.practice import PracticeError, PracticeStore, Progress
from grader.grading.report import CaseResult, GroupResult, Report

GROUP = GroupResult(
    "everyday", "Solves systems.", 1.0, False, "Too far off.", cases=(CaseResult("n = 2", False),)
)
REPORT = Report("lu", 0.25, seed=1, suite_version=1, isolated=True, groups=(GROUP,))


@pytest.fixture
def store(tmp_path):
    return PracticeStore(tmp_path / "practice")


@pytest.fixture
def file(store):
    store.save_draft("lu", "x = 1")
    return next(store.folder.iterdir())


def test_the_best_score_and_the_last_report_are_kept(store):
    assert store.progress("lu") == Progress()
    store.record_check("lu", "first", 0.75)
    store.save_draft("lu", "α = '\ud800'")
    store.record_check("lu", "second", 0.25, REPORT)
    assert store.progress("lu") == Progress("α = '\ud800'", 2, 0.75, "second", REPORT)


def test_any_id_gets_its_own_file_inside_the_folder(store):
    items = ["lu", "LU", "hand/lu", "hand:lu", "../lu", "", "é" * 500]
    for item in items:
        store.save_draft(item, item)
    assert [store.progress(item).draft for item in items] == items
    assert len({path.name.lower() for path in store.folder.iterdir()}) == len(items)


def test_parallel_tabs_lose_no_check(store):
    with ThreadPoolExecutor(4) as pool:
        list(pool.map(lambda k: store.record_check("lu", "", k / 20), range(20)))
    assert (store.progress("lu").checks, store.progress("lu").best) == (20, 0.95)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_the_first_format_is_read(store, file, encoding):
    text = '{"format": 1, "item": "lu", "draft": "é", "checks": 3, "best": 1, "answer": "b", "report": null}'
    file.write_text(text, encoding=encoding)
    assert store.progress("lu") == Progress("é", 3, 1, "b", None)


@pytest.mark.parametrize(
    "damage",
    [
        lambda text: "",
        lambda text: text[:-9],
        lambda text: "[]",
        lambda text: text.replace('"best": 0.0', '"best": NaN'),
        lambda text: text.replace('"checks": 0', '"checks": "many"'),
        lambda text: text.replace('"report": null', '"report": {"groups": [3]}'),
    ],
)
def test_a_damaged_file_is_set_aside(store, file, damage):
    damaged = damage(file.read_text())
    file.write_text(damaged)
    store.save_draft("lu", "x = 2")
    assert store.progress("lu") == Progress(draft="x = 2")
    assert [path.read_text() for path in store.damaged("lu")] == [damaged]


def test_a_newer_format_is_left_alone(store, file):
    file.write_text(json.dumps({"format": 2}))
    with pytest.raises(PracticeError, match="newer PivotLab"):
        store.save_draft("lu", "x = 2")
    assert json.loads(file.read_text()) == {"format": 2}


def test_a_failed_write_keeps_the_old_draft(store, file, monkeypatch):
    def full_disk(_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr("os.fsync", full_disk)
    with pytest.raises(PracticeError, match="No space left"):
        store.save_draft("lu", "x = 2")
    assert store.progress("lu").draft == "x = 1"
    assert list(store.folder.iterdir()) == [file]
