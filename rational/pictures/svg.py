"""Graphviz's SVG, made fit to stand in a page beside other pictures."""

import re

from rational.steps import html_text

# Users' text has its < escaped, so these match markup only.
_NAMES = re.compile(r'<!--.*?-->\n?|<title>.*?</title>\n?|(?<=<g) id="\w+" class="\w+"', re.DOTALL)


def inline(document: str, title: str) -> str:
    """Without the prologue and the ids, which would clash, and with a title to be read aloud."""
    opening, rest = _NAMES.sub("", document[document.index("<svg") :]).split(">", 1)
    return f'{" ".join(opening.split())} role="img"><title>{html_text(title)}</title>{rest}'
