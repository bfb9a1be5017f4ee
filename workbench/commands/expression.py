"""Compute an expression from the minimal automaton of a language."""

from argparse import ArgumentParser, Namespace
from typing import get_args

from rational import Language, RationalError, Steps, to_expression
from rational.kleene.conversion import Method
from workbench.console import Console, Exit, work
from workbench.inputs import add_expression, read_expression

EXAMPLES = """examples:
  rational expression "~(A*abA*)"
  rational expression "(a+b)*ab" --order 2,1,0 --steps
  rational expression "(a+b)*ab" --method equations --steps"""


def configure(parser: ArgumentParser) -> None:
    add_expression(parser)
    option = parser.add_argument
    option("--method", choices=get_args(Method), default="elimination", help="default: elimination")
    option("--order", metavar="STATES", help="as in 2,1,0; the result is then not simplified")


def run(options: Namespace, console: Console) -> Exit:
    language = Language(read_expression(options, console), options.alphabet)
    automaton = language.minimal_automaton()
    try:
        order = options.order and [int(state) for state in options.order.replace(",", " ").split()]
    except ValueError:
        raise RationalError("--order lists states by number, as in 2,1,0") from None
    steps = work(options, lambda: to_expression(automaton, options.method, order or None))
    text = steps.result.text(options.alphabet)
    steps = Steps([automaton.table(), *steps] if options.steps else [])
    return console.answer(
        options, {"alphabet": options.alphabet, "expression": text}, [text], steps
    )
