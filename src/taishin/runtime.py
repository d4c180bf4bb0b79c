"""Recognising a Windows that lacks the Visual C++ runtime. Python brings part of it, but numba needs msvcp140.dll too."""

from __future__ import annotations

import re

from taishin.errors import InputError, refusal
from taishin.text import Text

# These words are Python's, ctypes' and llvmlite's own, and stay English on a Japanese system.
_NOT_LOADED = re.compile(r"DLL load failed|Could not (find module|find/load shared object file|load shared).*\.dll")
# Windows' codes for a missing library, a missing function, and a library that fails to start.
_LOADER_CODES = (126, 127, 1114)
_INSTALLER = "https://aka.ms/vs/17/release/vc_redist.x64.exe"
_CAUSE = Text(
    "計算に必要な DLL を読み込めません。Microsoft Visual C++ ランタイムが入っていないか、古いと考えられます。",
    "A DLL that the calculation needs cannot be loaded. Most likely the Microsoft Visual C++ runtime is missing or old.",
)
_REMEDY = Text(
    f"Microsoft の「Visual C++ 再頒布可能パッケージ (x64)」 {_INSTALLER} をインストールし、もう一度実行してください。直らなければ、上の括弧内の表示をシステム管理者に伝えてください。",
    f"Install Microsoft's Visual C++ Redistributable (x64), {_INSTALLER}, and run taishin again. If that does not help, show the words in brackets above to your administrator.",
)


def missing_runtime(error: BaseException) -> InputError | None:
    """Return the refusal to show if a DLL that would not load lies behind `error`, and None for any other error."""
    # numpy, scipy and llvmlite wrap the loader's error in their own, and the innermost says the most.
    failure = next(filter(_is_load_failure, reversed(_causes(error))), None)
    if failure is None:
        return None
    return refusal(_CAUSE + f" ({' '.join(str(failure).split())})", _REMEDY)


def _causes(error: BaseException | None) -> list[BaseException]:
    chain: list[BaseException] = []
    while error is not None and error not in chain:
        chain.append(error)
        error = error.__cause__ or error.__context__
    return chain


def _is_load_failure(error: BaseException) -> bool:
    if not isinstance(error, ImportError | OSError):
        return False
    return getattr(error, "winerror", None) in _LOADER_CODES or bool(_NOT_LOADED.search(str(error)))
