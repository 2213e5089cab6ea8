//! Residues in general registers, in Montgomery's form. Every value is below p.

use super::modulus::{Integer, N};
use super::{Modulus256, Prime256};
use crate::backends::limbs::{self, BITS, Limb, add, held, mul_add_limb, shr, sub_borrow, when};
use crate::backends::{Integers, Slice};
use crate::ring::tuning::{self, Tuning};
use crate::ring::{AtInteger, Ring, TERMS};

/// 36 products, or 9 pairs, are below 36·2^512.
type Products = [Limb; 2 * N + 1];
// The quotient by R and an addend are then below (TERMS + 2)·p, which `remainder` takes.
const _: () = assert!(TERMS as u64 + 2 < 1 << (BITS - 3));
/// An integer and one more limb.
type Longer = [Limb; N + 1];

/// Four rows of 64-bit limbs are straight-line code, and eight of 32-bit limbs are a loop.
const UNROLLED_ROWS: usize = if limbs::WIDE { N } else { 0 };

/// The ring, on the rows of products of a backend's general registers.
#[derive(Clone, Copy)]
pub struct Montgomery<W>(pub W);

/// a + carry·2^256 modulo p, for a sum below 2p.
#[inline(always)]
fn reduce_once<M: Modulus256>(a: Integer, carry: bool) -> Integer {
    let p = held(Prime256::<M>::M.p);
    let (rest, borrow) = limbs::sub_256(a, p);
    let is_small = if const { Prime256::<M>::M.bits < 256 } { borrow } else { borrow & !carry };
    add(held(rest), held(when(is_small, p)))
}

#[inline(always)]
pub fn plus<M: Modulus256>(a: Integer, b: Integer) -> Integer {
    let (sum, carry) = limbs::add_256(a, b);
    reduce_once::<M>(held(sum), carry)
}

#[inline(always)]
pub fn minus<M: Modulus256>(a: Integer, b: Integer) -> Integer {
    let (rest, borrow) = limbs::sub_256(a, b);
    add(held(rest), held(when(borrow, Prime256::<M>::M.p)))
}

/// a + b as a pair's factor: congruent, below 2p, and below 2^256.
#[inline(always)]
fn pair_factor<M: Modulus256>(a: Integer, b: Integer) -> Integer {
    let (sum, carry) = limbs::add_256(a, b);
    if const { Prime256::<M>::M.bits < 256 } {
        sum
    } else {
        limbs::sub_256(held(sum), held(when(carry, Prime256::<M>::M.p))).0
    }
}

impl<W: Integers> Montgomery<W> {
    /// On a small core the rows stay a loop, in one copy.
    #[cfg_attr(not(any(polychain_small_flash, polychain_debug)), inline(always))]
    #[cfg_attr(polychain_small_flash, inline(never))]
    fn row(self, sum: &mut [Limb], a: &Integer, b: Limb, carry: Limb) -> Limb {
        self.0.add_row(sum.before_mut(N + 1), a, b, carry)
    }

    /// Without ADX a product is long, and one copy of it saves much of a user's build.
    #[inline(always)]
    fn add_product(self, sum: Products, a: &Integer, b: &Integer) -> Products {
        select!((self, sum, a, b) if W::BYTES > 8 => Self::add_rows, else => Self::add_rows_apart)
    }

    #[inline(never)]
    fn add_rows_apart(self, sum: Products, a: &Integer, b: &Integer) -> Products {
        self.add_rows(sum, a, b)
    }

    #[inline(always)]
    fn add_rows(self, mut sum: Products, a: &Integer, b: &Integer) -> Products {
        let mut carry = 0;
        unroll!(i < UNROLLED_ROWS, or N => { carry = self.row(sum.after_mut(i), a, b[i], carry); });
        sum[2 * N] += carry;
        sum
    }

    /// sum/R, by adding the multiple of p that clears the low half. That is below sum/R + p.
    #[inline(always)]
    fn divide<M: Modulus256>(self, mut sum: Products) -> Longer {
        let (m, mut carry) = (Prime256::<M>::M, 0);
        unroll!(i < UNROLLED_ROWS, or N => {
            let [quotient, _] = mul_add_limb(sum[i], m.inverse as Limb, 0, 0);
            carry = self.row(sum.after_mut(i), &m.p, quotient, carry);
        });
        sum[2 * N] += carry;
        shr(&sum, 256)
    }

    /// a modulo p, for a below 2^(BITS − 3)·p.
    ///
    /// The quotient comes from a's bits from the second highest of p's on, and a reciprocal. Each loses
    /// less than a half, so it is at most one too small.
    #[inline(always)]
    fn remainder<M: Modulus256>(self, a: Longer) -> Integer {
        let m = Prime256::<M>::M;
        let ([top], mut multiple) = (shr(&a, m.bits - 2), [0; N + 1]);
        let [_, quotient] = mul_add_limb(top, (m.reciprocal >> (64 - BITS)) as Limb, 0, 0);
        self.row(&mut multiple, &m.p, quotient, 0);
        let (rest, _) = sub_borrow(a, multiple);
        reduce_once::<M>(shr(&rest, 0), rest[N] & 1 == 1)
    }

    /// Σ element·word, for words that sum to at most 2^(BITS − 4).
    #[inline(always)]
    pub fn dot_words<M: Modulus256>(self, elements: &[Prime256<M>], words: &[u64]) -> Integer {
        debug_assert!(words.iter().sum::<u64>() <= 1 << (BITS - 4));
        let mut sum: Longer = [0; N + 1];
        for (i, &word) in words.iter().enumerate() {
            self.row(&mut sum, &elements[i].0, word as Limb, 0);
        }
        self.remainder::<M>(sum)
    }

    #[inline(never)]
    fn product<M: Modulus256>(self, a: &Integer, b: &Integer) -> Integer {
        let quotient = self.divide::<M>(self.add_rows([0; 2 * N + 1], a, b));
        reduce_once::<M>(shr(&quotient, 0), quotient[N] & 1 == 1)
    }

    /// The sum is below 36p², so this is below 38p before its remainder.
    #[inline(never)]
    fn finish<M: Modulus256>(self, sum: &Products, c: &Integer) -> Integer {
        self.remainder::<M>(add(self.divide::<M>(*sum), shr(c, 0)))
    }

    /// Evaluates at x in blocks that are so short that the powers of x fit one limb. A coefficient then takes
    /// one row of products, where a whole product takes four.
    #[inline(never)]
    fn at_integer<M: Modulus256>(self, coefficients: &[Prime256<M>], x: u16) -> Prime256<M> {
        // Their sum stays below 2^(BITS − 3), as `remainder` needs.
        let (mut powers, mut size, mut value) = ([1; 16], 0, [0; N]);
        while let [next, 0] = mul_add_limb(powers[size], x.into(), 0, 0) {
            if size == 15 || next >> (BITS - 4) > 0 {
                break;
            }
            size += 1;
            powers[size] = next;
        }
        for block in coefficients.chunks(size).rev() {
            let mut sum: Longer = shr(&block[0].0, 0);
            for (c, &power) in block.after(1).iter().zip(powers.after(1)) {
                self.row(&mut sum, &c.0, power, 0);
            }
            self.row(&mut sum, &value, powers[size], 0);
            value = self.remainder::<M>(sum);
        }
        Prime256::stored(value)
    }
}

impl<M: Modulus256, W: Integers> Ring<Prime256<M>> for Montgomery<W> {
    type Value = Integer;
    type Factor = Integer;
    type Sum = Products;
    const ZERO: Integer = [0; N];
    const EMPTY: Products = [0; 2 * N + 1];
    const TUNING: Tuning = tuning::PRIME256_SCALAR;
    const IS_PRIME: bool = true;
    const AT_INTEGER: Option<AtInteger<Self, Prime256<M>>> = Some(Self::at_integer::<M>);

    inline_methods! {
        fn splat(self, element: &Prime256<M>) -> Integer { element.0 }
        fn add(self, a: Integer, b: Integer) -> Integer { plus::<M>(a, b) }
        fn sub(self, a: Integer, b: Integer) -> Integer { minus::<M>(a, b) }
        fn mul(self, a: Integer, b: Integer) -> Integer { held(self.product::<M>(&held(b), &held(a))) }
        fn factor(self, b: Integer) -> Integer { b }
        fn accumulate(self, sum: Products, a: Integer, b: Integer) -> Products { self.add_product(sum, &b, &a) }
        fn accumulate_pair(self, sum: Products, a: [Integer; 2], b: [Integer; 2]) -> Products {
            self.add_product(sum, &pair_factor::<M>(a[0], b[0]), &pair_factor::<M>(a[1], b[1]))
        }
        fn reduce(self, sum: Products) -> Integer { held(self.finish::<M>(&sum, &[0; N])) }
        fn reduce_add(self, sum: Products, c: Integer) -> Integer { held(self.finish::<M>(&sum, &held(c))) }
    }

    #[inline(always)]
    fn store(self, value: Integer, elements: &mut [Prime256<M>]) {
        elements[0] = Prime256::stored(value);
    }
}
