"""A report: the score, the likely mistake, each group's verdict with its evidence, and the figures."""

import streamlit as st

from grader.figures.errors import error_figure
from grader.grading import GroupResult, Report
from grader.text import percent
from grader.web.figure import show_figure
from grader.web.plain import Tone, escaped, show_callout, show_code, show_text

_MARKS: dict[Tone, tuple[str, str]] = {
    "good": ("✓", "passed"),
    "bad": ("✗", "failed"),
    "info": ("–", "not run"),
}


def show_report(report: Report, *, key: str = "report", remark: str = "") -> None:
    """`remark` stands beside the score. Two reports on one page need different keys."""
    with st.container(key=key, gap="xsmall"):
        headline = "100% · Full marks" if report.passed else percent(report.score)
        _show_headline(report, headline, remark)
        if report.diagnosis:
            show_callout("hint", "The likely mistake", report.diagnosis)
        _show_groups(report, scored=True)
        _show_figures(report, key)
        _show_notes(report)


def show_example_report(report: Report) -> None:
    """The result of `try_example`, which is no score."""
    with st.container(key="example", gap="xsmall"):
        headline = "The example works" if report.passed else "The example fails"
        _show_headline(report, headline, "Only the statement's example was run. It earns no score.")
        _show_groups(report, scored=False)
        _show_notes(report)


def _show_headline(report: Report, headline: str, remark: str) -> None:
    bar = "".join(
        f'<span class="pl-{_tone(group)}" style="flex: {group.weight:.4f}"></span>' for group in report.groups
    )
    st.html(
        f'<div class="pl-score pl-{"good" if report.passed else "bad"}" role="status">'
        f'<strong>{headline}</strong><span class="pl-small">{escaped(remark)}</span></div>'
        f'<div class="pl-bar">{bar}</div>'
    )
    if report.problem:
        show_callout("bad", "Your code could not be run", report.problem)


def _show_groups(report: Report, *, scored: bool) -> None:
    first_failure = next((group for group in report.groups if _tone(group) == "bad"), None)
    for group, share in zip(report.groups, report.shares, strict=True):
        mark, verdict = _MARKS[_tone(group)]
        points = f"{share * group.passed} / {share}" if scored else ""
        explained = not group.passed and not report.problem
        message = f'<span class="pl-message pl-text">{escaped(group.message)}</span>' if explained else ""
        # Other messages speak of a group by its name.
        description = escaped(
            f"{group.name.capitalize()}: {group.description}" if scored else group.description
        )
        st.html(
            f'<div class="pl-group pl-{_tone(group)}">'
            f'<span class="pl-mark" role="img" aria-label="{verdict}">{mark}</span>'
            f'<span class="pl-description pl-text">{description}</span>'
            f'<span class="pl-small">{points}</span>{message}</div>'
        )
        _show_evidence(group, expanded=group is first_failure or not scored)


def _show_evidence(group: GroupResult, *, expanded: bool) -> None:
    parts = [
        (
            "The input. To look into it, paste it under your function, add print, and try the example",
            group.failing_input,
            "python",
        ),
        ("What came back", group.returned, None),
        ("One right answer", group.expected, None),
        ("Traceback", group.traceback, None),
        ("What your code printed", group.printed, None),
    ]
    if not any(text for _, text, _ in parts):
        return
    label = "The output" if group.passed else "The failing case"
    with st.expander(label, expanded=expanded), st.container(gap="xsmall"):
        for title, text, language in parts:
            if text:
                show_text(title, small=True)
                show_code(text, language=language)


def _show_figures(report: Report, key: str) -> None:
    if report.figure:
        st.markdown("##### Your result beside the reference's", anchors=False)
        show_text(f"{report.figure['case']} What to look for:", small=True)
        show_figure(report.figure, key=f"{key}-figure")
    if errors := error_figure(report.groups):
        st.markdown("##### The error on each case", anchors=False)
        st.plotly_chart(
            errors,
            key=f"{key}-errors",
            config={"displayModeBar": False},
            alt="The error on each case against what is allowed",
        )


def _show_notes(report: Report) -> None:
    for note in report.notes:
        show_callout("info", "Note", note)
    if not report.isolated:
        show_callout(
            "info",
            "Not isolated",
            "This computer cannot confine the code, so it ran with access to your files. "
            "The result is the same, but run only code that you trust.",
        )


def _tone(group: GroupResult) -> Tone:
    return "good" if group.passed else "info" if group.skipped else "bad"
