"""Pictures of values, as SVG, PNG, PDF, DOT and TikZ."""
