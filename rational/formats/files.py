"""`load` and `save`; the format follows the extension."""

import os

from rational.display import abridge
from rational.errors import FormatError, LimitExceeded, RationalError
from rational.expressions.expression import Expression, parse
from rational.formats.native import Value, read_json, write_json
from rational.formats.text import read_text, write_text


def _extension(path: str | os.PathLike[str]) -> str:
    if not isinstance(path, str | os.PathLike):
        raise FormatError(f"a path is expected, not {abridge(repr(path))}")
    extension = os.path.splitext(path)[1].lower()
    if extension not in (".json", ".txt"):
        raise FormatError(f"{os.fspath(path)}: the known extensions are .json and .txt")
    return extension


def load(path: str | os.PathLike[str]) -> Value:
    """The expression, automaton or language in a `.json` file, or the expression in a `.txt`."""
    read = read_json if _extension(path) == ".json" else parse
    text = read_text(path)
    try:
        return read(text)
    except LimitExceeded:
        raise
    except RecursionError:
        raise FormatError(f"cannot read {os.fspath(path)}: it is nested too deeply") from None
    except RationalError as error:
        raise FormatError(f"cannot read {os.fspath(path)}: {error}") from None


def save(value: Value, path: str | os.PathLike[str]) -> None:
    """Write a file that `load` reads back, whole or not at all. `.txt` is for expressions."""
    is_json = _extension(path) == ".json"
    if not isinstance(value, Value if is_json else Expression):
        raise FormatError(f"{os.fspath(path)} cannot hold {abridge(repr(value))}")
    write_text(path, write_json(value) if is_json else f"{value}\n")
