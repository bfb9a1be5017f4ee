"""Laws with variables and hypotheses: the search for a proof or a counterexample."""
