"""Commands for those who write exercises: `new-exercise`, `verify` and `mutate`."""

from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, TypeVar

import typer

from grader.cli.common import AUTHORS, Jobs, Packs, refusing_bad_input
from grader.cli.terminal import counted, tracked

if TYPE_CHECKING:
    from grader.grading import Exercise

commands = typer.Typer()
Result = TypeVar("Result")
SEEDS_PER_TASK = 25
MAX_FAULTS_SHOWN = 5

Ids = Annotated[
    list[str] | None,
    typer.Argument(
        metavar="[ID]...", help="Exercises or chapters.", show_default="those of --pack, or else all"
    ),
]


@commands.command("new-exercise", rich_help_panel=AUTHORS)
def new_exercise(
    name: Annotated[
        str, typer.Argument(metavar="ID", help="The function's name, which is the exercise's id.")
    ],
    pack: Annotated[Path, typer.Option(metavar="DIR", help="Your folder of exercises.")] = Path(
        "my-exercises"
    ),
) -> None:
    """Write a working exercise into a folder of yours, to turn into your own."""
    from grader.grading.scaffold import write_new_exercise

    with refusing_bad_input():
        folder = write_new_exercise(name, pack)
    typer.echo(f"Wrote {', '.join(sorted(path.name for path in folder.iterdir()))} in {folder}.")
    typer.echo(f"Edit them, then prove the suite with: pivotlab verify {name} --pack {pack}")


@commands.command(rich_help_panel=AUTHORS)
def verify(
    ids: Ids = None,
    seeds: Annotated[int, typer.Option(min=1, help="How many seeds to try.")] = 10,
    packs: Packs = None,
    jobs: Jobs = None,
) -> None:
    """Prove that suites pass right solutions and fail wrong ones, and say what is weak."""
    from grader.grading.proof import Proof, prove

    exercises = _chosen(ids, packs)
    batches = [range(seeds)[first : first + SEEDS_PER_TASK] for first in range(0, seeds, SEEDS_PER_TASK)]
    results = _on_all_cores(prove, [(exercise, batch) for exercise in exercises for batch in batches], jobs)
    verdicts = faulty = 0
    for exercise in exercises:
        proof = sum((next(results) for _ in batches), Proof())
        state = "FAULTY" if proof.faults else "weak" if proof.weaknesses else "ok"
        used = f"; right code uses at most {proof.tightest:.1%} of a tolerance" if proof.verdicts else ""
        typer.echo(f"{state:6} {exercise.id}: {proof.verdicts} verdicts{used}")
        left_out = len(proof.faults) - MAX_FAULTS_SHOWN
        for line in [*proof.faults[:MAX_FAULTS_SHOWN], *[f"… and {left_out} more."] * (left_out > 0)]:
            typer.echo(f"       {line}")
        for line in proof.weaknesses:
            typer.echo(f"       Weak: {line}")
        verdicts, faulty = verdicts + proof.verdicts, faulty + bool(proof.faults)
    tried = f"{verdicts} verdicts on {counted(seeds, 'seed')}"
    typer.echo(f"{len(exercises) - faulty} of {len(exercises)} suites hold: {tried}.")
    raise typer.Exit(1 if faulty else 0)


@commands.command(rich_help_panel=AUTHORS)
def mutate(ids: Ids = None, packs: Packs = None, jobs: Jobs = None) -> None:
    """Grade small slips in the reference solutions, and list those that keep full marks."""
    from grader.errors import GraderError
    from grader.grading import mutants
    from grader.grading.suites import explain_fault

    count, survivors = 0, list[mutants.Survivor]()
    try:
        for mutation in _on_all_cores(
            mutants.mutate, [(exercise,) for exercise in _chosen(ids, packs)], jobs
        ):
            count += mutation.count
            survivors += mutation.survivors
            for survivor in mutation.survivors:
                state = (
                    "equivalent" if survivor.equivalent else "MISSED" if survivor.reason else "UNEXPLAINED"
                )
                typer.echo(f"{state:11} [{survivor.exercise}] {survivor.change}")
                if survivor.reason:
                    typer.echo(f"            {survivor.reason}")
    except GraderError as error:
        typer.echo(f"{error} {explain_fault(error)}", err=True)
        raise typer.Exit(1) from None
    wrong, caught = count - sum(survivor.equivalent for survivor in survivors), count - len(survivors)
    share = f" ({caught / wrong:.1%})" if wrong else ""
    typer.echo(
        f"{count} mutants, {count - wrong} equivalent. Of the other {wrong}, {caught} lose marks{share}."
    )
    if not all(survivor.reason for survivor in survivors):
        typer.echo("For each UNEXPLAINED one, add a case that catches it, or a reason in survivors.toml.")
        raise typer.Exit(1)


def _chosen(ids: list[str] | None, packs: list[Path] | None) -> "list[Exercise]":
    from grader.grading import load_catalogue

    with refusing_bad_input():
        catalogue = load_catalogue(packs or ())
        if ids:
            return catalogue.select(ids)
    chapters = [chapter for chapter in catalogue.chapters if chapter.number is None or not packs]
    return [exercise for chapter in chapters for exercise in chapter.exercises]


def _on_all_cores(
    work: Callable[..., Result], tasks: Sequence[tuple[Any, ...]], jobs: int | None
) -> Iterator[Result]:
    """The results in the tasks' order, with a progress bar on a terminal."""
    import multiprocessing
    from concurrent.futures import ProcessPoolExecutor

    with ProcessPoolExecutor(jobs, multiprocessing.get_context("spawn")) as pool:
        run = map if jobs == 1 or len(tasks) == 1 else pool.map
        results = run(work, *zip(*tasks, strict=True))
        try:
            yield from tracked(results, "Grading", len(tasks))
        finally:
            pool.shutdown(cancel_futures=True)
