"""Text files, in the encodings that editors save them in."""

import codecs
import os
import re
import stat
from pathlib import Path
from typing import BinaryIO

from rational.errors import FormatError

LARGEST_FILE = 64 * 2**20  # bytes

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",  # before UTF-16, whose mark is a prefix of this one
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}


def decode(data: bytes) -> str:
    """UTF-8, UTF-16 or UTF-32, with or without a mark, or else Windows-1252.

    A stray byte in UTF-8 becomes a lone surrogate, so that it spoils its own line only.
    """
    encoding = next((name for mark, name in _MARKS.items() if data.startswith(mark)), None)
    if not encoding and b"\0" in data:
        even, odd = data[0::2].count(0), data[1::2].count(0)
        if max(even, odd) > len(data) / 8 and min(even, odd) < max(even, odd) / 4:
            encoding = "utf-16-le" if odd > even else "utf-16-be"
    if encoding:
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError as error:
            raise FormatError(f"not {encoding.upper()} text, at byte {error.start}") from None
    else:
        text = data.decode("utf-8", "surrogateescape")
        if not re.search("[^\0-\x7f\udc80-\udcff]", text):  # nothing speaks for UTF-8
            text = data.decode("cp1252", "surrogateescape")
    if "\0" in text:
        raise FormatError(f"not text: character {text.index(chr(0)) + 1} is a NUL")
    return text.removeprefix("\ufeff").removesuffix("\x1a")


def lines(text: str) -> list[str]:
    """The lines as an editor numbers them."""
    return re.split(r"\r\r\n|\r\n|[\r\n\u2028\u2029]", text)


def read_stream(stream: BinaryIO) -> str:
    data = stream.read(LARGEST_FILE + 1)
    if len(data) > LARGEST_FILE:
        raise FormatError(f"larger than {LARGEST_FILE // 2**20} MiB, the limit for a text file")
    return decode(data)


def read_text(path: str | os.PathLike[str]) -> str:
    try:
        with open(path, "rb") as stream:
            return read_stream(stream)
    except (OSError, FormatError) as error:
        raise FormatError(f"cannot read {os.fspath(path)}: {_cause(error)}") from None


def write_text(path: str | os.PathLike[str], text: str) -> None:
    write_bytes(path, text.encode("utf-8", "backslashreplace"))


def write_bytes(path: str | os.PathLike[str], data: bytes) -> None:
    """Write whole or not at all: a file that is there stays until the new one is ready."""
    try:
        if os.path.exists(path) and not os.path.isfile(path):  # a device or a pipe
            Path(path).write_bytes(data)
            return
        target = Path(os.path.realpath(path))
        draft = target.with_name(f".{os.urandom(8).hex()}.tmp")
        try:
            with open(draft, "xb") as stream:
                stream.write(data)
                stream.flush()
                os.fsync(stream.fileno())
            if target.exists():
                draft.chmod(stat.S_IMODE(target.stat().st_mode))
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise FormatError(f"cannot write {os.fspath(path)}: {_cause(error)}") from None


def _cause(error: Exception) -> str:
    return (error.strerror or "").lower() if isinstance(error, OSError) else str(error)
