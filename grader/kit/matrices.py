"""Random matrices with a chosen condition number, spectrum, rank or structure, which hold on every seed."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.random import Generator
from numpy.typing import ArrayLike

Size = int | tuple[int, int]  # of a square matrix, or rows and columns
SCALES = (1e-20, 1e20)  # harmless in theory, and fatal to any absolute threshold


def entries(rng: Generator, *shape: int, imaginary: bool = False) -> np.ndarray:
    """Entries of either sign and of size 0.5 to 2, so that none is negligible by chance."""
    sizes = rng.uniform(0.5, 2, shape)
    return sizes * (np.exp(2j * np.pi * rng.random(shape)) if imaginary else _signs(rng, shape))


def orthogonal(rng: Generator, n: int, *, imaginary: bool = False) -> np.ndarray:
    """A uniformly random orthogonal matrix, or a unitary one."""
    sample = rng.standard_normal((n, n))
    Q, R = np.linalg.qr(sample + 1j * rng.standard_normal((n, n)) if imaginary else sample)
    return Q * np.sign(R.diagonal().real)


def with_singular_values(rng: Generator, size: Size, values: ArrayLike) -> np.ndarray:
    """The singular values that are not given are zero."""
    (m, n), s = _sides(size), np.asarray(values, dtype=float)
    return (orthogonal(rng, m)[:, : len(s)] * s) @ orthogonal(rng, n)[:, : len(s)].T


def conditioned(rng: Generator, size: Size, cond: float = 10) -> np.ndarray:
    """Full rank, not symmetric, a norm of 2 to 5, and exactly this condition number unless a side is 1."""
    return with_singular_values(rng, size, _graded(rng, min(_sides(size)), cond))


def of_rank(rng: Generator, size: Size, rank: int, cond: float = 10) -> np.ndarray:
    """Its other singular values are rounding noise."""
    return with_singular_values(rng, size, _graded(rng, rank, cond))


def with_spectrum(rng: Generator, eigenvalues: ArrayLike) -> np.ndarray:
    """A normal matrix: exactly symmetric for real eigenvalues, and complex for complex ones."""
    values = np.asarray(eigenvalues)
    Q = orthogonal(rng, len(values), imaginary=np.iscomplexobj(values))
    A = (Q * values) @ Q.conj().T
    return A if np.iscomplexobj(values) else (A + A.T) / 2


def spd(rng: Generator, n: int, cond: float = 10) -> np.ndarray:
    """Symmetric positive definite, with a largest eigenvalue of 2 to 5."""
    return with_spectrum(rng, _graded(rng, n, cond))


def not_normal(rng: Generator, eigenvalues: Sequence[complex], cond: float = 5) -> np.ndarray:
    """A real matrix whose eigenvectors have this condition number. A complex value brings its conjugate."""
    n = sum(2 if value.imag else 1 for value in eigenvalues)
    D, k = np.zeros((n, n)), 0
    for value in eigenvalues:
        block = [[value.real, value.imag], [-value.imag, value.real]] if value.imag else [[value.real]]
        D[k : k + len(block), k : k + len(block)] = block
        k += len(block)
    V = conditioned(rng, n, cond)
    return V @ D @ np.linalg.inv(V)


def upper(rng: Generator, n: int, *, unit: bool = False) -> np.ndarray:
    """Upper triangular and well conditioned, which a random triangle is not; transpose it for a lower one."""
    diagonal = np.ones(n) if unit else 1.5 * _signs(rng, n) * rng.uniform(0.8, 2, n)
    return np.triu(entries(rng, n, n), 1) / max(2, np.sqrt(2 * n)) + np.diag(diagonal)


def dominant(rng: Generator, n: int, factor: float = 1.5) -> np.ndarray:
    """Not symmetric. Each diagonal entry, of either sign, is over `factor` times the rest of its row."""
    A = entries(rng, n, n)
    rest = np.abs(A).sum(axis=1) - np.abs(A.diagonal())
    np.fill_diagonal(A, A.diagonal() + np.sign(A.diagonal()) * factor * rest)
    return A


def whole(rng: Generator, *shape: int, top: int = 9) -> np.ndarray:
    """An integer-typed array of nonzero entries up to `top` in size. As floats they make friendly cases."""
    return rng.integers(1, top + 1, shape) * _signs(rng, shape)


def whole_regular(rng: Generator, size: Size, cond: float = 20) -> np.ndarray:
    """Integer-typed, of full rank, not symmetric, and with at most this condition number; for small sizes."""
    for _ in range(10_000):
        A = whole(rng, *_sides(size))
        if np.linalg.cond(A) <= cond and (A.size == 1 or not np.array_equal(A, A.T)):
            return A
    raise ValueError(f"whole matrices of size {size} seldom have a condition number under {cond}")


def whole_of_rank(rng: Generator, size: Size, rank: int) -> np.ndarray:
    """Integer-typed with small entries, exactly of this rank, and far from any lower one."""
    m, n = _sides(size)
    while True:
        A = rng.integers(-2, 3, (m, rank)) @ rng.integers(-2, 3, (rank, n))
        if rank == 0 or np.linalg.svd(A, compute_uv=False)[rank - 1] > 0.5:
            return A


def whole_spd(rng: Generator, n: int) -> np.ndarray:
    """Integer-typed, symmetric positive definite, and with no zero entry."""
    A = np.triu(whole(rng, n, n, top=4), 1)
    A = A + A.T
    return A + np.diag(np.abs(A).sum(axis=1) + rng.integers(2, 6, n))


def with_rhs(rng: Generator, A: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """(A, b) for a solution of size about 1. For whole numbers, b is whole and the solution seldom is."""
    if np.abs(A).max() < 1000 and np.array_equal(A, A.round()):
        return A, whole(rng, len(A)).astype(A.dtype)
    return A, A @ entries(rng, A.shape[1])


def as_floats(*arguments: Any) -> tuple[Any, ...]:
    """The same arguments, with integer-typed arrays turned into floats."""
    return tuple(
        a.astype(float) if isinstance(a, np.ndarray) and a.dtype.kind in "iu" else a for a in arguments
    )


def _graded(rng: Generator, n: int, cond: float) -> np.ndarray:
    """n values that fall geometrically by the factor `cond` in all."""
    return rng.uniform(2, 5) * cond ** (-np.arange(n) / max(n - 1, 1))


def _signs(rng: Generator, shape: int | tuple[int, ...]) -> np.ndarray:
    return np.where(rng.random(shape) < 0.5, -1, 1)


def _sides(size: Size) -> tuple[int, int]:
    return size if isinstance(size, tuple) else (size, size)
