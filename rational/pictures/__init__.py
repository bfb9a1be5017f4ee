"""Pictures of values, as SVG, PNG, PDF, DOT and TikZ."""

from rational.pictures.drawing import draw
from rational.pictures.picture import EXTENSIONS, Picture, is_picture

__all__ = ["EXTENSIONS", "Picture", "draw", "is_picture"]
