"""One cell of a table as a real or complex number."""

import re

_UNSIGNED = r"(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?"
_REAL = re.compile(rf"[+-]?{_UNSIGNED}", re.ASCII)
_COMPLEX = re.compile(
    rf"(?:(?P<real>[+-]?{_UNSIGNED}) ?(?=[+-]))?(?P<sign>[+-]?) ?"
    rf"(?:(?P<before>{_UNSIGNED})? ?\*?(?:im|i|j)|[ij] ?\*?(?P<after>{_UNSIGNED}))",
    re.ASCII,
)
_PAIR = re.compile(rf"\( ?([+-]?{_UNSIGNED}) ?, ?([+-]?{_UNSIGNED}) ?\)", re.ASCII)
_TYPOGRAPHY = str.maketrans({"−": "-", "–": "-", "’": "'", "\u200b": None, "\u200e": None, "\ufeff": None})
_EXPONENT = re.compile(r"(?<=[\d.])(?:d|\*\^| ?[×x*] ?10\^)(?=[+-]?\d)")
_GROUPED = {
    mark: re.compile(
        rf"[+-]?[1-9]\d{{0,2}}(?:(?:[ ']\d{{3}})+(?:[{mark}]\d+)?"
        rf"|(?:[{other}]\d{{3}})+[{mark}]\d+|(?:[{other}]\d{{3}}){{2,}})"
    )
    for mark, other in (".,", ",.")
}
_EITHER = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")
_LONGEST = 20_000  # characters


def parts(cell: str, decimal: str = ".") -> tuple[str, str] | None:
    """The real and imaginary parts as decimal strings with every digit kept, or None if the cell is no number.

    >>> parts("1.5-2e-3i"), parts("−0,25", decimal=","), parts("1.0D+02"), parts("pi")
    (('1.5', '-2e-3'), ('-0.25', '0'), ('1.0e+02', '0'), None)
    """
    if len(cell) > _LONGEST:
        return None
    if decimal == "." and _REAL.fullmatch(cell):
        return cell, "0"
    text = _EXPONENT.sub("e", " ".join(cell.translate(_TYPOGRAPHY).lower().split())).removeprefix("'")
    if decimal == "." and (pair := _PAIR.fullmatch(text)):
        return pair[1], pair[2]
    if _GROUPED[decimal].fullmatch(text):
        text = re.sub(rf"[^\d+\-{decimal}]", "", text)
    if decimal == ",":
        if "." in text:
            return None
        text = text.replace(",", ".")
    if _REAL.fullmatch(text):
        return text, "0"
    # Python brackets a complex number. A bracketed real one may be an accountant's negative, so it stays unread.
    if text.startswith("(") and text.endswith(")"):
        text = text[1:-1].strip()
    match = _COMPLEX.fullmatch(re.sub(r"\+ ?-", "-", text))
    if match is None:
        return None
    return match["real"] or "0", match["sign"].strip("+") + (match["before"] or match["after"] or "1")


def decimal_marks(cell: str) -> str:
    """The decimal marks that a cell speaks for: one, none, or both if its mark may as well group thousands.

    >>> [decimal_marks(cell) for cell in ("0,125", "1.5", "12", "1,250", "1.250,5")]
    [',', '.', '', '.,', ',']
    """
    if _EITHER.fullmatch(cell):
        return ".,"
    marks = [mark for mark in ".," if parts(cell, mark)]
    return marks[0] if len(marks) == 1 else ""


def is_plainly_complex(cell: str) -> bool:
    """Whether a number is complex, with no mark that may group thousands.

    A spreadsheet holds such a cell as text, so its decimal point stays when those of real numbers become commas.

    >>> [is_plainly_complex(cell) for cell in ("1+2.5i", "2.5", "1.250+2j")]
    [True, False, False]
    """
    return bool(re.search("[ij]", cell, re.IGNORECASE)) and not re.search(
        r"(?<!\d)[1-9]\d{0,2}[.,]\d{3}(?![\deE])", cell
    )


def shown(text: str) -> str:
    """A user's text as a message quotes it: short, and with no control characters."""
    return repr(text if len(text) <= 40 else text[:37] + "...")
