import io

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from grader.course.errors import CourseError
from grader.course.people import list_people
from grader.course.roster import import_roster, preview_roster
from grader.course.roster_files import read_roster
from grader.course.tables import MAX_TABLE_BYTES, TextFormat, read_table, write_table

CLEAN = 'id,name,email\n0012345,"Lee, Jr.",lee@example.invalid\nDOMAIN\\user,Gáspár,\na.b_c-d,=1+1,\n'
PEOPLE = [("0012345", "Lee, Jr."), ("DOMAIN\\user", "Gáspár"), ("a.b_c-d", "=1+1")]
SEMICOLONS = "Student ID;Full Name\r\n0012345;Lee, Jr.\r\nDOMAIN\\user;Gáspár\r\na.b_c-d;=1+1\r\n"
CANVAS = """Student,ID,SIS User ID,SIS Login ID,Section,Lab 2 (88123),Current Score
,,,,,Manual Posting,
    Points Possible,,,,,10.00,(read only)
"Sample, Ada",40117,S0001,asample,Sec 1,8.50,85.00
"Student, Test",40999,,3f9c0a,Sec 1,,
"""
BLACKBOARD = '"Last Name"\t"First Name"\t"Username"\t"Student ID"\t"Lab 2 [Total Pts: 10 Score] |770123"\r\n'
BLACKBOARD += '"Sample"\t"Ada"\t"asample"\t"007"\t"Needs Grading"\r\n'
BRIGHTSPACE = "OrgDefinedId,Username,Lab 2 Points Grade <Numeric MaxPoints:10>,End-of-Line Indicator\n"
BRIGHTSPACE += "#0012345,#asample,8.5,#\n"
MOODLE = (
    'Identifier,"Full name","Email address",Status,Grade\nParticipant 5501,Ada Sample,a@example.invalid,,8\n'
)


def people_of(data, **options):
    return [(entry.id, entry.name) for entry in read_roster(data, **options).entries]


def workbook(*sheets):
    book = openpyxl.Workbook()
    for rows in sheets:
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
        sheet["A3"].number_format = "0000000"
    data = io.BytesIO()
    book.save(data)
    return data.getvalue()


@pytest.mark.parametrize(
    "data",
    [
        *(CLEAN.encode(encoding) for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252")),
        SEMICOLONS.encode(),
        SEMICOLONS.replace(";", "\t").replace("\r\n", "\r").encode(),
        f"sep=;\r\n{SEMICOLONS}".encode(),
        f"Class list, spring, group A\n\n{SEMICOLONS}\n;\n".encode(),
        CLEAN.replace("0012345,", " 0012345 , ").replace("id,name", "ID , NAME").encode(),
        CLEAN.replace("id,", "student,").replace("=1", "'=1").encode(),
    ],
)
def test_a_list_reads_the_same_however_it_was_saved(data):
    assert people_of(data) == PEOPLE


def test_a_workbook_keeps_the_zeros_that_it_shows():
    data = workbook(
        [["Spring"], ["ID", "First name", "Surname"], [12345, "Ada", "Sample"], [], [7.0, "Bo", None]]
    )
    assert people_of(data) == [("0012345", "Ada Sample"), ("7", "Bo")]


def test_a_last_row_that_may_be_a_footer_is_pointed_out():
    assert read_roster(CLEAN.encode()).notes == ()
    assert "'Total: 3'. Is it a footer?" in read_roster(f"{CLEAN}Total: 3\n".encode()).notes[0]


def test_a_guessed_code_page_is_reported_and_can_be_named():
    data = "id,name\n1,Dvořák\n".encode("cp1250")
    assert read_roster(data).guessed_encoding == "cp1252"
    assert read_roster(data, encoding="cp1250").guessed_encoding is None
    assert people_of(data, encoding="cp1250") == [("1", "Dvořák")]


@pytest.mark.parametrize(
    ("data", "expected"),
    [
        (
            CANVAS.encode(),
            ("asample", "Sample, Ada", {"username": "asample", "student_id": "S0001", "id": "40117"}),
        ),
        (
            BLACKBOARD.encode("utf-16"),
            ("asample", "Ada Sample", {"username": "asample", "student_id": "007"}),
        ),
        (BRIGHTSPACE.encode(), ("asample", "", {"username": "asample", "student_id": "0012345"})),
        (MOODLE.encode(), ("a@example.invalid", "Ada Sample", {})),
    ],
)
def test_an_lms_gradebook_is_a_roster(data, expected):
    assert [(entry.id, entry.name, entry.other_ids) for entry in read_roster(data).entries] == [expected]


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b" \n,,\n", "empty"),
        (b"id,name\n", "no students"),
        (b"1,Ada\n2,Bo\n", "No column is headed id"),
        (b"id,name\na,Ada\nA,Bo\n", "Rows 2 and 3 give the id"),
        (b"id,name\n1,Ada\n,Bo\n", "Row 3: The column 'id' is empty"),
        (b"id,name\n1,Lee, Jr.\n", "Row 2 has more cells"),
        (b'id,name\n1,"Ada\n2,Bo\n', "quotation marks"),
        (b"id,name\n1.23457E+11,Ada\n", "rounded"),
        (b"id,email,E-mail\n1,a,b\n", "mean the same"),
        (b"id,name\n1,A\x1b[2J\n", "control character"),
        (b"PK\x03\x04 not a zip", "not a workbook"),
        (b"\xd0\xcf\x11\xe0", "old or password"),
        pytest.param(workbook([["id"], [1]], [["id"], [2]]), "several sheets", id="sheets"),
        pytest.param(b"x" * (MAX_TABLE_BYTES + 1), "20 MB", id="large"),
    ],
)
def test_an_uncertain_list_is_refused_with_its_cause(data, cause):
    with pytest.raises(CourseError, match=cause):
        read_roster(data)


@pytest.mark.parametrize(
    "data",
    [CANVAS.encode("utf-8-sig"), BLACKBOARD.encode("utf-16"), f"sep=;\r\n{SEMICOLONS}".encode("cp1252")],
)
def test_a_table_is_written_back_byte_for_byte(data):
    table = read_table(data)
    assert write_table(table.rows, table.format) == data


@given(
    st.lists(st.tuples(*[st.text('aé=,;"\n\r', max_size=5)] * 3), max_size=4),
    st.sampled_from(["utf-8", "utf-16-le", "utf-16-be"]),
    st.sampled_from(",;\t"),
    st.sampled_from(["\n", "\r\n"]),
)
def test_any_cells_survive_writing_and_reading(rows, encoding, separator, line_end):
    form, rows = TextFormat(encoding, True, separator, line_end), (("id", "name", "grade"), *rows)
    table = read_table(write_table(rows, form))
    assert (table.rows, table.format) == (rows, form)


def test_a_preview_changes_nothing_and_an_import_can_be_repeated(course, teacher, ada, bo):
    roster = read_roster(f"{CLEAN}TEACHER,The Teacher,\n".encode())
    before = list_people(course, teacher)
    preview = preview_roster(course, teacher, roster)
    assert list_people(course, teacher) == before
    assert (len(preview.added), preview.updated[0][1].name, preview.missing) == (2, "Lee, Jr.", (ada,))
    assert import_roster(course, teacher, roster) == preview
    again = import_roster(course, teacher, roster, drop_missing=True)
    assert (again.added, again.updated, len(again.unchanged)) == ((), (), 3)
    people = {person.id: person for person in list_people(course, teacher)}
    assert not people["ada"].active
    assert people["teacher"] == teacher


def test_another_systems_list_makes_no_second_account(course, teacher, bo):
    changes = import_roster(course, teacher, read_roster(BRIGHTSPACE.encode()))
    assert changes.added == ()
    assert list_people(course, teacher)[0].other_ids == {"username": "asample", "student_id": bo.id}


def test_students_who_share_an_address_stay_two_people(course, teacher):
    for number in "12":
        import_roster(course, teacher, read_roster(f"id,email\n{number},none@example.invalid".encode()))
    assert [person.id for person in list_people(course, teacher)] == ["1", "2", "teacher"]


def test_two_rows_for_one_student_change_nothing(course, teacher, ada):
    with pytest.raises(CourseError, match="both match ada"):
        import_roster(course, teacher, read_roster(b"id,email\nnew,\nada,\nx,ada@example.invalid\n"))
    assert len(list_people(course, teacher)) == 2
