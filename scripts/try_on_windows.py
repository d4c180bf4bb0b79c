"""Use an installed taishin on a Japanese Windows, or under Wine. It runs in the project's folder, once
workbench.bat has set that up, and writes there.

python scripts/try_on_windows.py [--without-runtime]      the option is for a system that lacks msvcp140.dll
"""

import _winapi
import csv
import ctypes
import json
import locale
import os
import shutil
import subprocess
import sys
import threading
import time
import urllib.request
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from ctypes.wintypes import HANDLE
from pathlib import Path

from taishin import examples

PROGRAM = Path(sys.executable).with_name("taishin.exe")
FAILING = ("sluice-gate-1970s", "sluice-gate-asymmetric", "weir-1960s", "sluice-gate-u-shaped", "sluiceway-two-cell")
FILE_SHARE_READ = 1
CASE = Path("水門 1", "case.yaml")
INVENTORY = Path("台帳 1", "台帳.csv")
RESULTS = Path("結果 1")
LAUNCHER = ("cmd", "/c", "workbench.bat")
LONGEST_LAUNCH_S = 600


def require(holds: object, complaint: str) -> None:
    if not holds:
        sys.exit(f"FAILED: {complaint}")


def taishin(*arguments: object, code: int = 0, says: tuple[str, ...] = ()) -> str:
    """Return the standard output of a command, which must end with `code` and print each of `says` on either stream."""
    done = subprocess.run([PROGRAM, *map(str, arguments)], capture_output=True, encoding="cp932", check=False)
    printed = done.stdout + done.stderr
    account = f"taishin {' '.join(map(str, arguments))}\n{printed[-3000:]}"
    require(done.returncode == code, f"exit code {done.returncode}, not {code}, from {account}")
    require("Traceback" not in printed, f"a traceback from {account}")
    for words in says:
        require(words in printed, f"no '{words}' from {account}")
    return done.stdout


@contextmanager
def open_in_excel(path: Path) -> Iterator[None]:
    """Excel lets others read a file that it has open, but not write, rename or delete it."""
    before = path.read_bytes()
    access = _winapi.GENERIC_READ | _winapi.GENERIC_WRITE
    handle = _winapi.CreateFile(str(path), access, FILE_SHARE_READ, 0, _winapi.OPEN_EXISTING, 0, 0)
    try:
        yield
    finally:
        _winapi.CloseHandle(handle)
    require(path.read_bytes() == before, f"{path} changed while it was open")
    require(not list(path.parent.glob("*.tmp")), f"a temporary file was left beside {path}")


@contextmanager
def launched(*arguments: object) -> Iterator[tuple[str, str]]:
    """Give the URL that the launcher prints and all that came before it. Then end its processes, as closing its window does."""
    kernel = ctypes.WinDLL("kernel32")
    kernel.CreateJobObjectW.restype = HANDLE
    job = HANDLE(kernel.CreateJobObjectW(None, None))
    command = [*LAUNCHER, *map(str, arguments), "--no-browser"]
    process = subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, encoding="cp932")
    handle = _winapi.OpenProcess(_winapi.PROCESS_ALL_ACCESS, False, process.pid)
    require(kernel.AssignProcessToJobObject(job, HANDLE(handle)), "the launcher could not be put in a job")
    watchdog = threading.Timer(LONGEST_LAUNCH_S, kernel.TerminateJobObject, (job, 1))
    watchdog.start()
    try:
        printed = line = ""
        for line in process.stdout:
            if line.startswith("http://127.0.0.1:"):
                break
            printed += line
        require(line.startswith("http://127.0.0.1:"), f"no URL from the launcher\n{printed}")
        yield line.strip(), printed
    finally:
        watchdog.cancel()
        kernel.TerminateJobObject(job, 0)
        process.wait()


def fetch(url: str, body: bytes | None = None) -> str:
    without_proxy = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    with without_proxy.open(url, body, timeout=LONGEST_LAUNCH_S) as answer:
        return answer.read().decode()


def write_inventory(cases: dict[str, str]) -> None:
    with INVENTORY.open("w", encoding="cp932", newline="") as file:
        csv.writer(file).writerows([("id", "case"), *((name, f"{kind}\\case.yaml") for name, kind in cases.items())])


def summary() -> dict[str, str]:
    with (RESULTS / "summary.csv").open(encoding="utf-8-sig", newline="") as file:
        return {row["id"]: row["verdict"] for row in csv.DictReader(file)}


def system_is_japanese() -> None:
    require(locale.getpreferredencoding() == "cp932", f"the code page is {locale.getpreferredencoding()}")
    require(not examples.__file__.isascii(), "taishin is not installed in a folder with a Japanese name")
    taishin("--help", says=("使い方", "ケースを照査する"))
    taishin("check", "水門", "1\\case.yaml", code=2, says=("「1\\case.yaml」が余分", "対処"))
    require(json.loads(taishin("zone", "福井県坂井市", "--json"))["zone"] == "A2", "the zone of 坂井市 is not A2")


def launcher_opens_a_dropped_folder() -> None:
    dropped = Path("業務 (その1)").absolute()
    dropped.mkdir()
    with launched(dropped) as (url, printed):
        require("Installing" not in printed, f"the launcher installed again\n{printed}")
        require(f"ケースの保存先: {dropped}" in printed, f"the launcher does not name the folder\n{printed}")
        require('<html lang="ja">' in fetch(url), "the page is not in Japanese")
        fetch(url.replace("/?", "/api/start?"), json.dumps({"example": "floodwall", "name": "特殊堤 1"}).encode())
    require(list(dropped.rglob("*.yaml")), f"the new case is not in {dropped}")


def launcher_asks_for_python() -> None:
    bare = os.environ | {"PATH": str(Path(os.environ["SYSTEMROOT"], "system32"))}
    done = subprocess.run(LAUNCHER, env=bare, input=b"\n", capture_output=True, check=False)
    printed = done.stdout.decode("utf-8", "replace")
    require(done.returncode == 1, f"exit code {done.returncode} from the launcher without Python\n{printed}")
    require("python.org" in printed, f"the launcher does not say where Python is to be had\n{printed}")


def four_reports() -> None:
    taishin("init", "sluice-gate-1970s", CASE.parent)
    reports = [CASE.with_name(f"計算書.{extension}") for extension in ("html", "pdf", "docx", "xlsx")]
    options = (f"--report={path}" for path in reports)
    taishin("check", CASE, "--set", "name=髙橋①水門", *options, code=1, says=("総合判定: NG", "N/mm2"))
    html, pdf, *packages = reports
    require("髙橋①水門" in html.read_text("utf-8"), f"{html} lacks the name")
    require(b"NotoSerifJP" in pdf.read_bytes(), f"{pdf} lacks the Japanese font")
    for path in packages:
        with zipfile.ZipFile(path) as package:
            require(any("髙橋①水門".encode() in package.read(n) for n in package.namelist()), f"{path} lacks the name")


def report_open_in_excel() -> None:
    report = CASE.with_name("計算書.xlsx")
    before = report.read_bytes()
    command = ("check", "--example", "pipeline", "--report", report)
    with open_in_excel(report):
        taishin(*command, code=2, says=(report.name, "閉じ"))
    taishin(*command, says=("総合判定: OK",))
    require(report.read_bytes() != before, f"{report} was not replaced once it was closed")


def reader_leaves_early() -> None:
    command = [PROGRAM, "check", "--example", "pipeline"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdout.close()
        complaint = process.stderr.read().decode("cp932")
    require(process.returncode == 0, f"exit code {process.returncode} after its pipe was closed\n{complaint}")


def every_example_in_a_pool() -> None:
    for name in examples.names():
        shutil.copytree(examples.folder(name), INVENTORY.parent / name)
    write_inventory({f"施設-{name}": name for name in examples.names()})
    taishin("batch", INVENTORY, "--out", RESULTS, "--jobs", 2, code=1)
    expected = {f"施設-{name}": "NG" if name in FAILING else "OK" for name in examples.names()}
    require(summary() == expected, f"the verdicts are {summary()}")


def summary_open_in_excel() -> None:
    command = ("batch", INVENTORY, "--out", RESULTS, "--jobs", 2, "--json")
    write_inventory({"施設-pipeline": "sluice-gate-1970s", "施設-weir": "weir"})
    for name in ("summary.csv", "summary.xlsx"):
        with open_in_excel(RESULTS / name):
            taishin(*command, code=2, says=(name, "閉じ"))
        require(json.loads(taishin(*command, code=1))["reused"], "no result was reused")
        require(summary() == {"施設-pipeline": "NG", "施設-weir": "OK"}, f"the verdicts are {summary()}")


def runtime_is_named() -> None:
    taishin("check", "--example", "sluice-gate", code=2, says=("Visual C++", "再頒布可能パッケージ"))
    taishin("check", "--example", "sluice-gate", "--lang", "en", code=2, says=("Visual C++ Redistributable",))


TRIALS = (
    launcher_opens_a_dropped_folder,
    launcher_asks_for_python,
    system_is_japanese,
    four_reports,
    report_open_in_excel,
    reader_leaves_early,
    every_example_in_a_pool,
    summary_open_in_excel,
)

if __name__ == "__main__":
    for trial in (runtime_is_named,) if "--without-runtime" in sys.argv else TRIALS:
        start = time.monotonic()
        trial()
        print(f"{trial.__name__}: passed in {time.monotonic() - start:.0f} s", flush=True)
