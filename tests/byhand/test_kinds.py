"""Every kind on 200 seeds: the answers, the steps shown, the size of the numbers and the marks."""

import hashlib
import re
from importlib.util import find_spec

import numpy as np
import pytest

from grader.byhand import KINDS, make_problem, mark
from grader.byhand.latex import latex
from grader.byhand.working import Tableau
from grader.errors import UserError
from tests.byhand import oracles
from tests.byhand.answers import grid, model_answers, score
from tests.byhand.shown import array, evaluate, same

SEEDS = range(200)
ANSWER_SIZE, WORKING_SIZE = 200, 5000

each_kind = pytest.mark.parametrize("kind", KINDS)


def replay(tableau, operations):
    """Carries out the row operations as they are printed."""
    rows = list(tableau)
    for operation in operations:
        target, arrow, rest = operation.latex.split(" ", 2)
        i = int(target[2]) - 1
        if arrow == r"\leftrightarrow":
            k = int(rest[2]) - 1
            rows[i], rows[k] = rows[k], rows[i]
        else:
            letters = re.sub(r"R_(\d)", lambda found: " " + "abc"[int(found[1]) - 1], rest)
            rows[i] = evaluate(letters, **dict(zip("abc", rows, strict=True)))
    return np.array(rows)


def check_steps(problem, data, named):
    tableau = np.column_stack([data[name] for name in ("A", "b", "c", "I") if name in data] or [[]])
    for line in (line for step in problem.solution for line in step.lines):
        shown = line.latex
        assert largest_number(shown) <= WORKING_SIZE, shown
        if isinstance(line, Tableau):
            tableau = replay(tableau, line.operations)
            assert same(evaluate(shown.split(r"\longrightarrow \quad")[-1]), tableau), shown
        else:
            sides = [side for side in shown.split(" = ")[1:] if side != line.formula]
            assert sides and all(same(evaluate(side), named[line.name]) for side in sides), shown


def largest_number(text):
    return max(map(int, re.findall(r"\d+", text)), default=0)


def with_one_entry_changed(part, seed):
    if part.input == "choice":
        return next(choice for choice in part.choices if choice != part.model_answer)
    cells = grid(part.answer)
    i, j = part.answer.positions[seed % len(part.answer.positions)]
    cells[i][j] += "+1/7"
    return [[f"{p} + ({v})t"] for p, v in cells] if part.input == "line" else cells


@each_kind
def test_two_hundred_variants(kind):
    """One test, so that the variants are drawn once even when the tests run in parallel."""
    problems = [make_problem(kind, seed) for seed in SEEDS]
    for seed, problem in enumerate(problems):
        data = {name: array(value) for name, value in problem.data.items()}
        answers, named = getattr(oracles, kind)(**data)
        assert answers.keys() == {part.key for part in problem.parts}
        assert all(same(array(part.answer), answers[part.key]) for part in problem.parts), seed
        check_steps(problem, data, named)

        assert largest_number(problem.prompt) <= 30, seed
        assert largest_number(" ".join(model_answers(problem).values())) <= ANSWER_SIZE, seed

        assert score(problem) == 1, seed
        part = problem.parts[seed % len(problem.parts)]
        changed = with_one_entry_changed(part, seed // len(problem.parts))
        marked = mark(problem, {part.key: changed}).parts[seed % len(problem.parts)]
        assert marked.credit < 1 and marked.wrong, (seed, changed)
    assert len({problem.prompt for problem in problems}) >= 150


@each_kind
def test_the_prompt_shows_the_data(kind):
    problem = make_problem(kind, 0)
    derived = {"tableau", "I", "diagonal", "a_1", "transpose"}
    for name in problem.data.keys() - derived:
        value = problem.data[name]
        in_order = ".*".join(re.escape(latex(entry)) for entry in value)
        assert re.search(in_order, problem.prompt), name


def test_a_step_shows_its_text_and_each_line():
    step = make_problem("hand_lu", 0).solution[1]
    assert step.markdown.startswith(step.text)
    assert re.findall(r"\$\$\n(.*)\n\$\$", step.markdown) == [line.latex for line in step.lines]


@each_kind
def test_zeros_and_copied_data_earn_next_to_nothing(kind):
    for seed in range(3):
        problem = make_problem(kind, seed)
        written = [part for part in problem.parts if part.input != "choice"]
        zeros = {part.key: [["0"] * part.shape[1]] * part.shape[0] for part in written}
        assert mark(problem, zeros).score == 0
        for given in problem.data.values():
            copies = {part.key: grid(given) for part in written if part.shape == given.shape}
            assert mark(problem, zeros | copies).score <= 0.12, (seed, copies)


def test_a_seed_keeps_its_numbers():
    """Stored attempts name only a seed. If this fails, raise the version of each kind that changed."""
    numbers = [
        (kind.id, kind.version, [grid(M) for M in make_problem(kind.id, 7).data.values()])
        for kind in KINDS.values()
    ]
    assert hashlib.sha256(repr(numbers).encode()).hexdigest()[:12] == "05a242bd1e78"


def test_kinds_come_in_the_order_of_the_course():
    chapters = ["foundations", "direct", "iterative", "eigenvalues", "least_squares", "singular_values"]
    chapters += ["fourier", "interpolation"]
    sections = [kind.section for kind in KINDS.values()]
    assert sections == sorted(sections)
    assert all(kind.chapter == chapters[int(kind.section[0]) - 1] for kind in KINDS.values())
    assert all(find_spec(f"exercises.{chapter}") for chapter in chapters)


def test_an_unknown_kind_is_named():
    with pytest.raises(UserError, match=r"hand_lux.*hand_lu,"):
        make_problem("hand_lux", 1)
