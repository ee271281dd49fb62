"""Turns saved bytes into text, and untrusted text and scores into something fit to show."""

import codecs
import re
from collections.abc import Sequence

# UTF-32 comes first: its little-endian mark begins with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Control characters but tab and newline, marks that reorder text, and halves of surrogate pairs.
_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff]")


def unicode_encoding(data: bytes) -> str | None:
    """The form of Unicode that the bytes are in, or None if they are in a legacy code page."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    head = data[:4096]
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) / 4:
        return "utf-16-le" if odd > even else "utf-16-be"
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        return None
    return "utf-8"


def decode_text(data: bytes) -> str:
    """Text with plain newlines, for code and prose, where a misread accent changes no result."""
    encoding = unicode_encoding(data) or _likely_code_page(data)
    return data.decode(encoding, errors="replace").replace("\r\n", "\n").replace("\r", "\n")


def _likely_code_page(data: bytes) -> str:
    from charset_normalizer import from_bytes  # slow to import, and seldom needed

    pages = ["cp1252", "cp1250", "cp1251", "cp1253", "cp932", "cp936", "cp949"]
    best = from_bytes(data, cp_isolation=pages).best()
    return best.encoding if best else "cp1252"


def printable(text: str, limit: int | None = None) -> str:
    """The text with control characters spelled out, cut to about `limit` characters."""
    if limit is not None and len(text) > limit:
        text = text[:limit] + " … (cut)"
    return _UNPRINTABLE.sub(lambda found: ascii(found[0])[1:-1], text)


def percent(score: float) -> str:
    """A score from 0 to 1. Only full marks read as 100%."""
    return f"{100 if score == 1 else min(round(100 * score), 99)}%"


def whole_percents(shares: Sequence[float]) -> list[int]:
    """Rounded so that they add up to their rounded sum."""
    exact = [round(100 * share, 6) for share in shares]
    rounded_up = sorted(range(len(exact)), key=lambda k: -(exact[k] % 1))[: round(sum(x % 1 for x in exact))]
    return [int(x) + (k in rounded_up) for k, x in enumerate(exact)]
