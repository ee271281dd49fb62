"""Nothing that a release has promised goes missing. After adding a name: python -m tests.test_released"""

import importlib
import inspect
import json
from dataclasses import fields
from pathlib import Path

import typer.main

from grader.byhand import KINDS
from grader.cli.app import build_app
from grader.grading import CaseResult, GroupResult, Report, load_catalogue

RELEASED = Path(__file__).with_name("released.json")
PACKAGES = ["byhand", "errors", "grading", "interop.handout", "interop.nbgrader", "kit"]


def commands(command, name):
    for word, inner in getattr(command, "commands", {}).items():
        yield from commands(inner, f"{name} {word}")
    arguments = [one.name for one in command.params if one.param_type_name == "argument"]
    flags = [flag for one in command.params if one.param_type_name == "option" for flag in one.opts]
    yield name, [f"argument {number}" for number, _ in enumerate(arguments, 1)] + flags


def python_names():
    for package in PACKAGES:
        module = importlib.import_module(f"grader.{package}")
        for name in module.__all__:
            value = getattr(module, name)
            ours = getattr(value, "__module__", "").startswith("grader.")
            has_signature = ours and (inspect.isfunction(value) or hasattr(value, "__dataclass_fields__"))
            yield f"grader.{package}.{name}", [*inspect.signature(value).parameters] if has_signature else []


def surface():
    return {
        **{exercise.signature: [] for exercise in load_catalogue()},
        **{kind: [] for kind in KINDS},
        **dict(commands(typer.main.get_command(build_app()), "pivotlab")),
        **dict(python_names()),
        **{
            f"JSON {one.__name__}": [field.name for field in fields(one)]
            for one in (Report, GroupResult, CaseResult)
        },
    }


def test_every_released_name_is_still_there():
    today = surface()
    lost = {
        name: [part for part in parts if part not in today.get(name, [])]
        for name, parts in json.loads(RELEASED.read_text()).items()
        if name not in today or not set(parts) <= set(today[name])
    }
    assert lost == {}


if __name__ == "__main__":
    if RELEASED.exists():
        test_every_released_name_is_still_there()
    lines = (f"  {json.dumps(name)}: {json.dumps(parts)}" for name, parts in surface().items())
    RELEASED.write_text("{\n" + ",\n".join(lines) + "\n}\n")
