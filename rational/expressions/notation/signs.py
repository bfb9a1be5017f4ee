"""The signs of the notation and of LaTeX, by the kind of token that each one is."""

import unicodedata


def _table(spellings: dict[str, str]) -> dict[str, str]:
    return {sign: meaning for meaning, signs in spellings.items() for sign in signs.split()}


KINDS = _table(
    {
        "one": r"ε λ \varepsilon \epsilon \lambda",
        "zero": r"∅ \emptyset \varnothing",
        "any": r"Σ \Sigma \varSigma",
        "star": r"* \ast \star",
        "optional": "?",
        "complemented": "'",
        "not": r"~ ¬ \neg \lnot \sim",
        "overline": r"\overline \bar",
        "dot": r"· . \cdot \circ \bullet",
        "cap": r"& ∩ \cap \&",
        "plus": "+",
        "bar": r"| \mid \vert",
        "cup": r"∪ \cup",
        "minus": r"- ∖ \ \setminus \smallsetminus \backslash",
        "(": "(",
        ")": ")",
        "[": r"[ \lbrack",
        "]": r"] \rbrack",
        "{": r"{ \{ \lbrace",
        "}": r"} \} \rbrace",
        ",": ",",
    }
)

RELATIONS = _table(
    {
        "=": r"= == ≡ \equiv",
        "≠": r"!= ≠ ≢ /= \ne \neq \not= \not\equiv",
        "⊆": r"<= ⊆ ≤ \subseteq \le \leq \leqslant",
        "⊇": r">= ⊇ ≥ \supseteq \ge \geq \geqslant",
        "⊊": r"< ⊊ ⫋ \subsetneq \subsetneqq \varsubsetneq",
        "⊋": r"> ⊋ ⫌ \supsetneq \supsetneqq \varsupsetneq",
        "⊈": r"!<= ⊈ ≰ \nsubseteq \not\subseteq \nleq \not\leq \not\le",
        "⊉": r"!>= ⊉ ≱ \nsupseteq \not\supseteq \ngeq \not\geq \not\ge",
        "∈": r"in ∈ \in",
        "∉": r"notin ∉ \notin \not\in",
    }
)

# Books disagree on whether these are strict.
LOOSE_RELATIONS = {"⊂": "⊆⊊", r"\subset": "⊆⊊", "⊃": "⊇⊋", r"\supset": "⊇⊋"}

EXPONENTS = _table(
    {
        "star": r"* \ast \star",
        "iterated": "+",
        "complemented": r"c C ∁ ' \complement \prime",
        "inverse": "-1 (-1)",
    }
)

# Commands that change how a formula looks, and not what it says.
LAYOUT = frozenset(
    r"""\left \right \big \Big \bigg \Bigg \bigl \bigr \Bigl \Bigr \biggl \biggr \Biggl \Biggr
    \middle \, \; \: \! \quad \qquad \displaystyle \textstyle \nonumber \notag \) \]""".split()  # noqa: SIM905
)
FONTS = r"\\(?:math(?:rm|it|tt|bf|sf|cal|bb|normal)|text(?:rm|it|tt|bf|sf)?|boldsymbol|mbox)"

_GREEK = (
    "alpha beta gamma delta zeta eta theta iota kappa mu nu xi pi rho sigma tau upsilon phi chi "
    "psi omega Gamma Delta Theta Xi Pi Upsilon Phi Psi Omega"
)
GREEK = {r"\Lambda": "Λ", r"\varphi": "φ"} | {
    f"\\{name}": unicodedata.lookup(
        f"GREEK {'SMALL' if name.islower() else 'CAPITAL'} LETTER {name.upper()}"
    )
    for name in _GREEK.split()
}
