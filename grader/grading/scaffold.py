"""Writes a small working exercise into a pack, for an instructor to turn into their own."""

import keyword
import re
from pathlib import Path

from grader.grading.catalogue import CatalogueError, load_catalogue

_TEMPLATES = Path(__file__).with_name("templates")
# A by-hand problem's id starts with hand_, and the others are columns of grades.csv or names in the files.
_RESERVED = re.compile(r"hand_.*|student|total|np|numpy")


def write_new_exercise(name: str, pack: Path) -> Path:
    """Returns the new folder. Never writes over anything."""
    if not re.fullmatch(r"[a-z][a-z0-9_]{0,59}", name) or keyword.iskeyword(name):
        raise CatalogueError(f"{name!r} cannot name a function here. Use lower-case letters, digits and _.")
    if name in load_catalogue().by_id or _RESERVED.fullmatch(name):
        raise CatalogueError(f"The name {name} is taken. Choose another.")
    folder = pack / name
    if folder.exists():
        raise CatalogueError(f"{folder} exists already, and was left as it is.")
    folder.mkdir(parents=True)
    for template in _TEMPLATES.glob("*.tmpl"):
        text = template.read_text(encoding="utf-8").replace("@NAME@", name)
        (folder / template.stem).write_text(text, encoding="utf-8")
    return folder
