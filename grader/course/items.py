"""What an assignment is made of: coding exercises and by-hand problems, under one kind of id."""

from dataclasses import dataclass

from grader.byhand import KINDS
from grader.course.errors import CourseError
from grader.course.folder import Course

_BY_HAND = "hand_"


@dataclass(frozen=True)
class Item:
    id: str
    title: str
    chapter: str

    @property
    def by_hand(self) -> bool:
        return is_by_hand(self.id)


def is_by_hand(item: str) -> bool:
    return item.startswith(_BY_HAND)


def all_items(course: Course) -> dict[str, Item]:
    """Everything that can be assigned, by id: the exercises, then the by-hand problems."""
    exercises = {one.id: Item(one.id, one.title, one.chapter) for one in course.catalogue}
    return exercises | {kind.id: Item(kind.id, kind.title, kind.chapter) for kind in KINDS.values()}


def find_item(course: Course, name: str) -> Item:
    """The item with this id, in any letter case."""
    wanted = name.strip().lower().replace("-", "_")
    if is_by_hand(wanted) and wanted not in KINDS:
        raise CourseError(f"There is no by-hand problem named {name!r}. There are {', '.join(KINDS)}.")
    found = KINDS[wanted] if is_by_hand(wanted) else course.catalogue.exercise(name)
    return Item(found.id, found.title, found.chapter)


def item_title(course: Course, item: str) -> str:
    """For lists that mix both kinds. Also for an item whose pack has since been taken out of the course."""
    if item in KINDS:
        return f"{KINDS[item].title}, by hand"
    found = course.catalogue.by_id.get(item)
    return found.title if found else item
