"""Reads a table as people save it (CSV, TSV or xlsx), and writes it back in the same form."""

import codecs
import csv
import io
import re
import warnings
import zipfile
from collections import Counter
from dataclasses import dataclass
from itertools import islice
from typing import Any

from grader.course.errors import CourseError
from grader.text import unicode_encoding

MAX_TABLE_BYTES = 20_000_000
MAX_ROWS, MAX_COLUMNS = 50_000, 2_000
_MAX_UNPACKED_BYTES, _MAX_CELLS = 100_000_000, 2_000_000

_MARKED_ENCODINGS = ("utf-32-le", "utf-32-be", "utf-8", "utf-16-le", "utf-16-be")
_CODE_PAGES = ["cp1252", "cp1250", "cp1251", "cp1253", "cp932", "cp936", "cp949"]

Rows = tuple[tuple[str, ...], ...]


class TableError(CourseError):
    """A file cannot be read as a table, or can be read in more than one way."""


@dataclass(frozen=True)
class TextFormat:
    encoding: str = "utf-8"
    byte_order_mark: bool = False
    separator: str = ","
    line_end: str = "\r\n"
    quote_all: bool = False
    separator_line: bool = False  # the file begins with Excel's `sep=;`
    guessed: bool = False  # an old code page carries no mark, so its accents may have been misread


@dataclass(frozen=True)
class Table:
    rows: Rows  # every row as it stands: titles, empty rows and outer spaces too
    format: TextFormat | None  # None for a workbook


def read_table(data: bytes, *, encoding: str | None = None) -> Table:
    """`encoding` names the code page of a file that is not in Unicode."""
    if len(data) > MAX_TABLE_BYTES:
        raise TableError("The file is larger than 20 MB, the limit for a table.")
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise TableError("This is an old or password-protected Excel file. Save it as .xlsx or CSV.")
    table = _read_workbook(data) if data.startswith(b"PK\x03\x04") else _read_text(data, encoding)
    if len(table.rows) > MAX_ROWS:
        raise TableError(f"The table has more than {MAX_ROWS:,} rows, which is the limit.")
    if not _has_content(table.rows):
        raise TableError("The file is empty.")
    return table


def write_table(rows: Rows, form: TextFormat) -> bytes:
    text = io.StringIO()
    text.write("\ufeff" if form.byte_order_mark else "")
    text.write(f"sep={form.separator}{form.line_end}" if form.separator_line else "")
    for row in rows:
        # Written with CRLF first, which makes `csv` quote a cell that holds either kind of line end.
        written = io.StringIO()
        quoting: Any = csv.QUOTE_ALL if form.quote_all else csv.QUOTE_MINIMAL
        csv.writer(written, delimiter=form.separator, quoting=quoting).writerow(row)
        text.write(written.getvalue().removesuffix("\r\n") + form.line_end)
    try:
        return text.getvalue().encode(form.encoding)
    except UnicodeEncodeError as error:
        letters = error.object[error.start : error.end]
        raise TableError(f"{letters!r} cannot be written in the file's encoding, {form.encoding}.") from None


def _read_text(data: bytes, code_page: str | None) -> Table:
    marked = next((name for name in _MARKED_ENCODINGS if data.startswith("\ufeff".encode(name))), None)
    known = marked or unicode_encoding(data) or code_page
    encoding = known or _likely_code_page(data)
    try:
        text = data.decode(encoding).lstrip("\ufeff")
    except LookupError:
        raise TableError(f"There is no encoding named {encoding!r}. Use a name such as cp1252.") from None
    except UnicodeError:
        raise TableError(
            f"The file is not text in {encoding}. Save it as CSV in UTF-8, or as .xlsx."
        ) from None
    if "\0" in text or text.lstrip().lower().startswith(("%pdf", "<html", "<!doctype", "<?xml")):
        raise TableError("The file is not a table. Save it as CSV or .xlsx.")
    line_end = re.search(r"\r\n|\n|\r", text)
    declared = re.match(r"sep=([,;\t|])(\r\n|\n|\r)", text, re.IGNORECASE)
    text = text[declared.end() :] if declared else text
    separator = declared[1] if declared else _likely_separator(text)
    form = TextFormat(
        encoding=codecs.lookup(encoding).name,
        byte_order_mark=marked is not None,
        separator=separator,
        line_end=line_end[0] if line_end else "\r\n",
        quote_all=bool(re.match(rf'"[^"]*"({re.escape(separator)}"[^"]*")+[\r\n]', text)),
        separator_line=declared is not None,
        guessed=not known,
    )
    return Table(_split(text, separator), form)


def _likely_code_page(data: bytes) -> str:
    from charset_normalizer import from_bytes  # slow to import, and seldom needed

    # A few accents are too little evidence for statistics, and Western Europe's page is the commonest.
    latin = not re.search(rb"[\x80-\xff]{4}", data)
    if latin and "\ufffd" not in data.decode("cp1252", errors="replace"):
        return "cp1252"
    best = from_bytes(data, cp_isolation=_CODE_PAGES).best()
    return best.encoding if best else "latin-1"


def _likely_separator(text: str) -> str:
    # In a tie the comma loses, since it is the one that also occurs in names and numbers.
    best = max(";\t|,", key=lambda separator: _regularity(text, separator))
    return best if _regularity(text, best) > (0, 0) else ","


def _regularity(text: str, separator: str) -> tuple[float, int]:
    """The share of the first rows that this separator cuts into equally many cells, and into how many."""
    try:
        rows = islice(csv.reader(io.StringIO(text[:100_000], newline=""), delimiter=separator), 50)
        widths = Counter(len(row) for row in rows if row)
    except csv.Error:
        return 0, 0
    return max(
        ((count / widths.total(), width) for width, count in widths.items() if width > 1), default=(0, 0)
    )


def _split(text: str, separator: str) -> Rows:
    padded = re.search(rf'{re.escape(separator)} +"', text) is not None
    # Strict, because a quotation mark that is never closed would swallow the rows after it.
    reader = csv.reader(
        io.StringIO(text, newline=""), delimiter=separator, skipinitialspace=padded, strict=True
    )
    rows: list[tuple[str, ...]] = []
    try:
        for row in islice(reader, MAX_ROWS + 1):
            rows.append(tuple(row))
    except csv.Error as error:
        raise TableError(
            f"Row {len(rows) + 1} cannot be read ({error}). Check its quotation marks."
        ) from None
    return tuple(rows)


def _read_workbook(data: bytes) -> Table:
    import openpyxl

    try:
        if sum(part.file_size for part in zipfile.ZipFile(io.BytesIO(data)).infolist()) > _MAX_UNPACKED_BYTES:
            raise TableError("The workbook unpacks to more than 100 MB, which is the limit.")
        with warnings.catch_warnings(action="ignore"):  # about styles and the like, which are not read
            workbook = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            sheets = {
                one.title: _read_sheet(one) for one in workbook.worksheets if one.sheet_state == "visible"
            }
    except TableError:
        raise
    except Exception:  # openpyxl passes on whatever its zip and XML readers raise
        raise TableError("The file is not a workbook that can be read. Save it as .xlsx or CSV.") from None
    filled = {title: rows for title, rows in sheets.items() if _has_content(rows)}
    if len(filled) > 1:
        raise TableError(f"The workbook has several sheets ({', '.join(filled)}). Save the right one alone.")
    return Table(next(iter(filled.values()), ()), None)


def _read_sheet(sheet: Any) -> Rows:
    sheet.reset_dimensions()  # some programs declare a wrong size
    rows, cells = [], 0
    for row in islice(sheet.iter_rows(), MAX_ROWS + 1):
        cells += len(row)
        if len(row) > MAX_COLUMNS or cells > _MAX_CELLS:
            raise TableError(f"The sheet has more than {MAX_COLUMNS:,} columns or {_MAX_CELLS:,} cells.")
        rows.append(tuple(map(_cell_text, row)))
    while rows and not any(rows[-1]) and len(rows) <= MAX_ROWS:
        rows.pop()
    return tuple(rows)


def _cell_text(cell: Any) -> str:
    if type(cell.value) in (int, float) and cell.value == int(cell.value):
        # A format of zeros is how a spreadsheet shows the number 12345 as the id 0012345.
        width = len(cell.number_format) if re.fullmatch("0+", cell.number_format or "") else 0
        return str(int(cell.value)).zfill(width)
    return "" if cell.value is None else str(cell.value)


def _has_content(rows: Rows) -> bool:
    return any(cell.strip() for row in rows for cell in row)
