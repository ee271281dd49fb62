"""What the suites of the transforms share: sequences, and a fast transform with slips built in."""

from collections.abc import Sequence

import numpy as np

from grader.kit import SCALES, Cases, Generator, Vector, entries, from_code

# Powers of one rounded root of unity drift by about N²ε in a direct sum, and by Nε in a fast transform.
ALLOWED = 1e-10
ANY_LENGTHS = (1, 2, 3, 5, 8, 12, 31)
POWERS_OF_TWO = (1, 2, 8, 16, 64)
# On 2¹⁷ entries, recursion with plain loops takes 1.6 s and a vectorised Horner scheme over 20 s. On 2¹⁵
# the two are only a factor of 5 apart, so no limit would both leave a tenfold margin and tell them apart.
LARGE_SECONDS = 17


def friendly(rng: Generator, *shape: int) -> np.ndarray:
    """Distinct whole numbers of integer type, so that no symmetry hides a slip."""
    return (rng.permutation(int(np.prod(shape)) + 4)[4:] + 1).reshape(shape)


def real(rng: Generator, lengths: Sequence[int]) -> Cases:
    return [(friendly(rng, 4).astype(float),), *((entries(rng, n),) for n in lengths)]


def spectra(rng: Generator, lengths: Sequence[int]) -> Cases:
    """Transforms of real sequences."""
    return [
        (np.conj(np.fft.fft(f)),) for (f,) in [(friendly(rng, 4),), *((entries(rng, n),) for n in lengths)]
    ]


def general(rng: Generator, lengths: Sequence[int]) -> Cases:
    return [(entries(rng, n, imaginary=True),) for n in lengths]


def special_sequences(rng: Generator) -> Cases:
    """Handles zeros, spikes, constants, and very small or very large entries."""
    exact = [np.zeros(4), np.eye(8)[1], np.eye(8)[7], np.ones(4)]
    return [(f,) for f in [*exact, *(scale * entries(rng, 8) for scale in SCALES)]]


def whole(rng: Generator) -> Cases:
    return [(friendly(rng, n),) for n in (2, 4, 8)]


def other_lengths(rng: Generator) -> Cases:
    """Raises ValueError unless the length is a power of two."""
    # Some of the even ones turn odd only after several halvings.
    return [(entries(rng, n),) for n in (3, 5, 6, 12, 15, 36, 96)]


def large(rng: Generator, name: str) -> Cases:
    code = f"""
        rng = np.random.default_rng({rng.integers(10**6)})
        {name} = rng.uniform(-1, 1, 2**17) + 1j * rng.uniform(-1, 1, 2**17)
    """
    return [from_code(code, name)]


def butterflies(f: Vector, turns: float, *, halves: bool = False, lower: int = -1) -> Vector:
    """The twiddle factors are exp(2πi·turns·k/N), and `lower` is their sign in the second half."""
    f = np.array(f, dtype=complex)
    N = f.shape[-1]
    if N == 1:
        return f
    if N % 2:
        raise ValueError("the length is not a power of two")
    parts = np.split(f, 2, axis=-1) if halves else [f[..., 0::2], f[..., 1::2]]
    even, odd = butterflies(np.stack(parts), turns, halves=halves, lower=lower)
    odd = odd * np.exp(2j * np.pi * turns * np.arange(N // 2) / N)
    return np.concatenate([even + odd, even + lower * odd], axis=-1)


def require_power_of_two(f: Vector) -> None:
    if len(f).bit_count() != 1:
        raise ValueError("the length is not a power of two")


def by_matrix(f: Vector, sign: int) -> Vector:
    require_power_of_two(f)
    k = np.arange(len(f))
    transform: Vector = np.exp(sign * 2j * np.pi * np.outer(k, k) / len(f)) @ f
    return transform


def by_sums(f: Vector, sign: int) -> Vector:
    require_power_of_two(f)
    j = np.arange(len(f))
    return np.array([np.exp(sign * 2j * np.pi * k * j / len(f)) @ f for k in j])
