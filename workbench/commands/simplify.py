"""Shorten an expression, keeping its language."""

from argparse import ArgumentParser, Namespace

from workbench.console import Console, Exit, work
from workbench.inputs import add_expression, read_expression

EXAMPLES = """examples:
  rational simplify "1 + a(ba)*b"
  rational simplify "(a*b*)* + ab" --steps"""


def configure(parser: ArgumentParser) -> None:
    add_expression(parser)


def run(options: Namespace, console: Console) -> Exit:
    steps = work(options, read_expression(options, console).simplify)
    text = steps.result.text(options.alphabet)
    return console.answer(
        options, {"alphabet": options.alphabet, "expression": text}, [text], steps
    )
