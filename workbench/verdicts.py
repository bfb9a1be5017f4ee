"""Verdicts as JSON."""

from collections.abc import Mapping

from monoids import Element, Recognition
from rational import Verdict


def verdict_data(verdict: Verdict) -> dict[str, object]:
    return {
        "status": "true" if verdict else "false",
        "reason": verdict.reason,
        "witness": verdict.witness,
        "evidence": _plain(verdict.evidence),
    }


def _plain(evidence: object) -> object:
    """A word is a list of letters, and so is the element that it names."""
    if isinstance(evidence, Element):
        return evidence.word
    if isinstance(evidence, Recognition):
        products = [list(map(str, product)) for product in evidence.products]
        return {
            "thresholds": evidence.thresholds,
            "periods": evidence.periods,
            "products": products,
        }
    fields = getattr(evidence, "_asdict", lambda: evidence)()
    if isinstance(fields, Mapping):
        return {name: _plain(value) for name, value in fields.items()}
    return evidence
