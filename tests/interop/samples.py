"""Sample answers, and the files and archives that they arrive in. Every student here is invented."""

import io
import json
import zipfile

RIGHT = '''\
import numpy as np


def gauss_solve(A, b):
    """Élimination de Gauß, à pivot partiel."""
    A, b = np.array(A, dtype=float), np.array(b, dtype=float)
    n = len(b)
    for k in range(n):
        p = k + np.argmax(abs(A[k:, k]))
        if A[p, k] == 0:
            raise ValueError("singular")
        A[[k, p]], b[[k, p]] = A[[p, k]], b[[p, k]]
        for i in range(k + 1, n):
            m = A[i, k] / A[k, k]
            A[i] -= m * A[k]
            b[i] -= m * b[k]
    for k in reversed(range(n)):
        b[k] = (b[k] - A[k, k + 1 :] @ b[k + 1 :]) / A[k, k]
    return b
'''
NO_PIVOTING = RIGHT.replace("k + np.argmax(abs(A[k:, k]))", "k")
STUB = "def gauss_solve(A, b):\n    raise NotImplementedError\n"
PDF = b"%PDF-1.7\n\x00\xe2\xe3"


def notebook(*cells):
    return json.dumps({"cells": [{"cell_type": "code", "source": cell} for cell in cells], "nbformat": 4})


def zipped(files, method=zipfile.ZIP_DEFLATED):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", method) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return data.getvalue()


def write_files(folder, files):
    for name, content in files.items():
        path = folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return folder


def with_field(archive, name, offset, value):
    """The zip with bytes changed in one member's entry in the table of contents."""
    start = archive.rindex(name.encode()) - 46 + offset
    return archive[:start] + value + archive[start + len(value) :]


def declaring(archive, name, size):
    return with_field(archive, name, 24, size.to_bytes(4, "little"))
