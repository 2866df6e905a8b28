"""Slack, Teams and e-mail. Every address that anything is sent to is a mock's, on loopback."""

import json
import logging
import subprocess
import sys
import threading
from contextvars import copy_context
from datetime import date
from types import SimpleNamespace

import pytest

from semsettle.operations.alert_channels import EMAIL_FROM, EMAIL_TO, SLACK, SMTP, TEAMS, URL_VARIABLE, VARIABLES
from semsettle.operations.alert_services import teams_service
from semsettle.operations.alerts import notify
from tests.desk import Desk, environment
from tests.unattended.receivers import HOST, certified, mail_server, web_server

TODAY = date(2024, 1, 10)
ANN, BOB = "ann@example.org", "bob@example.org"


@pytest.fixture(scope="module")
def tls(tmp_path_factory):
    return certified(tmp_path_factory.mktemp("tls"))


@pytest.fixture(autouse=True)
def _nothing_ambient(monkeypatch, tls):
    for name in VARIABLES:
        monkeypatch.delenv(name, raising=False)
    monkeypatch.setenv("no_proxy", HOST)
    for name in ("SSL_CERT_FILE", "REQUESTS_CA_BUNDLE"):
        monkeypatch.setenv(name, str(tls[0]))


@pytest.fixture
def mocks(monkeypatch, tls):
    with web_server() as hook, web_server() as slack, web_server(202, tls[1]) as teams, mail_server(tls[1]) as mail:
        settings = {
            URL_VARIABLE: f"http://{hook.place}/secret",
            SLACK: f"http://{slack.place}/services/T1/B2/secret",
            TEAMS: f"workflows://{teams.place}/flow1/secret",
            SMTP: f"smtp://desk%40example.org:secret%2F%401@{mail.place}",
            EMAIL_FROM: "desk@example.org",
            EMAIL_TO: f"{ANN}, {BOB};{ANN}",
        }
        for name, value in settings.items():
            monkeypatch.setenv(name, value)
        yield SimpleNamespace(hook=hook, slack=slack, teams=teams, mail=mail)


def refuse(desk, *names):
    (folder := desk.root / "inbox" / "refused").mkdir(exist_ok=True)
    for name in names:
        (folder / name).touch()
        (folder / f"{name}.reason.txt").write_text("EUR 123.45")


def heard(mocks):
    """By channel, the title and lines of each message."""
    cards = [[block["text"] for block in post["attachments"][0]["content"]["body"]] for post in mocks.teams.posts]
    found = {
        "slack": [
            [one["title"], *one["text"].split("\n")] for post in mocks.slack.posts for one in post["attachments"]
        ],
        "teams": [[title, *text.split("\n\n")] for title, text in cards],
        ANN: [],
        BOB: [],
    }
    for [recipient], message in mocks.mail.messages:
        found[recipient].append([message["Subject"], *message.get_content().splitlines()])
    return found


def message(*names):
    title = f"semsettle, workspace workspace: {len(names)} alert{'s' * (len(names) > 1)}"
    return [title, *(f"Refused: {name}" for name in names), "For the reasons, run: semsettle status"]


def test_each_channel_is_told_once_in_its_own_form(desk, mocks):
    assert notify(desk.workspace, TODAY) is None
    refuse(desk, "meter_data-1.csv")
    assert [notify(desk.workspace, TODAY) for _ in range(2)] == [None, None]
    assert heard(mocks) == {channel: [message("meter_data-1.csv")] for channel in ("slack", "teams", ANN, BOB)}
    alert = {"state": "refused", "subject": "meter_data-1.csv", "run_type": None, "cause": None}
    text = "semsettle, workspace workspace:\nmeter_data-1.csv: refused"
    assert mocks.hook.posts == [{"text": text, "workspace": "workspace", "alerts": [alert]}]
    [post] = mocks.teams.posts
    [card] = post["attachments"]
    assert (post["type"], card["contentType"]) == ("message", "application/vnd.microsoft.card.adaptive")
    assert card["content"]["type"] == "AdaptiveCard"
    assert mocks.teams.paths[0].startswith("/workflows/flow1/triggers/manual/paths/invoke?")
    assert mocks.teams.paths[0].endswith("&sig=secret")
    assert mocks.slack.paths == ["/services/T1/B2/secret"]
    assert "https:" not in json.dumps([*mocks.slack.posts, post])  # No picture for a reader's client to fetch.


def test_a_failure_holds_up_no_other_channel_and_alone_is_made_good(desk, mocks, caplog):
    caplog.set_level(logging.DEBUG)
    caplog.set_level(logging.ERROR, "mail.log")  # The mock's own.
    caplog.handler.setLevel(logging.DEBUG)
    mocks.slack.answer, mocks.hook.answer, mocks.mail.refused = 307, 500, {BOB}
    # The webhook and Slack say nothing until Teams, which comes after them, has been told.
    told, waits = threading.Event(), []
    mocks.teams.before_answering = told.set
    mocks.hook.before_answering = mocks.slack.before_answering = lambda: waits.append(told.wait(30))
    refuse(desk, "a.csv")
    warning = notify(desk.workspace, TODAY)
    assert [line.removeprefix("Warning: the alert could not be sent ") for line in warning.splitlines()] == [
        f"(HTTP 500), and will be tried again. Check {URL_VARIABLE}.",
        f"(HTTP 307), and will be tried again. Check {SLACK}.",
        f"(SMTP 550), and will be tried again. Check {SMTP}, {EMAIL_FROM}, and {BOB} in {EMAIL_TO}.",
    ]
    assert (waits, mocks.slack.paths) == ([True, True], ["/services/T1/B2/secret"])

    mocks.slack.answer, mocks.hook.answer, mocks.slack.posts, mocks.mail.refused = 200, 200, [], set()
    refuse(desk, "b.csv")
    assert notify(desk.workspace, TODAY) is None
    in_turn, together = [message("a.csv"), message("b.csv")], [message("a.csv", "b.csv")]
    assert heard(mocks) == {"slack": together, "teams": in_turn, ANN: in_turn, BOB: together}
    assert "secret" not in caplog.text
    assert not [file for file in desk.root.rglob("*") if file.is_file() and b"secret" in file.read_bytes()]


def test_users_text_is_never_markup_a_mention_or_a_header(tmp_path, mocks):
    desk = Desk.create(tmp_path / "é\r\nBcc: x@example.org")
    refuse(desk, "<!channel> @here <at>Ann<b> [a](b) *c* _d_ ~e~ `f` {{DATE()}} &lt; :x:\n# Ó_g.csv")
    assert notify(desk.workspace, TODAY) is None
    expected = [
        "semsettle, workspace é??Bcc? x?example.org: 1 alert",
        "Refused: ??channel? ?here ?at?Ann?b? ?a?(b) ?c? ?d? ?e? ?f? ??DATE()?? ?lt? ?x??? Ó_g.csv",
        "For the reasons, run: semsettle status",
    ]
    assert heard(mocks) == {channel: [expected] for channel in ("slack", "teams", ANN, BOB)}
    assert {(mail.get_content_type(), mail["Bcc"]) for _, mail in mocks.mail.messages} == {("text/plain", None)}


def test_a_chat_has_the_first_ten_and_mail_has_all(desk, mocks):
    refuse(desk, *(names := [f"{n:02}{'x' * 200}.csv" for n in range(12)]))
    assert notify(desk.workspace, TODAY) is None
    whole = message(*names)
    brief = [*whole[:11], "and 2 more", whole[-1]]
    assert heard(mocks) == {"slack": [brief], "teams": [brief], ANN: [whole], BOB: [whole]}


def test_a_test_alert_reaches_each_channel_and_uses_up_no_real_one(desk, mocks):
    refuse(desk, "a.csv")
    done = desk.cli("test-alert")
    assert (done.exit_code, done.stderr.count("Sent to"), mocks.hook.posts[0]["alerts"]) == (0, 5, [])
    notify(desk.workspace, TODAY)
    test = ["semsettle, workspace workspace: test", "This is a test. Alerts will arrive here."]
    assert heard(mocks) == {channel: [test, message("a.csv")] for channel in ("slack", "teams", ANN, BOB)}


def test_a_wrong_setting_is_named_and_never_quoted(desk, monkeypatch, tls):
    def said(**settings):
        with monkeypatch.context() as patch:
            for name, value in settings.items():
                patch.setenv(name, value)
            done = desk.cli("test-alert")
        assert "secret" not in done.output
        assert done.exit_code == (not done.stderr.startswith("Sent to"))
        return done.stderr

    def mailed(url, **settings):
        return said(**{SMTP: url, EMAIL_FROM: ANN, EMAIL_TO: BOB} | settings)

    assert "No channel is set" in said()
    assert "not that of an incoming webhook" in said(**{SLACK: f"http://{HOST}/secret"})
    assert "not that of a workflow" in said(**{TEAMS: f"https://{HOST}/webhookb2/secret"})
    assert "does not begin with http" in said(**{URL_VARIABLE: "secret"})
    with mail_server() as relay, mail_server(tls[1]) as mail, mail_server(tls[1], from_the_start=True) as wrapped:
        assert "SMTP 535" in mailed(f"smtp://desk:secret@{mail.place}")
        assert "not trusted" in mailed(f"smtps://{wrapped.place}", SSL_CERT_FILE=str(desk.root / "none.pem"))
        assert "offers no encryption" in mailed(f"smtp://desk:secret@{relay.place}")
        assert "never sent unencrypted" in mailed(f"smtp+plain://desk:secret@{relay.place}")
        assert "is not given as smtp://" in mailed(f"smtp://{HOST}:secret/1@{relay.place}")
        assert f"{EMAIL_TO} needs an address" in mailed(f"smtp+plain://{relay.place}", **{EMAIL_TO: "secret"})
        assert f"{EMAIL_FROM} needs an address" in mailed(f"smtp+plain://{relay.place}", **{EMAIL_FROM: f"{ANN}\nX: y"})
        assert relay.messages == mail.messages == wrapped.messages == []
        assert "Sent to" in mailed(f"smtp+plain://{relay.place}")
        assert "Sent to" in mailed(f"smtps://{wrapped.place}")
        assert [len(server.messages) for server in (relay, wrapped)] == [1, 1]


@pytest.mark.parametrize(
    ("host", "start"),
    [
        ("a.westeurope.logic.azure.com", ""),
        ("a.environment.api.powerplatform.com", "/powerautomate/automations/direct"),
    ],
)
def test_the_address_that_teams_gives_is_read(host, start):
    """It is only read: nothing is sent."""
    service = copy_context().run(
        teams_service, f"https://{host}:443{start}/workflows/f1/triggers/manual/paths/invoke?api-version=1&sig=s-1"
    )
    assert (service.host, service.workflow, service.signature, service.api_version) == (host, "f1", "s-1", "1")
    assert service.power_automate == bool(start)


def test_apprise_is_not_imported_until_there_is_something_to_send(desk, mocks):
    script = """
import datetime, pathlib, sys
from assets.catalog import catalog
from semsettle.operations.alerts import notify, send_test
from semsettle.workspace.folder import Workspace
workspace = Workspace.open(pathlib.Path(sys.argv[1]), catalog())
assert notify(workspace, datetime.date(2024, 1, 10)) is None and "apprise" not in sys.modules
assert list(send_test(workspace).values()) == [None] * 5
"""
    subprocess.run([sys.executable, "-c", script, desk.root], env=environment(), check=True)
