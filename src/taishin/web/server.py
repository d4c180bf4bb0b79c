"""The workbench's routes, which only its own page uses, and its start."""

from __future__ import annotations

import json
import secrets
import socket
from collections.abc import Callable
from pathlib import Path
from typing import Any

import uvicorn
from starlette.applications import Starlette
from starlette.concurrency import run_in_threadpool
from starlette.requests import Request
from starlette.responses import HTMLResponse, JSONResponse, Response
from starlette.routing import Route

from taishin import examples
from taishin.errors import InputError, refusal
from taishin.formats.files import tidy
from taishin.formats.vocabulary import JAPANESE
from taishin.standards.places import municipalities
from taishin.text import Lang, Text
from taishin.web.batches import inventories
from taishin.web.cards import case_card, draw_picture, example_cards
from taishin.web.drafts import keep_draft, read_draft
from taishin.web.folder import CaseFolder, Conflict
from taishin.web.form_schema import form_schema
from taishin.web.guard import RequestGuard
from taishin.web.new_boring import boring_edits, boring_offer
from taishin.web.offers import offers_of, option_preview
from taishin.web.preview import Preview, own_fault, problems_of
from taishin.web.worker import Cancelled, Worker

_STATIC = Path(__file__).parent / "static"
# Stated here, because Windows' registry often gives .js a type that browsers refuse for a module.
_TYPES = {".js": "text/javascript", ".css": "text/css"}
Payload = dict[str, Any]
_WORKER_CALLS = ("adjustable", "batch", "run", "reworded", "working", "report", "study", "figures", "figure")
_QUICK_CALLS = (
    *("home", "picture", "inventories", "start", "open", "save", "draft"),
    *("schema", "preview", "places", "boring", "adopt_boring", "progress", "cancel", "offers", "option"),
)


class Api:
    """This answers each POST to /api/NAME, by the method of that name or through the worker."""

    def __init__(self, folder: CaseFolder) -> None:
        self._folder = folder
        self._preview = Preview(folder)
        self._worker = Worker(folder)

    def home(self, _: Payload, lang: Lang) -> Payload:
        """List the folder's YAML files with their cards, the examples and the Japanese names of choices."""
        cases = self._folder.cases()
        return {
            "folder": str(self._folder.root),
            "cases": cases,
            "cards": [case_card(self._folder, path, lang) for path in cases],
            "examples": example_cards(lang),
            "choices": JAPANESE,
        }

    def picture(self, payload: Payload, lang: Lang) -> Payload:
        return draw_picture(self._folder, payload, lang)

    def inventories(self, *_: object) -> Payload:
        return {"inventories": inventories(self._folder)}

    def start(self, payload: Payload, _: Lang) -> Payload:
        """Copy an example into the folder, and open it."""
        return self._folder.read(self._folder.start(payload["example"], payload["name"]))

    def open(self, payload: Payload, _: Lang) -> Payload:
        """Read a case, with the draft of any work on it that was never saved."""
        file = self._folder.read(payload["path"])
        draft = read_draft(self._folder, file["path"], file["text"])
        return file | {"draft": draft} if draft else file

    def draft(self, payload: Payload, _: Lang) -> Payload:
        keep_draft(self._folder, payload["path"], payload["draft"])
        return {}

    def save(self, payload: Payload, _: Lang) -> Payload:
        return {"seen": self._folder.save(payload["path"], payload["text"], payload["seen"])}

    def schema(self, payload: Payload, _: Lang) -> Payload:
        return form_schema(str(payload["kind"]))

    def preview(self, payload: Payload, lang: Lang) -> Payload:
        edits = payload.get("edits", [])
        return self._preview.show(payload["path"], payload["text"], edits, lang, payload.get("first"))

    def offers(self, payload: Payload, lang: Lang) -> Payload:
        return offers_of(self._folder.document(payload["path"], payload["text"]), lang)

    def option(self, payload: Payload, lang: Lang) -> Payload:
        return option_preview(self._folder.document(payload["path"], payload["text"]), payload["option"], lang)

    def places(self, payload: Payload, _: Lang) -> Payload:
        """Suggest the municipalities that match what has been typed."""
        typed = tidy(payload["text"])
        matches = (p.full_name for p in municipalities().values() if typed in p.full_name or p.code.startswith(typed))
        return {"names": list(matches)[:30] if typed else []}

    def boring(self, payload: Payload, lang: Lang) -> Payload:
        return boring_offer(self._folder.document(payload["path"], payload["text"]), payload["name"], lang)

    def adopt_boring(self, payload: Payload, _: Lang) -> Payload:
        return {"edits": boring_edits(self._folder.document(payload["path"], payload["text"]), payload)}

    def progress(self, _: Payload, lang: Lang) -> Payload:
        """Say how far the worker has come, if it is busy."""
        now = self._worker.progress
        return {"what": now[0](lang), "done": now[1], "count": now[2]} if now else {}

    def cancel(self, *_: object) -> Payload:
        self._worker.cancel()
        return {}

    def answer(self, name: str, body: bytes, query: dict[str, str], lang: Lang) -> Response:
        """Dispatch a call, and turn any error into problems that the page can show."""
        try:
            if name == "upload":
                return JSONResponse({"name": self._folder.upload(query["path"], query["name"], body)})
            if name == "practice_boring":
                return Response(examples.practice_boring().read_bytes(), media_type="application/octet-stream")
            payload = json.loads(body)
            if name in _QUICK_CALLS:
                return JSONResponse(getattr(self, name)(payload, lang))
            if name not in _WORKER_CALLS:
                return Response(status_code=404)
            result = self._worker.call(name, payload, lang)
            if isinstance(result, bytes):
                return Response(result, media_type="application/octet-stream")
            return JSONResponse(result)
        except InputError as error:
            status = 409 if isinstance(error, Conflict) else 422
            return JSONResponse({"problems": problems_of(error.problems, lang)}, status)
        except Cancelled:
            return JSONResponse({"problems": []}, 422)
        except Exception as error:
            return JSONResponse({"problems": problems_of([own_fault(error)], lang)}, 500)


def application(folder: CaseFolder, token: str, port: int, lang: Lang) -> RequestGuard:
    """Build the guarded application, whose page opens in `lang`."""
    api = Api(folder)
    assets = {file.name: file for file in _STATIC.iterdir() if file.suffix in _TYPES}

    def page(_: Request) -> Response:
        return HTMLResponse((_STATIC / "index.html").read_text("utf-8").replace('lang="en"', f'lang="{lang}"', 1))

    def asset(request: Request) -> Response:
        file = assets.get(request.path_params["name"])
        return Response(file.read_bytes(), media_type=_TYPES[file.suffix]) if file else Response(status_code=404)

    async def call(request: Request) -> Response:
        query = dict(request.query_params)
        page_lang: Lang = "ja" if query.get("lang") == "ja" else "en"
        return await run_in_threadpool(api.answer, request.path_params["name"], await request.body(), query, page_lang)

    routes = [Route("/", page), Route("/static/{name}", asset), Route("/api/{name}", call, methods=["POST"])]
    return RequestGuard(Starlette(routes=routes), token, port)


def serve(root: Path, port: int, lang: Lang, ready: Callable[[str], None]) -> None:
    """Serve on loopback until stopped. Port 0 is any free one, and `ready` gets the URL once connections are taken."""
    folder = CaseFolder(root)
    token = secrets.token_urlsafe(24)
    try:
        listener = socket.create_server(("127.0.0.1", port))
    except OSError as error:
        cause = Text(
            f"ポート {port} を使えません ({error.strerror})。", f"Port {port} cannot be used: {error.strerror}."
        )
        remedy = Text("別の番号にするか、指定を省いてください。", "Give another, or none.")
        raise refusal(cause, remedy, "--port") from None
    with listener:
        # Without it, a small answer waits 40 ms for an acknowledgement.
        listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        port = listener.getsockname()[1]
        app = application(folder, token, port, lang)
        config = uvicorn.Config(app, log_level="error", lifespan="off", ws="none", timeout_graceful_shutdown=1)
        ready(f"http://127.0.0.1:{port}/?token={token}")
        uvicorn.Server(config).run([listener])
