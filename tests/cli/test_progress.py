"""Progress where there is no terminal."""

import queue

from pxm.cli import terminal


def test_a_long_step_is_not_silent(monkeypatch):
    lines = queue.Queue()
    monkeypatch.setattr(terminal, "_LOG_INTERVAL", 0.01)
    monkeypatch.setattr(type(terminal.err), "is_terminal", False)
    monkeypatch.setattr(terminal.err, "print", lines.put)
    with terminal.progress("rows") as report:
        assert lines.get(timeout=60).startswith("rows: working")
        report(2, 5)
        assert any(lines.get(timeout=60).startswith("rows: 2 of 5") for _ in range(1000))
