"""The panels' data, and what the drawing makes of awkward numbers."""

import base64
import io
import json
from pathlib import Path

import numpy as np
import pytest
from PIL import Image

from grader.figures.drawing import draw_panel
from grader.figures.legibility import most_legible
from grader.figures.panels import error_map, figure, heat_map, picture, plot
from grader.figures.results import array_of, parts_of
from grader.figures.series import curve, plain, points


def drawn_against_the_reference(yours, log=""):
    series = (
        points("reference", [0, 1, 2], [1, 2, 3], "reference"),
        points("yours", [0, 1, 2], yours, "yours"),
    )
    drawn = draw_panel(plot("title", "x", "y", *series, log=log))
    return drawn.layout.yaxis.range, {trace.name: trace for trace in drawn.data}


def test_numbers_are_short_and_strict():
    numbers = plain([1 / 3, 2.0, -1e-300, np.nan, -np.inf, 1.797e308])
    assert json.dumps(numbers) == "[0.33333, 2, -1e-300, null, null, null]"


def test_coordinates_of_different_lengths_are_refused():
    with pytest.raises(ValueError, match="differ in length"):
        curve("a", [1, 2], [1])


@pytest.mark.parametrize("log", ["", "y"])
def test_a_wild_value_is_marked_and_leaves_the_scale_readable(log):
    (_, top), traces = drawn_against_the_reference([1, 1e200, 3], log)
    assert top < 5
    assert list(traces["off the scale"].x) == [1]
    assert traces["off the scale"].y[0] > 3


def test_nan_is_marked_where_it_occurs_and_a_missing_result_is_named():
    assert list(drawn_against_the_reference([1, 2, np.nan])[1]["NaN or ∞"].x) == [2]
    assert set(drawn_against_the_reference([np.nan] * 3)[1]) == {"reference", "yours (no usable result)"}
    assert set(drawn_against_the_reference([1, 2, 3])[1]) == {"reference", "yours"}


def test_one_wrong_entry_of_a_large_matrix_still_shows():
    errors = np.zeros((100, 7))
    errors[98, 3], errors[0, 0] = -0.5, np.nan
    cells = draw_panel(error_map("errors", errors)).data[0]
    assert cells.z.shape == (20, 7)
    (i,), (j,) = np.nonzero(cells.customdata == 0.5)
    assert (cells.y[i], cells.x[j]) == (95, 3)
    assert np.isnan(cells.z[0, 0])


def test_a_small_heat_map_shows_its_numbers():
    labels = draw_panel(heat_map("A", [[1, -0.25], [1e-17, np.inf]])).data[1]
    assert labels.text == ("1", "−0.25", "0", "✕")


def test_a_picture_is_clipped_and_marks_what_is_no_number():
    png = base64.b64decode(picture("image", [[-5, 100], [1e200, np.nan]])["png"])
    pixels = np.asarray(Image.open(io.BytesIO(png))).reshape(4, 3).tolist()
    assert pixels == [[0, 0, 0], [100, 100, 100], [255, 255, 255], [255, 0, 255]]


def test_labels_stay_text():
    drawn = draw_panel(plot("<b>", "<i>", "y", points("<a href='x'>", 0, 0)))
    assert "<" not in drawn.layout.title.text + drawn.layout.xaxis.title.text + drawn.data[0].name


def test_what_can_be_read_of_a_result_is_kept():
    np.testing.assert_array_equal(array_of([[1], [np.inf], [3]], (3,)), [1, np.nan, 3])
    L, d = parts_of((np.eye(2), "d"), (2, 2), (2,))
    np.testing.assert_array_equal(L, np.eye(2))
    np.testing.assert_array_equal(d, [np.nan, np.nan])


def test_the_fullest_uncrowded_figure_is_chosen():
    tiny, fair, large, huge = (figure("A.", heat_map("A", np.eye(n))) for n in (1, 5, 9, 20))
    assert most_legible([tiny, large, fair, huge]) is fair
    assert most_legible([huge, large]) is large


def test_a_stored_figure_of_the_first_format_still_draws():
    stored = json.loads(Path(__file__).with_name("format_1.json").read_text(encoding="utf-8"))
    kinds = {trace.type for panel in stored["panels"] for trace in draw_panel(panel).data}
    assert kinds == {"scatter", "bar", "heatmap", "image"}  # and none that needs WebGL
