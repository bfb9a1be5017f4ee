"""What the shell does with each line, and what it remembers."""

import os
import re
import shlex
from argparse import ArgumentParser
from collections.abc import Callable, Sequence
from difflib import get_close_matches

from proofs import Result, check
from proofs.claims import ClaimsReader
from rational import RationalError
from rational.alphabets import Alphabet
from rational.expressions.notation.conventions import choose_reading
from rational.expressions.notation.lexer import tokenize
from rational.expressions.notation.meaning import meaning
from rational.expressions.printing import write
from rational.formats.text import lines, read_text, write_text
from rational.letters import spell
from workbench.console import Console, Exit
from workbench.results import EXITS, print_result

OWN_COMMANDS = {
    "help": "this list, or the help of one command",
    "list": "the definitions and claims so far",
    "save": "save FILE.rat writes them as a claims file; --force overwrites",
    "load": "load FILE.rat checks a claims file, and goes on from it",
    "quit": "or Ctrl-D",
}
_ON_CLAIMS = ("check", "prove")
_WITHOUT_LANGUAGE = ("set", "solve", "verify", "sweep")
_SEVERAL_ARGUMENTS = ("derive", "convert", "sweep")
_DIRECTIVE = re.compile(r"\s*(let\s|alphabet\b)", re.I)
_QUOTED = re.compile(r"""(?:\s*(?:"[^"]*"|'[^']*'))+\s*""")


def _split(text: str) -> list[str]:
    """As a shell would, but a backslash is the notation's."""
    words = shlex.shlex(text, posix=True)
    words.whitespace_split, words.escape, words.commenters = True, "", ""
    try:
        return list(words)
    except ValueError:
        raise RationalError("a quotation mark is never closed") from None


class Dialogue:
    """Only lines without an error are kept, so what `save` writes always reads back."""

    def __init__(
        self,
        dispatch: Callable[[list[str]], int],
        commands: Sequence[str],
        parser_of: Callable[[str], ArgumentParser],
        alphabet: Alphabet | None,
    ) -> None:
        self.dispatch, self.parser_of = dispatch, parser_of
        self.commands = [name for name in commands if name != "shell"]
        self.kept = [f"alphabet {' '.join(map(spell, alphabet))}"] if alphabet else []
        self.console = Console()
        self._own_files: set[str] = set()

    @property
    def directives(self) -> list[str]:
        return [line for line in self.kept if _DIRECTIVE.match(line)]

    def reader(self) -> ClaimsReader:
        reader = ClaimsReader(None)
        list(reader.read("\n".join(self.directives)))
        return reader

    def options(self, command: str) -> list[str]:
        return list(self.parser_of(command)._option_string_actions)

    def command(self, line: str) -> tuple[str, str] | None:
        """The name and the rest. `set = s(et)` is a claim all the same."""
        name, rest = (*line.split(None, 1), "", "")[:2]
        is_named = name in (*self.commands, *OWN_COMMANDS, "exit")
        is_claim = bool(rest) and tokenize(rest, claim=True)[0].kind == "relation"
        return (name, rest.strip()) if is_named and not is_claim else None

    def run(self, line: str) -> Exit:
        try:
            if found := self.command(line):
                return self._run_command(*found)
            if _DIRECTIVE.match(line) or not _is_expression(line):
                return self.state([line])
            self._check_spelling(line)
            return self._run_command("show", line.strip())
        except RationalError as error:
            return self.console.report(error)

    def _check_spelling(self, line: str) -> None:
        """A mistyped command would be read as a product of letters."""
        word, known = line.split()[0], [*self.commands, *OWN_COMMANDS]
        if word.isalpha() and (near := get_close_matches(word.lower(), known, n=1, cutoff=0.75)):
            hint = f"did you mean {near[0]}? For an expression, type show before it"
            raise RationalError(f"no command is named {word}; {hint}")

    def state(self, new: Sequence[str]) -> Exit:
        """Check lines of a claims file. The claims before them are not checked again."""
        chain = len(self.kept)  # where the chain that the first line may go on with starts
        while chain and _goes_on((self.kept + list(new))[chain]):
            chain -= 1
        before = [x for x in self.kept[:chain] if _DIRECTIVE.match(x)] + self.kept[chain:]
        status, failed = Exit.HOLDS, set()
        for result in check("\n".join([*before, *new])):
            if (line := result.line - len(before)) > 0:
                status = status.worst(EXITS[result.status])
                if result.status == "error" and result.error:
                    failed.add(line)
                    self.console.report(result.error, f"line {line}" * (len(new) > 1))
                else:
                    self.present(result)
        if not failed:
            self.kept += [line for line in new if line.strip()]
        elif len(new) > 1:
            self.console.note("none of these lines is kept, since one has an error")
        return status

    def present(self, result: Result) -> None:
        print_result(result, self.console)

    def _run_command(self, name: str, rest: str) -> Exit:
        if name == "list":
            for line in self.kept:
                self.console.print(line)
        elif name in ("save", "load"):
            is_forced = name == "save" and rest.endswith(" --force")
            path = rest.removesuffix(" --force" * is_forced).strip().strip("\"'")
            if not path.lower().endswith(".rat"):
                raise RationalError(
                    f"{name} needs the name of a claims file, as in: {name} work.rat"
                )
            path = os.path.expanduser(path)
            return self._save(path, is_forced) if name == "save" else self._load(path)
        else:
            try:
                return Exit(self.dispatch([name, *self._arguments(name, rest)]))
            except SystemExit as stop:  # as argparse ends --help and bad options
                return Exit(int(stop.code or 0))
        return Exit.HOLDS

    def _save(self, path: str, is_forced: bool) -> Exit:
        if os.path.exists(path) and not is_forced and os.path.realpath(path) not in self._own_files:
            raise RationalError(f"{path} exists; to overwrite it, add --force")
        write_text(path, "".join(f"{line}\n" for line in self.kept))
        self._own_files.add(os.path.realpath(path))
        self.console.note(f"saved {path}")
        return Exit.HOLDS

    def _load(self, path: str) -> Exit:
        return self.state([*lines(read_text(path)), ""])

    def _arguments(self, name: str, rest: str) -> list[str]:
        """What comes before the options is one argument, and needs no quotes."""
        short = "".join(x[1] for x in self.options(name) if len(x) == 2)  # any other -x is a minus
        option = re.search(rf"(?:^|\s)(?:--[a-z]{{2}}|-[{short}](?:[\s\d=]|$))", rest)
        cut = option.start() if option else len(rest)
        head, options = rest[:cut].strip(), _split(rest[cut:])
        is_split = name in _SEVERAL_ARGUMENTS or _QUOTED.fullmatch(head)
        given = _split(head) if is_split else [head] * bool(head)
        if options and not given and name != "sweep" and not {"-h", "--help"} & {*options}:
            raise RationalError(f"in the shell, options come last: {name} ... {options[0]}")
        if "-" in given or (not given and not options and name == "check"):
            raise RationalError(f"{name} needs its argument on the same line")
        if name in _WITHOUT_LANGUAGE or not given or "--syntax" in rest or os.path.isfile(given[0]):
            return [*given, *options]
        if name in _ON_CLAIMS:
            return ["\n".join([*self.directives, given[0]]), *given[1:], *options]
        reader = self.reader()
        tokens = tokenize(given[0], reader.names)
        alphabet = reader.alphabet
        if any(token.kind == "name" for token in tokens):
            tree = reader.tree(tokens)
            reading = choose_reading([tree], alphabet)
            given[0] = write(meaning(tree, reading))
        declared = ["--alphabet", " ".join(map(spell, alphabet))] if alphabet else []
        return [*given, *declared, *options]


def _goes_on(line: str) -> bool:
    return tokenize(line, claim=True)[0].kind == "relation"


def _is_expression(line: str) -> bool:
    tokens = tokenize(line, claim=True)
    is_law = re.match(r"\s*(for ?all\b|∀|\$*\\forall)", line, re.I)
    return len(tokens) > 1 and not is_law and all(token.kind != "relation" for token in tokens)
