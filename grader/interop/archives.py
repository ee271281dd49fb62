"""Lists what a folder or a zip holds. Nothing is unpacked to disk, so no member's name becomes a path."""

import os
import re
import stat
import unicodedata
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, suppress
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import IO

from grader.errors import UserError
from grader.grading.source import SubmissionError

MAX_FOLDER_DEPTH = 32
MAX_NAME_LENGTH = 1_000

_CLUTTER = re.compile(
    r"\..*|~\$.*|.*~|__MACOSX|__pycache__|__init__\.py|Thumbs\.db|desktop\.ini|venv|site-packages|node_modules",
    re.IGNORECASE | re.DOTALL,
)
_ESCAPE = re.compile(r"^[/\\]|^[A-Za-z]:[/\\]|(^|[/\\])\.\.([/\\]|$)")
_DAMAGE = (
    zipfile.BadZipFile,
    zlib.error,
    EOFError,
    NotImplementedError,
    OSError,
    UnicodeError,
    OverflowError,
)
_LINK = "It is a link, and links are not followed."
_ENCRYPTED, _UTF8_NAME = 0x1, 0x800  # flags of a zip member


class ArchiveError(UserError):
    """A folder or archive cannot be used as a whole. The message names the cause."""


@dataclass(frozen=True)
class Limits:
    files: int
    megabytes: int


@dataclass(frozen=True)
class Member:
    """A file, or a folder if `path` ends with an empty name. Reading it may raise `SubmissionError`."""

    path: tuple[str, ...]
    size: int
    open: Callable[[], AbstractContextManager[IO[bytes]]]

    @property
    def name(self) -> str:
        return "/".join(self.path)

    def head(self, size: int) -> bytes:
        """The first bytes, or none if it cannot be read."""
        with suppress(SubmissionError), self.open() as stream:
            return stream.read(size)
        return b""


def folder_members(folder: Path, skip: Path | None = None, above: tuple[str, ...] = ()) -> Iterator[Member]:
    for entry in sorted(folder.iterdir()):
        path = (*above, _decode_name(os.fsencode(entry.name)))
        if _CLUTTER.fullmatch(entry.name) or entry == skip:
            continue
        try:
            status = entry.lstat()
            if stat.S_ISREG(status.st_mode):
                yield Member(path, status.st_size, partial(_open_file, entry))
            elif not stat.S_ISDIR(status.st_mode):
                yield _unreadable(path, _LINK if entry.is_symlink() else "It is not an ordinary file.")
            elif len(path) >= MAX_FOLDER_DEPTH:
                yield _unreadable(path, f"It lies more than {MAX_FOLDER_DEPTH} folders deep.")
            else:
                yield _unreadable((*path, ""), "It is a folder.")
                yield from folder_members(entry, skip, path)
        except OSError as error:
            yield _unreadable(path, f"It cannot be read: {error.strerror}.")


def zip_members(stream: IO[bytes], limits: Limits) -> list[Member]:
    """Refuses from the table of contents alone. A member never yields more bytes than it declares there."""
    too_many = ArchiveError(f"It holds more than {limits.files:,} files, which is the limit.")
    try:
        if _contents_size(stream) > 400 * limits.files:  # merely parsing such a table takes long
            raise too_many
        archive = zipfile.ZipFile(stream)
    except _DAMAGE:
        raise ArchiveError("It is not a zip archive, or it is damaged.") from None
    entries = archive.infolist()
    if len(entries) > limits.files:
        raise too_many
    if sum(entry.file_size for entry in entries) > limits.megabytes * 1_000_000:
        raise ArchiveError(f"It unpacks to more than {limits.megabytes:,} MB, which is the limit.")
    members = [_zip_member(archive, entry) for entry in entries]
    wanted = [member for member in members if member.name and not any(map(_CLUTTER.fullmatch, member.path))]
    return sorted(wanted, key=lambda member: member.path)


def _contents_size(stream: IO[bytes]) -> int:
    """The size of the table of contents, as the record at the end of a zip gives it."""
    stream.seek(max(stream.seek(0, os.SEEK_END) - 66_000, 0))
    _, found, record = stream.read().rpartition(b"PK\x05\x06")
    size = int.from_bytes(record[8:12], "little") if found else 0
    return 0 if size == 0xFFFFFFFF else size  # some zip64 writers leave this field unused


def _zip_member(archive: zipfile.ZipFile, entry: zipfile.ZipInfo) -> Member:
    if len(entry.filename) > MAX_NAME_LENGTH:
        raise ArchiveError(f"It has a name longer than {MAX_NAME_LENGTH:,} characters, which is the limit.")
    try:
        name = _decode_name(entry.filename.encode("utf-8" if entry.flag_bits & _UTF8_NAME else "cp437"))
    except UnicodeEncodeError:  # newer Pythons have taken the name from the member's Unicode field
        name = entry.filename
    if _ESCAPE.search(name):
        raise ArchiveError(f"It would unpack {name!r} outside its own folder.")
    if entry.create_system == 0:  # made on Windows, where a backslash cannot be part of a name
        name = name.replace("\\", "/")
    *folders, last = name.split("/")
    path = (*(folder for folder in folders if folder not in ("", ".")), last)
    if len(path) > MAX_FOLDER_DEPTH:
        raise ArchiveError(f"Its folders go more than {MAX_FOLDER_DEPTH} deep, which is the limit.")
    if stat.S_ISLNK(entry.external_attr >> 16):
        return _unreadable(path, _LINK)
    if entry.flag_bits & _ENCRYPTED:
        return _unreadable(path, "It is encrypted with a password.")
    # Python inflates the other methods without a bound, whatever size the member declares.
    if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        return _unreadable(path, "It is compressed by an unusual method. Zip it again with Deflate.")
    return Member(path, entry.file_size, partial(_open_zipped, archive, entry))


def _decode_name(raw: bytes) -> str:
    with suppress(UnicodeDecodeError):
        return unicodedata.normalize("NFC", raw.decode())  # macOS stores accents apart from their letters
    # Windows zips in the console's code page, and does not say which. Latin names have few accents in a row.
    if not re.search(rb"[\x80-\xff]{4}", raw):
        for page in ("cp437", "cp850", "cp852"):
            name = raw.decode(page)
            if all(letter.isascii() or "LATIN" in unicodedata.name(letter, "") for letter in name):
                return name
    from charset_normalizer import from_bytes  # slow to import, and seldom needed

    best = from_bytes(raw, cp_isolation=["cp866", "cp932", "gbk", "cp949"]).best()
    return str(best) if best else raw.decode("cp437")


def _unreadable(path: tuple[str, ...], cause: str) -> Member:
    def refuse() -> IO[bytes]:
        raise SubmissionError(cause)

    return Member(path, 0, refuse)


@contextmanager
def _open_file(path: Path) -> Iterator[IO[bytes]]:
    try:
        with path.open("rb") as stream:
            yield stream
    except OSError as error:
        raise SubmissionError(f"It cannot be read: {error.strerror}.") from None


@contextmanager
def _open_zipped(archive: zipfile.ZipFile, entry: zipfile.ZipInfo) -> Iterator[IO[bytes]]:
    try:
        with archive.open(entry) as stream:
            yield stream
    except UserError:
        raise
    except (*_DAMAGE, ValueError):  # a damaged offset ends in a negative seek
        raise SubmissionError("It is damaged inside the archive.") from None
