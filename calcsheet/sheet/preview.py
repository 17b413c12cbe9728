"""Serves one page to this machine's browser, and tells it when the page has changed."""

from __future__ import annotations

import os
import re
from base64 import b64encode
from collections.abc import Sequence
from contextlib import suppress
from hashlib import sha256
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler
from importlib.resources import files
from socketserver import ThreadingTCPServer
from threading import Condition

from jinja2 import StrictUndefined, Template

from calcsheet.case.errors import Problem
from calcsheet.case.text import visible

_TEMPLATES = files("calcsheet.templates")
_SCRIPT = (_TEMPLATES / "preview.js").read_text(encoding="utf-8")
_SCRIPT_HASH = b64encode(sha256(_SCRIPT.encode()).digest()).decode()
_HEADERS = {
    "Content-Security-Policy": (
        f"default-src 'none'; script-src 'sha256-{_SCRIPT_HASH}'; connect-src 'self'; style-src 'unsafe-inline'; "
        "font-src data:; img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
    ),
    "Cache-Control": "no-store",
    "Cross-Origin-Resource-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}
_OWN_POLICY = re.compile(r'<meta http-equiv="Content-Security-Policy"[^>]*>')
"""A sheet's own policy allows no script at all. The header above takes its place."""
_LONGEST_WAIT = 5


def errors_page(name: str, problems: Sequence[Problem]) -> str:
    text = (_TEMPLATES / "preview.html").read_text(encoding="utf-8")
    template: Template = Template(text, autoescape=True, undefined=StrictUndefined, trim_blocks=True)
    return template.render(name=visible(name), problems=problems)


class Preview(ThreadingTCPServer):
    """Listens on loopback only. Port 0 takes any that is free."""

    daemon_threads = True
    # On Windows this option would share a port that is in use.
    allow_reuse_address = os.name != "nt"

    def __init__(self, port: int) -> None:
        super().__init__(("127.0.0.1", port), _Request)
        self.address = f"http://127.0.0.1:{self.server_address[1]}/"
        self.page = b""
        self.version = ""
        self.changed = Condition()

    def show(self, html: str) -> None:
        version = sha256(html.encode(errors="replace")).hexdigest()[:16]
        script = f'<script data-version="{version}">{_SCRIPT}</script>\n</head>'
        page = _OWN_POLICY.sub("", html, count=1).replace("</head>", script, 1)
        with self.changed:
            self.page, self.version = page.encode(errors="replace"), version
            self.changed.notify_all()

    def version_after(self, shown: str) -> str:
        """Waits for a change, but not for long: a browser has few connections to share among its tabs."""
        with self.changed:
            self.changed.wait_for(lambda: self.version != shown, _LONGEST_WAIT)
            return self.version


class _Request(BaseHTTPRequestHandler):
    server: Preview
    timeout = 30

    def do_GET(self) -> None:
        path, _, query = self.path.partition("?")
        if not self._is_for_us():
            self._answer(HTTPStatus.FORBIDDEN, f"The preview is at {self.server.address}".encode())
        elif path == "/":
            self._answer(HTTPStatus.OK, self.server.page, "text/html")
        elif path == "/change":
            self._answer(HTTPStatus.OK, self.server.version_after(query).encode())
        else:
            self._answer(HTTPStatus.NOT_FOUND, b"Not found")

    def _is_for_us(self) -> bool:
        """A web site can point its own name at loopback, but its requests still carry that name."""
        name, _, port = self.headers.get("Host", "").lower().partition(":")
        return name in ("127.0.0.1", "localhost") and (port or "80") == str(self.server.server_address[1])

    def _answer(self, status: HTTPStatus, body: bytes, kind: str = "text/plain") -> None:
        self.send_response(status)
        content = {"Content-Type": f"{kind}; charset=utf-8", "Content-Length": str(len(body))}
        for name, value in (_HEADERS | content).items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(body)

    def handle(self) -> None:
        # A tab may be closed while it waits.
        with suppress(ConnectionError):
            super().handle()

    def log_message(self, format: str, *args: object) -> None:
        """The terminal is for results."""
