"""Solve a left- or right-linear system of equations by Arden's lemma."""

from argparse import ArgumentParser, Namespace

from rational import solve
from workbench.console import Console, Exit, work
from workbench.inputs import argument_text, text_of
from workbench.outputs import save_output, wants_a_file

EXAMPLES = """examples:
  rational solve "X = aX + bY; Y = bY + 1"
  rational solve "X = aY + b" "Y = bX + 1" --order Y,X --steps
  rational solve system.txt"""


def configure(parser: ArgumentParser) -> None:
    option = parser.add_argument
    option(
        "equations", nargs="+", metavar="EQUATION", help="or a .txt file, or - for standard input"
    )
    option("--order", metavar="UNKNOWNS", help="as in Y,X; the values are then not simplified")


def run(options: Namespace, console: Console) -> Exit:
    system = [text_of(argument, options.output) for argument in options.equations]
    order = argument_text(options.order).replace(",", " ").split() if options.order else None
    steps = work(options, lambda: solve(system, options.alphabet, order))
    solution = steps.result
    for note in solution.notes:
        console.note(note)
    if wants_a_file(options):
        return save_output(solution, options, steps)
    values = {unknown: e.text(solution.alphabet) for unknown, e in solution.items()}
    data = {
        "alphabet": solution.alphabet,
        "solution": values,
        "unique": solution.unique,
        "reason": solution.reason,
    }
    lines = [f"{unknown} = {value}" for unknown, value in values.items()]
    kind = "the only solution" if solution.unique else "the least solution, not the only one"
    return console.answer(options, data, [*lines, f"# {kind}: {solution.reason}"], steps)
