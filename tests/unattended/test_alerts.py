import pytest

from semsettle.operations.alert_channels import URL_VARIABLE
from tests.fass import market
from tests.unattended.receivers import HOST, web_server


@pytest.fixture
def hook(monkeypatch):
    with web_server() as server:
        monkeypatch.setenv(URL_VARIABLE, f"http://{server.place}/secret")
        monkeypatch.setenv("no_proxy", HOST)
        yield server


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
