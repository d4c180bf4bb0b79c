"""Who may talk to the workbench: only its own page, on this machine, with the token."""

from __future__ import annotations

import secrets

from starlette.datastructures import MutableHeaders
from starlette.requests import Request
from starlette.responses import PlainTextResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from taishin.formats.files import MOST_BYTES

_HEADERS = {
    "Content-Security-Policy": "default-src 'self'; img-src 'self' data:; frame-ancestors 'none'; base-uri 'none'; form-action 'none'",
    "Referrer-Policy": "no-referrer",
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "no-store",
}
_FOREIGN_PAGE = "このページ以外からは使えません。 / Only the workbench's own page may use it."
_WRONG_TOKEN = "taishin serve が表示した URL を開いてください。 / Open the URL that taishin serve printed."


class RequestGuard:
    """This middleware refuses another host or origin, a wrong token and an oversized body, and adds security headers."""

    def __init__(self, app: ASGIApp, token: str, port: int) -> None:
        self._app = app
        self._token = token.encode()
        self._hosts = [f"{name}:{port}".removesuffix(":80") for name in ("127.0.0.1", "localhost")]

    def _refusal(self, request: Request) -> PlainTextResponse | None:
        headers = request.headers
        host = headers.get("host")
        if host not in self._hosts or headers.get("origin", f"http://{host}") != f"http://{host}":
            return PlainTextResponse(_FOREIGN_PAGE, 403)
        # The page's scripts hold nothing of the user's, and a browser fetches them without the token.
        is_script = request.scope["path"].startswith("/static/")
        token = headers.get("x-token") or request.query_params.get("token", "")
        if not is_script and not secrets.compare_digest(token.encode(errors="replace"), self._token):
            return PlainTextResponse(_WRONG_TOKEN, 403)
        length = headers.get("content-length", "0")
        if "transfer-encoding" in headers or not length.isdecimal() or int(length) > MOST_BYTES:
            return PlainTextResponse(f"{MOST_BYTES / 1e6:g} MB までです。 / The limit is {MOST_BYTES / 1e6:g} MB.", 413)
        return None

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).update(_HEADERS)
            await send(message)

        if scope["type"] == "http":
            await (self._refusal(Request(scope)) or self._app)(scope, receive, with_headers)
