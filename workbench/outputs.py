"""A command's value, saved in the format that the name after -o asks for."""

from argparse import Namespace

from rational import RationalError, Steps, save
from rational.formats.files import WRITABLE, extension
from workbench.console import Console, Exit


def wants_a_file(options: Namespace) -> bool:
    """Whether -o names a format. A .txt file, or JSON with --json, gets what would be printed."""
    found = extension(options.output or "")
    if found not in WRITABLE or found == "txt" or (options.json and found == "json"):
        return False
    if options.json:
        raise RationalError(f"--json does not go with a .{found} file")
    return True


def save_output(value: object, options: Namespace, steps: Steps) -> Exit:
    save(value, options.output)
    Console().print_steps(steps)
    return Exit.HOLDS
