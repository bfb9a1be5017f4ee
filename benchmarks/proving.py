"""The cost of evidence beside the bare decision, the size of certificates, and laws."""

import json
from collections import Counter
from pathlib import Path

from timing import best_time, header, row, seconds

from proofs import check, prove, verify

ROOT = Path(__file__).parent.parent
TEXTBOOK = (ROOT / "tests/cases/textbook.tsv").read_text(encoding="utf-8").splitlines()[1:]
CLAIMS = [line.split("\t")[1::-1] for line in TEXTBOOK]
OPEN = [
    "for all L: aL = La => L <= a*",
    "for all K, L, M: (K⁻¹L)M <= K⁻¹(LM)",
    "for all X: X = aX + Xb + c => X = a*cb*",
    "for all x, y, z: xy = yx; yz = zy; xz = zx => (x+y+z)* = x*y*z*",
]


def certified(claim, alphabet):
    assert verify(json.loads(json.dumps(prove(claim, alphabet).certificate())))


header(f"The {len(CLAIMS)} textbook claims", "Time", "Beside deciding")
bare, _ = best_time(lambda: [check(*claim) for claim in CLAIMS], runs=5)
row("decide", seconds(bare), "")
for name, action in {
    "decide, certify and verify": certified,
    "decide and derive, where there is no `&` or `~`": lambda *claim: prove(*claim).derivation,
}.items():
    time, _ = best_time(lambda action=action: [action(*claim) for claim in CLAIMS], runs=5)
    row(name, seconds(time), f"{time / bare:.1f}×")

header("`(a+b)*a(a+b)^n = (a*b*)*a(a+b)^n`", "Pairs", "Bytes", "Prove and verify")
for n in (10, 100, 1000):
    claim = f"(a+b)*a(a+b)^{{{n}}} = (a*b*)*a(a+b)^{{{n}}}"
    data, (time, _) = prove(claim).certificate(), best_time(lambda c=claim: certified(c, None))
    row(f"n = {n}", len(data["relation"]), f"{len(json.dumps(data)):,}", seconds(time))

header("Laws", "Outcomes", "Median", "Worst")
files = {
    f"`{n}`": (ROOT / "examples" / n).read_text(encoding="utf-8")
    for n in ("laws.rat", "false-laws.rat")
}
for name, text in (files | {"harder ones, in this script": "\n".join(OPEN)}).items():
    laws = [line for line in text.splitlines() if line.startswith("for all")]
    runs = sorted(best_time(lambda law=law: check(law)[0].status, runs=1) for law in laws)
    outcomes = ", ".join(f"{n} {status}" for status, n in Counter(s for _, s in runs).most_common())
    row(name, outcomes, seconds(runs[len(runs) // 2][0]), seconds(runs[-1][0]))
