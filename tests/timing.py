"""Timing for the benchmarks. The contenders take turns, so that a busy machine slows them alike."""

import statistics
import time


def timed(work, clock=time.process_time):
    start = clock()
    result = work()
    return clock() - start, result


def medians(works, turns=20, between=lambda turn: None, clock=time.process_time):
    """The median time of each of `works`, after one call that may compile."""
    times = []
    for turn in range(-1, turns):
        times.append([timed(work, clock)[0] for work in works])
        if turn >= 0:
            between(turn)
    return [statistics.median(column) for column in zip(*times[1:], strict=True)]


def assert_close(found, expected):
    assert abs(found - expected).max() < 1e-11 * abs(expected).max()
