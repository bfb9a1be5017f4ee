"""Which sums can be paid with coins of n, n + 1 and n + 2? Roberts's formula (1956), checked.

It prints:

n = 3: 2 gaps, the last 2; formula 2
n = 10: 25 gaps, the last 49; formula 49
n = 101: 2550 gaps, the last 5049; formula 5049
n = 1000: 250000 gaps, the last 499999; formula 499999
"""

from monoids import IntegerSet

for n in (3, 10, 101, 1000):
    sums = IntegerSet([n, n + 1, n + 2]).star()
    roberts = ((n - 2) // 2 + 1) * n - 1
    gaps = sums.gaps().count()
    print(f"n = {n}: {gaps} gaps, the last {sums.frobenius_number()}; formula {roberts}")
