"""Reads an uploaded picture as a square of grey values from 0 to 255."""

import io
import warnings

import numpy as np
from PIL import Image, ImageOps, UnidentifiedImageError

from grader.errors import UserError

SIZE = 512
MOST_MEGABYTES = 20
MOST_MEGAPIXELS = 50

# Pillow knows many more, among them some that it hands to other programs.
_FORMATS = ("PNG", "JPEG", "GIF", "BMP", "TIFF", "WEBP", "PPM")
_TOO_MANY_PIXELS = f"The picture has more than {MOST_MEGAPIXELS} million pixels. Scale it down first."


def read_picture(data: bytes) -> np.ndarray:
    """The largest square at the picture's centre, upright and scaled to SIZE × SIZE."""
    if len(data) > MOST_MEGABYTES * 2**20:
        raise UserError(f"The file is larger than {MOST_MEGABYTES} MB. Scale the picture down first.")
    try:
        with warnings.catch_warnings(action="ignore", category=Image.DecompressionBombWarning):
            image = Image.open(io.BytesIO(data), formats=_FORMATS)
        if image.width * image.height > MOST_MEGAPIXELS * 10**6:  # known before any pixel is unpacked
            raise UserError(_TOO_MANY_PIXELS)
        image.draft(None, (SIZE, SIZE))
        square = ImageOps.fit(_grey(ImageOps.exif_transpose(image)), (SIZE, SIZE), Image.Resampling.LANCZOS)
    except UserError:
        raise
    except Image.DecompressionBombError:
        raise UserError(_TOO_MANY_PIXELS) from None
    except UnidentifiedImageError:
        raise UserError(f"This is not a picture in one of the formats {', '.join(_FORMATS)}.") from None
    except Exception as error:  # Pillow's decoders raise errors of many kinds on a damaged file
        raise UserError("The picture is damaged or cut short. Save it again.") from error
    pixels = np.asarray(square, dtype=float)
    if np.ptp(pixels) == 0:
        raise UserError("The picture is all one shade, so there is nothing to compress.")
    return pixels


def _grey(image: Image.Image) -> Image.Image:
    if image.mode.startswith(("I", "F")):  # more than 8 bits, which a plain conversion would clip to white
        values = np.nan_to_num(np.asarray(image, dtype=np.float32), posinf=0, neginf=0)
        values -= values.min()
        return Image.fromarray((values * (255 / (values.max() or 1))).round().astype(np.uint8))
    if image.mode == "LAB":
        return image.getchannel("L")
    if not image.has_transparency_data:
        return image.convert("L")
    image, paper = image.convert("RGBA"), Image.new("L", image.size, "white")
    paper.paste(image.convert("L"), mask=image.getchannel("A"))
    return paper
