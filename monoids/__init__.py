"""Finite monoids and what they say about languages; rational subsets of other monoids."""

from monoids import saving as saving  # so that `rational.save` knows these values
from monoids.counters import Recognition
from monoids.finite.eggboxes import EggBoxes
from monoids.finite.element import Element
from monoids.finite.homomorphism import Homomorphism
from monoids.finite.semigroup import Monoid, Semigroup
from monoids.integers.integer_set import IntegerSet
from monoids.languages.classes import CLASSES, Classification, classify
from monoids.languages.contexts import Context
from monoids.languages.recognition import Recognizer, image_of, recognizes
from monoids.languages.refutations import Refutation
from monoids.languages.star_free import NotStarFree, star_free_expression
from monoids.languages.syntactic import (
    SyntacticMonoid,
    SyntacticSemigroup,
    congruent,
    precedes,
    syntactic_monoid,
    syntactic_semigroup,
    transition_monoid,
)
from monoids.notation.reader import check_set, parse_set
from monoids.relations.rational_relation import NotClosed, RationalRelation, Undecidable
from monoids.relations.recognizable import RecognizableRelation
from monoids.subsets import Escape
from monoids.vectors.parikh import commutative_closure, parikh
from monoids.vectors.semilinear import NotRational, Semilinear

__all__ = [
    "CLASSES",
    "Classification",
    "Context",
    "EggBoxes",
    "Element",
    "Escape",
    "Homomorphism",
    "IntegerSet",
    "Monoid",
    "NotClosed",
    "NotRational",
    "NotStarFree",
    "RationalRelation",
    "Recognition",
    "RecognizableRelation",
    "Recognizer",
    "Refutation",
    "Semigroup",
    "Semilinear",
    "SyntacticMonoid",
    "SyntacticSemigroup",
    "Undecidable",
    "check_set",
    "classify",
    "commutative_closure",
    "congruent",
    "image_of",
    "parikh",
    "parse_set",
    "precedes",
    "recognizes",
    "star_free_expression",
    "syntactic_monoid",
    "syntactic_semigroup",
    "transition_monoid",
]
