"""Outside free monoids, rational sets are not all recognizable, nor closed under intersection.

It prints:

{0} - false: 0 is in the set, and 0 + j is outside it for all j ≥ 1
N - false: -1 is outside the set, and -1 + j is in it for all j ≥ 1
(1,1)N - false: n·(1,1) is in the set, and n·(1,1) + j·(1,0) is outside it for all n ≥ 0 and j ≥ 1
(ε,ε) (a,bc) (aa,bbcc) (aaa,bbbccc) (aaaa,bbbbcccc)
rational relations are not closed under intersection, difference or complement
true: both sides have the same members
"""

from itertools import islice

from monoids import NotClosed, RationalRelation, check_set, parse_set

# Berstel, III.4, and the diagonal of N × N.
for text in ("{0}", "N", "(1,1)N"):
    print(text, "-", parse_set(text).is_recognizable())

# Pin, 6.1: the second tape of this intersection would be the words bⁿcⁿ.
first, second = RationalRelation("(a,b)*(1,c)*"), RationalRelation("(1,b)*(a,c)*")
print(*(f"({u},{v})" for u, v in islice(first, 50) if (u, v) in second))
try:
    first & second
except NotClosed as error:
    print(str(error).split(":")[0])

# With the letters commuting, the same intersection is rational.
print(check_set("parikh((ab)*c*) & parikh(b*(ac)*) = (1,1,1)N"))
