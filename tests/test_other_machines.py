"""What differs from one system to the next: encodings, clocks, and how processes end."""

import contextlib
import os
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

from pxm.checks.watchdog import OutOfTime, within


@pytest.mark.parametrize(("code_page", "file", "wanted"), [("cp1252", "α.csv", "θ"), ("cp437", "β.csv", "β.csv")])
def test_redirected_output_is_utf8_under_a_code_page(code_page, file, wanted, tmp_path):
    (tmp_path / "α.csv").write_text("x,y,z,Ilx,Ily,Ilz\n0,0,0,0,0,1\n")
    command = [sys.executable, "-m", "pxm.cli", "expand", file]
    environment = os.environ | {"PYTHONIOENCODING": code_page}
    run = subprocess.run([*command, "--frequency", "1e8"], capture_output=True, env=environment, cwd=tmp_path)
    shown = (run.stdout + run.stderr).decode("utf-8")
    assert wanted in shown
    assert "\\u" not in shown


def spin(seconds):
    end = time.thread_time() + seconds
    while time.thread_time() < end:
        pass
    return "done"


@pytest.fixture(params=["thread clock", "none"])
def any_clock(request, monkeypatch):
    if request.param == "none":
        monkeypatch.delattr(time, "pthread_getcpuclockid", raising=False)


def test_waiting_does_not_count_against_a_limit(any_clock):
    assert within(0.1, lambda: [time.sleep(0.05) for _ in range(8)] and "done") == "done"


def test_working_does(any_clock):
    with pytest.raises(OutOfTime):
        within(0.05, lambda: spin(30))


def test_an_inner_limit_does_not_catch_an_outer_one(any_clock):
    def inner():
        with contextlib.suppress(OutOfTime):
            within(20, lambda: spin(10))

    with pytest.raises(OutOfTime):
        within(0.05, inner)


def test_other_threads_work_does_not(any_clock):
    together = threading.Barrier(6)

    def work():
        together.wait()
        return spin(0.1)

    with ThreadPoolExecutor(6) as threads:
        assert list(threads.map(lambda _: within(0.4, work), range(6))) == ["done"] * 6


PARENT = """
import os, time
from pxm.numeric.parallel import completed

def work(item):
    os.write(1, b"working\\n")
    time.sleep(100)

if __name__ == "__main__":
    list(completed(work, [1, 2], jobs=2))
"""


def test_workers_end_with_a_killed_parent(tmp_path):
    (tmp_path / "parent.py").write_text(PARENT)
    parent = subprocess.Popen([sys.executable, tmp_path / "parent.py"], stdout=subprocess.PIPE, stderr=subprocess.PIPE)
    assert [parent.stdout.readline().strip() for _ in range(2)] == [b"working"] * 2
    parent.kill()
    parent.communicate(timeout=30)  # the pipe is open as long as any worker lives
