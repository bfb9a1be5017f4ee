"""Reading expressions: characters, then tokens, then a syntax tree, then its meaning."""
