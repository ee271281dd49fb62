import argparse
import ast
import io
import json
import textwrap
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from grader.grading import SubmissionError
from grader.interop.files import read_submission, read_submission_stream
from tests.interop.samples import notebook


def cells(*sources):
    return [cell.text for cell in read_submission("hw.ipynb", notebook(*sources).encode()).cells]


@pytest.mark.parametrize(
    ("written", "read"),
    [
        ("%matplotlib inline\nx = 1", "\nx = 1"),
        ("!echo it's (\n%ls\nx = 1", "\n\nx = 1"),
        ("!pip install a \\\n  b\nx = 1", "\n\nx = 1"),
        ("pip install numpy\nx = 1", "\nx = 1"),
        ("files = !ls\nt = %timeit -o f()\nx = 1", "\n\nx = 1"),
        ("np.dot?\n??np.dot\nx = 1", "\n\nx = 1"),
        ("if x:\n    !ls\ny = 1", "if x:\n    pass\ny = 1"),
        ("%time x = f()\ny = %time g()", "x = f()\ny = g()"),
        ("%%time\nx = 1", "\nx = 1"),
        ("# title\n\n%%capture out\n!ls\nx = 1", "\n\n\n\nx = 1"),
        ("%%writefile lu.py\nx = 1", "\nx = 1"),
        ("  x = 1\n  y = 2", "x = 1\ny = 2"),
        ("x = 1\r\ny = 2", "x = 1\ny = 2"),
    ],
)
def test_magics_go_and_lines_keep_their_numbers(written, read):
    assert cells(written) == [read]


@pytest.mark.parametrize(
    "code",
    [
        "x = (7\n%n)",
        "x = 7 \\\n  %n",
        "x = [a\n!= b, ')'\n%n]",
        's = """\n%time\n!ls\nwhy?\n"""',
        "s = 'a\\\n%b'",
        "s = '''it\\'''\n!ls'''",
        "x = 1  # why?",
        "x %= n",
    ],
)
def test_python_that_looks_like_a_magic_is_left_alone(code):
    ast.parse(code)
    assert cells(code + "\n%ls") == [code + "\n"]


@pytest.mark.parametrize("module", [argparse, ast, textwrap, json.decoder])
def test_real_modules_come_through_unchanged(module):
    path = Path(module.__file__)
    assert read_submission(path.name, path.read_bytes()).text == path.read_text(encoding="utf-8")


@pytest.mark.parametrize("magic", ["%%bash", "%%html", "%%writefile notes.txt", "%%timeit"])
def test_other_cell_magics_hold_no_answer(magic):
    assert cells(f"{magic}\ndef lu(A): pass", "x = 1") == ["x = 1"]


def test_a_function_split_over_cells_is_joined():
    parts = ["def f(x):\n    y = x", "    for i in x:", "        y += i", "    return y", "f([])"]
    source = read_submission("hw.ipynb", notebook(*parts).encode())
    assert [(cell.label, cell.text) for cell in source.cells] == [
        ("cells 1 to 4", "\n".join(parts[:4])),
        ("cell 5", "f([])"),
    ]


def test_a_cell_that_is_merely_indented_is_not_joined():
    assert cells("def f(x):\n    return x", "    print(f(1))")[1] == "print(f(1))"
    assert cells("def f(x):\n    print(x)", "    def g(x):\n        return x")[1] == "def g(x):\n    return x"


def test_old_and_bare_notebooks():
    text, code = {"cell_type": "markdown", "source": "y = 2"}, {"cell_type": "code", "input": ["x = ", "1"]}
    for book in ({"worksheets": [{"cells": [text, code]}]}, {"cells": [text, {"source": "x = 1"}, None]}):
        assert read_submission("hw.ipynb", json.dumps(book).encode()).text == "# cell 2\nx = 1"


@pytest.mark.parametrize(
    ("cookie", "encoding"), [("koi8-r", "koi8-r"), ("koi8-r", "utf-8"), ("zip", "utf-8")]
)
def test_a_coding_comment_counts_unless_the_file_is_unicode(cookie, encoding):
    code = f"#!/usr/bin/python\n# -*- coding: {cookie} -*-\nшаг = 1\n"
    assert read_submission("hw.py", code.encode(encoding)).text == code


@pytest.mark.parametrize(
    ("name", "start", "size", "limit"),
    [("hw.py", b"x = 1\n", 1_000_001, "1 MB"), ("hw.ipynb", b'{"cells": [', 50_000_001, "50 MB")],
)
def test_a_large_file_is_refused_from_its_first_bytes(name, start, size, limit):
    stream = io.BytesIO(start + b" " * 100_000)
    with pytest.raises(SubmissionError, match=limit):
        read_submission_stream(name, stream, size)
    assert stream.tell() < 10_000


def test_limits_count_code_and_not_outputs_or_encodings():
    assert read_submission("hw.py", ("x = 1\n" * 100_000).encode("utf-16")).text.count("x") == 100_000
    book = {"cells": [{"cell_type": "code", "source": "x = 1", "outputs": ["a" * 2_000_000]}]}
    assert read_submission("hw.py", json.dumps(book).encode()).cells[0].text == "x = 1"
    with pytest.raises(SubmissionError, match="1 MB"):
        cells("x = 1\n" * 100_000, "y = 1\n" * 100_000)
    with pytest.raises(SubmissionError, match="1 MB"):  # a pipe claims to be empty
        read_submission_stream("hw.py", io.BytesIO(b"x = 1\n" * 200_000), 0)


JSON = st.recursive(
    st.none() | st.integers() | st.text(" \n\\%!?'\"(x"),
    lambda inner: (
        st.lists(inner) | st.dictionaries(st.sampled_from(["cells", "source", "worksheets", "input"]), inner)
    ),
    max_leaves=10,
)


@given(st.binary() | JSON.map(lambda value: json.dumps({"cells": value}).encode()))
def test_any_bytes_give_code_or_a_reason(data):
    try:
        assert read_submission("hw.ipynb", data).text.strip()
    except SubmissionError as error:
        assert str(error).startswith("It ")
