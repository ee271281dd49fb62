"""One invented class as each LMS would export it, written from the documented formats.

Ada's work is right, Gáspár's is the stub, Cy hands in nothing, and Zed is not in the gradebook.
"""

from dataclasses import dataclass

from tests.interop.samples import RIGHT, STUB


@dataclass(frozen=True)
class Sample:
    archive: dict
    name: str
    export: bytes
    options: tuple  # what the instructor has to say about the column
    imported: bytes


def lines(*rows, end="\r\n", encoding="utf-8", mark=""):
    return (mark + "".join(row + end for row in rows)).encode(encoding)


def blackboard_lines(*rows):
    quoted = ("\t".join(f'"{cell}"' for cell in row.split(",")) for row in rows)
    return lines(*quoted, encoding="utf-16-le", mark="\ufeff")


CANVAS = Sample(
    {
        "quillada_40117_9900231_hw.py": RIGHT,
        "oneilgáspár_LATE_40118_9900307_hw-1.py": STUB,
        "strangerzed_40555_9900308_hw.py": RIGHT,
    },
    "canvas.csv",
    lines(
        "Student,ID,SIS User ID,SIS Login ID,Section,Lab 1 (88122),Lab 2 (88123),Current Score",
        ",,,,,,Manual Posting,",
        "    Points Possible,,,,,5.00,20.00,(read only)",
        '"O\'Neil, Gáspár",40118,0012346,goneil,Sec 1,EX,,',
        '"Quill, Ada",40117,0012345,aquill01,Sec 1,4.50,,90.00',
        '"Young, Cy",40119,0012347,cyoung,Sec 2,3.00,7.00,40.00',
        '"Student, Test",40999,,3f9c0a,Sec 1,,,',
        end="\n",
    ),
    ("--column", "lab 2"),
    lines(
        "Student,ID,SIS User ID,SIS Login ID,Section,Lab 2 (88123)",
        "    Points Possible,,,,,20.00",
        '"O\'Neil, Gáspár",40118,0012346,goneil,Sec 1,0.00',
        '"Quill, Ada",40117,0012345,aquill01,Sec 1,20.00',
        end="\n",
    ),
)

_MOODLE_ARCHIVE = {
    "Ada Quill_5501_assignsubmission_file/hw.py": RIGHT,
    "Gáspár ONeil_5502_assignsubmission_file/hw.py": STUB,
    "Zed Stranger_5555_assignsubmission_file/hw.py": RIGHT,
}
WORKSHEET_HEADER = (
    "Identifier,Full name,Email address,Status,Grade,Maximum Grade,Grade can be changed,"
    "Last modified (submission),Last modified (grade)"
)
_WHEN = '"Tuesday, 3 March 2026, 9:45 PM"'

WORKSHEET = Sample(
    _MOODLE_ARCHIVE,
    "worksheet.csv",
    lines(
        f"{WORKSHEET_HEADER},Feedback comments",
        f"Participant 5501,Ada Quill,ada@example.invalid,Submitted for grading,,12.50,Yes,{_WHEN},-,Neat",
        f"Participant 5502,Gáspár O'Neil,go@example.invalid,Submitted for grading,,12.50,Yes,{_WHEN},-,",
        "Participant 5503,Cy Young,cy@example.invalid,No submission,7.00,12.50,Yes,-,-,",
        mark="\ufeff",
    ),
    (),
    lines(
        WORKSHEET_HEADER,
        f"Participant 5501,Ada Quill,ada@example.invalid,Submitted for grading,12.50,12.50,Yes,{_WHEN},-",
        f"Participant 5502,Gáspár O'Neil,go@example.invalid,Submitted for grading,0.00,12.50,Yes,{_WHEN},-",
        mark="\ufeff",
    ),
)

MOODLE = Sample(
    _MOODLE_ARCHIVE,
    "moodle.csv",
    lines(
        "First name;Last name;ID number;Institution;Department;Email address;Assignment: Lab 2 (Real);"
        "Assignment: Lab 2 (Percentage);Course total (Real);Last downloaded from this course",
        "Ada;Quill;0012345;;;ada@example.invalid;-;-;-;1772600000",
        "Gáspár;O'Neil;0012346;;;go@example.invalid;-;-;-;1772600000",
        "Cy;Young;0012347;;;cy@example.invalid;7,00;7,00 %;7,00;1772600000",
        encoding="cp1252",
    ),
    ("--points", "100"),
    lines(
        "First name;Last name;ID number;Email address;Assignment: Lab 2 (Real)",
        "Ada;Quill;0012345;ada@example.invalid;100,00",
        "Gáspár;O'Neil;0012346;go@example.invalid;0,00",
        encoding="cp1252",
    ),
)

_BLACKBOARD_PEOPLE = "Last Name,First Name,Username,Student ID,Last Access,Availability"

BLACKBOARD = Sample(
    {
        "Lab 2_aquill01_attempt_2026-03-03-21-45-07.txt": "Name: Ada Quill (aquill01)\n",
        "Lab 2_aquill01_attempt_2026-03-03-21-45-07_hw.py": RIGHT,
        "Lab 2_goneil_attempt_2026-03-03-22-00-00_hw.py": STUB,
        "Lab 2_zed_attempt_2026-03-03-22-00-00.txt": "Name: Zed Stranger (zed)\n",
        "Lab 2_zed_attempt_2026-03-03-22-00-00_hw.py": RIGHT,
    },
    "blackboard.xls",
    blackboard_lines(
        f"{_BLACKBOARD_PEOPLE},Total [Total Pts: up to 10 Score] |770001,Lab 2 [Total Pts: 10 Score] |770123",
        "Quill,Ada,aquill01,0012345,2026-03-03 21:45:07,Yes,,Needs Grading",
        "O'Neil,Gáspár,goneil,0012346,,Yes,,In Progress",
        "Young,Cy,cyoung,0012347,,Yes,7.00,7.00",
    ),
    (),
    blackboard_lines(
        f"{_BLACKBOARD_PEOPLE},Lab 2 [Total Pts: 10 Score] |770123",
        "Quill,Ada,aquill01,0012345,2026-03-03 21:45:07,Yes,10.00",
        "O'Neil,Gáspár,goneil,0012346,,Yes,0.00",
    ),
)

_BRIGHTSPACE_ITEM = "Lab 2 Points Grade <Numeric MaxPoints:8 Weight:10 Category:Labs>"

BRIGHTSPACE = Sample(
    {
        "31877-90412 - Ada Quill - Mar 2, 2026 105 PM/hw.py": STUB,
        "31877-90412 - Ada Quill - Mar 3, 2026 945 PM/hw.py": RIGHT,
        "31878-90412 - Gáspár O'Neil - Mar 3, 2026 946 PM/hw.py": STUB,
        "0012347-90412 - Zed Stranger - Mar 3, 2026 947 PM/hw.py": RIGHT,  # Cy's number, by chance
        "index.html": "",
    },
    "brightspace.csv",
    lines(
        f"OrgDefinedId,Username,Last Name,First Name,Email,{_BRIGHTSPACE_ITEM},Note Text Grade <Text>,"
        "End-of-Line Indicator",
        "#0012345,#aquill01,Quill,Ada,ada@example.invalid,,,#",
        "#0012346,#goneil,O'Neil,Gáspár,go@example.invalid,,ill,#",
        "#0012347,#cyoung,Young,Cy,cy@example.invalid,7,,#",
    ),
    (),
    lines(
        f"OrgDefinedId,Username,{_BRIGHTSPACE_ITEM},End-of-Line Indicator",
        "#0012345,#aquill01,8.00,#",
        "#0012346,#goneil,0.00,#",
    ),
)

SAMPLES = {
    "canvas": CANVAS,
    "worksheet": WORKSHEET,
    "moodle": MOODLE,
    "blackboard": BLACKBOARD,
    "brightspace": BRIGHTSPACE,
}
