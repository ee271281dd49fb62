"""Both ways of starting keep practice mode to this computer."""

import signal
import socket
import subprocess

import psutil
import pytest
from playwright.sync_api import expect

from tests.web.server import SERVE, STREAMLIT_RUN, environment, free_port, running, wait_until

UPGRADE = {
    "Connection": "Upgrade",
    "Upgrade": "websocket",
    "Sec-WebSocket-Version": "13",
    "Sec-WebSocket-Key": "MDEyMzQ1Njc4OWFiY2RlZg==",
}


def finish(command, folder):
    return subprocess.run(
        command, cwd=folder, env=environment(folder), capture_output=True, text=True, timeout=120
    )


@pytest.mark.parametrize("command", [SERVE, STREAMLIT_RUN], ids=["serve", "streamlit run"])
def test_only_this_computer_is_served(command, tmp_path, page):
    (tmp_path / ".streamlit").mkdir()
    (tmp_path / ".streamlit" / "config.toml").write_text(
        '[server]\naddress = "0.0.0.0"\n[browser]\ngatherUsageStats = true\n'
        '[client]\ntoolbarMode = "developer"'
    )
    with running(command, tmp_path) as server:
        sockets = psutil.Process(server.process.pid).net_connections()
        assert {each.laddr.ip for each in sockets if each.status == psutil.CONN_LISTEN} == {"127.0.0.1"}
        assert server.url in server.output

        rebound = f"rebound.example:{server.port}"
        for headers in (
            {"Host": rebound},
            {"Host": rebound, "Origin": f"http://{rebound}"},
            {"Host": "localhost.example"},
            {"Host": "[broken"},
            {"Origin": "https://elsewhere.example"},
            {"Origin": "http://127.0.0.1:1"},
            {"Origin": "null"},
            {"X-Forwarded-For": "127.0.0.1"},
        ):
            assert server.status("/", headers) == 403, headers
            assert server.status("/_stcore/stream", UPGRADE | headers) == 403, headers
        assert server.status("/", {"Host": f"localhost:{server.port}"}) == 200
        assert server.status("/_stcore/stream", UPGRADE | {"Origin": server.url}) == 101

        page.goto(server.url)  # the fixture fails on a request for usage statistics
        expect(page.get_by_text("You have solved")).to_be_visible()
        expect(page.get_by_text("Deploy")).to_have_count(0)


def test_it_refuses_to_listen_to_the_network(tmp_path):
    result = finish([*STREAMLIT_RUN, str(free_port()), "--server.address", "0.0.0.0"], tmp_path)
    assert result.returncode == 1
    assert "will not listen on 0.0.0.0" in result.stderr
    assert "Traceback" not in result.stderr


def test_a_taken_port_is_named(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as listener:
        port = listener.getsockname()[1]
        result = finish([*SERVE, str(port)], tmp_path)
    assert result.returncode == 2
    assert f"Port {port} of 127.0.0.1 is taken" in result.stderr


def test_it_opens_the_browser_and_stops_quietly(tmp_path):
    browser, opened = tmp_path / "browser", tmp_path / "opened"
    browser.write_text('#!/bin/sh\necho "$1" > opening && mv opening opened\n')
    browser.chmod(0o755)
    command = [word for word in SERVE if word != "--no-browser"]
    with running(command, tmp_path, BROWSER=str(browser)) as server:
        wait_until(opened.exists)
        assert opened.read_text().strip() == server.url
        server.process.send_signal(signal.SIGINT)
        assert server.process.wait(60) == 0
        assert "Traceback" not in server.output
