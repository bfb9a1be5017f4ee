"""The result of a claim, on the console."""

from proofs.results import Result
from rational import Steps
from rational.display import abridge
from workbench.console import Console, Exit

EXITS = {
    "true": Exit.HOLDS,
    "false": Exit.FALSE,
    "unknown": Exit.UNDECIDED,
    "error": Exit.BAD_INPUT,
}
_LONGEST_CLAIM = 400  # characters echoed; JSON has the whole claim
_NO_STEPS = Steps([])


def print_result(
    result: Result, console: Console, steps: Steps = _NO_STEPS, numbered: bool = False
) -> None:
    out = console.out
    number = f"{result.line:>3}  " if numbered else ""
    claim = out.show(abridge(result.claim, _LONGEST_CLAIM))
    gap = " " * max(1, 7 - len(result.status))
    label = out.paint(result.status, result.status)
    out.write(f"{out.paint(number, 'faint') if number else ''}{label}{gap}{claim}")
    indent = " " * (len(number) + 7)
    if result.status != "true" or result.witness is not None:
        console.print(indent + result.reason)
    if result.notes:
        console.print(indent + "; ".join(result.notes), "faint")
    console.print_steps(steps, indent)
