"""Describe the language of an expression."""

from argparse import ArgumentParser, Namespace
from itertools import islice

from rational import Language, Steps, Table, derived_term_automaton, draw, explain
from rational.display import counted
from rational.letters import spell_alphabet
from workbench.console import Console, Exit
from workbench.inputs import add_expression, read_expression
from workbench.pictures import illustrate, wants_picture

EXAMPLES = """examples:
  rational show "(a+b)*abb"
  rational show "(a+bb)*" --series"""

_WORDS, _LENGTHS = 8, 10


def configure(parser: ArgumentParser) -> None:
    add_expression(parser)
    parser.add_argument("--series", action="store_true", help="add the generating function")


def run(options: Namespace, console: Console) -> Exit:
    e = read_expression(options, console)
    language = Language(e, options.alphabet)
    if wants_picture(options, "series"):
        draw(language).save(options.output)
        return Exit.HOLDS
    illustrate(language)
    steps = Steps([])
    if options.steps:
        steps = explain(lambda: derived_term_automaton(e, alphabet=options.alphabet).minimize())
    words = list(islice(language.words(), _WORDS + 1))
    counts = [language.count(n) for n in range(_LENGTHS)]
    verdicts = {
        "empty": language.is_empty(),
        "finite": language.is_finite(),
        "universal": language.is_universal(),
    }
    data = {
        "expression": e.text(options.alphabet),
        "alphabet": options.alphabet,
        "literal_length": e.literal_length,
        "star_height": e.star_height,
        "minimal_states": language.rank(),
        "words": words[:_WORDS],
        "counts": counts,
        **{name: bool(verdict) for name, verdict in verdicts.items()},
    }
    rows = [
        ("alphabet", spell_alphabet(options.alphabet)),
        ("literal length", e.literal_length),
        ("star height", e.star_height),
        ("minimal automaton", counted(language.rank(), "state")),
        (
            "first words",
            ", ".join([*map(str, words[:_WORDS]), *"…" * len(words[_WORDS:])]) or "none",
        ),
        ("words by length", ", ".join([*map(str, counts), "…"])),
        *((name, "yes" if v else f"no: {v.reason}") for name, v in verdicts.items()),
    ]
    if options.series:
        series = {
            "generating function": language.generating_function(),
            "growth": language.growth(),
        }
        rows += series.items()
        data |= {name.replace(" ", "_"): str(value) for name, value in series.items()}
    return console.answer(options, data, Table(e.text(options.alphabet), ("", ""), rows), steps)
