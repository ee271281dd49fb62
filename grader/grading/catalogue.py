"""Finds exercises by their paths: the built-in chapters, and instructors' packs."""

import ast
import difflib
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import exercises
from grader.errors import UserError
from grader.grading.statement import Statement, parse_statement
from grader.grading.syntax import parse_python
from grader.text import decode_text

BUILT_IN_STUBS = Path(exercises.__file__).parent
BUILT_IN_SUITES = Path(__file__).parents[1] / "suites"
PACK_FILES = ("statement.md", "stub.py", "solution.py", "suite.py")


class CatalogueError(UserError):
    """An exercise, a chapter or a pack is not there, or is incomplete. The message says which."""


@dataclass(frozen=True)
class Exercise:
    id: str
    chapter: str
    statement_path: Path
    stub_path: Path
    suite_path: Path
    second_solution_path: Path  # need not exist in a pack

    @cached_property
    def statement(self) -> Statement:
        return parse_statement(_read(self.statement_path), self.id)

    @property
    def title(self) -> str:
        return self.statement.title

    @cached_property
    def stub(self) -> str:
        return _read(self.stub_path)

    @cached_property
    def parameters(self) -> tuple[str, ...]:
        try:
            body = parse_python(self.stub).body
        except SyntaxError as error:
            raise CatalogueError(f"{self.stub_path}, line {error.lineno}: {error.msg}.") from None
        for node in body:
            if isinstance(node, ast.FunctionDef) and node.name == self.id:
                return tuple(argument.arg for argument in node.args.args)
        raise CatalogueError(f"{self.stub_path} should define a function named {self.id}.")

    @property
    def signature(self) -> str:
        return f"{self.id}({', '.join(self.parameters)})"


@dataclass(frozen=True)
class Chapter:
    id: str
    number: int | None  # None for a pack
    title: str
    exercises: tuple[Exercise, ...]


@dataclass(frozen=True)
class Catalogue:
    """Iterates over its exercises in the order of the course."""

    chapters: tuple[Chapter, ...]

    @cached_property
    def by_id(self) -> Mapping[str, Exercise]:
        return {exercise.id: exercise for chapter in self.chapters for exercise in chapter.exercises}

    def __iter__(self) -> Iterator[Exercise]:
        return iter(self.by_id.values())

    def exercise(self, name: str) -> Exercise:
        """The exercise with this id, in any letter case."""
        folded = {key.lower(): exercise for key, exercise in self.by_id.items()}
        wanted = name.strip().lower().replace("-", "_")
        if wanted in folded:
            return folded[wanted]
        nearest = difflib.get_close_matches(wanted, folded, n=3)
        advice = (
            f"Did you mean {' or '.join(nearest)}?"
            if nearest
            else "`pivotlab list` shows them all, and --pack adds your own."
        )
        if wanted.startswith("hand_"):
            advice = "By-hand problems are worked only in the browser."
        raise CatalogueError(f"There is no exercise named {name!r}. {advice}")

    def chapter(self, name: str) -> Chapter:
        """The chapter with this id or number."""
        for chapter in self.chapters:
            if name.strip().lower() in (chapter.id.lower(), str(chapter.number)):
                return chapter
        known = ", ".join(chapter.id for chapter in self.chapters)
        raise CatalogueError(f"There is no chapter named {name!r}. The chapters are {known}.")

    def select(self, names: Iterable[str]) -> list[Exercise]:
        """The exercises that these ids, chapter ids and chapter numbers stand for, each once."""
        chapters = {key for chapter in self.chapters for key in (chapter.id, str(chapter.number))} - {
            *self.by_id
        }
        chosen = (
            self.chapter(name).exercises if name in chapters else [self.exercise(name)] for name in names
        )
        return list(dict.fromkeys(exercise for exercises in chosen for exercise in exercises))


def load_catalogue(packs: Iterable[Path] = ()) -> Catalogue:
    folders = [folder for folder in BUILT_IN_STUBS.iterdir() if any(folder.glob("*.md"))]
    chapters = sorted(map(_built_in_chapter, folders), key=lambda chapter: chapter.number or 0)
    for pack in dict.fromkeys(pack.resolve() for pack in packs):
        chapter = _pack_chapter(pack)
        taken = {exercise.id.lower() for exercise in Catalogue(tuple(chapters))}
        if clashes := [exercise.id for exercise in chapter.exercises if exercise.id.lower() in taken]:
            raise CatalogueError(f"The pack {pack} reuses the id {clashes[0]}. Give it another name.")
        chapters.append(chapter)
    return Catalogue(tuple(chapters))


def _built_in_chapter(folder: Path) -> Chapter:
    suites = BUILT_IN_SUITES / folder.name
    found = [
        Exercise(
            id=path.stem,
            chapter=folder.name,
            statement_path=path,
            stub_path=path.with_suffix(".py"),
            suite_path=suites / f"{path.stem}.py",
            second_solution_path=suites / "second" / f"{path.stem}.py",
        )
        for path in folder.glob("*.md")
    ]
    found.sort(key=lambda exercise: exercise.statement.order)
    title = ast.get_docstring(parse_python(_read(folder / "__init__.py"))) or folder.name
    return Chapter(
        folder.name, int(found[0].statement.section.split(".")[0]), title.rstrip("."), tuple(found)
    )


def _pack_chapter(pack: Path) -> Chapter:
    if not pack.is_dir():
        raise CatalogueError(f"The pack {pack} is not a folder.")
    found = []
    for folder in sorted(pack.iterdir()):
        missing = [name for name in PACK_FILES if not (folder / name).is_file()]
        if len(missing) == len(PACK_FILES):
            continue
        if missing:
            raise CatalogueError(f"The exercise in {folder} lacks {' and '.join(missing)}.")
        statement, stub, _, suite = (folder / name for name in PACK_FILES)
        found.append(Exercise(folder.name, pack.name, statement, stub, suite, folder / "second.py"))
    if not found and (pack / PACK_FILES[0]).exists():
        raise CatalogueError(f"{pack} is one exercise. The pack is the folder above it, {pack.parent}.")
    if not found:
        raise CatalogueError(f"The pack {pack} holds no exercise. `pivotlab new-exercise` writes one.")
    found.sort(key=lambda exercise: exercise.statement.order)
    return Chapter(pack.name, None, pack.name.replace("_", " ").replace("-", " ").capitalize(), tuple(found))


def _read(path: Path) -> str:
    return decode_text(path.read_bytes())
