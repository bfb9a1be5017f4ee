"""Large expressions: time and memory at two sizes."""

import pickle
import random
import tracemalloc

from timing import best_time, header, row, seconds

from rational import included, parse


def word(generator, n):
    return "".join(generator.choices("ab", k=n))


SHAPES = {
    "a word of 100,000 letters": (100_000, word),
    "a sum of 10,000 words of 20 letters": (
        10_000,
        lambda generator, n: "+".join(word(generator, 20) for _ in range(n)),
    ),
    "`((a+b)*+b)*…`, 10,000 deep": (10_000, lambda _, n: "(" * n + "a" + "+b)*" * n),
    "`(a(a…)*)*`, 10,000 deep": (10_000, lambda _, n: "(a" * n + ")*" * n),
}


def job(text):
    e = parse(text)
    assert str(e)
    assert pickle.loads(pickle.dumps(e)) is e
    assert included(e, "(a+b)*")


def peak_memory(text):
    tracemalloc.start()
    job(text)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def main():
    header(
        "Parse, print, pickle and check", "Time", "Memory", "Time ÷ a tenth's", "Memory ÷ a tenth's"
    )
    for name, (size, shape) in SHAPES.items():
        texts = [shape(random.Random(1), n) for n in (size // 10, size)]
        small, large = (best_time(lambda t=text: job(t), runs=2)[0] for text in texts)
        little, much = map(peak_memory, texts)
        row(
            name,
            seconds(large),
            f"{much / 2**20:.0f} MiB",
            f"{large / small:.1f}",
            f"{much / little:.1f}",
        )


if __name__ == "__main__":
    main()
