"""Stand-ins on loopback for a webhook, Slack, Teams and a mail server."""

import json
import socket
import ssl
import subprocess
import threading
from contextlib import contextmanager
from email import message_from_bytes, policy
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

from aiosmtpd.controller import Controller
from aiosmtpd.smtp import AuthResult

HOST = "127.0.0.1"
LOGIN = (b"desk@example.org", b"secret/@1")


def certified(folder):
    """A certificate for loopback, and a server's context that uses it."""
    certificate, key = folder / "certificate.pem", folder / "key.pem"
    request = f"openssl req -x509 -newkey rsa:2048 -nodes -subj /CN=mock -addext subjectAltName=IP:{HOST}"
    subprocess.run([*request.split(), "-keyout", key, "-out", certificate], check=True, capture_output=True)
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain(certificate, key)
    return certificate, context


class _Receiver(BaseHTTPRequestHandler):
    def do_POST(self):
        self.server.paths.append(self.path)
        self.server.posts.append(json.loads(self.rfile.read(int(self.headers["Content-Length"]))))
        self.server.before_answering()
        self.send_response(self.server.answer)
        self.send_header("Location", "/elsewhere")
        self.send_header("Content-Length", "2")
        self.end_headers()
        self.wfile.write(b"ok")

    def log_message(self, *_):
        pass


@contextmanager
def web_server(answer=200, tls=None):
    with ThreadingHTTPServer((HOST, 0), _Receiver) as server:
        server.posts, server.paths, server.answer, server.before_answering = [], [], answer, lambda: None
        server.place = f"{HOST}:{server.server_port}"
        if tls:
            server.socket = tls.wrap_socket(server.socket, server_side=True)
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        yield server
        server.shutdown()


class _Mailbox:
    def __init__(self, place):
        self.place, self.messages, self.refused = place, [], set()

    async def handle_RCPT(self, server, session, envelope, address, options):
        if address in self.refused:
            return "550 No such user"
        envelope.rcpt_tos.append(address)
        return "250 OK"

    async def handle_DATA(self, server, session, envelope):
        self.messages.append((envelope.rcpt_tos, message_from_bytes(envelope.content, policy=policy.default)))
        return "250 OK"


def _authenticate(server, session, envelope, mechanism, given):
    return AuthResult(success=(given.login, given.password) == LOGIN, handled=False)


@contextmanager
def mail_server(tls=None, from_the_start=False):
    """With `tls` it takes mail only when encrypted, and unless that is `from_the_start`, only after a login."""
    with socket.create_server((HOST, 0)) as free:
        port = free.getsockname()[1]
    secure = {"tls_context": tls, "require_starttls": True, "auth_required": True, "authenticator": _authenticate}
    options = {"ssl_context": tls} if from_the_start else secure if tls else {}
    mailbox = _Mailbox(f"{HOST}:{port}")
    controller = Controller(mailbox, hostname=HOST, port=port, server_hostname="mock", ready_timeout=30, **options)
    controller.start()
    try:
        yield mailbox
    finally:
        controller.stop()
