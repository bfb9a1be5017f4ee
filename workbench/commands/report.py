"""Write one self-contained HTML page about a language or a claims file."""

import os
from argparse import ArgumentParser, Namespace
from functools import reduce

from proofs import check
from rational import RationalError
from rational.expressions.notation.lexer import tokenize
from rational.formats.text import write_text
from workbench.console import Console, Exit
from workbench.inputs import argument_text, read_language, text_of
from workbench.results import EXITS

EXAMPLES = """examples:
  rational report "(ab+ba)*" -o report.html
  rational report examples/lawson.rat -o report.html"""


def configure(parser: ArgumentParser) -> None:
    parser.add_argument(
        "expression",
        metavar="EXPRESSION",
        help="or the file of an automaton, a claim, or a .rat file",
    )


def run(options: Namespace, console: Console) -> Exit:
    from workbench.reports.claims import claims_report
    from workbench.reports.language import language_report

    if not (options.output or "").lower().endswith((".html", ".htm")) or options.json:
        raise RationalError("a report is a page: name its file, as in -o report.html")
    argument, status = options.expression, Exit.HOLDS
    is_file = os.path.isfile(argument)
    is_claim = not is_file and any(t.kind == "relation" for t in tokenize(argument, claim=True))
    title = os.path.basename(argument) if is_file else "Claims"
    if is_claim or argument.lower().endswith(".rat"):
        if not (results := check(text_of(argument, options.output), options.alphabet)):
            raise RationalError(f"no claim to check in {argument}")
        status = reduce(Exit.worst, (EXITS[result.status] for result in results))
        page = claims_report(results, title)
    else:
        source = read_language(options, console)
        title = title if is_file else "A language" if argument == "-" else argument_text(argument)
        page = language_report(source, options.alphabet, title)
    write_text(options.output, page)
    return status
