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


def accepted(automaton, letters=LETTERS, longest=LONGEST, start=None):
    """The words of an automaton, from its lists of transitions and states alone."""
    seen = {(state, "") for state in (automaton.initial if start is None else start)}
    queue, outgoing = list(seen), {}
    for p, label, q in automaton.transitions:
        outgoing.setdefault(p, []).append((label, q))
    for p, word in queue:
        for label, q in outgoing.get(p, ()):
            if len(word + label) <= longest and (q, word + label) not in seen:
                seen.add((q, word + label))
                queue.append((q, word + label))
    return {word for state, word in seen if state in automaton.final}


def run_count(automaton, word, most=2):
    """The number of successful runs on a word, up to `most`; ε-transitions count as steps."""
    places = [(state, read) for state in automaton.states for read in range(len(word) + 1)]
    count, previous = dict.fromkeys(places, 0), None
    while count != previous:
        previous = count
        count = {
            (p, read): min(
                most,
                (read == len(word) and p in automaton.final)
                + sum(
                    previous[q, read + len(label)]
                    for source, label, q in automaton.transitions
                    if source == p and word.startswith(label, read)
                ),
            )
            for p, read in places
        }
    return min(most, sum(count[state, 0] for state in automaton.initial))


def random_parts(random, size, labels=LETTERS, density=1.8):
    """Transitions, initial states, final states and states, for `Automaton`."""
    states = range(size)
    transitions = [
        (random.choice(states), random.choice(labels), random.choice(states))
        for _ in range(int(size * density * random.uniform(0.6, 1.4)))
    ]
    initial, final = (
        random.sample(states, random.randint(1, (size + 2) // 2 if size > 1 else 1)) for _ in "if"
    )
    return transitions, initial, final, states
