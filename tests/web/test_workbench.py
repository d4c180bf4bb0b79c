"""The workbench's guards and its editing of YAML, without a browser."""

import http.client
import json
import random
from urllib.parse import quote, urlsplit

import pytest
from workbench import serving

from taishin import examples
from taishin.formats.yaml_editing import edited
from taishin.formats.yaml_file import remembered


@pytest.fixture(scope="module")
def place(tmp_path_factory):
    outside = tmp_path_factory.mktemp("outside")
    examples.copy("open-channel", outside)
    examples.copy("open-channel", outside / "work" / "a")
    with serving(outside / "work") as url:
        yield outside, urlsplit(url)


def call(place, path, body=b"{}", method="POST", **headers):
    url = place[1]
    connection = http.client.HTTPConnection(url.netloc)
    headers = {"X-Token": url.query.removeprefix("token=")} | {
        name.replace("_", "-"): value for name, value in headers.items()
    }
    connection.request(method, path, body if isinstance(body, bytes) else json.dumps(body), headers)
    with connection.getresponse() as answer:
        found = answer.status, answer.read().decode()
    connection.close()
    return found


def test_only_its_own_page_is_answered(place):
    assert place[1].hostname == "127.0.0.1" and call(place, "/api/home")[0] == 200
    for headers in (
        {"X_Token": ""},
        {"X_Token": "guess"},
        {"Host": "other.example"},
        {"Origin": "http://other.example"},
        {"Origin": "null"},
    ):
        assert call(place, "/api/home", **headers)[0] == call(place, "/", b"", "GET", **headers)[0] == 403
    assert call(place, "/static/..%2fserver.py", b"", "GET")[0] == 404


def test_uploads_are_limited_and_overwrite_nothing(place):
    def upload(name, data=b"new", **headers):
        return call(place, f"/api/upload?path=a/case.yaml&name={quote(name)}", data, **headers)

    assert upload("big.xml", b"", Content_Length="10000001")[0] == 413
    assert [upload(name)[0] for name in ("../up.xml", "run.bat", "case.yaml")] == [422] * 3
    assert json.loads(upload("boring.csv")[1]) == json.loads(upload("boring.csv")[1]) == {"name": "boring-2.csv"}


def test_nothing_outside_the_folder_is_read_or_written(place):
    outside, links = place[0], []
    try:
        (outside / "work" / "link").symlink_to(outside)
        links = ["link/"]
    except OSError:
        pass  # Windows allows links only to some users.
    text = (outside / "case.yaml").read_text("utf-8")
    for way in ("../", f"{outside.as_posix()}/", *links):
        for name, more in (("open", {}), ("save", {"text": "x", "seen": ""})):
            status, answer = call(
                place, f"/api/{name}", {"path": f"{way}{'case' if name == 'open' else 'new'}.yaml", **more}
            )
            assert status == 422 and "not a file inside" in answer
        for name in ("preview", "run"):
            asked = {"path": "b.yaml", "text": text.replace("boring.csv", f"{way}boring.csv"), "ticket": ""}
            assert "not a file inside" in call(place, f"/api/{name}", asked)[1]
    assert call(place, "/api/start", {"example": "levee", "name": "../new"})[0] == 422
    assert sorted(path.name for path in outside.iterdir()) == ["boring.csv", "case.yaml", "work"]


def test_a_save_refuses_a_file_that_changed_and_keeps_its_line_ends(place):
    file = place[0] / "work" / "windows.yaml"
    file.write_bytes("name: 水門\r\n".encode("cp932"))
    opened = json.loads(call(place, "/api/open", {"path": file.name})[1])
    assert call(place, "/api/save", opened | {"text": "name: 樋門\n"})[0] == 200
    assert file.read_bytes() == "name: 樋門\r\n".encode()
    assert call(place, "/api/save", opened | {"text": "name: 堰\n"})[0] == 409


TEXT = "a: 1   # one\nb:     # two\n  - x: 1\n    y: [1, 2]   # three\n  - {x: 2}\n# four\nc:\n"


@pytest.mark.parametrize(
    ("keys", "value", "old", "new"),
    [
        (["a"], "２.5", "a: 1 ", "a: 2.5 "), (["a"], "x: #y", "a: 1 ", 'a: "x: #y" '), (["a"], "", "a: 1   # one\n", ""),
        (["b", 0, "x"], "", "x: 1\n    y", "y"), (["b", 0, "y", 2], "3", "1, 2]", "1, 2, 3]"), (["b", 0, "z"], "3", "three\n", "three\n    z: 3\n"),
        (["b", 1], None, "  - {x: 2}\n", ""), (["b", 1, "x"], None, "{x: 2}", "{}"), (["b", 2], {"x": "3", "y": ""}, "{x: 2}\n", "{x: 2}\n  - {x: 3}\n"),
        (["c", "d", 0], "4", "c:", "c: {d: [4]}"), (["b"], "[]", TEXT[13:-11], "b: []     # two"),
    ],
)  # fmt: skip
def test_an_edit_touches_nothing_else(keys, value, old, new):
    assert edited(TEXT, keys, value) == TEXT.replace(old, new)


def test_a_value_behind_an_alias_is_not_changed_in_two_places():
    assert edited("a: &s {x: 1}\nb: *s\n", ["b", "x"], "2") == "a: {x: 1}\nb: {x: 2}\n"
    assert edited("a: &s {x: 1}\nb: {<<: *s}\n", ["a", "x"], "2") == "a: {x: 2}\nb: {<<: {x: 1}}\n"


@pytest.mark.parametrize("name", examples.names())
def test_random_edits_of_the_examples_are_never_refused(name):
    text, draw = (examples.folder(name) / "case.yaml").read_text("utf-8"), random.Random(name)
    for number in range(12):
        keys, held = [], remembered(text)[0]
        while isinstance(held, dict | list) and held and (not keys or draw.random() < 0.85):
            keys.append(draw.choice(list(held) if isinstance(held, dict) else range(len(held))))
            held = held[keys[-1]]
        after = edited(text, keys, [None, "new", ["1", "2"]][number % 3])
        assert after != text or held in ("new", ["1", "2"])
        text = after
