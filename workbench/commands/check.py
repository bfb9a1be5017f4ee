"""Check claims, and give the least word that refutes each false one."""

import os
import sys
from argparse import ArgumentParser, Namespace
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import groupby

from proofs.results import Result
from rational.errors import FormatError, LimitExceeded, RationalError
from rational.expressions.notation.lexer import tokenize
from rational.formats.files import READABLE, extension
from rational.steps import Steps
from workbench.comparisons import check_with_files
from workbench.console import Console, Exit, steps_as_json
from workbench.inputs import TEXT_FILES, add_labels, argument_text, read_input
from workbench.results import EXITS, print_result

EXAMPLES = """examples:
  rational check "(ab)*a = a(ba)*" "ab+ac <= ab"
  rational check --alphabet ab "~(a*) = A*bA*"
  rational check "for all L, M: (L&M)* = L* & M*"
  rational check identities.rat
  rational check "homework.jff = (a+b)*abb" "model.mata <= spec.mata"

relations: =  !=  <=  >=  <  >  in  "not in\""""


def configure(parser: ArgumentParser) -> None:
    parser.add_argument(
        "claims", nargs="*", metavar="CLAIM", help="a claim, a claims file, or - for standard input"
    )
    add_labels(parser)


def run(options: Namespace, console: Console) -> Exit:
    if not options.claims and sys.stdin and sys.stdin.isatty():
        console.note("Type claims, one a line; end with Ctrl-D (on Windows, Ctrl-Z and Enter).")
    status, counts, records = Exit.HOLDS, Counter[str](), []
    claims = options.claims if options.syntax == "regex" else _joined(options.claims)
    sources = list(_sources(claims or ["-"], options))
    for name, text in sources:
        if name and len(sources) > 1 and not options.json:
            console.print(name, "faint")
        reported = None
        for result in _results(name, text, options):
            counts[result.status] += 1
            status = status.worst(EXITS[result.status])
            place = _place(name, result, len(claims))
            if result.status == "error" and result.error and result.error is not reported:
                console.report(reported := result.error, place)  # once for a side of two steps
            steps = Steps([])
            try:
                if options.steps:
                    steps = result.steps()
                tables = steps_as_json(steps)
            except LimitExceeded as error:
                status = status.worst(console.report(error, f"the steps of {place or 'the claim'}"))
                steps, tables = Steps([]), []
            if options.json:
                records.append(_record(result, name) | ({"steps": tables} if options.steps else {}))
            elif result.line and (result.status != "error" or console.path):  # else it is reported
                print_result(result, console, steps, numbered=bool(name))
    if options.json:
        console.print_json("check", {"results": records})
    elif counts.total() > 1:
        plural = "s" * (counts["error"] > 1)
        console.print()
        console.print(
            ", ".join(f"{counts[word]} {word}" for word in EXITS if counts[word]) + plural
        )
    return status


def _joined(arguments: Sequence[str]) -> Sequence[str]:
    """Three arguments such as `a.jff "<=" b.jff` are one claim."""
    middle = tokenize(arguments[1], claim=True) if len(arguments) == 3 else []
    if [token.kind for token in middle] != ["relation", "end"]:
        return arguments
    return [" ".join(f"'{x}'" if extension(x) in READABLE else x for x in arguments)]


def _sources(
    arguments: Sequence[str], options: Namespace
) -> Iterator[tuple[str, str | RationalError]]:
    """Each file with its name; claims that follow each other are the lines of one nameless text."""
    output = options.output
    is_file = _is_file_of_patterns if options.syntax == "regex" else _is_file
    for are_files, group in groupby(arguments, is_file):
        if not are_files:
            yield "", "\n".join(map(argument_text, group))
            continue
        for path in group:
            name = "standard input" if path == "-" else path
            try:
                yield name, read_input(path, output)
            except FormatError as error:
                if output is not None:  # a report without this file would replace a whole one
                    raise
                yield name, error


def _is_file(argument: str) -> bool:
    """Whether it names a file of claims."""
    is_claim = any(token.kind == "relation" for token in tokenize(argument, claim=True))
    if argument == "-" or argument.lower().endswith(TEXT_FILES):
        return os.path.exists(argument) or not (is_claim or "#" in argument)
    return os.path.exists(argument) and not is_claim and extension(argument) not in READABLE


def _is_file_of_patterns(argument: str) -> bool:
    is_named = argument.lower().endswith(TEXT_FILES) and " " not in argument
    return is_named or argument == "-" or os.path.exists(argument)


def _checked(name: str, text: str, options: Namespace) -> Iterator[Result]:
    if options.syntax == "regex":
        from workbench.patterns import check_patterns  # loaded late, for a quick start

        return check_patterns(text, options.alphabet)
    return check_with_files(
        text, options.alphabet, os.path.dirname(name), options.labels, options.output
    )


def _results(name: str, text: str | RationalError, options: Namespace) -> Iterator[Result]:
    """The results of a source; if there are none, why not, as a result on line 0."""
    found = False
    for result in _checked(name, text, options) if isinstance(text, str) else ():
        found = True
        yield result
    if not found:
        empty = RationalError(f"no claim to check in {name or 'the arguments'}")
        error = empty if isinstance(text, str) else text
        yield Result(claim="", line=0, status="error", reason=str(error), error=error)


def _place(name: str, result: Result, arguments: int) -> str:
    if not result.line:
        return ""
    if name:
        return f"{name}, line {result.line}"
    return f"line {result.line}" if arguments > 1 or result.line > 1 else ""


def _record(result: Result, name: str) -> dict[str, object]:
    languages = {x: e.text(result.alphabet) for x, e in (result.languages or {}).items()} or None
    return {
        "claim": result.claim,
        "line": result.line or None,
        "status": result.status,
        "witness": result.witness,
        "witness_in": result.witness_in,
        "alphabet": result.alphabet,
        "reason": result.reason,
        "notes": result.notes,
        "file": name or None,
    } | ({"languages": languages} if result.variables else {})
