"""The workbench's routes, which only its own page uses, and its start."""

from __future__ import annotations

import json
import secrets
import socket
import traceback
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

import uvicorn
from starlette.applications import Starlette
from starlette.concurrency import run_in_threadpool
from starlette.requests import Request
from starlette.responses import HTMLResponse, JSONResponse, Response
from starlette.routing import Route

from taishin import examples
from taishin.api.cases import case_schema
from taishin.errors import InputError, refusal
from taishin.facilities import KINDS, facility_class
from taishin.formats.files import tidy
from taishin.formats.vocabulary import JAPANESE
from taishin.standards.places import municipalities
from taishin.text import Lang, Text
from taishin.web.folder import Conflict, Folder
from taishin.web.guard import Guard
from taishin.web.preview import Preview, problems_of
from taishin.web.worker import Cancelled, Worker

_STATIC = Path(__file__).parent / "static"
# Stated here, because Windows' registry often gives .js a type that browsers refuse for a module.
_TYPES = {".js": "text/javascript", ".css": "text/css"}
Asked = dict[str, Any]
_schema = cache(case_schema)


class Api:
    """Each public method answers a POST to /api/NAME."""

    def __init__(self, folder: Folder) -> None:
        self._folder, self._preview, self._worker = folder, Preview(folder), Worker(folder)

    def home(self, _: Asked, lang: Lang) -> Asked:
        kinds = {name: max((kind for kind in KINDS if name.startswith(kind)), key=len) for name in examples.names()}
        ordered = sorted(kinds, key=lambda name: list(KINDS).index(kinds[name]))
        shipped = [{"name": name, "title": facility_class(kinds[name]).TITLE(lang)} for name in ordered]
        return {
            "folder": str(self._folder.root),
            "cases": self._folder.cases(),
            "examples": shipped,
            "choices": JAPANESE,
        }

    def start(self, asked: Asked, _: Lang) -> Asked:
        return self._folder.read(self._folder.start(asked["example"], asked["name"]))

    def open(self, asked: Asked, _: Lang) -> Asked:
        return self._folder.read(asked["path"])

    def save(self, asked: Asked, _: Lang) -> Asked:
        return {"seen": self._folder.save(asked["path"], asked["text"], asked["seen"])}

    def schema(self, asked: Asked, _: Lang) -> Asked:
        return _schema(str(asked["kind"]))

    def preview(self, asked: Asked, lang: Lang) -> Asked:
        return self._preview.of(asked["path"], asked["text"], asked.get("edits", []), lang)

    def places(self, asked: Asked, _: Lang) -> Asked:
        typed = tidy(asked["text"])
        return {
            "names": [
                one.full_name
                for one in municipalities().values()
                if typed and (typed in one.full_name or one.code.startswith(typed))
            ][:30]
        }

    def progress(self, _: Asked, lang: Lang) -> Asked:
        now = self._worker.progress
        return {"what": now[0](lang), "done": now[1], "count": now[2]} if now else {}

    def cancel(self, *_: object) -> Asked:
        self._worker.cancel()
        return {}

    def answer(self, name: str, body: bytes, query: dict[str, str], lang: Lang) -> Response:
        try:
            if name == "upload":
                return JSONResponse({"name": self._folder.upload(query["path"], query["name"], body)})
            asked = json.loads(body)
            if name in ("run", "working", "report", "study"):
                found = self._worker.do(name, asked, lang)
                return (
                    Response(found, media_type="application/octet-stream")
                    if isinstance(found, bytes)
                    else JSONResponse(found)
                )
            if name not in ("home", "start", "open", "save", "schema", "preview", "places", "progress", "cancel"):
                return Response(status_code=404)
            return JSONResponse(getattr(self, name)(asked, lang))
        except InputError as error:
            return JSONResponse(
                {"problems": problems_of(error.problems, lang)}, 409 if isinstance(error, Conflict) else 422
            )
        except Cancelled:
            return JSONResponse({"problems": []}, 422)
        except Exception as error:
            traceback.print_exc()
            fault = refusal(
                Text("taishin の内部エラーです。", "This is a fault in taishin.") + f" ({type(error).__name__})",
                Text(
                    "端末の表示と入力ファイルを添えて報告してください。",
                    "Please report it with the terminal's lines and the input files.",
                ),
            )
            return JSONResponse({"problems": problems_of(fault.problems, lang)}, 500)


def application(folder: Folder, token: str, port: int, lang: Lang) -> Guard:
    api, assets = Api(folder), {file.name: file for file in _STATIC.iterdir() if file.suffix in _TYPES}

    def page(_: Request) -> Response:
        return HTMLResponse((_STATIC / "index.html").read_text("utf-8").replace('lang="en"', f'lang="{lang}"', 1))

    def asset(request: Request) -> Response:
        file = assets.get(request.path_params["name"])
        return Response(file.read_bytes(), media_type=_TYPES[file.suffix]) if file else Response(status_code=404)

    async def call(request: Request) -> Response:
        query = dict(request.query_params)
        return await run_in_threadpool(
            api.answer,
            request.path_params["name"],
            await request.body(),
            query,
            "ja" if query.get("lang") == "ja" else "en",
        )

    routes = [Route("/", page), Route("/static/{name}", asset), Route("/api/{name}", call, methods=["POST"])]
    return Guard(Starlette(routes=routes), token, port)


def serve(root: Path, port: int, lang: Lang, ready: Callable[[str], None]) -> None:
    """Port 0 is any free one. `ready` gets the URL once connections are taken."""
    folder, token = Folder(root), secrets.token_urlsafe(24)
    try:
        listener = socket.create_server(("127.0.0.1", port))
    except OSError as error:
        cause = Text(
            f"ポート {port} を使えません ({error.strerror})。", f"Port {port} cannot be used: {error.strerror}."
        )
        raise refusal(
            cause, Text("別の番号にするか、指定を省いてください。", "Give another, or none."), "--port"
        ) from None
    with listener:
        # Without it, a small answer waits 40 ms for an acknowledgement.
        listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        port = listener.getsockname()[1]
        config = uvicorn.Config(
            application(folder, token, port, lang),
            log_level="error",
            lifespan="off",
            ws="none",
            timeout_graceful_shutdown=1,
        )
        ready(f"http://127.0.0.1:{port}/?token={token}")
        uvicorn.Server(config).run([listener])
