"""Kleene algebra: a kernel of axioms, and derivations that it checks."""
