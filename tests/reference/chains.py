"""Prints tests/vectors/frozen_chains.txt: the paper's algorithms, run on lists of coefficients.

This shares nothing with the crate. It is written for likeness to the paper, not for speed.
"""

from __future__ import annotations

from itertools import zip_longest

Keys = list[int]
P = 2**61 - 1


class Poly:
    """A polynomial over the integers, kept modulo P. Lowest degree first."""

    def __init__(self, terms: list[int]) -> None:
        self.terms = [term % P for term in terms]

    def __add__(self, other: Poly | int) -> Poly:
        terms = other.terms if isinstance(other, Poly) else [other]
        return Poly([a + b for a, b in zip_longest(self.terms, terms, fillvalue=0)])

    def __sub__(self, other: Poly) -> Poly:
        return self + other * -1

    def __mul__(self, other: Poly | int) -> Poly:
        terms = other.terms if isinstance(other, Poly) else [other]
        product = [0] * (len(self.terms) + len(terms) - 1)
        for i, a in enumerate(self.terms):
            for j, b in enumerate(terms):
                product[i + j] += a * b
        return Poly(product)


Pair = tuple[Poly, Poly]
Tower = list[Poly]
x = Poly([0, 1])


def sq(p: Poly) -> Poly:
    return p * p


def known(a: Keys, h: Tower) -> Poly:
    if len(a) == 1:
        return x + a[0]
    if len(a) == 3:
        return (x + a[2]) * (h[1] + a[1]) + a[0]
    half = (len(a) + 1) // 2
    return (h[half.bit_length() - 1] + a[0]) * known(a[1:half], h) + known(a[half:], h)


def t(k: int, a: Keys, h: Tower, shifted: Poly) -> Pair:
    top, d = h[-1], 2 ** (len(h) - 1)
    r, q, m = d // 2, d // 4, k // 2
    if k == 1:
        return top, shifted
    inner, own = a[: (k - 2) * d], a[(k - 2) * d :]
    if k % 2 == 0 and d == 2:
        h4 = sq(top) - sq(x + own[1]) + own[0]
        return t(m, inner, [*h, h4], h4 + (shifted - top).terms[0])
    u1, u2 = h[-2] + known(own[r + 1 :], h), h[-2] + own[r]
    if k % 2 == 0:
        first = sq(top) - sq(u1) + known(own[1:r], h)
        return t(m, inner, [*h, first], sq(shifted) - sq(u2) + own[0])
    if d == 4:
        # The stored key is k times the paper's rho.
        rho = (shifted - top).terms[0] * pow(k, -1, P)
        shifted, u2 = top + rho, u1 + -rho
        first = sq(top + u1) - sq(x + own[2]) + own[1]
        second = first + own[0]
    else:
        first = sq(top + u1) - sq(h[-3] + known(own[q + 1 : r], h)) + known(own[1:q], h)
        second = sq(shifted + u2) - sq(h[-3] + own[q]) + own[0]
    t1, t2 = t(m, inner[d:], [*h, first], second)
    return (
        (top - u1 * (k - 1)) * t1 + known(inner[1:d], h),
        (shifted - u2 * (k - 1)) * t2 + inner[0],
    )


def crown(a: Keys, h2: Poly) -> tuple[Pair, Poly]:
    h4 = sq(h2) - sq(x + a[-2]) + a[-3]
    return t((len(a) + 1) // 2, a[:-1], [x, h2], h2 + a[-1]), h4


def q_4k1(a: Keys, h2: Poly) -> tuple[Poly, Poly]:
    (s1, s2), h4 = crown(a[:-2], h2 + a[-2])
    return (x + a[-1]) * s1 + s2, h4


def fill(a: Keys, b: Keys, s: Pair, h: Tower) -> Poly:
    if len(b) == 5:
        s = (h[2] + b[3]) * s[0] + known(a[3:6], h), (h[2] + b[4]) * s[1] + a[2]
    return (x + b[0]) * ((h[1] + b[1]) * s[0] + a[1]) + (h[1] + b[2]) * s[1] + a[0]


def gadget(a: Keys, h: Tower) -> Poly:
    d = len(a)
    if d in (1, 3, 7):
        return known(a, h)
    if d % 4 == 1:
        return q_4k1(a, h[1])[0]
    if d % 8 == 3:
        h4 = h[2] + x + a[-4]
        return fill(a, a[-3:][::-1], t(d // 8 * 2, a[2:-5], [x, h[1], h4], h4 + a[-5]), h)
    h8 = (h[2] + x + a[1]) * (h[2] + h[1] + a[2]) + a[0]
    return fill(a[-11:-5], a[-5:], t(d // 8, a[4:-11], [*h, h8], h8 + a[3]), h)


def base(a: Keys) -> tuple[Pair, Tower]:
    if len(a) == 27:
        h2 = (x + a[3]) * x + a[2]
        s, h4 = q_4k1(a[14:], h2)
        h = [x, h2, h4]
        t1 = sq(s) - sq(known(a[4:7], h)) + a[1]
        return (t1, sq(known(a[7:14], h)) - sq(h2) + a[0] + t1), h
    h2 = (x + a[7]) * x + a[6]
    h = [x, h2, sq(h2) - sq(x + a[5]) + a[4]]
    if len(a) == 15:
        t1 = sq(known(a[8:], h)) - sq(h2 + a[3]) + a[1]
        return (t1, sq(h[2]) - sq(h2 + a[2]) + a[0] + t1), h
    s = gadget(a[16:], h)
    t1 = sq(s) - sq(known(a[8:15], h)) + known(a[1:4], h)
    return (t1, sq(s + a[15]) - sq(h[2]) + a[0]), h


def pair(a: Keys) -> tuple[Pair, Tower]:
    n, k = len(a), len(a) // 8
    h2 = (x + a[-1]) * x + a[-2]
    if n == 3:
        return (h2, h2 + a[0]), [x, h2]
    if n in (15, 27, 31):
        return base(a)
    if n % 4 == 1:
        both, h4 = crown(a[:-2], h2)
        return both, [x, h2, h4]
    if n % 8 == 3:
        (t1, t2), h = pair(a[2 * k : 4 * k + 1])
        s, h4 = q_4k1(a[4 * k + 2 :], h[1])
        h = [x, h[1], h4]
        low = gadget(a[1 : 2 * k], h) if k > 1 else a[1]
        return (sq(s) - sq(t1) + low, sq(s + a[4 * k + 1]) - sq(t2) + a[0]), h
    (t1, t2), h = pair(a[: 2 * k + 1])
    s2, s3 = gadget(a[2 * k + 1 : 4 * k + 2], h), gadget(a[4 * k + 2 : -2], h)
    return (sq(s3) - sq(s2) + t1, (s3 + s2 + a[-2]) * (s3 - s2 + a[-1]) + t2), h


def general(a: Keys) -> Poly:
    if len(a) in (1, 3):
        return known(a, [x, x * x])
    if len(a) == 4:
        y = x * (x + a[0])
        return (y + x + a[1]) * (y + a[2]) + a[3]
    if len(a) % 2 == 0:
        return x * general(a[1:]) + a[0]
    if len(a) == 5:
        return (x + a[2]) * ((x * x + a[4]) * (x * x + x + a[3]) + a[1]) + a[0]
    if len(a) == 7:
        y = x * (x + a[6])
        z = (x + y + a[5]) * (x + a[4])
        return y + (x + z + a[2]) * ((z + a[3]) * x + a[1]) + a[0]
    (t1, t2), _ = pair(a)
    return x * t1 + t2


def fallback(a: Keys) -> Poly:
    """Not the paper's: see docs/formats.md."""
    level = len(a).bit_length() - 1
    h, half = [Poly([0] * 2**i + [1]) for i in range(level + 1)], 2**level
    if len(a) % 2 == 0:
        return x * fallback(a[1:]) + a[0]
    if len(a) == 2 * half - 1:
        return known(a, h)
    return fallback(a[half:]) * h[level] + x * known(a[1:half], h) + a[0]


def main() -> None:
    global P
    print("# modulus keys coefficients, in hex, lowest index first; the leading 1 is left out")
    print("# Printed by tests/reference/chains.py. Users store keys, so no line may ever change.")
    # Degree 6 stands for the lift, and the larger ones nest each branch within each other.
    degrees = [*range(1, 8), *range(9, 65, 2), 83, 87, 91, 95, 107, 111, 113, 123, 127, 171, 223]
    rows = [(2**61 - 1, general, n) for n in degrees]
    rows += [(2, fallback, n) for n in (27, 28, 31, 33, 45, 100)]
    rows += [(3, general, 47), (3, fallback, 13), (3, fallback, 27), (5, fallback, 21)]
    rows += [(7, general, 25), (7, fallback, 29)]
    for P, build, n in rows:
        keys = [pow(3 + n, 5 + 7 * i, 65521) % P for i in range(n)]
        lower = build(keys).terms[:n]
        print(f"{P:x}", *(",".join(f"{v:x}" for v in values) for values in (keys, lower)))


if __name__ == "__main__":
    main()
