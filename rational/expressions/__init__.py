"""Rational expressions: terms, their notation, and their derivatives."""
