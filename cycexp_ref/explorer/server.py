"""The server. It listens on loopback only, and answers only to its own name and its own page."""

import sys
from contextlib import suppress
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler
from importlib.resources import files
from socketserver import ThreadingTCPServer
from threading import Lock

from cycexp_ref.explorer.page import page_html
from cycexp_ref.explorer.state import State, read_address
from cycexp_ref.spec.errors import InputError

HOST = "127.0.0.1"
MAX_ADDRESS = 32_000

_ASSETS = {
    f"/{name}": (kind, files(__package__).joinpath(name).read_text(encoding="utf-8"))
    for name, kind in [("page.css", "text/css"), ("page.js", "text/javascript")]
}
_HEADERS = {
    "Content-Security-Policy": "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; "
    "img-src data:; form-action 'self'; base-uri 'none'; frame-ancestors 'none'",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "no-referrer",
    "Cache-Control": "no-store",
}


class Server(ThreadingTCPServer):
    """Threads keep an idle connection from holding up the rest. Pages are made one at a time."""

    daemon_threads = True
    # On Windows this option would let two servers share a port.
    allow_reuse_address = sys.platform != "win32"

    def __init__(self, start: State, port: int) -> None:
        super().__init__((HOST, port), _Handler)
        port = self.server_address[1]
        self.start, self.busy, self.url = start, Lock(), f"http://{HOST}:{port}/"
        self.names = {f"{host}:{port}".removesuffix(":80") for host in (HOST, "localhost")}


class _Handler(BaseHTTPRequestHandler):
    """It knows GET alone, and so reads no request's body."""

    server: Server
    timeout = 30

    def handle(self) -> None:
        with suppress(ConnectionError):
            super().handle()

    def do_GET(self) -> None:
        status, kind, text = self._answer()
        body = text.encode(errors="backslashreplace")
        self.send_response(status)
        for name, value in {
            "Content-Type": f"{kind}; charset=utf-8",
            "Content-Length": len(body),
            **_HEADERS,
        }.items():
            self.send_header(name, str(value))
        self.end_headers()
        self.wfile.write(body)

    def _answer(self) -> tuple[HTTPStatus, str, str]:
        if self._is_foreign():
            return HTTPStatus.FORBIDDEN, "text/plain", f"The explorer answers only at {self.server.url}"
        if len(self.path) > MAX_ADDRESS:
            return (
                HTTPStatus.REQUEST_URI_TOO_LONG,
                "text/plain",
                f"An address has at most {MAX_ADDRESS:,} characters.",
            )
        if self.path in _ASSETS:
            return HTTPStatus.OK, *_ASSETS[self.path]
        if self.path.partition("?")[0] != "/":
            return HTTPStatus.NOT_FOUND, "text/plain", "There is no such page."
        with self.server.busy:
            try:
                return HTTPStatus.OK, "text/html", page_html(read_address(self.path, self.server.start))
            except InputError as error:
                return HTTPStatus.BAD_REQUEST, "text/html", page_html(self.server.start, str(error))

    def _is_foreign(self) -> bool:
        """Another site may link to the page, as a lecturer's slides do, but not load it for itself."""
        header, names = self.headers.get, self.server.names
        return (
            header("Host", "").lower() not in names
            or header("Origin") not in {None, *(f"http://{name}" for name in names)}
            or (
                header("Sec-Fetch-Site", "none") not in ("none", "same-origin")
                and header("Sec-Fetch-Dest") != "document"
            )
        )

    def log_message(self, format: str, *args: object) -> None:
        """The terminal stays quiet."""
