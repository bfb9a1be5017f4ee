"""Large monoids of transformations as numpy arrays; see `rational.arrays`."""
