# SPDX-License-Identifier: GPL-2.0-only
"""Serve the panel to a browser on this machine.

    GET  /              the page
    GET  /events        server-sent events: the panel, again at each change
    POST /keys/N/down   closes the switch of the keymap's key N, from 0
    POST /keys/N/up     opens it
"""

import base64
import contextlib
import hashlib
import json
import re
import threading
from collections.abc import Callable, Iterator
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

from tools.vm.host import Failure

from . import svg, text
from .panel import Key, Panel, State

PORT = 8520
# Stands for PORT, or a free one if that is taken.
ANY_PORT = -1

_PAGE = Path(__file__).with_name("page.html").read_bytes()
_SCRIPT = _PAGE.partition(b"<script>")[2].partition(b"</script>")[0]
_HASH = base64.b64encode(hashlib.sha256(_SCRIPT).digest()).decode()
# The page's own script is all that may run, and no other site may frame it.
_POLICY = ("default-src 'none'; connect-src 'self'; img-src data:; "
           "style-src 'unsafe-inline'; frame-ancestors 'none'; "
           f"script-src 'sha256-{_HASH}'")


class Page:
    """What all the browsers share: the latest state, and the keys held."""

    def __init__(self, panel: Panel,
                 set_key: Callable[[Key, bool], None]) -> None:
        self.url = ""
        self.panel = panel
        self._set_key = set_key
        self._state: State | None = None
        self._held: set[int] = set()
        self._changed = threading.Condition()

    def show(self, state: State) -> None:
        with self._changed:
            self._state = state
            self._changed.notify_all()

    def hold(self, index: int, down: bool) -> None:
        with self._changed:
            # Until the first state has come, the guest is not listening.
            if self._state and down != (index in self._held):
                self._held ^= {index}
                self._set_key(self.panel.keys[index], down)

    def events(self) -> Iterator[str]:
        """Yield the panel at each change, and a comment while none comes.

        Sending the comment is what finds out that a browser has gone.
        """
        shown = self._state
        yield self._event(shown)
        while True:
            with self._changed:
                changed = self._changed.wait_for(
                    lambda: self._state != shown, timeout=1)
                shown = self._state
            yield self._event(shown) if changed else ":\n\n"

    def _event(self, state: State | None) -> str:
        return "data: " + json.dumps({
            "title": self.panel.title,
            "running": state is not None,
            "svg": svg.draw(self.panel, state or State()),
            "text": text.describe(self.panel, state or State()),
            "keys": [{"name": key.names[0], "row": key.row,
                      "column": key.column} for key in self.panel.keys],
        }) + "\n\n"


class _Handler(BaseHTTPRequestHandler):
    page: Page

    def log_message(self, format: str, *args: object) -> None:
        """Log nothing: standard error belongs to the user's command."""

    def _is_own(self) -> bool:
        """Refuse what another site has made the user's browser send.

        Such a site may also have pointed a name of its own at 127.0.0.1, which
        only Host shows. The port is not checked, as ssh may forward another.
        """
        host = self.headers.get("Host", "")
        origin = f"http://{host}"
        if (re.fullmatch(r"(127\.0\.0\.1|localhost)(:\d+)?", host)
                and self.headers.get("Origin", origin) == origin
                and self.headers.get("Sec-Fetch-Site", "none")
                in ("none", "same-origin")):
            return True
        self.send_error(HTTPStatus.FORBIDDEN, explain="Other sites may not use"
                        " the panel. Type its address into the address bar")
        return False

    def _begin(self, status: HTTPStatus, kind: str = "text/plain") -> None:
        self.send_response(status)
        self.send_header("Content-Type", f"{kind}; charset=utf-8")
        self.send_header("Content-Security-Policy", _POLICY)
        self.send_header("X-Content-Type-Options", "nosniff")
        self.send_header("Cache-Control", "no-store")
        self.end_headers()

    def _stream(self) -> None:
        self._begin(HTTPStatus.OK, "text/event-stream")
        try:
            for event in self.page.events():
                self.wfile.write(event.encode())
        finally:
            # A page that was closed cannot let go of its keys.
            for index in range(len(self.page.panel.keys)):
                self.page.hold(index, False)

    def handle(self) -> None:
        with contextlib.suppress(ConnectionError):
            super().handle()

    def do_GET(self) -> None:
        if not self._is_own():
            return
        if self.path == "/":
            self._begin(HTTPStatus.OK, "text/html")
            self.wfile.write(_PAGE)
        elif self.path == "/events":
            self._stream()
        else:
            self.send_error(HTTPStatus.NOT_FOUND)

    def do_POST(self) -> None:
        if not self._is_own():
            return
        found = re.fullmatch(r"/keys/(\d{1,3})/(down|up)", self.path)
        if found and int(found[1]) < len(self.page.panel.keys):
            self.page.hold(int(found[1]), found[2] == "down")
            self._begin(HTTPStatus.NO_CONTENT)
        else:
            self.send_error(HTTPStatus.NOT_FOUND)


def _listen(port: int, handler: type[_Handler]) -> ThreadingHTTPServer:
    try:
        return ThreadingHTTPServer(
            ("127.0.0.1", PORT if port == ANY_PORT else port), handler)
    except OSError as error:
        if port == ANY_PORT:
            return _listen(0, handler)
        raise Failure(f"--serve {port}: {error.strerror}") from error


@contextlib.contextmanager
def serving(port: int, panel: Panel,
            set_key: Callable[[Key, bool], None]) -> Iterator[Page]:
    class Handler(_Handler):
        page = Page(panel, set_key)

    with _listen(port, Handler) as server:
        Handler.page.url = f"http://127.0.0.1:{server.server_port}/"
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield Handler.page
        finally:
            server.shutdown()
