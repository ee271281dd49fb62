"""Reads a script or a notebook as students really save them. The content decides, not the file's name."""

import io
import re
from contextlib import suppress
from pathlib import Path
from typing import IO

from grader.grading.source import MAX_CODE_BYTES, Source, SubmissionError
from grader.interop.magics import without_magics
from grader.interop.notebooks import read_notebook
from grader.text import decode_text, unicode_encoding

MAX_NOTEBOOK_BYTES = 50_000_000

_HEAD_BYTES = 4096
_ADVICE = "Hand in the .py file or the .ipynb notebook itself."
_SIGNATURES = {
    b"%PDF-": "a PDF",
    b"PK\x03\x04": "a zip archive or an Office document",
    b"\xd0\xcf\x11\xe0": "a Word or other Office document",
    b"{\\rtf": "a rich-text document",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
    b"Rar!\x1a": "a RAR archive",
    b"7z\xbc\xaf": "a 7-Zip archive",
    b"\x1f\x8b": "a gzip archive",
}
_WEB_PAGE = re.compile(r"\s*<(!doctype|html)", re.IGNORECASE)
_JSON_OBJECT = re.compile(r'\s*\{\s*"')
_NOTEBOOK_KEY = re.compile(r'"(cells|worksheets|nbformat)"\s*:')
_COOKIE = re.compile(rb"(?:[^\r\n]*\r?\n)??[ \t]*#[^\r\n]*?coding[:=][ \t]*([-\w.]+)")
_CONTROL = re.compile("[\x01-\x08\x0e-\x1a]")


def read_submission(name: str, data: bytes) -> Source:
    """The code in a script or notebook. A `SubmissionError` names the cause, and not the file."""
    return read_submission_stream(name, io.BytesIO(data), len(data))


def read_submission_file(path: Path | str) -> Source:
    path = Path(path)
    try:
        with path.open("rb") as stream:
            return read_submission_stream(path.name, stream, path.stat().st_size)
    except OSError as error:
        raise SubmissionError(f"It cannot be read: {error.strerror or error}.") from None


def read_submission_stream(name: str, stream: IO[bytes], size: int) -> Source:
    """Reads no further than the limit, even where the stream is longer than `size` says."""
    head = stream.read(_HEAD_BYTES)
    for signature, kind in _SIGNATURES.items():
        if head.startswith(signature):
            raise SubmissionError(f"It is {kind}, not Python code. {_ADVICE}")
    encoding = unicode_encoding(head) or "latin-1"
    start = head.decode(encoding, errors="replace").lstrip("\ufeff")
    if _WEB_PAGE.match(start):
        raise SubmissionError(f"It is a web page, not Python code. {_ADVICE}")
    named_notebook = ".ipynb" in name.lower()
    is_notebook = _JSON_OBJECT.match(start) and (named_notebook or _NOTEBOOK_KEY.search(start))
    bytes_per_letter = {"utf-16": 2, "utf-32": 4}.get(encoding[:6], 1)
    limit = MAX_NOTEBOOK_BYTES if is_notebook else MAX_CODE_BYTES * bytes_per_letter
    if size > limit or len(data := head + stream.read(limit + 1 - len(head))) > limit:
        raise SubmissionError(
            "It is larger than 50 MB, the limit for a notebook. Clear its outputs and save it again."
            if is_notebook
            else "It is larger than 1 MB, the limit for code."
        )
    text = _decode(data)
    return read_notebook(text) if is_notebook else _read_script(text)


def _decode(data: bytes) -> str:
    # A coding comment often outlives the encoding that it names, so valid Unicode comes first.
    if not unicode_encoding(data) and (cookie := _COOKIE.match(data[:_HEAD_BYTES])):
        with suppress(LookupError, ValueError):
            data = data.decode(cookie[1].decode()).encode()
    return decode_text(data).lstrip("\ufeff").rstrip("\x00\x1a")


def _read_script(text: str) -> Source:
    if "\x00" in text or len(_CONTROL.findall(text)) > len(text) / 20:
        raise SubmissionError(f"It is a binary file, not Python code. {_ADVICE}")
    if not text.strip():
        raise SubmissionError("It is empty.")
    return Source.from_text(without_magics(text))  # scripts are often pasted together from notebooks
