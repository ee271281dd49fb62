"""Keeps the first of what student code prints and warns of, and makes the rest cost next to nothing."""

import builtins
import io
import sys
import warnings
from typing import Any

import numpy as np

MAX_PRINTED_BYTES = 2000
MAX_WARNINGS = 3
_real_print = builtins.print


class Console(io.RawIOBase):
    name = "<stdout>"

    def __init__(self) -> None:
        self._printed = bytearray()
        self._warnings: list[str] = []
        self._print_options: Any = None  # NumPy's own, while the console is full
        self._stream = io.TextIOWrapper(self, "utf-8", "backslashreplace", write_through=True)
        sys.stdout = sys.stderr = self._stream
        warnings.showwarning = self._warn

    def writable(self) -> bool:
        return True

    def write(self, data: Any) -> int:
        self._printed += data[: MAX_PRINTED_BYTES + 1 - len(self._printed)]
        if self._full and self._print_options is None:
            # An f-string formats its arrays before `print` can decline them.
            self._print_options = np.get_printoptions()
            np.set_printoptions(threshold=0, edgeitems=1)
        return len(data)

    def print(self, *values: object, **options: Any) -> None:
        if not self._full or (options.get("file") or sys.stdout) is not self._stream:
            _real_print(*values, **options)

    def take(self) -> dict[str, Any]:
        """What was printed and warned of since the last time."""
        printed = self._printed[:MAX_PRINTED_BYTES].decode(errors="replace")
        taken = {"printed": printed + (" … (cut)" if self._full else ""), "warnings": self._warnings}
        if self._print_options is not None:
            np.set_printoptions(**self._print_options)
        self._printed, self._warnings, self._print_options = bytearray(), [], None
        return taken

    @property
    def _full(self) -> bool:
        return len(self._printed) > MAX_PRINTED_BYTES

    def _warn(self, message: Warning | str, category: type[Warning], *_: Any, **__: Any) -> None:
        text = f"{category.__name__}: {message}"[:300]
        if text not in self._warnings and len(self._warnings) < MAX_WARNINGS:
            self._warnings.append(text)
