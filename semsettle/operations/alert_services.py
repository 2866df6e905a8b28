"""Slack, Teams and e-mail, through Apprise. It is imported only when there is something to send.

Call each in a thread of its own, whose logging it takes over.
"""

import logging
import re
from collections.abc import Sequence
from contextvars import ContextVar
from functools import cache
from threading import Lock
from typing import Any
from urllib.parse import urlsplit

TIMEOUT_SECONDS = 5
_STARTING = Lock()
_logged: ContextVar[list[str] | None] = ContextVar("logged", default=None)
_MAIL_MODES = {"smtp": "starttls", "smtps": "ssl", "smtp+plain": "insecure"}
_CAUSES = {
    r"error=([0-9]{3})": r"HTTP \1",
    r"(?:\(|refused: )([45][0-9]{2}),? b?['\"]": r"SMTP \1",
    "CERTIFICATE_VERIFY_FAILED": "its certificate is not trusted",
    "STARTTLS extension not supported": "the server offers no encryption",
    "timed out": "no answer",
    "Connection refused": "the connection was refused",
    "not known|name resolution": "its host was not found",
}
"""What Apprise may log, and all that is repeated of it. The rest can quote an address."""


class NotSent(Exception):
    """Its message is the cause, in words that quote no setting: an address may hold a secret."""


def to_slack(url: str, title: str, lines: Sequence[str]) -> None:
    settings = _start()
    from apprise.plugins.slack import NotifySlack

    if not (found := re.fullmatch(r"(https?://[^/]+/services)/(\w+)/(\w+)/(\w+)/?", url)):
        raise NotSent("its address is not that of an incoming webhook, https://HOST/services/T.../B.../...")
    tokens = {"token_a": found[2], "token_b": found[3], "token_c": found[4]}
    service = NotifySlack(**tokens, include_image=False, include_footer=False, format="text", **settings)
    service.webhook_url = found[1]  # The host that was given, where Apprise would supply its own.
    _deliver(service, title, "\n".join(lines))


def to_teams(url: str, title: str, lines: Sequence[str]) -> None:
    # A card's text is always Markdown, in which one line break is a space.
    _deliver(teams_service(url), title, "\n\n".join(lines))


def teams_service(url: str) -> Any:
    settings = _start()
    from apprise.plugins.workflows import NotifyWorkflows

    parts = NotifyWorkflows.parse_url(url) if url.startswith("workflows://") else NotifyWorkflows.parse_native_url(url)
    if not (parts and parts["workflow"] and parts["signature"]):
        raise NotSent("its address is not that of a workflow, https://HOST/.../workflows/.../invoke?...&sig=...")
    return NotifyWorkflows(**parts | settings | {"include_image": False})


def to_email(url: str, sender: str, recipient: str, title: str, lines: Sequence[str]) -> None:
    settings = _start()
    from apprise.plugins.email import NotifyEmail

    try:
        server = urlsplit(url)
        mode, port = _MAIL_MODES[server.scheme], server.port
        if not server.hostname or server.path.strip("/") or server.query or server.fragment:
            raise ValueError
    except (KeyError, ValueError):
        raise NotSent("the server is not given as smtp://USER:PASSWORD@HOST:PORT, with any / ? # encoded") from None
    if mode == "insecure" and server.password:
        raise NotSent("a password is never sent unencrypted")
    service = NotifyEmail(
        host=server.hostname,
        smtp_host=server.hostname,  # Or Apprise would choose a provider's server for a host that it knows.
        port=port,
        secure_mode=mode,
        user=server.username,
        password=server.password,
        from_addr=sender,
        targets=[recipient],
        format="text",
        **settings,
    )
    _deliver(service, title, "\n".join(lines))


def _deliver(service: Any, title: str, body: str) -> None:
    from apprise import NotifyType

    if not service.notify(body=body, title=title, notify_type=NotifyType.WARNING):
        said = "\n".join(message for message in _logged.get() or () if "Payload" not in message)
        causes = (found.expand(words) for sign, words in _CAUSES.items() if (found := re.search(sign, said)))
        raise NotSent(next(causes, "the connection failed"))


def _divert(record: logging.LogRecord) -> bool:
    """Apprise and urllib3 log whole addresses, so nothing that they say while sending reaches any log."""
    if (logged := _logged.get()) is not None:
        logged.append(record.getMessage())
    return logged is None


def _start() -> dict[str, Any]:
    """Make this thread one that sends, and return what every service is made with."""
    _logged.set([])
    with _STARTING:  # Two threads that import Apprise at once can deadlock.
        return _settings()


@cache
def _settings() -> dict[str, Any]:
    from apprise import AppriseAsset

    logging.getLogger("apprise").setLevel(logging.DEBUG)  # It gives the cause of a failure at no higher level.
    for name in ("apprise", "urllib3.connection", "urllib3.connectionpool"):
        logging.getLogger(name).addFilter(_divert)
    asset = AppriseAsset(app_id="semsettle", app_desc="semsettle", app_url="")
    return {"asset": asset, "redirect": False, "cto": TIMEOUT_SECONDS, "rto": TIMEOUT_SECONDS}
