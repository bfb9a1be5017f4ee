"""Programmers' patterns, with the meaning of `re.fullmatch`."""
