"""What the arguments of a command stand for."""

import os
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Iterable

from rational import Automaton, Word, load, to_expression
from rational.automata.automaton import of_nfa
from rational.errors import FormatError, RationalError
from rational.expressions.expression import Expression, of_term
from rational.expressions.notation.reader import read
from rational.expressions.structure import as_word
from rational.expressions.terms import Term
from rational.formats.text import decode, lines, read_stream, read_text
from rational.sources import as_nfa, resolve
from workbench.console import Console

TEXT_FILES = (".rat", ".txt")


def argument_text(argument: str) -> str:
    """The argument as it was typed, even where the locale is not the terminal's encoding."""
    undecoded = any("\udc80" <= c <= "\udcff" for c in argument)
    return decode(os.fsencode(argument)) if undecoded else argument


def _check_not_output(path: str, output: str | None) -> None:
    if (
        output
        and os.path.isfile(output)
        and os.path.exists(path)
        and os.path.samefile(path, output)
    ):
        raise FormatError(f"{path} is an input; -o would overwrite it")


def read_input(path: str, output: str | None) -> str:
    """The text of a file, or of standard input for `-`."""
    if path != "-":
        _check_not_output(path, output)
        return read_text(path)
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
        help="or a .txt or .json file, or - for standard input",
    )


def read_language(options: Namespace, console: Console) -> Expression | Automaton:
    """The language argument. `options.alphabet` becomes the alphabet that it was read over."""
    if not options.expression.lower().endswith(".json"):
        [e], reading = read([text_of(options.expression, options.output)], options.alphabet)
        for note in reading.notes:
            console.note(note)
        options.alphabet = reading.alphabet
        return of_term(e)
    _check_not_output(options.expression, options.output)
    [form], options.alphabet = resolve([load(options.expression)], options.alphabet)
    return of_term(form) if isinstance(form, Term) else of_nfa(as_nfa(form, options.alphabet))


def read_expression(options: Namespace, console: Console) -> Expression:
    """The same, with an automaton turned into an expression."""
    source = read_language(options, console)
    return source if isinstance(source, Expression) else to_expression(source)


def read_word(argument: str, alphabet: Iterable[str]) -> Word:
    [e], _ = read([argument_text(argument) or "ε"], alphabet)
    if (letters := as_word(e)) is None:
        raise RationalError(f"{argument} is not one word")
    return Word(letters)


def pattern_text(options: Namespace) -> str:
    """The argument under --syntax regex, where `.*\\.txt` is a pattern and not a file."""
    argument = options.expression
    if argument == "-":
        return "\n".join(lines(read_input("-", None))).removesuffix("\n")
    if os.path.splitext(argument)[1] and os.path.isfile(argument):
        raise RationalError(
            f"{argument} is both a pattern and a file: write (?:{argument}) for the pattern, "
            "or - for a pattern on standard input"
        )
    return argument_text(argument)
