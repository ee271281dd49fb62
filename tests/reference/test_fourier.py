"""The Fourier transforms against SciPy, whose exponent has the opposite sign."""

import numpy as np
import pytest
import scipy.fft
import scipy.linalg
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose

from reference.transforms import compress_fft, dft, dft_matrix, fft, fft2, fourier_coefficients, idft, ifft
from tests.reference.worked import EXAMPLES

generators = st.integers(0, 2**32 - 1).map(np.random.default_rng)
lengths = st.integers(1, 40)
powers_of_two = st.integers(0, 7).map(lambda p: 2**p)


def signal(rng, *shape):
    return rng.standard_normal(shape) + 1j * rng.standard_normal(shape)


@given(lengths)
def test_the_matrix_is_the_conjugate_of_scipys(N):
    assert_allclose(dft_matrix(N), scipy.linalg.dft(N).conj(), atol=1e-11)


@given(generators, lengths)
def test_direct_transforms_agree_with_scipy(rng, N):
    f = signal(rng, N)
    assert_allclose(dft(f), N * scipy.fft.ifft(f), atol=1e-11)
    assert_allclose(idft(f), scipy.fft.fft(f) / N, atol=1e-11)


@given(generators, powers_of_two)
def test_fast_transforms_agree_with_scipy(rng, N):
    f = signal(rng, N)
    assert_allclose(fft(f), N * scipy.fft.ifft(f), atol=1e-11)
    assert_allclose(ifft(f), scipy.fft.fft(f) / N, atol=1e-11)


@pytest.mark.parametrize("transform", [fft, ifft])
@pytest.mark.parametrize("N", [0, 3, 6, 96])
def test_other_lengths_are_refused(transform, N):
    with pytest.raises(ValueError, match="power of two"):
        transform(np.ones(N))


def test_the_halves_are_those_of_the_worked_example():
    example = EXAMPLES["fft-split-order"]
    N = example["input"]["n"]
    f = signal(np.random.default_rng(0), N)
    even, odd = (dft(f[positions]) for positions in example["expected"]["level_1"])
    w = dft_matrix(N)[1, : N // 2]
    assert_allclose(fft(f), [*(even + w * odd), *(even - w * odd)], atol=1e-12)


@given(generators, powers_of_two, powers_of_two)
def test_fft2_agrees_with_scipy(rng, H, W):
    f = signal(rng, H, W)
    assert_allclose(fft2(f), H * W * scipy.fft.ifft2(f), atol=1e-10)


@given(generators, lengths)
def test_coefficients_agree_with_scipy(rng, N):
    samples, K = rng.standard_normal(N), (N - 1) // 2
    c = 2 * scipy.fft.rfft(samples)[: K + 1].conj() / N
    a, b = fourier_coefficients(samples, K)
    assert_allclose(a + 1j * b, [samples.mean(), *c[1:]], atol=1e-12)


@given(generators, lengths, lengths, st.integers(0, 25))
def test_compression_keeps_a_disc_of_the_centred_transform(rng, H, W, radius):
    image = rng.uniform(0, 255, (H, W))
    centred = scipy.fft.fftshift(scipy.fft.fft2(image))
    k, j = np.indices((H, W))
    centred[(k - H // 2) ** 2 + (j - W // 2) ** 2 >= radius**2] = 0
    assert_allclose(compress_fft(image, radius), scipy.fft.ifft2(scipy.fft.ifftshift(centred)), atol=1e-9)
