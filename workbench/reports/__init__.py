"""Self-contained pages about a language or a claims file."""
