"""The report on a language."""

from collections.abc import Callable
from functools import cache, partial
from itertools import islice

from rational.pictures import draw

from monoids import CLASSES, classify, star_free_expression, syntactic_monoid
from rational import (
    Automaton,
    Expression,
    Language,
    LimitExceeded,
    Table,
    derived_term_automaton,
    limits,
)
from rational.alphabets import Alphabet
from rational.budget import current_limits
from rational.display import counted
from rational.letters import spell, spell_alphabet
from rational.steps import html_text
from workbench.reports.page import attempt, note, page

_WORDS, _LENGTHS, _ROWS = 20, 12, 60


def _figure(caption: str, value: Callable[[], object], kind: str | None = None) -> str:
    picture = attempt(lambda: draw(value(), kind).svg())
    return f"<figure>{picture}<figcaption>{html_text(caption)}</figcaption></figure>"


def _words(language: Language) -> str:
    words = list(islice(language.words(), _WORDS + 1))
    listed = ", ".join([*map(str, words[:_WORDS]), *"…" * len(words[_WORDS:])])
    return f"<p>{html_text(listed or 'It has no word.')}</p>"


def _counts(language: Language) -> str:
    lengths = range(_LENGTHS + 1)
    return Table("", ("length", *lengths), [("words", *map(language.count, lengths))]).html()


def _series(language: Language) -> str:
    rows = [("generating function", language.generating_function()), ("growth", language.growth())]
    return Table("", ("", ""), ((name, str(x).replace("**", "^")) for name, x in rows)).html()


def _derivatives(e: Expression, alphabet: Alphabet) -> str:
    with limits(states=min(_ROWS, current_limits().states)):
        found = list(e.derivatives(alphabet=alphabet))
    rows = (
        (
            n,
            f.text(alphabet),
            "yes" * f.nullable,
            *(found.index(f.derivative([a])) for a in alphabet),
        )
        for n, f in enumerate(found)
    )
    return Table("", ("", "derivative", "holds ε", *map(spell, alphabet)), rows).html()


def _classes(language: Language) -> list[str]:
    classes = classify(language)

    def row(name: str) -> tuple[str, str, str]:
        try:
            return name, "yes" if classes[name] else "no", classes[name].reason
        except LimitExceeded as error:
            return name, "unknown", str(error)

    def without_a_star() -> str:
        text = star_free_expression(language).text(language.alphabet)
        return f"<p>Without a star, where ~∅ is all words: <code>{html_text(text)}</code></p>"

    rows = list(map(row, CLASSES))
    table = Table("", ("class", "member", "reason"), rows).html()
    return [table, attempt(without_a_star) if rows[0][1] == "yes" else ""]


def language_report(source: Expression | Automaton, alphabet: Alphabet, title: str) -> str:
    language = Language(source, alphabet)
    monoid = cache(partial(syntactic_monoid, language))

    def sizes() -> str:
        found = monoid(), monoid().idempotents(), monoid().d_classes()
        counts = map(counted, map(len, found), ("element", "idempotent", "D-class"))
        return f"<p>{', '.join(counts)}. An element is named by its least word.</p>"

    is_expression = isinstance(source, Expression)
    other = (
        partial(derived_term_automaton, source, alphabet=alphabet)
        if is_expression
        else lambda: source
    )
    sections = {
        "Words": [attempt(partial(part, language)) for part in (_words, _counts, _series)],
        "Automata": [
            attempt(
                lambda: f"<p>The minimal complete one has {counted(language.rank(), 'state')}.</p>"
            ),
            _figure("Minimal, without its sink", lambda: language),
            _figure("Of the derived terms" if is_expression else "As it was given", other),
        ],
        "Derivatives": [
            attempt(
                lambda: _derivatives(
                    source if isinstance(source, Expression) else language.expression(), alphabet
                )
            )
        ],
        "Monoid": [
            attempt(sizes),
            _figure("Egg-boxes, with * on the idempotents", monoid, "egg-box"),
            _figure("The syntactic order", monoid, "hasse"),
        ],
        "Classes": _classes(language),
    }
    return page(title, note(f"A language over {spell_alphabet(alphabet)}"), sections)
