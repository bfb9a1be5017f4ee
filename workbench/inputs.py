"""What the arguments of a command stand for."""

import os
import sys

from rational.errors import FormatError
from rational.formats.text import decode, read_stream, read_text


def argument_text(argument: str) -> str:
    """The argument as it was typed, even where the locale is not the terminal's encoding."""
    undecoded = any("\udc80" <= c <= "\udcff" for c in argument)
    return decode(os.fsencode(argument)) if undecoded else argument


def read_input(path: str, output: str | None) -> str:
    """The text of a file, or of standard input for `-`."""
    if path != "-":
        text = read_text(path)
        if output is not None and os.path.isfile(output) and os.path.samefile(path, output):
            raise FormatError(f"{path} is an input; -o would overwrite it")
        return text
    if sys.stdin is None:
        raise FormatError("standard input is closed")
    try:
        return read_stream(sys.stdin.buffer)
    except (OSError, FormatError) as error:
        raise FormatError(f"cannot read standard input: {error}") from None
