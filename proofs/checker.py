"""Check a certificate of rational-workbench: python checker.py proof.json

This file stands alone. It reads the claim itself, and replays the evidence with no search.
Exit status: 0 the certificate is valid, 1 it is invalid, 2 the file is malformed.

A word refutes an inclusion. A list of pairs X ⊆ Y of sets of terms proves all of them at once if,
in each pair, Y holds the empty word when X does, and for each letter the inclusion of their
derivatives follows from the pairs by union and transitivity. For then a shortest word that breaks
one pair would give, without its first letter, a shorter word that breaks another.
"""

import json
import re
import sys
from collections.abc import Iterable
from itertools import chain, groupby, pairwise, product
from typing import Any
from unicodedata import is_normalized

ZERO, ONE = 0, 1
TOKEN = re.compile(  # A LaTeX command and "is in" are tokens too, so that they are refused whole.
    r'"(?:[^"\\]|\\["\\uU])+"|\^\{[0-9]+\}|\^[0-9]+|\^\{-1\}|⁻¹|\^[*+c]|(?<![^ (])\{\}|\\\w\w'
    r'|(?<=[ )"])(?:is +)?(?:not +)?in(?![^ (])|!?[<>=]=|!=|\w_(?:\{\w+\}|[0-9]+|[A-Za-z])|[^ ]'
)
SIGN = dict(zip([*"|∪\\−∩¬λ", "{}", "^{-1}"], [*"++--&~ε∅", "⁻¹"], strict=True))
# The truth of each relation, from those of left ⊆ right and right ⊆ left.
RELATIONS = {
    "= == ≡": lambda sub, sup: sub and sup,
    "!= ≠": lambda sub, sup: not (sub and sup),
    "<= ⊆ ≤ in ∈": lambda sub, sup: sub,
    ">= ⊇ ≥": lambda sub, sup: sup,
    "!<= ⊈ not_in ∉": lambda sub, sup: not sub,
    "!>= ⊉": lambda sub, sup: not sup,
    "< ⊊": lambda sub, sup: sub and not sup,
    "> ⊋": lambda sub, sup: sup and not sub,
}
TRUTH: dict[str, Any] = {r.replace("_", " "): f for rs, f in RELATIONS.items() for r in rs.split()}


class Invalid(Exception):
    """The evidence does not establish the claim."""


class Malformed(Exception):
    """This is no certificate."""


def require(condition: object, complaint: str) -> None:
    if not condition:
        raise Invalid(complaint)


def letter_of(token: str) -> str | None:
    """The letter that a token spells. What looks like another character needs quotes."""
    if token[0] == '"' != token:
        return token[1:-1].encode("ascii", "backslashreplace").decode("unicode_escape")
    is_bare = re.fullmatch(r"[^\W_ελΣʼˆ](_.+)?", token) and is_normalized("NFKC", token)
    return re.sub("[{}]", "", token) if is_bare else None


class Terms:
    """Expressions, numbered: 0 is ∅, 1 is ε, and the others are ("a", letter) or operations."""

    def __init__(self, alphabet: list[str]) -> None:
        self.rows: list[tuple[Any, ...]] = [("∅",), ("ε",)]
        self.numbers: dict[tuple[Any, ...], int] = {}
        self.nullable = [False, True]  # whether it holds the empty word
        self.known: dict[int, dict[str, set[int]]] = {}
        self.letters = {a: self.row(False, "a", a) for a in alphabet}

    def row(self, nullable: bool, *row: Any) -> int:
        if row not in self.numbers:
            require(len(self.rows) < 5_000_000, "there are too many terms")
            self.numbers[row] = len(self.rows)
            self.rows.append(row)
            self.nullable.append(nullable)
        return self.numbers[row]

    def parts(self, e: int, operator: str) -> list[int]:
        """The summands of e, or its factors."""
        found = []
        while operator == self.rows[e][0] == ".":
            _, first, e = self.rows[e]
            found.append(first)
        return list(self.rows[e][1:]) if self.rows[e][0] == operator else [*found, e]

    def make(self, operator: str, *es: int) -> int:
        """A term, with + associative, commutative and idempotent, · associative, and units."""
        flags = [self.nullable[e] for e in es]
        if operator == "+":
            es = tuple(sorted({x for e in es for x in self.parts(e, "+")} - {ZERO})) or (ZERO,)
            return es[0] if len(es) == 1 else self.row(any(flags), "+", *es)
        if operator == ".":
            *front, e = [e for e in es if e != ONE] or [ONE]
            for x in (x for f in reversed(front) for x in reversed(self.parts(f, "."))):
                e = self.row(self.nullable[x] and self.nullable[e], ".", x, e)
            return ZERO if ZERO in es else e
        require(len(es) == {"*": 1, "&": 2, "-": 2}.get(operator), f"{operator} is misused")
        nullable = operator == "*" or (flags[0] and flags[1] == (operator == "&"))
        return self.row(nullable, operator, *es)

    def moves(self, root: int) -> dict[str, set[int]]:
        """Antimirov's derivatives: aw is in a term exactly when w is in one of its moves on a."""
        stack = [root]
        while stack:
            operator, *es = self.rows[e := stack[-1]]
            needed = es[:1] if operator == "." and not self.nullable[es[0]] else es
            if missing := [f for f in needed if operator != "a" and f not in self.known]:
                stack += missing
            elif stack.pop() not in self.known:
                self.known[e] = {}
                for a, f in [(es[0], ONE)] if operator == "a" else self.derive(e, needed):
                    self.known[e].setdefault(a, set()).add(f)
        return self.known[root]

    def derive(self, e: int, needed: list[int]) -> list[tuple[str, int]]:
        operator, *es = self.rows[e]
        each = [[(a, g) for a, gs in self.known[f].items() for g in sorted(gs)] for f in needed]
        if operator in ".*":
            rest = e if operator == "*" else es[1]
            return [(a, self.make(".", f, rest)) for a, f in each[0]] + [*chain(*each[1:])]
        if operator == "&":
            return [(a, self.make("&", f, g)) for a, f in each[0] for b, g in each[1] if a == b]
        if operator == "-":
            less = {a: self.make("+", *gs) for a, gs in self.known[es[1]].items()}
            return [(a, self.make("-", f, less[a]) if a in less else f) for a, f in each[0]]
        return [*chain(*each)]

    def after(self, terms: Iterable[int], letter: str) -> set[int]:
        return {f for e in terms for f in self.moves(e).get(letter, ())}

    def accepts(self, terms: Iterable[int], word: Iterable[str] = ()) -> bool:
        for letter in word:
            terms = self.after(terms, letter)
        return any(self.nullable[e] for e in terms)

    def quotient(self, divisor: int, e: int) -> int:
        """K⁻¹L is the sum of the terms that the words of K lead to from L."""
        pairs, seen = [(divisor, e)], {(divisor, e)}
        for k, f in pairs:
            new = {p for a, ks in self.moves(k).items() for p in product(ks, self.after([f], a))}
            pairs += sorted(new - seen)
            seen |= new
        return self.make("+", *(f for k, f in pairs if self.nullable[k]))

    def mirror(self, root: int) -> int:
        image: list[int] = []
        for e, (operator, *es) in enumerate(self.rows[: root + 1]):
            es = [image[f] for f in es] if operator != "a" else []
            image.append(self.make(operator, *es[:: -1 if operator == "." else 1]) if es else e)
        return image[root]

    def read(self, tokens: list[str]) -> int:
        """Letters and postfix signs become terms at once; the other signs wait for a bracket."""
        any_letter = self.make("+", *self.letters.values())
        atoms = dict(zip("0∅1εAΣ", [ZERO, ZERO, ONE, ONE, any_letter, any_letter], strict=True))
        groups: list[list[Any]] = [[], []]
        for token in [*(SIGN.get(token, token) for token in tokens), ")"]:
            require(len(groups) > 1, "a bracket of the claim closes nothing")
            if token == "(":
                groups.append([])
            elif token == ")":
                groups[-2].append(self.sum(groups.pop()))
            elif (name := letter_of(token)) in self.letters:
                groups[-1].append(self.letters[name])
            elif token in atoms or token in ("+", "-", "&", "~", "⁻¹"):
                groups[-1].append(atoms.get(token, token))
            elif token != "·":
                require(groups[-1] and type(e := groups[-1].pop()) is int, f"cannot read {token!r}")
                groups[-1].append(self.postfix(e, re.sub("[{}]", "", token)))
        require(len(groups) == 1, "a bracket of the claim is not closed")
        return int(groups[0][0])

    def postfix(self, e: int, sign: str) -> int:
        if sign in ("*", "^*", "^+", "⁺"):
            return self.make(".", ONE if "*" in sign else e, self.make("*", e))
        if sign in ("^c", "'"):
            return self.make("-", self.make("*", self.make("+", *self.letters.values())), e)
        require(re.fullmatch(r"\?|\^[0-9]{1,6}", sign), f"{sign!r} is no letter or operator here")
        return self.make("+", ONE, e) if sign == "?" else self.make(".", *[e] * int(sign[1:]))

    def sum(self, items: list[Any]) -> int:
        """Sums and differences, from left to right, of intersections of products."""
        summands: list[int] = []
        chunks = [list(run) for _, run in groupby(["+", *items], lambda item: item in ("+", "-"))]
        require(not items or len(chunks) % 2 == 0, "an operand is missing")
        for signs, chunk in zip(chunks[::2], chunks[1::2], strict=False):
            require(len(signs) == 1, "an operand is missing")
            cuts = [-1, *(n for n, item in enumerate(chunk) if item == "&"), len(chunk)]
            e, *others = (self.product(chunk[m + 1 : n]) for m, n in pairwise(cuts))
            for f in others:
                e = self.make("&", e, f)
            if signs == ["-"]:
                summands = [self.make("-", self.make("+", *summands), e)]
            else:
                summands.append(e)
        return self.make("+", *summands) if items else ONE

    def product(self, items: list[Any]) -> int:
        match items:
            case [int(divisor), "⁻¹", int(e)]:
                return self.quotient(divisor, e)
            case [int(e), int(divisor), "⁻¹"]:
                return self.mirror(self.quotient(self.mirror(divisor), self.mirror(e)))
        require(items and items[-1] != "~" and "⁻¹" not in items, "cannot read a product")
        factors: list[int] = []
        for item in reversed(items):
            factors.append(self.postfix(factors.pop(), "^c") if item == "~" else item)
        return self.make(".", *reversed(factors))


def read_claim(claim: str, terms: Terms) -> tuple[int, str, int]:
    """A law with sums, products and stars alone holds if it does with letters for its variables."""
    law = re.match(r"for all ([^:\"]*):", claim)
    tokens = TOKEN.findall(claim[law.end() if law else 0 :])
    cuts = [n for n, token in enumerate(tokens) if token in TRUTH]
    require(len(cuts) == 1 and 0 < cuts[0] < len(tokens) - 1, "a claim has two sides")
    sides, relation = (tokens[: cuts[0]], tokens[cuts[0] + 1 :]), tokens[cuts[0]]
    left, right = map(terms.read, sides)
    if relation in ("in", "∈", "not in", "∉"):
        is_word = all(terms.rows[e][0] in ("a", "ε") for e in terms.parts(left, "."))
        require(is_word and not law, "a member is one word")
    if law:
        banned = {"-", "&", "~", "⁻¹", "^c", "'", "Σ"} | ({"A"} - terms.letters.keys())
        variables = map(letter_of, TOKEN.findall(law[1].replace(",", " ")))
        require(terms.letters.keys() >= set(variables), "a variable is missing from the alphabet")
        is_plain = banned.isdisjoint(SIGN.get(token, token) for token in tokens)
        require(is_plain and TRUTH[relation](True, True), "the law is no plain identity")
    return left, relation, right


def check(certificate: Any, algebra: type[Terms] = Terms) -> bool:
    """The truth value that the certificate establishes for its claim."""
    kinds = {"format": str, "version": int, "claim": str, "alphabet": list, "holds": bool}
    for key, kind in (kinds | {"terms": list, "relation": list, "inclusions": dict}).items():
        if not isinstance(certificate, dict) or type(certificate.get(key)) is not kind:
            raise Malformed(f'"{key}" is missing, or of the wrong type')
    if (certificate["format"], certificate["version"]) != ("rational-certificate", 1):
        raise Malformed("the format is not rational-certificate, version 1")
    if not all(isinstance(letter, str) and letter for letter in certificate["alphabet"]):
        raise Malformed("a letter is a nonempty string")
    try:
        return replay(certificate, algebra(certificate["alphabet"]))
    except IndexError:
        raise Invalid("it refers to a term or a pair that is not there") from None
    except (TypeError, ValueError, AttributeError, KeyError) as error:
        raise Malformed(f"a part is missing, or has the wrong shape: {error}") from None


def replay(certificate: dict[str, Any], terms: Terms) -> bool:
    listed, relation = [ZERO, ONE], certificate["relation"]
    left, sign, right = read_claim(claim := certificate["claim"], terms)
    for operator, *es in certificate["terms"]:
        operands = (listed[n] for n in es)
        listed.append(terms.letters[es[0]] if operator == "a" else terms.make(operator, *operands))
    pairs = [[{listed[n] for n in pair[side]} for side in ("lower", "upper")] for pair in relation]

    def follows(lower: set[int], upper: set[int], hints: list[int]) -> bool:
        for smaller, larger in (pairs[n] for n in hints):
            upper |= smaller if larger <= upper else set()
        return lower <= upper

    for n, (lower, upper) in enumerate(pairs):
        require(terms.accepts(upper) or not terms.accepts(lower), f"pair {n} fails on ε")
        for a in sorted({a for e in lower for a in terms.moves(e)}):
            step = terms.after(lower, a), terms.after(upper, a), relation[n]["after"].get(a, [])
            require(follows(*step), f"pair {n} fails after {a!r}")
    possible = [{False, True}, {False, True}]
    for n, (side, e, f) in enumerate([("left", left, right), ("right", right, left)]):
        evidence = certificate["inclusions"].get(side, {})
        if (word := evidence.get("word")) is not None:
            is_apart = terms.accepts([e], word) and not terms.accepts([f], word)
            require(is_apart, f"the word is not in the {side} side alone")
            possible[n] = {False}
        elif "by" in evidence:
            require(follows({e}, {f}, evidence["by"]), f"the pairs do not cover the {side} side")
            possible[n] = {True}
    values = {TRUTH[sign](*case) for case in product(*possible)}
    require(values == {certificate["holds"]}, "the evidence does not settle the claim that way")
    require(values == {True} or not claim.startswith("for all "), "a law is only ever proved")
    return bool(certificate["holds"])


def main(arguments: list[str]) -> int:
    try:
        [path] = arguments
        with open(path, "rb") as file:
            holds = check(certificate := json.load(file))
    except Invalid as error:
        print(f"invalid: {error.args[0]!a}")
        return 1
    except (Malformed, OSError, ValueError, RecursionError) as error:
        print(f"malformed: {error!a}; usage: python checker.py proof.json", file=sys.stderr)
        return 2
    print(f"valid: {certificate['claim']!a} is {holds} over {certificate['alphabet']!a}")
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
