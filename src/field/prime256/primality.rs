//! The Baillie–PSW test, which no known composite passes. It runs at compile time.

use super::modulus::{Constants, N, bit, equal};
use crate::backends::limbs::{BITS, add, split, sub_borrow};

pub const fn is_probable_prime(m: &Constants) -> bool {
    is_strong_to_base_two(m) && is_extra_strong_lucas(m)
}

/// With n − 1 = d·2^s for an odd d: 2^d = 1, or one of its first s − 1 squares, or itself, is −1.
const fn is_strong_to_base_two(m: &Constants) -> bool {
    let (one, mut twos) = (m.r[0], 1);
    while !bit(&m.p, twos) {
        twos += 1;
    }
    let (minus_one, mut power, mut i) = (sub_borrow(m.p, one).0, one, m.bits);
    while i > 1 {
        (power, i) = (m.mul(&power, &power), i - 1);
        if bit(&m.p, i) {
            power = m.add(power, power);
        }
        if i <= twos && equal(&power, &minus_one) || i == twos && equal(&power, &one) {
            return true;
        }
    }
    false
}

/// Lucas's sequences for Q = 1, and the least P from 3 on whose P² − 4 is no square modulo n. With
/// n + 1 = d·2^s: U_d = 0 and V_d = ±2, or V is zero at d·2^r for some r below s − 1.
const fn is_extra_strong_lucas(m: &Constants) -> bool {
    let mut p = 3;
    while jacobi(p * p - 4, m) != -1 {
        // A square has no such P, and a prime has one among the first few.
        if p > 1000 || jacobi(p * p - 4, m) == 0 {
            return false;
        }
        p += 1;
    }
    let (p, two, next, mut twos) = (m.small(p), m.small(2), add(m.p, split(1)), 1);
    while twos < 256 && !bit(&next, twos) {
        twos += 1;
    }
    // V at k and at k + 1, for k the bits of n + 1 so far.
    let (mut v, mut w, mut i) = (two, p, if m.bits < 256 { m.bits + 1 } else { 256 });
    while i > twos {
        let middle = m.sub(m.mul(&v, &w), p);
        i -= 1;
        (v, w) = if bit(&next, i) {
            (middle, m.sub(m.mul(&w, &w), two))
        } else {
            (m.sub(m.mul(&v, &v), two), middle)
        };
    }
    // (P² − 4)·U_k = 2·V_(k+1) − P·V_k.
    if (equal(&v, &two) || equal(&m.add(v, two), &[0; N])) && equal(&m.add(w, w), &m.mul(&p, &v)) {
        return true;
    }
    while i > 1 {
        if equal(&v, &[0; N]) {
            return true;
        }
        (v, i) = (m.sub(m.mul(&v, &v), two), i - 1);
    }
    false
}

/// Jacobi's symbol (a/n), by reciprocity.
#[allow(clippy::unnecessary_cast, reason = "a limb has either width")]
const fn jacobi(a: u64, m: &Constants) -> i32 {
    // The symbol depends only on n modulo 8a.
    let (mut n, mut i) = (0, N);
    while i > 0 {
        i -= 1;
        n = (n << BITS | m.p[i] as u128) % (8 * a as u128);
    }
    let (mut a, mut sign) = (a as u128 % n, 1);
    while a != 0 {
        if a.trailing_zeros() % 2 == 1 && matches!(n % 8, 3 | 5) {
            sign = -sign;
        }
        a >>= a.trailing_zeros();
        if a % 4 == 3 && n % 4 == 3 {
            sign = -sign;
        }
        (a, n) = (n % a, a);
    }
    if n == 1 { sign } else { 0 }
}

#[cfg(test)]
mod tests {
    use super::super::NAMED;
    use super::super::modulus::parse;
    use super::*;

    fn passes(text: &str) -> [bool; 2] {
        let m = &Constants::new(parse(text));
        [is_strong_to_base_two(m), is_extra_strong_lucas(m)]
    }

    #[test]
    fn the_named_moduli_pass_and_strong_pseudoprimes_do_not() {
        assert!(NAMED.iter().all(|text| passes(text) == [true; 2]));
        assert_eq!(passes("0x7fffffff_ffffffff_ffffffff_ffffffff"), [true; 2]);
        // The least that pass Miller and Rabin's test to the first 12 and 13 primes, and 2^67 − 1.
        for text in
            ["318665857834031151167461", "3317044064679887385961981", "147573952589676412927"]
        {
            assert_eq!(passes(text), [true, false]);
        }
        // (2^61 − 1)², and 2^256 − 1.
        for text in [
            "5316911983139663487003542222693990401",
            "0xffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff",
        ] {
            assert_eq!(passes(text), [false; 2]);
        }
    }

    #[test]
    fn the_first_primes_above_2_to_the_64_are_the_known_ones() {
        let is_prime = |&k: &u128| is_probable_prime(&Constants::new(split((1 << 64) + k)));
        assert!((1..400).step_by(2).filter(is_prime).eq([13, 37, 51, 81, 93, 141, 307, 331, 393]));
    }
}
