"""What Tab offers: commands, their options, defined names, files, and symbols such as \\Sigma."""

import re
from collections.abc import Callable, Iterable, Iterator

from prompt_toolkit.completion import CompleteEvent, Completer, Completion, PathCompleter
from prompt_toolkit.document import Document

from rational.letters import GREEK
from workbench.shell.dialogue import OWN_COMMANDS, Dialogue

_NAMES = (
    r"Σ \Sigma ε \epsilon ε \varepsilon ∅ \emptyset ∪ \cup ∩ \cap ¬ \neg ⊆ \subseteq ⊇ \supseteq "
    r"⊊ \subsetneq ⊋ \supsetneq ≤ \le ≥ \ge ≠ \ne ∈ \in ∉ \notin ∀ \forall ⇒ \implies ⁻¹ \inverse "
    r"× \times ℕ \N ℤ \Z"
).split()
SYMBOLS = GREEK | dict(zip(_NAMES[1::2], _NAMES[::2], strict=True))
_ON_FILES = ("save", "load", "verify", "convert")


class Completions(Completer):
    def __init__(self, dialogue: Dialogue, options_of: Callable[[str], Iterable[str]]) -> None:
        self.dialogue = dialogue
        self.options_of = options_of

    def get_completions(self, document: Document, event: CompleteEvent) -> Iterator[Completion]:
        text, commands = document.text_before_cursor, self.dialogue.commands
        *before, word = re.split(r"\s+", text.lstrip())
        command = before[0] if before else ""
        if command in _ON_FILES or before[-1:] == ["-o"]:
            yield from PathCompleter(expanduser=True).get_completions(Document(word), event)
            return
        if name := re.search(r"\\[A-Za-z]*$", word):
            found = [name[0]] if name[0] in SYMBOLS else [x for x in SYMBOLS if x.startswith(name[0])]
            yield from (Completion(SYMBOLS[x], -len(name[0]), f"{SYMBOLS[x]}  {x}") for x in found)
            return
        if word.startswith("-") and command in commands:
            choices = list(self.options_of(command))
        elif command == "help":
            choices = commands
        else:
            openings = [*commands, *OWN_COMMANDS, "let", "alphabet", "for all"] * (not before)
            choices = [*openings, *self.dialogue.reader().names]
        yield from (Completion(x, -len(word)) for x in choices if x.startswith(word))
