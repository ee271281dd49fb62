"""`check`: grades one's own files."""

from pathlib import Path
from typing import Annotated

import typer

from grader.cli.common import LEARNERS, Packs, refuse, refusing_bad_input

commands = typer.Typer()


@commands.command(rich_help_panel=LEARNERS)
def check(
    files: Annotated[list[str], typer.Argument(metavar="FILE...", help="Scripts or notebooks.")],
    names: Annotated[
        list[str] | None,
        typer.Option(
            "--exercise", metavar="ID", help="Check only this exercise or chapter. May be repeated."
        ),
    ] = None,
    seed: Annotated[int | None, typer.Option(min=0, help="Draw the cases from this seed.")] = None,
    as_json: Annotated[
        bool, typer.Option("--json", help="Print one JSON object for each file and exercise.")
    ] = False,
    packs: Packs = None,
) -> None:
    """Grade every exercise that your files define. Exits with 0 if all have full marks, and with 1 if not."""
    from grader.cli.checking import check_files
    from grader.grading import load_catalogue

    with refusing_bad_input():
        for file in files:
            if not Path(file).exists():
                meant = f" Did you mean {file}.py?" if Path(f"{file}.py").exists() else ""
                refuse(f"There is no file named {file}.{meant}")
            if Path(file).is_dir():
                refuse(f"{file} is a folder. Name the files in it, or grade a class with `pivotlab grade`.")
        catalogue = load_catalogue(packs or ())
        named = catalogue.select(names or ())
        all_passed = check_files(files, named, catalogue, seed, as_json=as_json)
    raise typer.Exit(0 if all_passed else 1)
