"""The command line, the shell, reports, and an extension for notebooks."""

from typing import Any


def load_ipython_extension(ipython: Any) -> None:
    """What `%load_ext workbench` calls."""
    from workbench.notebook import Magic

    ipython.register_magic_function(Magic().rational, "line_cell", "rational")
