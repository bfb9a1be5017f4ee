"""Languages word by word, from the definitions alone. Nothing here uses the product.

A tree is a letter, "0", "1", or a tuple of an operator and its operands.
"""

from itertools import product

from hypothesis import strategies as st

LETTERS = "ab"
LONGEST = 6


def words(letters=LETTERS, longest=LONGEST):
    """All words up to a length, in shortlex order."""
    return ["".join(w) for n in range(longest + 1) for w in product(sorted(letters), repeat=n)]


def language(tree, letters=LETTERS, longest=LONGEST):
    def times(left, right):
        return {u + v for u in left for v in right if len(u) + len(v) <= longest}

    if isinstance(tree, str):
        return {"0": set(), "1": {""}}.get(tree, {tree})
    operator, *operands = tree
    x, *others = (language(operand, letters, longest) for operand in operands)
    if operator == "*":
        closure = {""}
        while not (longer := times(closure, x)) <= closure:
            closure |= longer
        return closure
    if operator == "~":
        return set(words(letters, longest)) - x
    [y] = others
    return times(x, y) if operator == "." else {"+": x | y, "&": x & y, "-": x - y}[operator]


def text(tree):
    """The tree with every bracket written."""
    if isinstance(tree, str):
        return {"0": "∅", "1": "ε"}.get(tree, tree)
    operator, *operands = tree
    inner = [f"({text(operand)})" for operand in operands]
    return {"*": f"{inner[0]}*", "~": f"~{inner[0]}"}.get(operator) or operator.join(inner)


def least(found):
    return min(found, key=lambda word: (len(word), word), default=None)


def trees(binary="+.", unary="*", letters=LETTERS, leaves=10):
    return st.recursive(
        st.sampled_from([*letters * 4, "1", "0"]),
        lambda smaller: (
            st.tuples(st.sampled_from(binary), smaller, smaller)
            | st.tuples(st.sampled_from(unary), smaller)
        ),
        max_leaves=leaves,
    )


plain_trees = trees("+..")
extended_trees = trees("++...&-", "**~")


def random_tree(random, size, binary="++...", unary="*", letters=LETTERS):
    """A tree with exactly `size` leaves; Hypothesis favours much smaller ones."""
    if size == 1:
        tree = random.choice([*letters * 5, "1"])
    else:
        cut = random.randint(1, size - 1)
        parts = (random_tree(random, n, binary, unary, letters) for n in (cut, size - cut))
        tree = (random.choice(binary), *parts)
    return (random.choice(unary), tree) if random.random() < 0.25 else tree
