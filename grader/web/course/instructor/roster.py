"""Importing a class list, with a preview of what would change."""

import pandas as pd
import streamlit as st

from grader.course.roster import RosterChanges, import_roster, preview_roster
from grader.course.roster_files import Roster, read_roster
from grader.web.course.parts import finish, refusals, show_subtitle
from grader.web.course.visit import Visit
from grader.web.course.wording import counted
from grader.web.plain import show_callout, show_text

_ENCODINGS = {
    "cp1252": "Western European",
    "cp1250": "Central European",
    "cp1251": "Cyrillic",
    "cp1253": "Greek",
    "cp1254": "Turkish",
    "cp1257": "Baltic",
    "mac_roman": "Western European, Mac",
    "cp932": "Japanese",
    "cp936": "Chinese",
    "cp949": "Korean",
}


def show_roster_import(visit: Visit) -> None:
    show_subtitle("Import a class list")
    imports = st.session_state.get("roster-imports", 0)  # a new key empties the uploader
    file = st.file_uploader(
        "A CSV or Excel file with a column headed id, username or email. A gradebook from an LMS works too.",
        ["csv", "tsv", "txt", "xlsx", "xls"],
        key=f"roster-{imports}",
        max_upload_size=20,
    )
    if file is None:
        return
    with st.container(horizontal=True):
        id_column = st.text_input("Header of the id column", placeholder="Automatic", key=file.file_id)
        encoding = st.selectbox(
            "Encoding",
            list(_ENCODINGS),
            index=None,
            format_func=lambda name: f"{_ENCODINGS[name]} ({name})",
            placeholder="Automatic",
            key=f"encoding-{file.file_id}",
        )
    with refusals("This file cannot be imported. Nothing was changed."):
        roster = read_roster(file.getvalue(), encoding=encoding, id_column=id_column.strip() or None)
        changes = preview_roster(visit.course, visit.me, roster)
        _show_preview(roster, changes)
        missing = counted(len(changes.missing), "student")
        drop = bool(changes.missing) and st.checkbox(
            f"Drop the {missing} not in this file. Their work is kept."
        )
        if st.button("Import", type="primary", disabled=not (changes.added or changes.updated or drop)):
            done = import_roster(visit.course, visit.me, roster, drop_missing=drop)
            st.session_state["roster-imports"] = imports + 1
            finish(
                f"Added {counted(len(done.added), 'student')}, changed {len(done.updated)} "
                f"and dropped {len(done.missing) if drop else 0}."
            )


def _show_preview(roster: Roster, changes: RosterChanges) -> None:
    if roster.guessed_encoding:
        show_callout(
            "hint",
            f"The encoding was guessed: {roster.guessed_encoding}",
            "Check the accents in the names below. If they are wrong, choose another encoding.",
        )
    if changes.notes:
        more = [f"And {len(changes.notes) - 10} more."] if len(changes.notes) > 10 else []
        show_callout("hint", "Check these rows", "\n".join([*changes.notes[:10], *more]))
    show_text(
        f"{len(changes.added):,} new, {len(changes.updated):,} changed, "
        f"{len(changes.unchanged):,} unchanged. Students sign in with “{roster.id_column}”."
    )
    rows = [("new", one.id, one.name, one.email, one.section) for one in changes.added]
    for old, new in changes.updated:
        pairs = ((old.name, new.name), (old.email, new.email), (old.section, new.section))
        name, email, section = (now if was in ("", now) else f"{was} → {now}" for was, now in pairs)
        rows.append(("changed" if old.active else "restored", new.id, name, email, section))
    rows += [("not in the file", one.id, one.name, one.email, one.section) for one in changes.missing]
    if rows:
        table = pd.DataFrame(rows, columns=["Change", "Id", "Name", "E-mail", "Section"])
        st.dataframe(table, hide_index=True, alt="What the import would change")
