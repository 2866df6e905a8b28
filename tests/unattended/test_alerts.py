import json
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest

from semsettle.operations.alerts import URL_VARIABLE
from tests.fass import market


class Receiver(BaseHTTPRequestHandler):
    def do_POST(self):
        self.server.posts.append(json.loads(self.rfile.read(int(self.headers["Content-Length"]))))
        self.send_response(self.server.answer)
        self.end_headers()

    def log_message(self, *_):
        pass


@pytest.fixture
def hook(monkeypatch):
    with HTTPServer(("127.0.0.1", 0), Receiver) as server:
        server.posts, server.answer = [], 200
        threading.Thread(target=server.serve_forever, args=(0.05,), daemon=True).start()
        monkeypatch.setenv(URL_VARIABLE, f"http://127.0.0.1:{server.server_port}/secret")
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        yield server
        server.shutdown()


def test_each_alert_is_sent_once_and_holds_no_figure(invoiced, clock, hook):
    clock("2024-01-10")
    for _ in range(2):
        assert invoiced.cli("status", "--check").exit_code == 1
    invoiced.load(metered=market.flat("2023-11", SU_IE=-2, SU_NI=1))
    assert "2,880" in invoiced.cli("run", "--due").stderr
    invoiced.cli("status", "--check")
    november = {"subject": "charges 2023-11", "run_type": "initial"}
    assert [post["alerts"] for post in hook.posts] == [
        [november | {"state": "late", "cause": "metered"}],
        [november | {"state": "failed", "cause": "demand_sign"}],
    ]
    assert hook.posts[1]["text"].splitlines()[1:] == ["charges 2023-11: failed (demand_sign)"]


def test_a_webhook_that_fails_fails_no_run_and_is_tried_again(invoiced, clock, hook):
    clock("2024-02-10")
    hook.answer = 500
    invoiced.load(metered=market.flat("2023-11", SU_IE=2, SU_NI=1))
    done = invoiced.cli("run", "--due")
    assert (done.exit_code, "1 run made" in done.stderr, "HTTP 500" in done.stderr) == (0, True, True)
    assert "secret" not in done.stderr
    hook.answer, hook.posts = 200, []
    invoiced.cli("status", "--check")
    assert [alert["subject"] for post in hook.posts for alert in post["alerts"]] == ["charges 2023-12"]


def test_nothing_is_sent_with_no_address(invoiced, clock, hook, monkeypatch):
    clock("2024-01-10")
    monkeypatch.delenv(URL_VARIABLE)
    assert invoiced.cli("status", "--check").exit_code == 1
    assert hook.posts == []
