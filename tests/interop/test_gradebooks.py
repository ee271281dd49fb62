import csv
import io
from decimal import Decimal

import openpyxl
import pytest

from grader.interop.gradebooks import (
    GradebookError,
    Score,
    choose_column,
    fill_gradebook,
    read_gradebook,
    results_scores,
)
from grader.interop.matching import archive_identity, identity
from grader.interop.submissions import Student
from tests.interop.lms_samples import CANVAS, WORKSHEET_HEADER, lines

CANVAS_HEADER = "Student,ID,Section,Lab (1)"
BLACKBOARD_PEOPLE = "Last Name,First Name,Username"


def fill(data, fraction="0.85", *, column=None, points=None, scores=None):
    """Gives every row the same score, unless the scores are given."""
    book = read_gradebook(data)
    scores = scores or [Score(row.who, Decimal(fraction)) for row in book.students]
    return fill_gradebook(choose_column(book, column, points), scores)


def canvas(worth, *grades):
    rows = (f'"S{n}, A",{n},A,"{grade}"' for n, grade in enumerate(grades or [""], 1))
    return lines(CANVAS_HEADER, f'    Points Possible,,,"{worth}"', *rows)


def last_cells(filled):
    return [row[-1] for row in csv.reader(io.StringIO(filled.data.decode()))]


@pytest.mark.parametrize(
    ("worth", "fraction", "written"),
    [
        ("10.00", "0.8345", "8.35"),
        ("10,00", "0.85", "8,50"),
        ("1,000.00", "0.85", "850.00"),
        ("1.000,00", "1", "1000,00"),
        ("2.5555", "1", "2.5555"),
        ("2.5555", "0.99999", "2.5555"),
        ("3.3333", "1", "3.3333"),
        ("10", "0", "0.00"),
    ],
)
def test_scores_are_scaled_and_written_as_the_file_writes_numbers(worth, fraction, written):
    assert last_cells(fill(canvas(worth), fraction))[2:] == [written]


def test_excused_and_unassigned_students_keep_their_grade():
    filled = fill(canvas("10", "EX", "ex", "N/A", "complete", "8.5", "3", ""))
    assert last_cells(filled)[2:] == ["8.50"] * 3 and len(filled.held) == 4
    assert filled.replaced == ("S6, A (6): from 3 to 8.50",)
    rows = ("A,A,a,Exempt", "B,B,b,Benotung erforderlich")
    filled = fill(lines(f"{BLACKBOARD_PEOPLE},Lab [Gesamtpunkte: 10 Punkte] |7", *rows))
    assert filled.data.splitlines()[1:] == [b"B,B,b,8.50"]


def test_canvas_with_split_names_more_ids_and_no_points_row():
    people = "LastName;FirstName;ID;SIS User ID;SIS Login ID;Integration ID;Section"
    export = lines(f"{people};Notes;Lab (2026) (1)", "Q;Ada;7;;aq;;A;ill;1,5", "Student;Test;9;;;;A;;")
    assert fill(export, points=10).data == lines(f"{people};Lab (2026) (1)", "Q;Ada;7;;aq;;A;8,50")


def test_columns_with_one_title_are_told_apart_by_their_ids():
    export = lines(f"{CANVAS_HEADER},Lab (2),Lab 1.1 (3)", "Points Possible,,,1,2,3", "A,7,A,,,")
    with pytest.raises(GradebookError, match=r"'Lab \(1\)', 'Lab \(2\)'"):
        fill(export, column="Lab")
    with pytest.raises(GradebookError, match="No column"):
        fill(export, column="Lab 11")
    assert [last_cells(fill(export, "1", column=name))[2] for name in ("lab (1)", "2")] == ["1.00", "2.00"]


def test_a_worksheet_in_another_language_and_under_blind_marking():
    header = "ID,Status,Bewertung,Bestwertung,Zuletzt geändert (Abgabe),Zuletzt geändert (Bewertung)"
    export = lines(header, 'Teilnehmer/in7,Zur Bewertung,,"10,00",-,-', 'Teilnehmer/in8,,,"10,00",-,-')
    folders = (Student("7", "Teilnehmerin"), Student("8", "Team Blau"))
    filled = fill(export, scores=[Score(archive_identity(one, "moodle"), Decimal(1)) for one in folders])
    assert filled.data == lines(header, 'Teilnehmer/in7,Zur Bewertung,"10,00","10,00",-,-')


def test_rows_that_moodle_would_skip_or_abort_on_are_listed():
    rows = [f"Participant {n},P{n},,,,10.00,{may},-,-" for n, may in enumerate(("Yes", "No"))]
    assert fill(lines(WORKSHEET_HEADER, *rows)).held == ("P1 (1): Moodle has locked this grade.",)
    header = "First name,Surname,ID number,Email address,Quiz: Lab (Real)"
    export = lines(header, "A,A,1,same@example.invalid,-", "B,B,2,same@example.invalid,-", "C,C,,,-")
    scores = [Score(identity(name, {}), Decimal(1)) for name in ("A A", "B B", "C C")]
    filled = fill(export, points=5, scores=scores)
    assert filled.written == 2 and "abort" in filled.held[0] and "'ID number'" in filled.target.book.advice


def test_a_workbook_or_a_file_with_a_title_comes_back_as_plain_text():
    workbook, data = openpyxl.Workbook(), io.BytesIO()
    for row in csv.reader(io.StringIO(CANVAS.export.decode())):
        workbook.active.append(row)
    workbook.save(data)
    clean, from_workbook = (fill(one, column="Lab 2") for one in (CANVAS.export, data.getvalue()))
    assert from_workbook.data.splitlines() == clean.data.splitlines()
    assert from_workbook.file_name("grades.xlsx") == "grades-import.csv"
    assert fill(b"sep=,\nSpring\n\n" + CANVAS.export + b",,,\n", column="Lab 2").data == clean.data


@pytest.mark.parametrize(
    ("export", "cause"),
    [
        (lines("id,name,total", "a,b,1"), "no gradebook"),
        (lines(CANVAS_HEADER), "no students"),
        (lines("Student,ID,Section,Current Score", "A,7,A,1"), "no column for scores"),
        (lines(CANVAS_HEADER, "Quill, Ada,7,A,"), "stands where Canvas"),
        (lines(CANVAS_HEADER, "A,7,A,8,5", "B,8,A,1"), "more cells"),
        (lines("Student,ID,Section,Final Score sheet (1)", "A,7,A,"), "Canvas ignores"),
        (lines(CANVAS_HEADER, "A,7,A,"), "does not say"),
        (canvas("0.00"), "worth 0.00"),
        (canvas("1,000"), "two ways"),
        (canvas("10", "EX"), "nothing to import"),
        (lines(WORKSHEET_HEADER, "Participant 1,A,,,,Poor Fair Good,Yes,-,-"), "no single maximum"),
        (lines("Email address,Quiz: Lab (Percentage)", "a@example.invalid,-"), "display type Real"),
        (lines(f"{BLACKBOARD_PEOPLE},Lab [Total Pts: 10 Score]", "A,A,a,"), "lost its id"),
        (lines(f"{BLACKBOARD_PEOPLE},Lab [Total Pts: 10 Percentage] |7", "A,A,a,"), "primary display"),
        (lines("Username,Lab Points Grade <Numeric MaxPoints:8>", "#a,"), "End-of-Line"),
        (lines("Username,Lab Points Grade,End-of-Line Indicator", "#a,#"), "does not end with #"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_file_that_would_need_a_guess_is_refused(export, cause):
    with pytest.raises(GradebookError, match=cause):
        fill(export)


@pytest.mark.parametrize("points", [20, 0, -1, float("nan"), float("inf")])
def test_given_points_cannot_contradict_the_file(points):
    with pytest.raises(GradebookError, match="worth"):
        fill(canvas("10"), points=points)


def test_brightspace_needs_names_to_go_by():
    export = lines("Username,Lab Points Grade <Numeric MaxPoints:8>,End-of-Line Indicator", "#aq,,#")
    with pytest.raises(GradebookError, match="with first and last names"):
        fill(export, scores=[Score(archive_identity(Student("7", "Ada Quill"), "brightspace"), Decimal(1))])


def test_corrections_in_grades_csv_count_if_they_are_consistent(tmp_path):
    def scores(*rows):
        (tmp_path / "grades.csv").write_bytes(lines("student;lu;qr;total;name;layout", *rows))
        return [(score.who.label, score.fraction) for score in results_scores(tmp_path)]

    assert scores("'=a;0,5;1;1,5;;plain", "b;1;;;;plain") == [("=a", Decimal("0.75")), ("b", None)]
    for row, cause in (
        ("a;0,5;1;2;;plain", "add up to 1.5"),
        ("a;5;1;6;;plain", "from 0 to 1"),
        ("a;1", "cells"),
        ("a;1;1;2;;canvass", "none of"),
    ):
        with pytest.raises(GradebookError, match=cause):
            scores(row)
