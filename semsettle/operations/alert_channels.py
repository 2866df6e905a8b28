"""Where alerts go. Each channel is off until its variable is set."""

import hashlib
import json
import os
import re
import unicodedata
import urllib.request
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from urllib.error import HTTPError

from semsettle.errors import counted
from semsettle.operations.alert_services import TIMEOUT_SECONDS, NotSent, to_email, to_slack, to_teams

URL_VARIABLE, SLACK, TEAMS = "SEMSETTLE_WEBHOOK_URL", "SEMSETTLE_SLACK_URL", "SEMSETTLE_TEAMS_URL"
SMTP, EMAIL_FROM, EMAIL_TO = "SEMSETTLE_SMTP_URL", "SEMSETTLE_EMAIL_FROM", "SEMSETTLE_EMAIL_TO"
VARIABLES = (URL_VARIABLE, SLACK, TEAMS, SMTP, EMAIL_FROM, EMAIL_TO)
_MOST_IN_TEXT = 10
_TEST = "This is a test. Alerts will arrive here."
_ADDRESS = re.compile(r"[\w.+'-]+@[\w-]+(\.[\w-]+)+", re.ASCII)
_NOT_INERT = re.compile(r"[^\w .,+()/'%-]|(?<![^\W_])_|_(?![^\W_])")
"""An underscore inside a word is no markup."""

Alert = Mapping[str, str | None]


@dataclass(frozen=True)
class Channel:
    name: str
    setting: str
    """What to check when it fails."""
    record: str
    """The file in `state/` that lists the alerts which it has had."""
    post: Callable[[str, Sequence[Alert]], None] = field(repr=False)

    def send(self, workspace: str, alerts: Sequence[Alert]) -> str | None:
        """With no alerts, sends a test. Never raises: returns the cause of a failure."""
        try:
            self.post(workspace, alerts)
        except Exception as error:
            return cause_of(error)
        return None


def cause_of(error: Exception) -> str:
    """Other errors' own words can quote an address."""
    if isinstance(error, NotSent):
        return str(error)
    return f"HTTP {error.code}" if isinstance(error, HTTPError) else type(error).__name__


def channels() -> list[Channel]:
    """Each recipient of e-mail is a channel, so that one who is refused does not have the rest told twice."""
    given = {name: os.environ.get(name, "").strip() for name in VARIABLES}
    found = []
    if given[URL_VARIABLE]:
        found.append(Channel("the webhook", URL_VARIABLE, "alerts.json", partial(_webhook, given[URL_VARIABLE])))
    for name, variable, post in (("Slack", SLACK, _slack), ("Teams", TEAMS, _teams)):
        if given[variable]:
            found.append(Channel(name, variable, f"alerts-{name.lower()}.json", partial(post, given[variable])))
    if given[SMTP] or given[EMAIL_FROM] or given[EMAIL_TO]:
        recipients = {one.lower(): one for one in re.findall(r"[^\s,;]+", given[EMAIL_TO])} or {"": ""}
        for key, recipient in recipients.items():
            name = recipient if _ADDRESS.fullmatch(recipient) else "each recipient"  # It could be a misplaced secret.
            channel = Channel(
                name=name,
                setting=f"{SMTP}, {EMAIL_FROM}, and {name} in {EMAIL_TO}",
                record=f"alerts-{hashlib.sha256(key.encode(errors='replace')).hexdigest()[:12]}.json",
                post=partial(_email, given[SMTP], given[EMAIL_FROM], recipient),
            )
            found.append(channel)
    return found


def _slack(url: str, workspace: str, alerts: Sequence[Alert]) -> None:
    to_slack(url, *_worded(workspace, alerts, _MOST_IN_TEXT))


def _teams(url: str, workspace: str, alerts: Sequence[Alert]) -> None:
    to_teams(url, *_worded(workspace, alerts, _MOST_IN_TEXT))


def _email(url: str, sender: str, recipient: str, workspace: str, alerts: Sequence[Alert]) -> None:
    for variable, address in ((EMAIL_FROM, sender), (EMAIL_TO, recipient)):
        if not _ADDRESS.fullmatch(address):
            raise NotSent(f"{variable} needs an address such as name@example.org")
    to_email(url, sender, recipient, *_worded(workspace, alerts, len(alerts)))


def _worded(workspace: str, alerts: Sequence[Alert], most: int) -> tuple[str, list[str]]:
    """A title and lines for people to read. No line begins with a user's text, which could open a list or a heading."""
    title = f"semsettle, workspace {_inert(workspace)}: {counted(len(alerts), 'alert') if alerts else 'test'}"
    lines = [
        f"{str(alert['state']).capitalize()}: "
        + _inert(", ".join(filter(None, (alert["subject"], alert["run_type"]))))
        + (f" ({_inert(alert['cause'])})" if alert["cause"] else "")
        for alert in alerts[:most]
    ]
    rest = [f"and {len(alerts) - most:,} more"] if alerts[most:] else []
    return title, [*lines, *rest, "For the reasons, run: semsettle status" if alerts else _TEST]


def _inert(text: str) -> str:
    """Text in which no service finds markup, a mention or a new line. Each escapes in its own way, or not at all."""
    return _NOT_INERT.sub("?", unicodedata.normalize("NFC", text))


def _webhook(url: str, workspace: str, new: Sequence[Alert]) -> None:
    if not url.lower().startswith(("http://", "https://")):
        raise NotSent("its address does not begin with http:// or https://")
    lines = [f"{a['subject']}: {a['state']}" + (f" ({a['cause']})" if a["cause"] else "") for a in new[:_MOST_IN_TEXT]]
    rest = [f"and {len(new) - _MOST_IN_TEXT} more"] if new[_MOST_IN_TEXT:] else []
    text = "\n".join([f"semsettle, workspace {workspace}:", *(lines or [_TEST]), *rest])
    # Chat tools read angle brackets as links and mentions.
    body = {"text": text.replace("<", "(").replace(">", ")"), "workspace": workspace, "alerts": new}
    request = urllib.request.Request(url, json.dumps(body).encode(), {"Content-Type": "application/json"})
    urllib.request.build_opener(_NoRedirects).open(request, timeout=TIMEOUT_SECONDS).close()


class _NoRedirects(urllib.request.HTTPRedirectHandler):
    def redirect_request(self, *_: object, **__: object) -> None:
        """Alerts go to the address that was set and no other."""
