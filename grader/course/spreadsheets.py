"""Writes any table for a spreadsheet program, so that text stays text and is never run as a formula."""

import io
from collections.abc import Iterable, Iterator
from datetime import datetime
from typing import Any

import pandas as pd

from grader.course.accounts import Invitation
from grader.course.tables import TextFormat, write_table
from grader.text import printable


def invitation_table(invitations: Iterable[Invitation]) -> pd.DataFrame:
    """For a mail merge."""
    rows = [(one.person.id, one.person.name, one.person.email, one.link) for one in invitations]
    return pd.DataFrame(rows, columns=["id", "name", "email", "link"])


def to_csv(table: pd.DataFrame) -> bytes:
    """UTF-8 with the mark that Excel needs. Text that begins like a formula gets an apostrophe in front."""
    rows = tuple(tuple(map(_csv_cell, row)) for row in _rows(table))
    return write_table(rows, TextFormat(byte_order_mark=True))


def to_xlsx(table: pd.DataFrame) -> bytes:
    """Unlike CSV, a workbook can say that 0012345 and =1+1 are text, so both stay exactly as they are."""
    import openpyxl
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    workbook = openpyxl.Workbook(write_only=True)
    sheet = workbook.create_sheet("Grades")
    sheet.freeze_panes = "B2"
    rows = list(_rows(table))
    for place, column in enumerate(zip(*rows, strict=True), 1):
        sheet.column_dimensions[get_column_letter(place)].width = min(
            40, max(len(str(one)) for one in column) + 3
        )
    for number, row in enumerate(rows):
        cells = [WriteOnlyCell(sheet, value) for value in row]
        for cell, value in zip(cells, row, strict=True):
            if isinstance(value, str):
                cell.data_type, cell.number_format = "s", "@"
            if number == 0:
                cell.font = Font(bold=True)
        sheet.append(cells)
    written = io.BytesIO()
    workbook.save(written)
    return written.getvalue()


def _rows(table: pd.DataFrame) -> Iterator[list[Any]]:
    for row in (tuple(table.columns), *table.itertuples(index=False, name=None)):
        yield [_plain(value) for value in row]


def _plain(value: Any) -> Any:
    if pd.isna(value) or value == "":
        return None
    if isinstance(value, datetime):
        return value.isoformat(" ", "seconds")
    return printable(value) if isinstance(value, str) else value


def _csv_cell(value: Any) -> str:
    if isinstance(value, str):
        return f"'{value}" if value.lstrip().startswith(("=", "+", "-", "@")) else value
    return "" if value is None else f"{value:.12g}"
