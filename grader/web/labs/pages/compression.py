"""The labs on image compression and the fast Fourier transform."""

import numpy as np
import streamlit as st

from grader.errors import UserError
from grader.figures.panels import Panel, picture, plot
from grader.figures.series import curve, points, upright
from grader.web.labs.code import Code
from grader.web.labs.lab import Controls, Lab, number, percentage, show_pair, show_panels, show_readings
from grader.web.labs.numerics.compression import Modes, Spectrum, multiplications, time_transforms
from grader.web.labs.numerics.errors import relative_error
from grader.web.labs.pictures import MOST_MEGABYTES, SIZE, read_picture
from grader.web.labs.sample import sample_picture
from grader.web.plain import show_callout

_MODES = (1, 2, 3, 5, 7, 10, 15, 20, 30, 40, 50, 70, 100, 150, 200, 256)
_RADII = (2, 3, 5, 7, 10, 15, 20, 30, 40, 50, 70, 100, 150, 200, 256)


@st.cache_resource(max_entries=8, ttl=3600, show_spinner=False)  # 10 MB each
def _analysed(upload: bytes | None) -> tuple[Modes, Spectrum]:
    image = sample_picture() if upload is None else read_picture(upload)
    return Modes.of(image), Spectrum.of(image)


def _chosen_picture(controls: Controls) -> tuple[Modes, Spectrum]:
    file = controls.file_uploader(
        "Your own picture, cut square and made grey", max_upload_size=MOST_MEGABYTES
    )
    with st.container():  # always there, so that what follows keeps its place
        try:
            return _analysed(file.getvalue() if file else None)
        except UserError as error:
            show_callout("bad", "Your file cannot be used, so this is the sample", str(error))
            return _analysed(None)


def _show_compressed(
    modes: Modes, spectrum: Spectrum, rebuilt: np.ndarray, storage: float, detail: Panel
) -> None:
    error = relative_error(rebuilt, modes.image)
    show_readings({"Numbers stored": percentage(storage), "Relative error": percentage(error)})
    show_panels(picture("The original", modes.image), picture("Rebuilt", rebuilt), key="pictures", height=440)
    ranks, radii = np.array(_MODES), np.array(_RADII)
    trade = plot(
        "What the storage buys",
        "numbers stored, % of the picture's",
        "relative error, %",
        curve("SVD", 100 * modes.storage(ranks), 100 * modes.error(ranks).clip(1e-6)),
        curve("FFT", 100 * spectrum.storage(radii), 100 * spectrum.error(radii).clip(1e-6)),
        points("this picture", 100 * storage, 100 * np.maximum(error, 1e-6)),
        log="xy",
    )
    show_pair(detail, trade, widths=(1, 1), height=330)


def _show_svd(code: Code, controls: Controls) -> None:
    kept = controls.select_slider("Modes kept, k", _MODES, 20)
    modes, spectrum = _chosen_picture(controls)
    values = curve("", np.arange(1, SIZE + 1), modes.s.clip(1e-8 * modes.s[0]))
    detail = plot(
        "The singular values", "index i", "σᵢ", values, upright("last one kept", kept, "given"), log="y"
    )
    _show_compressed(modes, spectrum, modes.rebuilt(code, kept), float(modes.storage(np.array(kept))), detail)


SVD = Lab(
    "svd",
    "Compression by the SVD",
    "§6.5",
    "How few rank-one layers still make a picture?",
    r"A picture is a $512 \times 512$ matrix, and so a sum of layers $\sigma_i u_i v_i^*$. We "
    r"keep the first $k$, "
    "at 1025 numbers each. No matrix of rank $k$ comes closer.",
    (
        "One mode is a tartan: every row is a multiple of the same row. Level and upright edges come first, "
        "and the slanting cables and the moon's rim last.",
        "The singular values fall fast, and the error is the root of the sum of squares of those left out.",
        "At $k = 256$ the factors hold as many numbers as the picture itself.",
    ),
    _show_svd,
)


def _show_fourier(code: Code, controls: Controls) -> None:
    radius = controls.select_slider("The radius kept", _RADII, 50)
    modes, spectrum = _chosen_picture(controls)
    exponents = np.log10(spectrum.sizes + 1)
    shades = (exponents - np.median(exponents)) / 4 + np.where(spectrum.distances < radius, 0.55, 0.15)
    detail = picture("Spectrum (log), kept part lit", shades, white=1)
    storage = float(spectrum.storage(np.array(radius)))
    _show_compressed(modes, spectrum, spectrum.rebuilt(code, radius), storage, detail)


FOURIER = Lab(
    "fourier",
    "Compression by the FFT",
    "§7.5",
    "What is left of a picture without its high frequencies?",
    "The transform writes the picture as a sum of waves, with the slow ones in the four corners of the "
    "spectrum. We keep those within a radius of a corner, and transform back.",
    (
        "The smooth sky survives a tiny radius. The windows and cables need fast waves, and blur first.",
        "Sharp edges grow ripples. This is Gibbs's phenomenon, the price of cutting a Fourier series short.",
        "Each family of straight edges makes a streak in the spectrum, at right angles to itself.",
    ),
    _show_fourier,
)


def _show_cost(code: Code, controls: Controls) -> None:
    largest = controls.select_slider("The largest length N", [2**k for k in range(6, 12)], 512)
    sizes = largest // 2 ** np.arange(5, -1, -1)
    timings = [time_transforms(code, int(size)) for size in sizes]
    counts, last = multiplications(sizes), timings[-1]
    show_readings(
        {
            "Fewer multiplications": f"{number(counts['DFT'][-1] / counts['FFT'][-1])} times",
            "DFT's time / FFT's time": last.seconds["DFT"] / last.seconds["FFT"],
            "The results differ by": last.difference,
        }
    )
    times = [curve(name, sizes, [1000 * t.seconds[name] for t in timings], marked=True) for name in counts]
    show_panels(
        plot(
            "Counted",
            "length N",
            "complex multiplications",
            *(curve(name, sizes, count, marked=True) for name, count in counts.items()),
            log="xy",
        ),
        plot("Measured just now", "length N", "milliseconds", *times, log="xy"),
        caption="Each time includes starting the sandbox, which hides the short ones." if code.own else "",
    )


COST = Lab(
    "cost",
    "The cost of DFT and FFT",
    "§7.2, §7.3",
    "How much does halving the problem again and again save?",
    r"Both compute the same $N$ sums. The definition takes $N^2$ multiplications, and the fast transform "
    r"$\tfrac N2 \log_2 N$.",
    (
        "On these axes a slope is an exponent. Doubling $N$ costs the DFT four times as much, and the FFT "
        "little more than twice.",
        "For short vectors the plain DFT wins: the time goes into Python's calls, not into arithmetic.",
        "For a million samples, 23 seconds of sound, the counts differ by a factor of 100 000.",
    ),
    _show_cost,
)
