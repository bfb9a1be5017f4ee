"""Claims about rational languages, their verdicts, and their proofs."""

from importlib import import_module
from typing import TYPE_CHECKING

from proofs.checking import check
from proofs.results import Result

__all__ = ["Derivation", "Proof", "Result", "check", "check_derivation", "prove", "verify"]

if TYPE_CHECKING:
    from proofs.derivations import Derivation, check_derivation
    from proofs.proof import Proof, prove
    from proofs.verification import verify
else:  # these load on first use, so that a plain check starts quickly
    _HOMES = {
        **dict.fromkeys(("Derivation", "check_derivation"), "derivations"),
        **dict.fromkeys(("Proof", "prove"), "proof"),
        "verify": "verification",
    }

    def __getattr__(name):
        if name not in _HOMES:
            raise AttributeError(f"module 'proofs' has no attribute {name!r}")
        return getattr(import_module(f"proofs.{_HOMES[name]}"), name)

    def __dir__():
        return sorted({*globals(), *__all__})
