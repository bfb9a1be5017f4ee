"""Shorten an expression, keeping its language."""

from argparse import ArgumentParser, Namespace

from workbench.console import Console, Exit, work
from workbench.inputs import add_expression, pattern_text, read_expression
from workbench.outputs import save_output, wants_a_file
from workbench.patterns import escaped, read_pattern

EXAMPLES = """examples:
  rational simplify "1 + a(ba)*b"
  rational simplify "(a*b*)* + ab" --steps
  rational simplify --syntax regex '[0-9][0-9]*|[0-4]+'"""


def configure(parser: ArgumentParser) -> None:
    add_expression(parser)


def run(options: Namespace, console: Console) -> Exit:
    if options.syntax == "regex":
        steps = work(options, read_pattern(pattern_text(options), options.alphabet).simplify)
        if wants_a_file(options):
            return save_output(steps.result, options, steps)
        text = escaped(str(steps.result), console)
        return console.answer(options, {"pattern": str(steps.result)}, [text], steps)
    steps = work(options, read_expression(options, console).simplify)
    if wants_a_file(options):
        return save_output(steps.result, options, steps)
    text = steps.result.text(options.alphabet)
    return console.answer(
        options, {"alphabet": options.alphabet, "expression": text}, [text], steps
    )
