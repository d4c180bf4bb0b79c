"""Bytes in, bytes out: limits, Japanese encodings, numbers as people type them, and atomic writes."""

from __future__ import annotations

import codecs
import errno
import hashlib
import math
import os
import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from taishin.errors import InputError, refusal
from taishin.text import Text

MOST_BYTES = 10_000_000


@dataclass(frozen=True)
class InputFile:
    """A file that was read whole, with its path for messages."""

    path: Path
    data: bytes

    @classmethod
    def read(cls, path: Path, most_bytes: int = MOST_BYTES) -> InputFile:
        """Read a file, and refuse one that is missing, empty or too large."""
        try:
            with path.open("rb") as file:
                data = file.read(most_bytes + 1)
        except (OSError, ValueError) as error:
            cause = Text(f"ファイルを読めません: {path} ({_why(error).ja})", f"Cannot read {path}: {_why(error).en}.")
            raise refusal(
                cause, Text("ファイル名と場所を確認してください。", "Check the file's name and folder.")
            ) from None
        found = cls(path, data)
        if len(data) > most_bytes:
            size = f"{most_bytes / 1e6:g} MB"
            raise found.refusal(
                Text(f"ファイルが上限の {size} を超えています。", f"The file is over the limit of {size}."), _RIGHT_FILE
            )
        if not data.strip():
            raise found.refusal(Text("ファイルが空です。", "The file is empty."), _RIGHT_FILE)
        return found

    @property
    def checksum(self) -> str:
        """The SHA-256 of the bytes, which the report prints."""
        return hashlib.sha256(self.data).hexdigest()

    def refusal(self, cause: Text, remedy: Text, line: int | str | None = None, field: str | None = None) -> InputError:
        """Make the error for a fault in this file."""
        return refusal(cause, remedy, field, str(self.path), line)

    def text(self) -> str:
        """Decode the file by what its bytes are, since declarations are often wrong. Lines end in a line feed."""
        for encoding in _encodings(self.data):
            try:
                text = self.data.decode(encoding)
            except UnicodeDecodeError:
                continue
            if "\0" not in text:
                return text.lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")
        raise self.refusal(
            Text("テキストとして読めません（文字コードが不明です）。", "The file is not text in a known encoding."),
            Text("UTF-8 または Shift_JIS で保存し直してください。", "Save it again as UTF-8 or Shift_JIS."),
        )


_RIGHT_FILE = Text("正しいファイルか確認してください。", "Check that it is the right file.")


def _why(error: Exception) -> Text:
    if isinstance(error, FileNotFoundError | NotADirectoryError):
        return Text("見つかりません", "no such file or folder")
    if isinstance(error, IsADirectoryError):
        return Text("フォルダです", "it is a folder")
    if isinstance(error, PermissionError):
        return Text("アクセスが拒否されました", "access is denied")
    reason = getattr(error, "strerror", None) or str(error)
    return Text(reason, reason)


def _encodings(data: bytes) -> tuple[str, ...]:
    if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return ("utf-32",)
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return ("utf-16",)
    if b"\0" in data:
        return ("utf-16-le",) if data[1::2].count(0) > data[::2].count(0) else ("utf-16-be",)
    # Kana and common kanji in cp932 lead with a byte below 0xA0, which EUC-JP refuses.
    return ("utf-8", "cp932") if re.search(rb"[\x80-\x9f]", data) else ("utf-8", "euc_jp", "cp932", "cp1252")


def tidy(text: str) -> str:
    """Return text with half-width letters and digits, full-width kana, one kind of minus and no outer space."""
    text = unicodedata.normalize("NFKC", text).replace("\u200b", "").strip()
    return re.sub(r"^[−‐‑‒–—―ー](?=[0-9.]|$)", "-", text)


def parse_number(text: str) -> float | None:
    """Return the finite number that a text is, in digits of either width, or None."""
    text = tidy(text)
    if not re.fullmatch(r"[+-]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?", text):
        return None
    return value if math.isfinite(value := float(text)) else None


def _write_to_disk(path: Path, data: bytes) -> None:
    """Unless the data are flushed, a power cut can keep the rename that follows and lose the contents."""
    with path.open("wb") as file:
        file.write(data)
        file.flush()
        try:
            os.fsync(file.fileno())
        except OSError as error:
            # Some network drives cannot flush at all.
            if error.errno not in (errno.EINVAL, errno.ENOTSUP):
                raise


def write_atomically(path: Path, data: bytes, inputs: Iterable[Path] = ()) -> None:
    """An earlier file stays whole unless the new one is complete. An input is never replaced."""
    temporary = path.with_name(f".{path.name[:100]}.{os.getpid()}.tmp")
    try:
        if path.exists() and any(other.exists() and path.samefile(other) for other in inputs):
            cause = Text("入力ファイルは上書きしません。", "This is an input file, which is never overwritten.")
            raise refusal(cause, Text("別の名前を指定してください。", "Choose another name."), file=str(path))
        try:
            _write_to_disk(temporary, data)
            temporary.replace(path)
        finally:
            temporary.unlink(missing_ok=True)
    except OSError as error:
        if error.errno in (errno.ENOSPC, errno.EDQUOT):
            raise refusal(
                Text("書き込めません (ディスクに空きがありません)。", "Cannot write the file: the disk is full."),
                Text("空きを作ってから、もう一度実行してください。", "Free some space, and run the command again."),
                file=str(path),
            ) from None
        raise refusal(
            Text(f"書き込めません ({_why(error).ja})。", f"Cannot write the file: {_why(error).en}."),
            Text(
                "他のプログラムで開いていれば閉じ、フォルダが存在して書き込めることを確認してください。",
                "Close it if another program has it open, and check that the folder exists and is writable.",
            ),
            file=str(path),
        ) from None
