"""Users' files: text read in whatever encoding it was saved, and output written whole or not at all."""

import codecs
import os
import secrets
import shutil
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from ...derive.errors import InputError

_LONGEST_SUFFIX = 16  # characters of it that a draft keeps, so that its name is never the one too long
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def _encoding(data: bytes) -> str | None:
    """The encoding that a byte-order mark, or the zero bytes of UTF-16, give away."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    head = data[:4096]
    if head.count(0) > len(head) // 4:
        return "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    return None


def read_text(path: str | Path, max_bytes: int, code_page: Callable[[bytes], str | None] = lambda data: None) -> str:
    """The text of a file, with every line ending as a line feed.

    If it is not UTF-8, UTF-16 or UTF-32, it is in the `code_page` that its bytes declare, or else in Windows-1252.
    """
    try:
        with open(path, "rb") as file:
            too_long = os.fstat(file.fileno()).st_size > max_bytes or len(data := file.read(max_bytes + 1)) > max_bytes
    except OSError as error:
        raise InputError(f"{path}: cannot be read: {error.strerror}") from None
    if too_long:
        raise InputError(f"{path}: the file is past the limit of {max_bytes / 1e6:g} MB")
    encoding = _encoding(data)
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding:
            raise InputError(f"{path}: byte {error.start} is not valid {encoding.removesuffix('-sig')}") from None
        text = data.decode(code_page(data) or "cp1252", errors="replace")
    if "\0" in text:
        raise InputError(f"{path}: this is not a text file")
    return text.replace("\r\n", "\n").replace("\r", "\n")


def _obstacle(path: Path) -> str | None:
    if path.is_dir():
        return "it is a folder"
    if not path.parent.is_dir():
        return f"the folder {path.parent} does not exist"
    if path.exists() and not path.is_file():
        return "it is not a regular file"
    if not os.access(path.parent, os.W_OK) or (path.exists() and not os.access(path, os.W_OK)):
        return "permission denied"
    return None


def check_writable(path: str | Path) -> None:
    """Refuses a destination that cannot be written, before long work is spent on it."""
    try:
        obstacle = _obstacle(Path(path))
        Path(path).resolve()
    except OSError as error:  # such as a name that is too long
        obstacle = error.strerror
    except RuntimeError:
        obstacle = "it is a loop of links"
    if obstacle:
        raise InputError(f"{path}: cannot be written: {obstacle}")


def is_same_file(first: str | Path, second: str | Path) -> bool:
    """Whether writing one would replace the other."""
    return os.path.exists(first) and os.path.exists(second) and os.path.samefile(first, second)


@contextmanager
def replacing(path: str | Path) -> Iterator[Path]:
    """A temporary path with the same suffix, which takes the place of `path` only if the block ends well."""
    check_writable(path)
    target = Path(path).resolve()
    draft = target.with_name(f".pxm-{secrets.token_hex(6)}{Path(path).suffix[:_LONGEST_SUFFIX]}")
    try:
        yield draft
        with open(draft, "rb+") as file:  # some file systems report a full disk only now
            os.fsync(file.fileno())
        if target.exists():
            shutil.copymode(target, draft)
        os.replace(draft, target)
    except OSError as error:
        raise InputError(f"{path}: cannot be written: {error.strerror or error}") from None
    finally:
        with suppress(OSError):
            draft.unlink()
