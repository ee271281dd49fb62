"""Writes a handout as a folder or a zip, never over anything."""

import io
import zipfile
from pathlib import Path

from grader.errors import UserError
from grader.interop.handout.contents import Handout


def zip_handout(handout: Handout) -> bytes:
    """The same bytes for the same handout. It unpacks into one folder, `handout.name`."""
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as archive:
        for path, text in handout.files.items():
            entry = zipfile.ZipInfo(f"{handout.name}/{path}")
            entry.external_attr = 0o100644 << 16
            archive.writestr(entry, text, zipfile.ZIP_DEFLATED)
    return data.getvalue()


def save_handout(handout: Handout, target: Path) -> None:
    """A zip if the name ends with .zip. A folder has to be new or empty, since all of it is handed out."""
    if target.suffix.lower() == ".zip":
        write_new(target, zip_handout(handout))
        return
    if target.exists() and (not target.is_dir() or any(target.iterdir())):
        raise _taken(target)
    for path, text in handout.files.items():
        write_new(target / path, text.encode())


def write_new(path: Path, data: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    try:
        with path.open("xb") as file:
            file.write(data)
    except FileExistsError:
        raise _taken(path) from None


def _taken(path: Path) -> UserError:
    return UserError(f"{path} is already there, and was left as it is. Move it away, or choose another name.")
