"""The limit on processor time."""

import subprocess
import sys

IN_A_FINALIZER = """
from pxm.checks.watchdog import OutOfTime, within

class Slow:
    def __del__(self):
        while True:
            pass

def work():
    Slow()
    while True:
        pass

try:
    within(0.05, work)
except OutOfTime:
    print("stopped")
"""


def test_an_interrupt_that_lands_in_a_finalizer_is_sent_again_in_silence():
    run = subprocess.run([sys.executable, "-c", IN_A_FINALIZER], capture_output=True, text=True, timeout=120)
    assert (run.stdout, run.stderr) == ("stopped\n", "")
