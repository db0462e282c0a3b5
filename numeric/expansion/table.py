"""An expansion as a table for a notebook: the power of each degree, and its strongest mode."""

import numpy as np

from ..fast.scaling import ldexp
from .state import State

_ROWS = 12  # the degrees that are listed, the strongest ones
_COLUMNS = ("l", "electric (W)", "magnetic (W)", "share", "strongest mode")


def _row(cells: tuple[str, ...], tag: str = "td") -> str:
    return "<tr>" + "".join(f"<{tag}>{cell}</{tag}>" for cell in cells) + "</tr>"


def html(state: State) -> str:
    values, exponent = state.amplitudes.levelled()
    with np.errstate(under="ignore"):
        degrees = np.split(abs(values) ** 2, np.arange(1, state.amplitudes.lmax + 1) ** 2, axis=1)
    powers = np.array([modes.sum(axis=1) for modes in degrees])
    total, order = powers.sum(), 1 + np.argsort(-powers[1:].sum(axis=1), kind="stable")

    def row(label: str, pair: np.ndarray, mode: str = "") -> str:
        watts = (f"{value:.4g}" for value in ldexp(pair, 2 * exponent))
        return _row((label, *watts, f"{100 * pair.sum() / total:.4g}%" if total else "", mode))

    def strongest(l: int) -> str:
        kind, place = np.unravel_index(degrees[l].argmax(), degrees[l].shape)
        return f"{'pm'[kind]}[{l}, {place - l}]" if degrees[l].any() else ""

    rows = [row(str(l), powers[l], strongest(l)) for l in sorted(order[:_ROWS])]
    if order.size > _ROWS:
        rows.append(row(f"{order.size - _ROWS} more", powers[order[_ROWS:]].sum(axis=0)))
    origin = ", ".join(f"{value:.6g}" for value in state.origin)
    caption = f"Expansion at {state.medium.frequency:.6g} Hz about ({origin}) m, source radius {state.radius:.6g} m"
    if state.residual is not None:
        caption += f", residual {state.residual:.2g}"
    return (
        f"<table><caption>{caption}</caption><thead>{_row(_COLUMNS, 'th')}</thead>"
        f"<tbody>{''.join(rows)}{row('all', powers.sum(axis=0))}</tbody></table>"
    )
