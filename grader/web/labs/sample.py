"""The sample picture: a bridge by moonlight.

Its upright towers and windows have low rank, its slanting cables and round moon do not, and its smooth
sky has only low frequencies. So each kind of compression finds something easy and something hard.
"""

import numpy as np
from PIL import Image, ImageDraw, ImageFont

from grader.web.labs.pictures import SIZE

_CANVAS = 1024  # drawn large and then scaled down, for smooth edges
_SHORE = 740


def sample_picture() -> np.ndarray:
    rng = np.random.default_rng(8)
    y, x = np.ogrid[:_CANVAS, :_CANVAS]
    moon = np.hypot(x - 790, y - 200)
    sky = np.where(moon < 85, 245, 35 + 150 * (y / _SHORE) ** 1.5 + 90 * np.exp(-moon / 150))
    image = Image.fromarray(sky.clip(0, 255).astype(np.uint8))
    pen = ImageDraw.Draw(image)
    for left, top in rng.integers(0, (_CANVAS, 330), (60, 2)).tolist():
        pen.ellipse((left, top, left + 4, top + 4), fill=245)
    for height, shade in ((500, 125), (590, 90)):
        walk = rng.standard_normal(129).cumsum()
        ridge = height + 45 * (walk - walk.mean()) / walk.std()
        pen.polygon([(0, _SHORE), *zip(range(0, 1025, 8), ridge, strict=True), (_CANVAS, _SHORE)], fill=shade)
    _draw_town(pen, rng)
    _draw_bridge(pen)
    pen.text((50, 40), "Ax = b", fill=240, font=ImageFont.load_default(96))

    pixels = np.array(image)
    for depth in range(_CANVAS - _SHORE):
        ripple = round((2 + depth / 22) * np.sin(depth / 3.5))
        pixels[_SHORE + depth] = 0.65 * np.roll(pixels[_SHORE - 1 - int(2.3 * depth)], ripple)
    return np.asarray(Image.fromarray(pixels).resize((SIZE, SIZE), Image.Resampling.LANCZOS), dtype=float)


def _draw_town(pen: ImageDraw.ImageDraw, rng: np.random.Generator) -> None:
    for left in range(660, _CANVAS, 74):
        top = int(rng.integers(400, 600))
        pen.rectangle((left, top, left + 66, _SHORE), fill=int(rng.integers(20, 55)))
        for x in range(left + 8, left + 60, 19):
            for y in range(top + 12, _SHORE - 20, 26):
                pen.rectangle((x, y, x + 10, y + 13), fill=235 if rng.random() < 0.6 else 70)


def _draw_bridge(pen: ImageDraw.ImageDraw) -> None:
    for cable in range(1, 8):
        for side in (-1, 1):
            pen.line((320, 400 - 22 * cable, 320 + side * 44 * cable, 670), fill=235, width=3)
    pen.polygon([(312, 215), (328, 215), (338, _SHORE), (302, _SHORE)], fill=15)
    pen.rectangle((0, 668, 660, 688), fill=15)
