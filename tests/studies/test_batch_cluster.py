"""A cluster that is empty, lost or runs other code gives a message, and what was done is kept."""

import pytest
from batch_files import inventory_writer, summary_rows

import taishin
from taishin import progress
from taishin.studies.batch import cluster, jobs

distributed = pytest.importorskip("distributed")


@pytest.fixture
def source(tmp_path):
    return inventory_writer(tmp_path, "id,case")(*(f"C{number},水路/case.yaml" for number in range(6)))


def local(workers):
    return distributed.LocalCluster(
        n_workers=workers, threads_per_worker=1, processes=False, protocol="tcp://", host="127.0.0.1",
        dashboard_address="127.0.0.1:0",
    )  # fmt: skip


def missing(out):
    return sum(row["message"].startswith("Not computed") for row in summary_rows(out))


@pytest.mark.sweep
def test_a_cluster_without_workers_is_refused(source, tmp_path, command, monkeypatch):
    monkeypatch.setattr(cluster, "PATIENCE", 2)
    with local(0) as empty:
        code, _, error = command("batch", source, "--out", tmp_path / "out", "--scheduler", empty.scheduler_address)
    assert code == 2 and "has had no workers" in error and missing(tmp_path / "out") == 6


@pytest.mark.sweep
def test_a_lost_scheduler_keeps_what_was_done(source, tmp_path, monkeypatch):
    monkeypatch.setattr(cluster, "PATIENCE", 3)

    def close_it(_, done, __):
        if done == 1:
            lost.close()

    with local(1) as lost, progress.listening(close_it), pytest.raises(taishin.InputError, match="was lost"):
        taishin.batch(source, tmp_path / "out", scheduler=lost.scheduler_address, lang="en")
    left = missing(tmp_path / "out")
    assert 0 < left < 6 and taishin.batch(source, tmp_path / "out", 1, lang="en")["computed"] == left


def test_a_worker_with_other_code_gives_no_result(source, tmp_path, monkeypatch):
    submit = cluster.Cluster.submit

    def to_other_code(self, job):
        monkeypatch.setattr(jobs, "fingerprint", lambda: "other")
        return submit(self, job)

    source.write_text("id,case\nA,水路/case.yaml", "utf-8")
    monkeypatch.setattr(cluster.Cluster, "submit", to_other_code)
    with local(1) as other:
        (row,) = taishin.batch(source, tmp_path / "out", scheduler=other.scheduler_address, lang="en")["rows"]
    assert (row["verdict"], row["files"]) == ("ERROR", [])
    assert f"The worker has taishin {taishin.__version__} (other)" in row["message"]
