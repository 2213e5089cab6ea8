//! The paper's main construction: ⌊n/2⌋ + 1 products at every degree, in odd characteristic.
//!
//! A polynomial of odd degree is built as x·T₁ + T₂, where T₁ and T₂ are monic. The paper calls them a
//! *splittable pair*, and in this file and its decoder a "pair" is always one of those. The decoders are in
//! `decode::general` and `decode::small`.

use super::builder::Builder;
use super::gadgets::{self, Powers};
use super::step::{Circuit, Step, Sum};
use crate::field::Characteristic;

const X: Sum = Sum::X;

/// The circuit of an odd degree from 3 up \[alg:final-construction\], or Motzkin's quartic.
pub const fn build(b: &mut Builder, degree: usize, at: usize) -> Sum {
    match degree {
        3 => {
            let square = b.product(X, X, Sum::EMPTY);
            gadgets::known_powers(b, &Powers::X.with(1, square), 2, at)
        }
        4 => {
            let y = b.product(X, X.keyed(at), Sum::EMPTY);
            b.product(y.plus(X).keyed(at + 1), y.keyed(at + 2), Sum::key(at + 3))
        }
        5 => {
            let y = b.product(X, X, Sum::EMPTY);
            let z = b.product(y.keyed(at + 4), y.plus(X).keyed(at + 3), Sum::key(at + 1));
            b.product(X.keyed(at + 2), z, Sum::key(at))
        }
        // [lem:septic-base].
        7 => {
            let y = b.product(X, X.keyed(at + 6), Sum::EMPTY);
            let z = b.product(X.plus(y).keyed(at + 5), X.keyed(at + 4), Sum::EMPTY);
            let w = b.product(z.keyed(at + 3), X, Sum::key(at + 1));
            b.product(X.plus(z).keyed(at + 2), w, y.keyed(at))
        }
        _ => {
            let ([first, second], _) = pair(b, degree, at);
            b.product(X, first, second)
        }
    }
}

/// Builds a circuit for T₁ alone, or for T₂ if `half` is 1. The decoder uses it to expand keys that it has
/// guessed.
pub const fn half_of_pair(steps: &mut [Step], degree: usize, half: usize) -> Circuit<'_> {
    let mut b = Builder::new(steps);
    let (halves, _) = pair(&mut b, degree, 0);
    b.finish(halves[half])
}

/// Builds the pair of an odd degree n other than 7, in (n − 1)/2 products. It also returns the H₂ and H₄
/// that it made on the way.
const fn pair(b: &mut Builder, degree: usize, at: usize) -> ([Sum; 2], Powers) {
    match degree {
        // [lem:base-three-compatible].
        3 => {
            let h = quadratic(b, at + 1);
            ([h.0[1], h.0[1].keyed(at)], h)
        }
        // [lem:special-cases-splittable].
        15 => pair_15(b, at),
        27 => pair_27(b, at),
        31 => pair_31(b, at),
        _ if degree % 4 == 1 => {
            let h = quadratic(b, at + degree - 2);
            let (pair, h4) = gadgets::crown(b, h.0[1], degree / 4, at);
            (pair, h.with(2, h4))
        }
        _ if degree % 8 == 3 => pair_8k3(b, degree / 8, at),
        _ => pair_8k7(b, degree / 8, at),
    }
}

/// H₂ = (x + b)x + c, with keys c, b.
const fn quadratic(b: &mut Builder, at: usize) -> Powers {
    Powers::X.with(1, b.product(X.keyed(at + 1), X, Sum::key(at)))
}

/// H₂ and H₄, with keys e, a, c, b.
const fn quadratic_and_quartic(b: &mut Builder, at: usize) -> Powers {
    let h = quadratic(b, at + 2);
    h.with(2, gadgets::quartic(b, h.0[1], at))
}

/// Builds the pair of degree 8k + 3 as S² − T₁² + L and (S + a)² − T₂² + α₀, where T is the pair of degree
/// 2k + 1 \[alg:constr-8k+3\].
const fn pair_8k3(b: &mut Builder, k: usize, at: usize) -> ([Sum; 2], Powers) {
    let (inner, h) = pair(b, 2 * k + 1, at + 2 * k);
    let (s, h4) = gadgets::q_4k1(b, h.0[1], k, at + 4 * k + 2);
    let h = h.with(2, h4);
    let low = if k == 1 { Sum::key(at + 1) } else { gadgets::odd(b, &h, 2 * k - 1, at + 1) };
    let first = b.squares(s, inner[0], low);
    ([first, b.squares(s.keyed(at + 4 * k + 1), inner[1], Sum::key(at))], h)
}

/// Builds the pair of degree 8k + 7 as (S + R)(S − R) + T₁ and (S + R + s)(S − R + d) + T₂, where T is the
/// pair of degree 2k + 1 \[alg:constr-8k+7\].
const fn pair_8k7(b: &mut Builder, k: usize, at: usize) -> ([Sum; 2], Powers) {
    let (inner, h) = pair(b, 2 * k + 1, at);
    let small = gadgets::odd(b, &h, 2 * k + 1, at + 2 * k + 1);
    let large = gadgets::odd(b, &h, 4 * k + 3, at + 4 * k + 2);
    let (sum, difference) = (b.share(large.plus(small)), b.subtract(large, 1, small));
    let first = b.product(sum, difference, inner[0]);
    let second = b.product(sum.keyed(at + 8 * k + 5), difference.keyed(at + 8 * k + 6), inner[1]);
    ([first, second], h)
}

/// T₁ = Q₇² − (H₂ + α₃)² + α₁ and T₁ + H₄² − (H₂ + α₂)² + α₀.
const fn pair_15(b: &mut Builder, at: usize) -> ([Sum; 2], Powers) {
    let h = quadratic_and_quartic(b, at + 4);
    let septic = gadgets::odd(b, &h, 7, at + 8);
    let first = b.squares(septic, h.0[1].keyed(at + 3), Sum::key(at + 1));
    ([first, b.squares(h.0[2], h.0[1].keyed(at + 2), first.keyed(at))], h)
}

/// T₁ = Q₁₃² − Q₃² + α₁ and T₁ + Q₇² − H₂² + α₀.
const fn pair_27(b: &mut Builder, at: usize) -> ([Sum; 2], Powers) {
    let h = quadratic(b, at + 2);
    let (large, h4) = gadgets::q_4k1(b, h.0[1], 3, at + 14);
    let h = h.with(2, h4);
    let (cubic, septic) = (gadgets::odd(b, &h, 3, at + 4), gadgets::odd(b, &h, 7, at + 7));
    let first = b.squares(large, cubic, Sum::key(at + 1));
    ([first, b.squares(septic, h.0[1], first.keyed(at))], h)
}

/// Q₁₅² − Q₇² + Q₃ and (Q₁₅ + α₁₅)² − H₄² + α₀.
const fn pair_31(b: &mut Builder, at: usize) -> ([Sum; 2], Powers) {
    let h = quadratic_and_quartic(b, at + 4);
    let large = gadgets::odd(b, &h, 15, at + 16);
    let (septic, cubic) = (gadgets::odd(b, &h, 7, at + 8), gadgets::odd(b, &h, 3, at + 1));
    let first = b.squares(large, septic, cubic);
    ([first, b.squares(large.keyed(at + 15), h.0[2], Sum::key(at))], h)
}

/// Whether the decoder of this degree never divides by zero. The paper calls the characteristics in which
/// it does Bad(n).
///
/// Besides 2, the decoder divides by the index k of each T recursion, and by k/2, k/4 and so on.
pub const fn is_decodable(characteristic: Characteristic, degree: usize) -> bool {
    let k = degree / 8;
    match degree {
        3 | 5 | 7 | 15 | 31 => true,
        27 => gadget_is_decodable(characteristic, 13),
        _ if degree % 4 == 1 => gadget_is_decodable(characteristic, degree),
        _ => {
            let [a, b] =
                if degree % 8 == 3 { [4 * k + 1, 2 * k - 1] } else { [2 * k + 1, 4 * k + 3] };
            is_decodable(characteristic, 2 * k + 1)
                && gadget_is_decodable(characteristic, a)
                && gadget_is_decodable(characteristic, b)
        }
    }
}

const fn gadget_is_decodable(characteristic: Characteristic, degree: usize) -> bool {
    let mut k = if degree % 4 == 1 { degree / 4 } else { degree / 8 };
    while k > 0 {
        let may_vanish = match characteristic {
            Characteristic::Two { .. } => true,
            Characteristic::Odd(p) => p != 0 && k as u32 % p == 0,
            Characteristic::AtLeast(p) => k > 2 && k as u32 >= p,
        };
        if may_vanish {
            return false;
        }
        k /= 2;
    }
    true
}
