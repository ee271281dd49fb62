import pytest
from typer.testing import CliRunner

from grader.cli.app import build_app
from grader.course import accounts, queue
from grader.course.folder import open_course
from grader.course.submitting import submit
from grader.grading import Report
from tests.course.helpers import GAUSS, right


@pytest.fixture
def run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    app = build_app()

    def run(command, status=0):
        result = CliRunner().invoke(app, command, catch_exceptions=False)
        assert result.exit_code == status, result.output
        return result.output

    run("init nla --time-zone europe/berlin --address https://nla.example/")
    return run


def test_a_term_from_the_command_line(run, tmp_path):
    (tmp_path / "class.csv").write_text("ID;Name\n007;[red]Ada\n008;=1+1\n")
    (tmp_path / "hw.toml").write_text(
        '[[assignment]]\nid = "hw1"\ndue = 2099-03-05\npoints = {gauss_solve = 8}'
    )
    assert "Nothing was changed" in run("roster nla class.csv")
    assert "007" not in run("roster nla")
    assert "add     007  [red]Ada" in run("roster nla class.csv --yes")
    assert "due     Thu 5 Mar 2099, 23:59 CET" in run("assign nla hw.toml")
    assert "Sun 8 Mar 2099, 18:00" in run("extend nla hw1 007 --due '2099-03-08 18:00'")
    run("invite nla --out links.csv")
    link = (tmp_path / "links.csv").read_text("utf-8").splitlines()[1].split(",")[-1]
    with open_course(tmp_path / "nla") as course:
        token = link.removeprefix("https://nla.example/invite?token=")
        ada = accounts.signed_in(course, accounts.accept_invitation(course, token, "a password"))
        queue.finish(course, submit(course, ada, "hw1", GAUSS, right()), Report(GAUSS, 0.5, 1, 0, True, ()))
    assert "007  gauss_solve  4 -> 8" in run("regrade nla hw1 --allow-unisolated")
    assert "007,[red]Ada,,,4,4" in run("export nla")
    run("regrade nla hw1 --yes --allow-unisolated")
    run("backup nla copy")
    assert run("export copy --assignment hw1").splitlines() == [
        "student,name,email,section,gauss_solve,total",
        "007,[red]Ada,,,8,8",
        "008,'=1+1,,,,0",
    ]
    run("export nla --out next.toml")
    assert "Thu 12 Mar 2099" in run("assign copy next.toml --update --shift-days 7")


def test_a_locked_out_instructor_gets_a_new_link(run, tmp_path):
    token = run("invite nla instructor --reset").split("token=")[1].split()[0]
    run("invite nla second --new-instructor")
    with open_course(tmp_path / "nla") as course:
        assert accounts.invited_person(course, token).is_instructor
    assert run("roster nla").count("instructor not joined") == 2


def test_a_guessed_encoding_is_never_imported_unseen(run, tmp_path):
    (tmp_path / "class.csv").write_bytes("id,name\n1,Dvořák\n".encode("cp1250"))
    assert "--encoding" in run("roster nla class.csv --yes", status=2)
    run("roster nla class.csv --yes --encoding cp1250")
    assert "Dvořák" in run("roster nla")


def test_wrong_calls_name_their_cause(run):
    for command, cause in [
        ("init nla", "already holds a course"),
        ("export elsewhere", "is not a course"),
        ("export nla --out grades.pdf", "should end in"),
        ("export nla --out nla/course.toml", "holds the course's settings"),
        ("roster nla missing.csv", "No such file"),
        ("invite nla --reset", "Give one id"),
        ("invite nla nobody", "Nobody in this course"),
        ("regrade nla hw9", "no assignment 'hw9'"),
    ]:
        assert cause in run(command, status=2)


def test_settings_that_may_surprise_get_a_note(run, tmp_path):
    one = "[[assignment]]\nid = '{}'\ndue = 2099-03-05\npoints = {{lu = 8}}\n{}\n"
    (tmp_path / "plain.toml").write_text(one.format("a", ""))
    assert "note" not in run("assign nla plain.toml")
    (tmp_path / "odd.toml").write_text(one.format("b", "late_penalty = 10\nfeedback = 'score'"))
    said = " ".join(run("assign nla odd.toml").split())
    assert "takes no late work" in said
    assert "a also has lu, with other feedback" in said
    assert "The course has: a, b" in run("handout --course nla --assignment c --out c", status=2)
    assert "'ldl' is not part of a" in run("regrade nla a --exercise ldl --exercise lu", status=2)


def test_links_that_no_student_could_open_get_a_warning(run):
    assert "only on this computer" not in run("invite nla")
    run("init local")
    assert "only on this computer" in " ".join(run("invite local").split())
