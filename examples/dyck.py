"""Well-bracketed words of bounded depth: star-free at every depth, of dot-depth one only at first.

It prints:

depth 1: 6 elements; star-free, dot-depth-one, pi2
depth 2: 15 elements; star-free
depth 3: 31 elements; star-free
depth 4: 56 elements; star-free
depth 5: 92 elements; star-free
"""

from monoids import classify, syntactic_monoid
from rational import parse

dyck = parse("ε")
for depth in range(1, 6):
    dyck = (parse("a") * dyck * parse("b")).star()
    classes = classify(dyck)
    names = [name for name in ("star-free", "dot-depth-one", "pi2") if classes[name]]
    print(f"depth {depth}: {len(syntactic_monoid(dyck))} elements;", ", ".join(names))
