"""The workbench's guards and its files, without a browser."""

import http.client
import json
from urllib.parse import quote, urlsplit

import pytest
from workbench import serving

from taishin import examples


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
    outside = place[0]
    links = []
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


def test_a_draft_is_kept_inside_the_folder_and_a_broken_one_is_passed_over(place):
    def opened():
        return json.loads(call(place, "/api/open", {"path": "a/case.yaml"})[1])

    draft = {"text": "name: 水門\n", "edits": [[["piers", 0, "top"], "[5"]], "seen": opened()["seen"]}
    assert call(place, "/api/draft", {"path": "../case.yaml", "draft": draft})[0] == 422
    assert call(place, "/api/draft", {"path": "a/case.yaml", "draft": draft})[0] == 200
    assert opened()["draft"].items() >= draft.items()
    (place[0] / "work" / "a" / ".case.yaml.draft").write_text('{"text": 1', "utf-8")
    assert "draft" not in opened()
