"""Claims about rational languages, and their verdicts."""

from proofs.checking import check
from proofs.results import Result

__all__ = ["Result", "check"]
