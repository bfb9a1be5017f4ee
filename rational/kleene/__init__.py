"""Kleene's theorem: from expressions to automata, and back."""
