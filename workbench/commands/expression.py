"""Compute an expression from a saved automaton, or from the minimal one of an expression."""

from argparse import ArgumentParser, Namespace
from typing import get_args

from rational import Automaton, Language, Pattern, RationalError, Steps, to_expression
from rational.kleene.conversion import Method
from workbench.console import Console, Exit, work
from workbench.inputs import add_expression, read_language
from workbench.outputs import save_output, wants_a_file
from workbench.patterns import escaped

EXAMPLES = """examples:
  rational expression "~(A*abA*)"
  rational expression "~(A*abA*)" --pattern
  rational expression "(a+b)*ab" --order 2,1,0 --steps
  rational expression "(a+b)*ab" --method equations --steps"""


def configure(parser: ArgumentParser) -> None:
    add_expression(parser)
    option = parser.add_argument
    option("--method", choices=get_args(Method), default="elimination", help="default: elimination")
    option("--order", metavar="STATES", help="as in 2,1,0; the result is then not simplified")
    option("--pattern", action="store_true", help="write it as a pattern for Python's re")


def run(options: Namespace, console: Console) -> Exit:
    if options.pattern and options.syntax == "regex":
        raise RationalError("from a pattern to a pattern, use rational simplify --syntax regex")
    source = read_language(options, console)
    automaton = (
        source
        if isinstance(source, Automaton)
        else Language(source, options.alphabet).minimal_automaton()
    )
    if not all(isinstance(state, int | str) for state in automaton.states):
        automaton = automaton.renumber()  # as its table shows it
    named = {str(state): state for state in automaton.states}
    order = [named.get(name, name) for name in (options.order or "").replace(",", " ").split()]
    steps = work(options, lambda: to_expression(automaton, options.method, order or None))
    result = steps.result
    steps = Steps([automaton.table(), *steps] if options.steps else [])
    if wants_a_file(options):
        return save_output(Pattern(result) if options.pattern else result, options, steps)
    if options.pattern:
        text = str(Pattern(result))
        return console.answer(options, {"pattern": text}, [escaped(text, console)], steps)
    text = result.text(options.alphabet)
    return console.answer(
        options, {"alphabet": options.alphabet, "expression": text}, [text], steps
    )
