"""Graphviz, as the wheel of pygraphviz holds it.

It runs in a process of its own. There Ctrl-C and the time limit can stop a layout, and what
Fontconfig has to say does not reach standard error.
"""

import sys
import time
from contextlib import suppress

from rational.budget import check_room, metered
from rational.errors import RationalError
from rational.pictures.diagram import TooLarge

_PATIENCE = 60  # seconds
_PROGRAM = """
import sys, pygraphviz
graph = pygraphviz.AGraph(string=sys.stdin.buffer.read().decode())
if sys.argv[1] == "png":  # twice the screen's resolution, within the sizes that Cairo takes
    graph.graph_attr.update(dpi=192, size="40,40")
engine = graph.graph_attr.get("layout") or "dot"
sys.stdout.buffer.write(graph.draw(format=sys.argv[1], prog=engine))
"""


def render(source: str, form: str) -> bytes:
    """Lay out DOT text, and give it in one of Graphviz's output formats."""
    from subprocess import PIPE, Popen, TimeoutExpired

    command = [sys.executable, "-P", "-c", _PROGRAM, form]
    unsent: bytes | None = source.encode()
    deadline = time.monotonic() + _PATIENCE
    with metered(), Popen(command, stdin=PIPE, stdout=PIPE, stderr=PIPE) as process:
        try:
            while time.monotonic() < deadline:
                with suppress(TimeoutExpired):
                    output, errors = process.communicate(unsent, timeout=0.2)
                    break
                unsent = None
                check_room(0)
            else:
                raise TooLarge(f"too large to draw: Graphviz found no layout in {_PATIENCE} s")
        finally:
            process.kill()
    if process.returncode:
        cause = errors.decode(errors="replace").strip().rpartition("\n")[2]
        raise RationalError(f"Graphviz failed: {cause or f'status {process.returncode}'}")
    return output
