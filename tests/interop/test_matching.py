import pytest
from hypothesis import given
from hypothesis import strategies as st

from grader.interop.matching import archive_identity, identity, match
from grader.interop.submissions import Student


def found(layout, students, *rows):
    """For each student, the place of their row, or why there is none."""
    ours = [archive_identity(Student(*student), layout) for student in students]
    matching = match(ours, [identity(name, ids) for name, ids in rows], "the list")
    return [{**matching.pairs, **matching.causes}[place] for place in range(len(ours))]


@pytest.mark.parametrize(
    ("layout", "student", "row"),
    [
        ("canvas", ("7", "teamblue"), ("Quill, Ada", {"canvas": "7"})),
        ("canvas", ("7", "quillada"), ("Ada Quill-Ray", {"id": "7"})),
        ("canvas", ("7", "vanderbergbo"), ("Bo van der Berg", {"username": "bo"})),
        ("moodle", ("7", "Participant"), ("Ada Quill", {"participant": "7"})),
        ("moodle", ("7", "Gaspar ONeil"), ("O’Neil, Ga\u0301spa\u0301r", {"email": "g@example.invalid"})),
        ("blackboard", ("AQ01",), ("Ada Quill", {"own": "aq01"})),
        ("brightspace", ("7", "aq01 Ada Married"), ("Ada Quill", {"username": "aq01"})),
        ("brightspace", ("7", "伟 李"), ("李, 伟", {"username": "lw"})),
        ("plain", ("0012345",), ("Ada Quill", {"student_id": "0012345"})),
        ("plain", ("quill_ada",), ("Ada Quill", {"username": "aq01"})),
    ],
)
def test_a_student_is_found_by_id_or_by_a_name_of_their_own(layout, student, row):
    assert found(layout, [student], ("Cy Young", {"username": "cy"}), row) == [1]


@pytest.mark.parametrize(
    ("layout", "student", "row", "cause"),
    [
        ("canvas", ("7", "quillada"), ("Quill, Ada", {"canvas": "8"}), "another id"),
        ("canvas", ("7", "quillada"), ("Cy Young", {"id": "7"}), "another name"),
        ("canvas", ("7", "quillada"), ("Cy Young", {"student_id": "7"}), "another name"),
        ("moodle", ("77", "Team Blue"), ("Cy Young", {"participant": "77"}), "another name"),
        ("moodle", ("7", "Ada Quill"), ("Ada Quill", {"participant": "8"}), "another id"),
        ("moodle", ("7", "Ada Quill"), ("Ada Young", {"student_id": "7"}), "another name"),
        ("blackboard", ("annlee",), ("Ann Lee", {"own": "al2"}), "Nobody"),
        ("brightspace", ("7", "Ann Alee"), ("Anna Lee", {"student_id": "7"}), "Nobody"),
        ("brightspace", ("7", "Ada Quill"), ("Ada B. Quill", {}), "Nobody"),
        ("plain", ("12345",), ("Ada Quill", {"student_id": "0012345"}), "Nobody"),
    ],
)
def test_a_likeness_is_no_match(layout, student, row, cause):
    assert cause in found(layout, [student], row)[0]


def test_a_name_has_to_be_unique_on_both_sides():
    twice = [("1", "Li Wei"), ("2", "Wei Li")]
    assert all("Several" in cause for cause in found("brightspace", twice, ("Li Wei", {})))
    assert "Several" in found("brightspace", twice[:1], ("Li Wei", {}), ("Wei, Li", {}))[0]


def test_once_ids_prove_to_be_alike_a_name_does_not_overrule_them():
    students = [("7", "quillada"), ("8", "youngcy")]
    ada, cy = found("canvas", students, ("Ada Quill", {"id": "7"}), ("Cy Young", {"id": "9"}))
    assert ada == 0 and "another id" in cy


def test_an_id_that_two_claim_goes_to_neither():
    assert "fits" in found("plain", [("7",)], ("Ada", {"canvas": "7"}), ("Cy", {"student_id": "7"}))[0]
    assert all("both fit" in one for one in found("plain", [("aq",), ("AQ",)], ("Ada", {"username": "aq"})))


people = st.lists(
    st.builds(
        identity,
        st.sampled_from(["", "Li Wei", "Wei Li", "liwei", "Ada Quill", "Cy Young"]),
        st.dictionaries(st.sampled_from(["own", "id", "canvas", "username"]), st.sampled_from("12ab")),
    ),
    max_size=5,
)


@given(people, people)
def test_everybody_is_accounted_for_once_whatever_the_order(ours, theirs):
    matching, mirrored = match(ours, theirs, ""), match(ours[::-1], theirs[::-1], "")
    assert sorted([*matching.pairs, *matching.causes]) == list(range(len(ours)))
    assert len(set(matching.pairs.values())) == len(matching.pairs)
    assert matching.pairs == {len(ours) - 1 - i: len(theirs) - 1 - j for i, j in mirrored.pairs.items()}
