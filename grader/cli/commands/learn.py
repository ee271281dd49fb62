"""`list`, `show` and `start`: finding an exercise and beginning it."""

import json
from pathlib import Path
from typing import Annotated

import typer

from grader.cli.common import LEARNERS, Packs, refuse, refusing_bad_input
from grader.cli.terminal import say

commands = typer.Typer()

ExerciseId = Annotated[str, typer.Argument(metavar="ID", help="An exercise, as `pivotlab list` names it.")]


@commands.command("list", rich_help_panel=LEARNERS)
def list_exercises(
    chapter: Annotated[
        str | None,
        typer.Argument(metavar="[CHAPTER]", help="Only this chapter, by name or number; or by-hand."),
    ] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print one JSON object for each exercise.")] = False,
    packs: Packs = None,
) -> None:
    """List the exercises, by chapter."""
    from grader.grading import load_catalogue

    if chapter and chapter.lower().replace("_", "-") == "by-hand":
        _list_by_hand(as_json)
        return
    with refusing_bad_input():
        catalogue = load_catalogue(packs or ())
        chapters = [catalogue.chapter(chapter)] if chapter else catalogue.chapters
        if as_json:
            for exercise in (exercise for one in chapters for exercise in one.exercises):
                names = {"id": exercise.id, "title": exercise.title, "signature": exercise.signature}
                print(
                    json.dumps(names | {"chapter": exercise.chapter, "section": exercise.statement.section})
                )
            return
        margin = max(len(exercise.id) for one in chapters for exercise in one.exercises)
        for one in chapters:
            say(f"{one.title} ({one.id})", lead=f"{one.number}. " if one.number else "", bold=True)
            for exercise in one.exercises:
                say(exercise.title, lead=f"  {exercise.id:{margin}}  ")
            say()
        say("`pivotlab show ID` explains an exercise, and `pivotlab start ID` begins it.", dim=True)
        say("`pivotlab list by-hand` names the pencil-and-paper problems.", dim=True)


def _list_by_hand(as_json: bool) -> None:
    from grader.byhand import KINDS

    margin = max(map(len, KINDS))
    for kind in KINDS.values():
        if as_json:
            print(json.dumps({name: getattr(kind, name) for name in ("id", "title", "chapter", "section")}))
        else:
            say(kind.title, lead=f"{kind.id:{margin}}  ")


@commands.command(rich_help_panel=LEARNERS)
def show(
    name: ExerciseId,
    hints: Annotated[bool, typer.Option("--hints", help="Show the hints too.")] = False,
    packs: Packs = None,
) -> None:
    """Show an exercise's statement."""
    from grader.cli.statements import show_statement
    from grader.grading import load_catalogue

    with refusing_bad_input():
        show_statement(load_catalogue(packs or ()).exercise(name), hints=hints)


@commands.command(rich_help_panel=LEARNERS)
def start(name: ExerciseId, packs: Packs = None) -> None:
    """Write an exercise's stub to ID.py in this folder. It never replaces a file."""
    from grader.grading import load_catalogue

    with refusing_bad_input():
        exercise = load_catalogue(packs or ()).exercise(name)
        path, stub = Path(f"{exercise.id}.py"), exercise.stub
        try:
            with path.open("x", encoding="utf-8") as file:
                file.write(stub)
        except FileExistsError:
            refuse(f"{path} is already there, and was left as it is. Rename it to start afresh.")
    options = "".join(f" --pack {pack}" for pack in packs or ())
    say(f"Wrote {path}. Fill in {exercise.signature}, then run: pivotlab check {path}{options}", wrap=False)
