"""The course that this process serves. Streamlit runs a script by its path, and can hand it no object."""

from dataclasses import dataclass

from grader.course.folder import Course


@dataclass(frozen=True)
class Served:
    course: Course
    demo: bool = False  # whether it can be entered without a password

    @property
    def cookie(self) -> str:
        """The cookie's name. Browsers share cookies among ports, so each course on a host has its own."""
        return f"pivotlab-{self.course.seal('cookie')[:8]}"


current: Served  # set by `server.serve_course`
