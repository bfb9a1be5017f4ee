"""What the arguments of a command stand for."""

import os
import sys
from argparse import ArgumentParser, Namespace

from rational.errors import FormatError
from rational.expressions.expression import Expression, of_term
from rational.expressions.notation.reader import read
from rational.formats.text import decode, read_stream, read_text
from workbench.console import Console

TEXT_FILES = (".rat", ".txt")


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


def text_of(argument: str, output: str | None) -> str:
    """The argument, or what it names if it is `-` or a text file."""
    if argument == "-" or argument.lower().endswith(TEXT_FILES):
        return read_input(argument, output).strip()
    return argument_text(argument)


def add_expression(parser: ArgumentParser) -> None:
    parser.add_argument(
        "expression",
        metavar="EXPRESSION",
        help="or a .txt file that holds one, or - for standard input",
    )


def read_expression(options: Namespace, console: Console) -> Expression:
    """The expression argument. `options.alphabet` becomes the alphabet that it was read over."""
    [e], reading = read([text_of(options.expression, options.output)], options.alphabet)
    for note in reading.notes:
        console.note(note)
    options.alphabet = reading.alphabet
    return of_term(e)
