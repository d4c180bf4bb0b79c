"""Install taishin into .venv unless it is there and current, and open the workbench. workbench.bat runs this.

python scripts/launch.py [FOLDER] [options of `taishin serve`]

It runs before anything is installed, so it uses the standard library alone.
"""

import hashlib
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

ROOT = Path(__file__).absolute().parents[1]
UNFINISHED = "unfinished"
# Windows lets nobody read the bytes that are locked, so the lock lies far beyond the end of the file.
LOCKED_BYTE = 2**30

PREPARING = (
    "[1/2] taishin 専用の Python 環境を .venv フォルダに作っています…",
    "[1/2] Making a Python environment for taishin in the folder .venv...",
)
INSTALLING = (
    "[2/2] taishin と必要な部品をインストールしています。インターネットを使い、数分かかります。\n"
    "      英語の表示が流れ、しばらく止まることもあります。閉じずにお待ちください。",
    "[2/2] Installing taishin and what it needs. This uses the internet and takes a few minutes.\n"
    "      The lines below may stand still for a while. Leave this window open.",
)
UPDATING = (
    "このフォルダの taishin をインストールし直しています。インターネットを使います…",
    "Installing taishin again from this folder. This uses the internet...",
)
OPENING = (
    "ワークベンチをブラウザで開きます。開かないときは、下に出る URL をブラウザに貼り付けてください。\n"
    "作業中はこのウィンドウを開いたままにし、終わったら閉じてください。\n"
    "ケースの保存先: {folder}",
    "The workbench opens in your browser. If it does not, paste the URL below into one.\n"
    "Leave this window open while you work, and close it when you have finished.\n"
    "Cases are kept in: {folder}",
)
NO_FOLDER = (
    "{folder} が見つかりません。ケースのフォルダを workbench.bat にドロップしてください。",
    "{folder} was not found. Drop a folder of cases on workbench.bat.",
)
BUSY = (
    "別のウィンドウで準備中です。そちらが終わるとワークベンチが開きます。",
    "Another window is setting taishin up. The workbench opens when it has finished.",
)
NOT_PREPARED = (
    "Python 環境を作れませんでした。taishin のウィンドウをすべて閉じて、もう一度開いてください。\n"
    "直らなければ、このフォルダを C:\\taishin など書き込める場所に移してください。",
    "The Python environment could not be made. Close every window of taishin, and try again.\n"
    "If that does not help, move this folder to where you may write, such as C:\\taishin.",
)
NOT_INSTALLED = (
    "インストールできませんでした。次を確かめて、もう一度開いてください。\n"
    "・インターネットにつながること (プロキシが必要なら、環境変数 HTTPS_PROXY に設定します)\n"
    "・ディスクに 2 GB の空きがあり、このフォルダの場所が深すぎないこと (例: C:\\taishin)\n"
    "直らなければ、上の英語の表示をシステム管理者に見せてください。",
    "The installation failed. Check these, and try again:\n"
    "- The internet can be reached. If you need a proxy, name it in the environment variable HTTPS_PROXY.\n"
    "- The disk has 2 GB free, and this folder's path is short, such as C:\\taishin.\n"
    "If that does not help, show the lines above to your administrator.",
)
NOT_WRITTEN = (
    "ファイルを読み書きできません ({error})。\nこのフォルダを C:\\taishin など書き込める場所に移してください。",
    "A file cannot be read or written ({error}).\nMove this folder to where you may write, such as C:\\taishin.",
)
STOPPED = (
    "ワークベンチがエラーで止まりました。上の表示を確かめてください。\n"
    "原因が分からなければ、.venv フォルダを削除してもう一度開くと、インストールし直します。ケースは消えません。",
    "The workbench stopped with an error. See the lines above.\n"
    "If they do not help, delete the folder .venv and try again, which installs afresh. Your cases are kept.",
)


class LaunchError(Exception):
    """The workbench cannot be opened. The arguments say why, in Japanese and in English."""


def say(message: tuple[str, ...], **values: object) -> None:
    print("", *(words.format(**values) for words in message), "", sep="\n", flush=True)


def succeeds(*command: object, quietly: bool = False) -> bool:
    """Run a command, and tell whether it could be started and ended well."""
    try:
        return subprocess.run([str(word) for word in command], capture_output=quietly, check=False).returncode == 0
    except OSError:
        return False


@contextmanager
def one_at_a_time() -> Iterator[None]:
    """Keep a second double-click out of a set-up. The system drops the lock however this process ends."""
    with Path(__file__).open("rb", buffering=0) as file:
        try:
            if sys.platform == "win32":
                import msvcrt

                file.seek(LOCKED_BYTE)
                msvcrt.locking(file.fileno(), msvcrt.LK_NBLCK, 1)
            else:
                import fcntl

                fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except (PermissionError, BlockingIOError):
            raise LaunchError(*BUSY) from None
        yield


class Installation:
    """This is the copy of taishin in a project's .venv, with a stamp that says which source it was made from."""

    def __init__(self, root: Path) -> None:
        self.root = root
        self.venv = root / ".venv"
        self.python = self.venv / ("Scripts/python.exe" if sys.platform == "win32" else "bin/python")
        self.stamp = self.venv / "taishin-source.txt"

    def source(self) -> str:
        """Sum the source up by its files' names, sizes and times, which is quicker than reading them past a virus scanner."""
        files = [path for path in (self.root / "src").rglob("*") if "__pycache__" not in path.parts and path.is_file()]
        states = {path: path.stat() for path in [self.root / "pyproject.toml", *sorted(files)]}
        listing = [(str(path), state.st_size, state.st_mtime_ns) for path, state in states.items()]
        return hashlib.sha256(ascii(listing).encode()).hexdigest()

    def stamped(self) -> str:
        return self.stamp.read_text("ascii", errors="replace") if self.stamp.is_file() else ""

    def runs(self, *arguments: str) -> bool:
        """Try the environment's Python, which stops working when the Python that made it is removed."""
        return succeeds(self.python, "-P", *arguments, quietly=True)

    def make_current(self) -> None:
        source = self.source()
        if self.stamped() == source and self.runs("-c", "pass"):
            return
        with one_at_a_time():
            # A pip that was cut off can leave half a package, which the next pip would take for a whole one.
            if self.stamped() == UNFINISHED or not self.runs("-m", "pip", "--version"):
                self._install_afresh()
            else:
                self._update()
            self.stamp.write_text(source, "ascii")

    def _install_afresh(self) -> None:
        say(PREPARING)
        if not succeeds(sys.executable, "-P", "-m", "venv", "--clear", self.venv):
            if self.venv.is_dir():
                self.stamp.write_text(UNFINISHED, "ascii")
            raise LaunchError(*NOT_PREPARED)
        say(INSTALLING)
        if not self._pip():
            raise LaunchError(*NOT_INSTALLED)

    def _update(self) -> None:
        say(UPDATING)
        if not self._pip("--quiet"):
            # This pip ended by itself, most likely for want of a network, so what was installed is worth keeping.
            self.stamp.unlink()
            raise LaunchError(*NOT_INSTALLED)

    def _pip(self, *options: str) -> bool:
        self.stamp.write_text(UNFINISHED, "ascii")
        # A release with no wheel yet would need a compiler.
        install = ("install", "--prefer-binary", "--disable-pip-version-check", *options)
        return succeeds(self.python, "-P", "-m", "pip", *install, self.root)


def folder_of_cases(root: Path, dropped: str | None) -> Path:
    """Return the folder that was dropped, or that of a dropped file, or else the project's own, which is made."""
    if dropped is None:
        (root / "cases").mkdir(exist_ok=True)
        return root / "cases"
    path = Path(dropped).absolute()
    return path.parent if path.is_file() else path


def launch(root: Path, arguments: list[str]) -> int:
    """Set up, serve until stopped, and return the exit code, which is 1 if the window should stay open."""
    dropped = arguments[0] if arguments and not arguments[0].startswith("-") else None
    options = arguments if dropped is None else arguments[1:]
    try:
        folder = folder_of_cases(root, dropped)
        if not folder.is_dir():
            say(NO_FOLDER, folder=folder)
            return 1
        installation = Installation(root)
        installation.make_current()
        say(OPENING, folder=folder)
        if not succeeds(installation.python, "-P", "-m", "taishin", "serve", folder, *options):
            raise LaunchError(*STOPPED)
    except LaunchError as error:
        say(error.args)
        return 1
    except OSError as error:
        say(NOT_WRITTEN, error=error)
        return 1
    except KeyboardInterrupt:
        pass
    return 0


if __name__ == "__main__":
    # Output that is redirected on an English Windows cannot hold Japanese.
    sys.stdout.reconfigure(errors="replace")
    sys.exit(launch(ROOT, sys.argv[1:]))
