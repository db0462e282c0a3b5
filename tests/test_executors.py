"""Tables and verification give the same results on threads and on a Dask cluster as they do in one process."""

from concurrent.futures import ThreadPoolExecutor

import pytest
from sympy import Symbol, cos, jn, sin

from pxm.checks import Claim, Equal, verify, verify_file, verify_notes
from pxm.numeric import reference_table


@pytest.fixture(scope="module", params=["threads", "dask"])
def executor(request):
    if request.param == "threads":
        with ThreadPoolExecutor(3) as threads:
            yield threads
        return
    distributed = pytest.importorskip("distributed")
    options = {"n_workers": 1, "threads_per_worker": 2, "host": "127.0.0.1", "protocol": "tcp://"}
    quiet = {"dashboard_address": None, "scheduler_kwargs": {"dashboard": False, "dashboard_address": "127.0.0.1:0"}}
    with distributed.LocalCluster(**options, **quiet) as cluster, distributed.Client(cluster) as client:
        assert cluster.scheduler_address.startswith("tcp://127.0.0.1:")
        yield client.get_executor()


def test_a_table(executor):
    given = {"l": "1..3", "m": "all", "theta": "0..pi:3", "phi": "1/3", "digits": 40}
    assert reference_table("X", executor=executor, **given) == reference_table("X", **given)


def test_claims(executor):
    x = Symbol("x", positive=True)
    claims = [Claim("right", Equal(jn(0, x), sin(x) / x)), Claim("wrong", Equal(jn(0, x), cos(x) / x))]
    results = verify(claims, executor=executor)
    assert [result.verdict for result in results] == ["proved", "refuted"]
    assert results == verify(claims)


def test_a_document(executor, tmp_path):
    note = tmp_path / "note.md"
    note.write_text("$$\\sin 2x = 2 \\sin x \\cos x$$\n\n$$j_0(x) = \\frac{\\cos x}{x}$$\n", encoding="utf-8")
    assert [result.verdict for result in verify_file(note, executor=executor)] == ["proved", "refuted"]


def test_a_note(executor, monkeypatch):
    monkeypatch.setattr("pxm.checks.catalogue.sections", lambda note: [f"{note}.far_fields_and_reciprocity"])
    results = verify_notes("radiation", executor=executor)
    assert len(results) > 10 and all(result.as_recorded for result in results)
