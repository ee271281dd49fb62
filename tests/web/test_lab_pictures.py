"""Uploaded pictures of every common kind, and files that are none."""

import io
import struct
import zlib

import numpy as np
import pytest
from PIL import ExifTags, Image

from grader.errors import UserError
from grader.web.labs.pictures import MOST_MEGABYTES, SIZE, read_picture

RAMP = np.tile(np.arange(256, dtype=np.uint8), (256, 1))  # black on the left


def saved(image, form="PNG", **options):
    image.save(file := io.BytesIO(), form, **options)
    return file.getvalue()


def assert_is_the_ramp(pixels):
    assert pixels.shape == (SIZE, SIZE)
    assert np.abs(pixels.mean(axis=0) - np.linspace(0, 255, SIZE)).mean() < 4


@pytest.mark.parametrize(
    "case",
    [
        "PNG L",
        "PNG LA",
        "PNG RGBA",
        "PNG P",
        "JPEG RGB",
        "JPEG CMYK",
        "GIF P",
        "BMP RGB",
        "WEBP RGB",
        "TIFF F",
        "PPM L",
    ],
)
def test_formats_and_modes(case):
    form, mode = case.split()
    assert_is_the_ramp(read_picture(saved(Image.fromarray(RAMP).convert(mode), form)))


@pytest.mark.parametrize("form", ["PNG", "TIFF"])
def test_sixteen_bits_are_not_clipped(form):
    assert_is_the_ramp(read_picture(saved(Image.fromarray(RAMP.astype(np.uint16) * 257), form)))


def test_what_is_transparent_is_white():
    ink = np.dstack([np.zeros_like(RAMP), 255 - RAMP])
    assert_is_the_ramp(read_picture(saved(Image.fromarray(ink))))


def test_a_photo_is_turned_upright():
    exif = Image.Exif()
    exif[ExifTags.Base.Orientation] = 6
    assert_is_the_ramp(read_picture(saved(Image.fromarray(np.rot90(RAMP)), "JPEG", exif=exif)))


def test_the_middle_of_a_long_picture_is_taken():
    assert_is_the_ramp(read_picture(saved(Image.fromarray(np.pad(RAMP, [(400, 400), (0, 0)])))))
    assert read_picture(saved(Image.fromarray(RAMP[:2, :3]))).shape == (SIZE, SIZE)


def claiming(side):
    """A small PNG whose header says that it is huge."""
    data = saved(Image.fromarray(RAMP))
    header = b"IHDR" + struct.pack(">II", side, side) + data[24:29]
    return data[:12] + header + struct.pack(">I", zlib.crc32(header)) + data[33:]


BAD = {
    "empty": (lambda: b"", "not a picture"),
    "text": (lambda: b"%!PS-Adobe-3.0 EPSF-3.0\n%%BoundingBox: 0 0 9 9\n", "not a picture"),
    "cut png": (lambda: saved(Image.effect_noise((99, 99), 50))[:3000], "cut short"),
    "cut jpeg": (lambda: saved(Image.effect_noise((99, 99), 50), "JPEG")[:2000], "cut short"),
    "blank": (lambda: saved(Image.new("L", (1, 1))), "one shade"),
    "heavy": (lambda: bytes(MOST_MEGABYTES * 2**20 + 1), "larger than 20 MB"),
    "large": (lambda: claiming(10_000), "50 million pixels"),
    "bomb": (lambda: claiming(100_000), "50 million pixels"),
}


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("case", BAD)
def test_a_bad_file_gets_its_reason(case):
    make, words = BAD[case]
    with pytest.raises(UserError, match=words):
        read_picture(make())
