"""Finite automata. The algorithms work on numbered states; `Automaton` gives them names."""
