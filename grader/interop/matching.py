"""Finds the people of one list in another: by their ids, then by a name that nobody shares, or not at all."""

import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from grader.course.fields import id_key
from grader.interop.submissions import Student

if TYPE_CHECKING:
    from grader.course.access import Person

# Besides these, an id is a "username", a "student_id" or an "email", as in a roster.
CANVAS, PARTICIPANT = "canvas", "participant"
# Of no known kind: a roster's column "id", and a file's name or what a student signs in with.
_ANY_KIND = ("id", "own")
_KIND_IN_LAYOUT = {"canvas": CANVAS, "moodle": PARTICIPANT, "blackboard": "username"}

_Holders = dict[str, list[tuple[int, str]]]  # for each id, who has it, and as what kind


@dataclass(frozen=True)
class Identity:
    label: str  # how a message names them
    name: str
    ids: Mapping[str, str] = field(hash=False)  # by kind


@dataclass(frozen=True)
class Matching:
    """People are given by their places in the two lists."""

    pairs: Mapping[int, int]
    by_name: frozenset[int]  # those of the first list whom only their name matched
    causes: Mapping[int, str]  # for the rest of the first list


def identity(name: str, ids: Mapping[str, str]) -> Identity:
    given = {kind: value for kind, value in ids.items() if value}
    return Identity(_label(name, next(iter(given.values()), "")), name, given)


def archive_identity(student: Student, layout: str) -> Identity:
    label = _label(student.name, student.id)
    if layout == "brightspace":
        # Its number is in no export. Some sites put the username before the name.
        first, _, rest = student.name.partition(" ")
        if rest and re.search(r"\d", first):
            return Identity(label, rest, {"username": first})
        return Identity(label, student.name, {})
    if layout not in _KIND_IN_LAYOUT:
        return Identity(label, student.id, {"own": student.id})  # a file may be named for either
    hidden = student.name == "Participant"  # by Moodle's blind marking
    return Identity(label, "" if hidden else student.name, {_KIND_IN_LAYOUT[layout]: student.id})


def roster_identity(person: "Person") -> Identity:
    return identity(person.name, {"own": person.id, "email": person.email, **person.other_ids})


def match(ours: Sequence[Identity], theirs: Sequence[Identity], where: str) -> Matching:
    """`where` names the second list in a sentence, such as "the roster"."""
    holders: _Holders = {}
    for place, other in enumerate(theirs):
        for kind, value in other.ids.items():
            holders.setdefault(id_key(value), []).append((place, kind))
    found, linked = _by_id(ours, theirs, holders)
    our_names, their_names = _NameIndex(ours), _NameIndex(theirs)
    taken = {place for places in found.values() for place in places}
    by_name, causes = set(), {}
    for place, one in enumerate(ours):
        if place in found:
            continue
        namesakes = their_names.find(one.name)
        if not namesakes and (holder := next(filter(None, map(holders.get, one.ids.values())), None)):
            causes[place] = f"In {where}, {theirs[holder[0][0]].label} has such an id but another name."
        elif not namesakes:
            causes[place] = f"Nobody in {where} has this id or name."
        elif len(namesakes) > 1 or len(our_names.find(theirs[min(namesakes)].name)) > 1:
            causes[place] = "Several students have this name, and no id tells them apart."
        elif namesakes & taken or _ids_differ(one, theirs[min(namesakes)], linked):
            causes[place] = f"In {where}, {theirs[min(namesakes)].label} has this name but another id."
        else:
            found[place] = namesakes
            by_name.add(place)
    claims = Counter(place for places in found.values() for place in places)
    pairs = {}
    for place, places in found.items():
        labels = " and ".join(theirs[other].label for other in sorted(places))
        if len(places) > 1:
            causes[place] = f"In {where}, this id fits {labels}."
        elif claims[min(places)] > 1:
            causes[place] = f"This and another both fit {labels} in {where}."
        else:
            pairs[place] = min(places)
    return Matching(dict(sorted(pairs.items())), frozenset(by_name & pairs.keys()), causes)


def _by_id(
    ours: Sequence[Identity], theirs: Sequence[Identity], holders: _Holders
) -> tuple[dict[int, set[int]], set[tuple[str, str]]]:
    """Whom the ids point to, and which kinds of id turned out to be the same thing in both lists."""
    found, linked = {}, set()
    for place, one in enumerate(ours):
        hits = [
            (other, kind, their_kind)
            for kind, value in one.ids.items()
            for other, their_kind in holders.get(id_key(value), ())
            if _is_evidence(value, {kind, their_kind}, one.name, theirs[other].name)
        ]
        if hits := [hit for hit in hits if hit[1] == hit[2] not in _ANY_KIND] or hits:
            found[place] = {hit[0] for hit in hits}
            linked |= {hit[1:] for hit in hits}
    return found, linked


def _is_evidence(value: str, kinds: set[str], name: str, other_name: str) -> bool:
    """Systems number their people independently, so a number of another kind needs the name's support."""
    if PARTICIPANT in kinds:
        # A team's folder carries the group's id in the same place.
        return len(kinds) == 1 and _names_agree(name, other_name)
    known = kinds.difference(_ANY_KIND)
    if CANVAS in known and len(known) > 1:
        return False
    return (kinds == known and len(kinds) == 1) or not value.isdigit() or _names_agree(name, other_name)


def _ids_differ(one: Identity, other: Identity, linked: set[tuple[str, str]]) -> bool:
    """For two people with no id in common: whether they have ids that would be equal if they were one."""
    # People have several addresses.
    alike = {(kind, kind) for kind in one.ids if kind not in (*_ANY_KIND, "email")}
    return any(
        ours in one.ids and theirs in other.ids and " " not in one.ids[ours]  # with a space, it is a name
        for ours, theirs in linked | alike
    )


def _names_agree(name: str, other: str) -> bool:
    """Loosely: they share a part, or one of them is no name."""
    ours, theirs = ([word for word in _words(one) if not word.isdigit()] for one in (name, other))
    if not ours or not theirs or set(ours) & set(theirs):
        return True
    # Canvas runs the parts of a name together.
    return any(
        len(whole) == 1 and (whole[0].startswith(part) or whole[0].endswith(part))
        for whole, parts in ((ours, theirs), (theirs, ours))
        for part in parts
        if len(part) > 1 or not part.isascii()
    )


class _NameIndex:
    """`Quill, Ada` is found as `Ada Quill` and as Canvas's `quillada`, but `Anna Lee` not as `Ann Alee`."""

    def __init__(self, people: Sequence[Identity]) -> None:
        self._places = defaultdict[tuple[str, ...], set[int]](set)
        self._run_together = defaultdict[str, set[int]](set)
        for place, person in enumerate(people):
            for words in _turns(person.name):
                self._places[words].add(place)
                self._run_together["".join(words)].add(place)

    def find(self, name: str) -> set[int]:
        words = _words(name)
        if len(words) == 1:
            return self._run_together.get(words[0], set())
        spellings = (words, *(("".join(turn),) for turn in _turns(name)))
        return {place for spelling in spellings for place in self._places.get(spelling, ())}


def _turns(name: str) -> list[tuple[str, ...]]:
    words = _words(name)
    if all(word.isdigit() for word in words):
        return []
    return [words[start:] + words[:start] for start in range(len(words))]


def _words(name: str) -> tuple[str, ...]:
    """Without case, accents and apostrophes, which the names of files lose."""
    letters = re.sub("[\u0300-\u036f'’`]", "", unicodedata.normalize("NFKD", name[:200]).casefold())
    kept = (sign if unicodedata.category(sign)[0] in "LMN" else " " for sign in letters)
    return tuple("".join(kept).split())


def _label(name: str, key: str) -> str:
    return f"{name} ({key})" if name and key and name != key else name or key
