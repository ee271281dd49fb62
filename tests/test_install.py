"""The package works when it is built as a wheel and installed away from the checkout."""

import json
import subprocess
import sys
import sysconfig
import venv

import pytest
from playwright.sync_api import expect

from tests.web.answers import RIGHT
from tests.web.browser import chromium, enter_code, offline_page, press
from tests.web.server import CHECKOUT, running


def output(*command, cwd):
    result = subprocess.run(command, cwd=cwd, capture_output=True, text=True, timeout=300)
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout


@pytest.fixture(scope="module")
def programs(tmp_path_factory):
    """The `bin` folder of a fresh environment with the wheel in it."""
    pytest.importorskip("hatchling", reason="Building a wheel offline needs hatchling.")
    folder = tmp_path_factory.mktemp("install")
    output(
        sys.executable, "-m", "build", "--wheel", "--no-isolation", "--outdir", folder, CHECKOUT, cwd=folder
    )
    venv.create(folder / "venv", symlinks=True)
    python = folder / "venv" / "bin" / "python"
    pip = [sys.executable, "-m", "pip", "--python", python]
    output(*pip, "install", "--no-deps", "--no-index", "--no-compile", *folder.glob("*.whl"), cwd=folder)

    # This lends the dependencies. Python does not follow the .pth files there, which lead to the checkout.
    [packages] = folder.glob("venv/lib/*/site-packages")
    (packages / "dependencies.pth").write_text(sysconfig.get_path("purelib"))
    path = json.loads(output(python, "-c", "import json, sys; print(json.dumps(sys.path))", cwd=folder))
    assert str(CHECKOUT) not in path
    return python.parent


def test_check(programs, tmp_path):
    (tmp_path / "hw.py").write_text(RIGHT)
    report = json.loads(output(programs / "pivotlab", "check", "hw.py", "--json", cwd=tmp_path))
    assert (report["exercise"], report["status"]) == ("gauss_solve", "passed")


def test_serve(programs, tmp_path):
    command = [programs / "pivotlab", "serve", "--no-browser", "--port"]
    with chromium() as browser, running(command, tmp_path) as server, offline_page(browser) as page:
        page.goto(f"{server.url}/exercise-gauss_solve")
        enter_code(page, RIGHT)
        press(page, "Check")
        expect(page.get_by_text("Full marks")).to_be_visible()
