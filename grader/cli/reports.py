"""Shows a report in the terminal: one line for a pass, and what is needed to mend a failure."""

from grader.cli.terminal import say
from grader.grading.report import GroupResult, Report
from grader.interop.display import TICKS, error_marks, evidence, position
from grader.text import percent

_PLOT_WIDTH = 37  # two columns for each power of ten


def show_report(report: Report, file: str) -> None:
    heading = f"{report.exercise} in {file}: {percent(report.score)}"
    if report.passed:
        cases = sum(len(group.cases) for group in report.groups)
        say(f"{heading}, all {cases} cases pass", lead="✓ ", fg="green", bold=True)
    else:
        say(f"{heading} (seed {report.seed})", lead="✗ ", fg="red", bold=True)
        _show_failure(report)
    for note in report.notes:
        say(note, lead="  Note: ")
    if not report.passed:
        say()


def _show_failure(report: Report) -> None:
    if report.problem:
        say(report.problem, lead="  ")
        return
    say()
    if report.diagnosis:
        say(report.diagnosis, lead="  Likely cause: ", fg="yellow", bold=True)
        say()
    for group, share in zip(report.groups, report.shares, strict=True):
        sign, colour = ("✓", "green") if group.passed else ("–", None) if group.skipped else ("✗", "red")
        line = f"{group.name} ({share}%): {group.description}"
        say(line, lead=f"  {sign} ", fg=colour, dim=group.skipped or None)
    for why in dict.fromkeys(group.message for group in report.groups if group.skipped):
        say(f"Each group with a dash {why[0].lower()}{why[1:]}", lead="    ", dim=True)
    for group in report.groups:
        if not group.passed and not group.skipped:
            _show_evidence(group)
    _show_plot(report)


def _show_evidence(group: GroupResult) -> None:
    failed = sum(not case.passed for case in group.cases)
    count = f" on {failed} of {len(group.cases)} cases" if len(group.cases) > 1 else ""
    say()
    say(f"“{group.name}” fails{count}", lead="  ", bold=True)
    say(group.message, lead="  ")
    for label, text in evidence(group):
        say(f"{label}:", lead="  ", dim=True)
        # Python would refuse a pasted input that has a margin or a broken line.
        say(text, lead="" if text is group.failing_input else "    ", wrap=False, fg="cyan")


def _show_plot(report: Report) -> None:
    rows = error_marks(report)
    if all(mark.case.passed for marks in rows.values() for mark in marks):
        return
    margin, limit = max(map(len, rows)) + 2, _column(position(0))
    say()
    say("Error on each case, as a multiple of what is allowed (o passes, x fails):", lead="  ", dim=True)
    for name, marks in rows.items():
        cells = ["|" if column == limit else "." for column in range(_PLOT_WIDTH)]
        for mark in marks:
            column = _column(mark.position)
            if column == limit:  # the line itself stays visible
                column += -1 if mark.case.passed else 1
            cells[column] = "o" if mark.case.passed else "x"
        say(name.ljust(margin) + "".join(cells), lead="  ", wrap=False)
    axis = ""
    for power, label in TICKS.items():
        axis = axis.ljust(margin + _column(position(power)) - len(label) // 2) + label
    say(axis, lead="  ", wrap=False, dim=True)


def _column(place: float) -> int:
    return round(place * (_PLOT_WIDTH - 1))
