import math

from hypothesis import given
from hypothesis import strategies as st

from grader.figures.errors import error_figure
from grader.grading.report import CaseResult, GroupResult


def figure_of(*cases):
    return error_figure([GroupResult("small_pivots", "", 1.0, False, "", cases=cases)])


def test_errors_stand_against_their_limits_on_a_log_axis():
    figure = figure_of(CaseResult("good", True, 3e-16, 1e-14), CaseResult("<b>bad</b>", False, 0.02, 2e-14))
    assert figure.layout.xaxis.type == "log"
    assert {trace.name: trace.x for trace in figure.data} == {
        "allowed": (1e-14, 2e-14),
        "passed": (3e-16,),
        "failed": (0.02,),
    }
    assert figure.data[2].hovertext == ("&lt;b&gt;bad&lt;/b&gt;<br>error 0.02, allowed 2e-14",)


def test_zero_and_no_number_get_their_own_ticks():
    figure = figure_of(CaseResult("exact", True, 0.0, 1e-14), CaseResult("raised", False))
    ticks = dict(zip(figure.layout.xaxis.tickvals, figure.layout.xaxis.ticktext, strict=True))
    assert [ticks[trace.x[0]] for trace in figure.data[1:]] == ["0", "no<br>number"]


def test_there_is_no_figure_where_nothing_was_measured():
    assert figure_of() is None
    assert figure_of(CaseResult("raises", True), CaseResult("raised", False)) is None


@given(
    st.lists(
        st.builds(CaseResult, st.just(""), st.booleans(), st.floats(), st.none() | st.floats()), min_size=1
    )
)
def test_every_measured_case_is_inside_the_axis(cases):
    figure = figure_of(*cases)
    low, high = figure.layout.xaxis.range
    assert all(low < math.log10(x) < high for trace in figure.data for x in trace.x)
    assert sum(len(trace.x) for trace in figure.data if trace.name != "allowed") == len(cases)
