"""Finite semigroups and monoids, ordered or not."""
