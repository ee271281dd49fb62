from dataclasses import replace

import pytest

from grader.course.access import OPERATOR
from grader.course.creation import create_course
from grader.course.errors import NotAllowedError
from grader.course.folder import open_course
from grader.course.people import add_person
from grader.course.settings import Settings
from grader.interop.gradebooks import course_scores
from grader.interop.recording import record_upload
from tests.course.helpers import BERLIN, assign
from tests.interop.samples import RIGHT, STUB, zipped


def test_only_an_instructor_records_an_upload_or_reads_the_scores(tmp_path):
    teacher = create_course(tmp_path, Settings("Numerics", BERLIN), "teacher").person
    upload, steps = ("hw1", "class.zip", zipped({"ada.py": RIGHT, "bo.py": STUB})), []
    with open_course(tmp_path, allow_unisolated=True) as course:
        assign(course)
        ada, _, _ = (add_person(course, OPERATOR, name) for name in ("ada", "bo", "cy"))
        for actor in (None, ada, replace(ada, role="instructor")):
            with pytest.raises(NotAllowedError):
                record_upload(course, actor, *upload, lambda *step: steps.append(step))
            with pytest.raises(NotAllowedError):
                course_scores(course, actor, "hw1")
        record_upload(course, teacher, *upload, lambda *step: steps.append(step))
        assert steps == [(0, 2), (1, 2), (2, 2)]
        assert [score.fraction for score in course_scores(course, teacher, "hw1")] == [1, 0, None]
