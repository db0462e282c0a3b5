"""Three-term recurrences in ball arithmetic.

Taken step by step, a ball's radius grows exponentially even where the recurrence is stable. Multiplying the steps'
2×2 matrices in a balanced tree costs only a few bits for each level of the tree.
"""

from collections.abc import Callable
from typing import Any

from flint import acb, acb_mat

Step = Callable[[int], tuple[Any, Any]]  # n → (a, b), with f_(n+1) = a f_n + b f_(n−1)

GUARD_BITS = 200  # covers the tree's losses for 100,000 steps, also at a turning point
_LEAF = 12  # steps that are taken one by one


def transfer(step: Step, first: int, last: int) -> acb_mat:
    """The matrix that takes the column (f_(first−1), f_first) to (f_(last−1), f_last)."""
    if last - first > _LEAF:
        middle = (first + last) // 2
        return transfer(step, middle, last) * transfer(step, first, middle)
    p_before, p, q_before, q = acb(1), acb(0), acb(0), acb(1)
    for n in range(first, last):
        a, b = step(n)
        p_before, p, q_before, q = p, a * p + p_before * b, q, a * q + q_before * b
    return acb_mat([[p_before, q_before], [p, q]])


def advanced(matrix: acb_mat, pair: tuple[acb, acb]) -> tuple[acb, acb]:
    return matrix[0, 0] * pair[0] + matrix[0, 1] * pair[1], matrix[1, 0] * pair[0] + matrix[1, 1] * pair[1]
