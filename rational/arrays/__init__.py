"""Large automata as numpy arrays, and the twins of the plain algorithms that run on them."""
