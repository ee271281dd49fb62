"""Finding students in folders and archives. The LMS archives are written from their documented formats."""

import stat
import zipfile
from datetime import UTC, datetime

import pytest

from grader.grading import load_catalogue
from grader.interop import collect
from grader.interop.archives import ArchiveError, Limits
from grader.interop.submissions import Student
from tests.interop.samples import PDF, declaring, with_field, write_files, zipped

CODE = "def f(): pass"


@pytest.fixture
def read(tmp_path):
    """Gives the batch, and its submissions by id, for a folder, a zip's bytes or the files to zip."""

    def read(source, **options):
        if isinstance(source, dict | bytes):
            data = zipped(source) if isinstance(source, dict) else source
            source = write_files(tmp_path, {"class.zip": data}) / "class.zip"
        with collect.open_batch(source, load_catalogue(), **options) as batch:
            return batch, {submission.student.id: submission for submission in batch}

    return read


def names(found):
    return {key: [file.name for file in submission.files] for key, submission in found.items()}


@pytest.mark.parametrize("wrapper", ["", "week 1/"])
@pytest.mark.parametrize("as_folder", [False, True])
def test_a_file_a_folder_or_a_zip_for_each_student(read, tmp_path, wrapper, as_folder):
    files = {
        "0012345.py": CODE,
        "a.b_c-d.py.txt": CODE,
        "DOMAIN\\user.PY": CODE,
        "bo/src/hw.py": CODE,
        "bo/report.pdf": PDF,
        "bo/.ipynb_checkpoints/hw-checkpoint.py": CODE,
        "cy.zip": zipped({"hw.py": CODE, "__MACOSX/._hw.py": b"\0"}),
        "di.txt": CODE,
        "notes.txt": "Due on Friday.",
        "__MACOSX/._bo": b"\0",
        ".DS_Store": b"\0",
    }
    files = {wrapper + name: content for name, content in files.items()}
    batch, found = read(write_files(tmp_path, files) if as_folder else files)
    assert names(found) == {
        "0012345": ["0012345.py"],
        "a.b_c-d": ["a.b_c-d.py.txt"],
        "DOMAIN\\user": ["DOMAIN\\user.PY"],
        "bo": ["src/hw.py"],
        "cy": ["cy.zip/hw.py"],
        "di": ["di.txt"],
    }
    assert not any(submission.problems for submission in found.values())
    assert [problem.file for problem in batch.unmatched] == ["notes.txt"]


@pytest.mark.parametrize("path", ["ada/gauss_solve.py", "ada/hw1/main.py", "class/ada.py", "class/ada/hw.py"])
def test_a_class_of_one(read, path):
    assert list(read({path: CODE})[1]) == ["ada"]


def test_ids_that_differ_in_case_are_kept_apart_and_noted(read):
    _, found = read({"Ada.py": CODE, "ada.py": CODE, "bo/": ""})
    assert all("letter case" in found[key].notes[0] for key in ("Ada", "ada"))
    assert str(found["bo"].problems[0]) == "No file was handed in."


@pytest.mark.parametrize(
    ("name", "encoding"),
    [("Gáspár", "cp437"), ("Søren", "cp850"), ("Иванова Мария", "cp866"), ("李明", "utf-8")],
)
def test_member_names_that_are_not_marked_as_unicode(read, name, encoding):
    raw = name.encode(encoding)
    archive = zipped({"Q" * len(raw) + ".py": CODE}).replace(b"Q" * len(raw), raw)
    assert list(read(archive)[1]) == [name]


def test_backslashes_from_windows_separate_folders(read):
    archive = with_field(zipped({"ada\\hw.py": CODE, "bo.py": CODE}), "ada\\hw.py", 5, b"\0")
    assert names(read(archive)[1]) == {"ada": ["hw.py"], "bo": ["bo.py"]}


def test_links_are_not_followed(read, tmp_path):
    write_files(tmp_path, {"outside/hw.py": CODE, "class/ada.py": CODE, "class/cy/notes.txt": ""})
    (tmp_path / "class/bo.py").symlink_to(tmp_path / "outside/hw.py")
    (tmp_path / "class/cy/src").symlink_to(tmp_path / "outside")
    assert names(read(tmp_path / "class")[1]) == {"ada": ["ada.py"], "bo": [], "cy": []}
    link = zipfile.ZipInfo("bo.py")
    link.external_attr = (stat.S_IFLNK | 0o777) << 16
    assert "link" in read({link: "../outside/hw.py"})[1]["bo"].problems[0].cause


def test_a_bad_member_is_listed_with_its_cause(read):
    files = {
        "fine.py": CODE,
        "locked.py": CODE,
        "corrupt.py": CODE,
        "lying.py": CODE + " " * 5_000_000,
        "notzip.zip": "text",
        "escaping.zip": zipped({"../hw.py": CODE}),
        "bomb.zip": declaring(zipped({"hw.py": CODE}), "hw.py", 300_000_000),
        "deep.zip": zipped({"2.zip": zipped({"3.zip": zipped({"4.zip": zipped({"hw.py": CODE})})})}),
        "bzip.zip": zipped({"hw.py": CODE}, zipfile.ZIP_BZIP2),
    }
    archive = with_field(with_field(zipped(files), "locked.py", 8, b"\1"), "corrupt.py", 16, b"\0\0\0\0")
    _, found = read(declaring(archive, "lying.py", 100))
    causes = {"locked": "encrypted", "corrupt": "damaged", "lying": "damaged", "notzip": "not a zip"}
    causes |= {"escaping": "outside", "bomb": "200 MB", "deep": "3 deep", "bzip": "Deflate"}
    for student, cause in causes.items():
        assert cause in found[student].problems[0].cause
    assert [key for key, submission in found.items() if submission.files] == ["fine"]


def test_one_students_zips_share_a_limit(read):
    large = declaring(zipped({"data.bin": "", "hw.py": CODE}), "data.bin", 150_000_000)
    _, found = read({"ada/1.zip": large, "ada/2.zip": large, "bo.zip": large})
    assert names(found) == {"ada": ["1.zip/hw.py"], "bo": ["bo.zip/hw.py"]}
    assert "200 MB" in found["ada"].problems[0].cause


@pytest.mark.parametrize("count", [4, 100])
def test_too_many_files_are_refused(read, monkeypatch, count):
    monkeypatch.setattr(collect, "CLASS_LIMITS", Limits(files=3, megabytes=1))
    with pytest.raises(ArchiveError, match="more than 3 files"):
        read({f"s{number}.py": CODE for number in range(count)})


def test_canvas(read):
    batch, found = read(
        {
            "quillfeatherada_40117_9900231_lu.py": CODE,
            "quillfeatherada_40117_9900232_0012345_2026_qr.py": CODE,
            "marrowbybo_LATE_40118_9900307_lu-1.py": CODE,
            "team_2_40119_9900308_lu.py": CODE,
            "LATE_anon_x7Kp2_9900412_lu.py": CODE,
            "thornecy_40120_text.html": "<html>",
            "extra.py": CODE,
        }
    )
    assert batch.layout == "canvas"
    assert names(found) == {
        "40117": ["lu.py", "0012345_2026_qr.py"],
        "40118": ["lu-1.py"],
        "40119": ["lu.py"],
        "40120": [],
        "anon_x7Kp2": ["lu.py"],
    }
    assert found["40118"].student == Student("40118", "marrowbybo")
    assert [key for key, submission in found.items() if submission.late] == ["40118", "anon_x7Kp2"]
    assert [problem.file for problem in batch.unmatched] == ["extra.py"]


def test_a_layout_can_be_named(read):
    files = {"hw_1_2026_ada.py": CODE, "hw_1_2026_bo.py": CODE}
    assert list(read(files, layout="plain")[1]) == ["hw_1_2026_ada", "hw_1_2026_bo"]
    assert list(read(files)[1]) == ["hw_1_2026_ada", "hw_1_2026_bo"]


def test_moodle(read):
    batch, found = read(
        {
            "Ada Quillfeather_5501_assignsubmission_file/src/lu.py": CODE,
            "Ada Quillfeather_5501_assignsubmission_onlinetext/onlinetext.html": "<html>",
            "Ada Quillfeather_5502_assignsubmission_file_/lu.py": CODE,
            "Participant_5503_assignsubmission_file_my_lu.py": CODE,
            "Default team_assignsubmission_file/lu.py": CODE,
            "Team Blue_77_assignsubmission_file/lu.py": CODE,
            "Cy Thorne_77_assignsubmission_file/lu.py": CODE,
        }
    )
    assert batch.layout == "moodle"
    assert names(found) == {
        "5501": ["src/lu.py"],
        "5502": ["lu.py"],
        "5503": ["my_lu.py"],
        "Default team": ["lu.py"],
    }
    assert found["5502"].student.name == "Ada Quillfeather"
    assert ["several names" in problem.cause for problem in batch.unmatched] == [True, True]


def test_blackboard(read):
    first, second, third = (f"Lab_2_a_quill_attempt_2026-03-0{day}-21-45-07" for day in (1, 2, 3))
    files = f"Bestanden:\r\n\tOorspronkelijke naam: my lu.py\r\n\tBestandsnaam: {second}_my20lu.py\r\n"
    batch, found = read(
        {
            f"{first}_lu.py": CODE,
            f"{second}.txt": f"Naam: Ada (Q) Quillfeather (a_quill)\r\nOpdracht: Lab_2\r\n{files}",
            f"{second}_my20lu.py": CODE,
            f"{third}_report.pdf": PDF,
            "Lab_2_b_marrow_attempt_2026-03-03-09-00-00_lu.txt": CODE,
        }
    )
    assert batch.layout == "blackboard"
    assert names(found) == {"a_quill": ["my lu.py"], "b_marrow": ["lu.txt"]}
    ada = found["a_quill"]
    assert (ada.student.name, ada.submitted_at) == ("Ada (Q) Quillfeather", datetime(2026, 3, 2, 21, 45, 7))
    assert ada.notes == ("Attempt 2 of 3 was graded, the latest that holds code.",)


@pytest.mark.parametrize(("title", "ids"), [("Lab 2", ["ada", "bo"]), ("Lab_2", ["Lab_2_ada", "Lab_2_bo"])])
def test_blackboard_without_receipts_splits_only_where_it_is_certain(read, title, ids):
    _, found = read({f"{title}_{user}_attempt_2026-03-03-21-45-07_lu.py": CODE for user in ("ada", "bo")})
    assert list(found) == ids


def test_brightspace(read):
    batch, found = read(
        {
            "31877-90412 - Ada Quillfeather - Mar 3, 2026 105 PM/early.py": CODE,
            "31877-90412 - Ada Quillfeather - Mar 3, 2026 1230 PM/earlier.py": CODE,
            "31877-90412 - Ada Quillfeather - Mar 3, 2026 945 PM/lu.py": CODE,
            "31878-90412 - Bo Marrowby - Jr - March 3, 2026 12:05 AM - lu - 2026.py": CODE,
            "31879-90412 - Cy Thorne - 3 mars 2026 2145/lu.py": CODE,
            "31880-90412 - Di Vale - 3 mars 2026 2145/lu.py": CODE,
            "31880-90412 - Di Vale - 1 avr. 2026 0900/lu.py": CODE,
            "index.html": "<html>",
        }
    )
    assert batch.layout == "brightspace"
    assert names(found) == {"31877": ["lu.py"], "31878": ["lu - 2026.py"], "31879": ["lu.py"]}
    times = [submission.submitted_at for submission in found.values()]
    assert times == [datetime(2026, 3, 3, 21, 45), datetime(2026, 3, 3, 0, 5), None]
    assert ["latest is not known" in problem.cause for problem in batch.unmatched] == [True, True]


@pytest.mark.parametrize("start", ["", "submitted"])
def test_nbgrader(read, tmp_path, start):
    files = {
        "source/lab2/lu.py": CODE,
        "submitted/ada/lab1/qr.py": CODE,
        "submitted/ada/lab2/lu.py": CODE,
        "submitted/ada/lab2/timestamp.txt": "2026-03-03 21:45:07.123456 UTC",
        "submitted/bo/lab1/qr.py": CODE,
    }
    folder = write_files(tmp_path, files) / start
    assert names(read(folder)[1]) == {"ada": ["lab1/qr.py", "lab2/lu.py"], "bo": ["lab1/qr.py"]}
    batch, found = read(folder, assignment="lab2")
    assert (batch.layout, names(found)) == ("nbgrader", {"ada": ["lab2/lu.py"]})
    assert found["ada"].submitted_at == datetime(2026, 3, 3, 21, 45, 7, 123456, UTC)
    with pytest.raises(ArchiveError, match="only lab1, lab2"):
        read(folder, assignment="lab3")
