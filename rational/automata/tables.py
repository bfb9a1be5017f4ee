"""An automaton as its table of transitions."""

from rational.automata.names import describe_label
from rational.automata.nfa import EPSILON, NFA
from rational.display import counted
from rational.steps import Table

_MARKS = {(True, True): "↔", (True, False): "→", (False, True): "←", (False, False): ""}


def summary(nfa: NFA) -> str:
    states, transitions = len(nfa.rows), nfa.size - len(nfa.rows)
    return f"{counted(states, 'state')}, {counted(transitions, 'transition')}"


def transition_table(nfa: NFA) -> Table:
    """→ marks initial states and ← final ones. Compound names are numbered, and shown last."""
    labels = [*nfa.alphabet, *[EPSILON] * nfa.has_epsilon]
    is_short = all(isinstance(name, int | str) for name in nfa.names)
    short = [nfa.name(p) if is_short else str(p) for p in nfa.states]
    rows = (
        (
            _MARKS[p in nfa.initial, p in nfa.final],
            short[p],
            *(",".join(short[q] for q in sorted(row.get(a, ()))) or "-" for a in labels),
            *([] if is_short else [name if hasattr(name, "latex") else nfa.name(p)]),
        )
        for p, (row, name) in enumerate(zip(nfa.rows, nfa.names, strict=True))
    )
    header = ("", "", *map(describe_label, labels), *([] if is_short else ["state"]))
    return Table(summary(nfa), header, rows)
