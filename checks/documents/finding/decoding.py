"""The text of a document's files, with a warning where one file mixes encodings."""

import re
from contextlib import suppress
from pathlib import Path

from ....derive.errors import InputError
from ....numeric.io.files import read_text

_CODE_PAGE = re.compile(rb"(?i)(?:\\usepackage\[|!TeX encoding *= *)(?:cp|windows-)(125[0-8]|93[26]|949|950)\b")
# What becomes of a sign, a Greek letter or an operator when UTF-8 is opened as Windows-1252 and saved again
_FOLLOWERS = re.escape(bytes(range(0x80, 0xC0)).decode("cp1252", errors="ignore"))
_GARBLED = re.compile(f"[ÂÃÎÏ][{_FOLLOWERS}]|â[{_FOLLOWERS}]{{2}}")


class Decoder:
    def __init__(self, warnings: list[str]) -> None:
        self.warnings = warnings
        self.declared: str | None = None
        """The code page named by inputenc or a `% !TeX encoding` line, in any file so far."""

    def text(self, path: Path, max_bytes: int) -> str:
        text = read_text(path, max_bytes, lambda data: self._code_page(path, data))
        if text.startswith("%PDF-"):
            raise InputError(f"{path}: this is a PDF; give its LaTeX or Markdown source")
        if garbled := _GARBLED.search(text):
            line = text.count("\n", 0, garbled.start()) + 1
            self.warnings.append(
                f'{path}:{line}: "{garbled[0]}" looks like UTF-8 that was saved as Windows-1252, and is read as UTF-8'
            )
        return _GARBLED.sub(_restored, text)

    def _code_page(self, path: Path, data: bytes) -> str | None:
        """For bytes that are not all UTF-8."""
        if found := _CODE_PAGE.search(data):
            self.declared = f"cp{int(found[1])}"
        if self.declared or data.decode(errors="ignore").isascii():
            return self.declared
        line = data.decode(errors="replace").partition("\ufffd")[0].count("\n") + 1
        self.warnings.append(
            f"{path}:{line}: the file mixes UTF-8 with another encoding, which is not read; save it as UTF-8"
        )
        return "utf-8"


def _restored(garbled: re.Match[str]) -> str:
    with suppress(UnicodeError):
        return garbled[0].encode("cp1252").decode()
    return garbled[0]
