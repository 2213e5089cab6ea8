//! A 256-bit modulus: its constants, and the arithmetic that a `const fn` can do with them.

use crate::backends::barrier::opaque;
use crate::backends::limbs::multiplier::mul_add;
use crate::backends::limbs::{BITS, Limb, add, add_carry, count, split, sub_borrow};
use crate::field::moduli::inverse_mod_word;

pub const N: usize = count(256);
pub type Integer = [Limb; N];

/// An odd p, and what Montgomery's form with R = 2^256 needs of it.
pub struct Constants {
    pub p: Integer,
    pub bits: usize,
    /// −1/p, modulo 2^64.
    pub inverse: u64,
    /// R and R², modulo p.
    pub r: [Integer; 2],
    /// ⌊2^(bits + 62)/p⌋, which lies between 2^62 and 2^63.
    pub reciprocal: u64,
}

/// The integer in decimal or `0x` hex, with any `_` between digits.
pub const fn parse(text: &str) -> Integer {
    let (radix, mut digits) = match text.as_bytes() {
        [b'0', b'x' | b'X', digits @ ..] => (16, digits),
        digits => (10, digits),
    };
    let mut value = [0; N];
    while let [digit, rest @ ..] = digits {
        digits = rest;
        if *digit == b'_' {
            continue;
        }
        let Some(digit) = (*digit as char).to_digit(radix) else {
            panic!("the modulus of a Prime256 must be written in decimal, or in hex after 0x");
        };
        let (mut carry, mut i) = (digit as Limb, 0);
        while i < N {
            ([value[i], carry], i) = (mul_add(value[i], radix as Limb, carry, 0), i + 1);
        }
        assert!(carry == 0, "the modulus of a Prime256 must be below 2^256");
    }
    value
}

pub const fn bit(a: &Integer, i: usize) -> bool {
    i < 256 && a[i / BITS] >> (i % BITS) & 1 == 1
}

pub const fn equal(a: &Integer, b: &Integer) -> bool {
    !sub_borrow(*a, *b).1 && !sub_borrow(*b, *a).1
}

impl Constants {
    pub const fn new(p: Integer) -> Self {
        let mut bits = 256;
        while bits > 0 && !bit(&p, bits - 1) {
            bits -= 1;
        }
        assert!(
            bits > 64,
            "the modulus of a Prime256 must be above 2^64; Prime64 takes smaller primes"
        );
        assert!(p[0] & 1 == 1, "the modulus of a Prime256 is even, and must be an odd prime");
        let inverse = inverse_mod_word(crate::backends::limbs::join(&p) as u64).wrapping_neg();
        let mut this = Self { p, bits, inverse, r: [[0; N]; 2], reciprocal: 0 };
        // Long division of a power of two, which passes 2^(bits + 62) and R on its way to 2R.
        let (mut rest, mut exponent) = ([0; N], bits - 1);
        rest[exponent / BITS] = 1 << (exponent % BITS);
        while exponent < 320 {
            let doubled = this.add(rest, rest);
            exponent += 1;
            if exponent <= bits + 62 {
                this.reciprocal = 2 * this.reciprocal + (doubled[0] & 1 == 1) as u64;
            }
            if exponent == 256 {
                this.r[0] = doubled;
            }
            rest = doubled;
        }
        // That leaves 2^64·R, and two squarings make it 2^256·R.
        rest = this.mul(&rest, &rest);
        this.r[1] = this.mul(&rest, &rest);
        this
    }

    /// a + carry·2^256 modulo p, for a sum below 2p.
    #[inline(always)]
    const fn reduced(&self, a: Integer, carry: bool) -> Integer {
        let (rest, borrow) = sub_borrow(a, self.p);
        add(rest, self.masked(borrow & !carry))
    }

    #[inline(always)]
    const fn masked(&self, condition: bool) -> Integer {
        let (mask, mut p, mut i) =
            (opaque((condition as u32).wrapping_neg()) as i32 as Limb, self.p, 0);
        while i < N {
            (p[i], i) = (p[i] & mask, i + 1);
        }
        p
    }

    pub const fn add(&self, a: Integer, b: Integer) -> Integer {
        let (sum, carry) = add_carry(a, b, false);
        self.reduced(sum, carry)
    }

    pub const fn sub(&self, a: Integer, b: Integer) -> Integer {
        let (rest, borrow) = sub_borrow(a, b);
        add(rest, self.masked(borrow))
    }

    /// a·b/R modulo p, for any a and a b below p. The running sum stays below 2p.
    pub const fn mul(&self, a: &Integer, b: &Integer) -> Integer {
        let (mut sum, mut top, mut i) = ([0; N], 0, 0);
        while i < N {
            let [low, mut high] = mul_add(a[i], b[0], sum[0], 0);
            let [quotient, _] = mul_add(low, self.inverse as Limb, 0, 0);
            let ([_, mut carry], mut j) = (mul_add(quotient, self.p[0], low, 0), 1);
            while j < N {
                let low;
                [low, high] = mul_add(a[i], b[j], sum[j], high);
                ([sum[j - 1], carry], j) = (mul_add(quotient, self.p[j], low, carry), j + 1);
            }
            let (last, overflow) = add_carry([high], [carry], top == 1);
            (sum[N - 1], top, i) = (last[0], overflow as Limb, i + 1);
        }
        self.reduced(sum, top == 1)
    }

    /// An integer in Montgomery's form.
    pub const fn small(&self, value: u64) -> Integer {
        self.mul(&split(value as u128), &self.r[1])
    }
}
