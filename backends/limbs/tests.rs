//! Every carry chain against big integers, on all numbers whose limbs are 0, 1 or full.

use num_bigint::BigUint;

use super::*;
use crate::backends::Integers;
use crate::backends::portable::WORD;

fn big(limbs: &[Limb]) -> BigUint {
    limbs.iter().rfold(BigUint::ZERO, |value, &limb| (value << BITS) + limb)
}

fn edges() -> impl Iterator<Item = [Limb; 3]> {
    (0..27).map(|n| [1, 3, 9].map(|place| [0, 1, Limb::MAX][n / place % 3]))
}

#[test]
fn sums_and_products_carry_through_every_limb() {
    let range = BigUint::from(1u8) << (3 * BITS);
    for (a, b) in edges().flat_map(|a| edges().map(move |b| (a, b))) {
        let with_carry = |(sum, carry): ([Limb; 3], bool)| big(&sum) + &range * u8::from(carry);
        assert_eq!(with_carry(add_carry(a, b, true)), big(&a) + big(&b) + 1u8);
        let (rest, borrow) = sub_borrow(a, b);
        assert_eq!(big(&rest) + big(&b), with_carry((a, borrow)));
        assert_eq!(big(&mul_add::<3, 3, 6>(a, b, b, a)), big(&a) * big(&b) + big(&a) + big(&b));

        let full = [Limb::MAX, Limb::MAX, Limb::MAX, Limb::MAX, Limb::MAX, Limb::MAX, 0];
        assert_eq!(big(&accumulate(full, a, b)), big(&full) + big(&a) * big(&b));
        for (top, carry) in [(0, 0), (Limb::MAX - 1, 1), (Limb::MAX, 0), (Limb::MAX, 1)] {
            let mut sum = [b[0], b[1], b[2], top, 0];
            let expected = big(&sum) + big(&a) * b[0] + &range * carry;
            sum[4] = add_row(&mut sum, &a, b[0], carry);
            assert_eq!(big(&sum), expected);
        }
    }
}

/// These are assembly on AArch64.
#[test]
fn integers_of_256_bits_carry_through_every_limb() {
    const N: usize = count(256);
    let edge = |n: usize| -> [Limb; N] {
        core::array::from_fn(|i| [0, 1, Limb::MAX][n / [1, 3, 9, 27][i * 4 / N] % 3])
    };
    let range = BigUint::from(1u8) << 256;
    for (a, b) in (0..81 * 81).map(|n| (edge(n / 81), edge(n % 81))) {
        let ((sum, carry), (rest, borrow)) = (add_256(a, b), sub_256(a, b));
        assert_eq!(big(&sum) + &range * u8::from(carry), big(&a) + big(&b));
        assert_eq!(big(&rest) + big(&b), big(&a) + &range * u8::from(borrow));
        for (top, carry) in [(0, 0), (Limb::MAX - 1, 1), (Limb::MAX, 0), (Limb::MAX, 1)] {
            let mut sum: [Limb; N + 2] = shr(&b, 0);
            sum[N] = top;
            let expected = big(&sum) + big(&a) * b[1] + &range * carry;
            sum[N + 1] = WORD.add_row(&mut sum, &a, b[1], carry);
            assert_eq!(big(&sum), expected);
        }
    }
}

#[test]
fn shifts_and_masks_cut_at_every_bit() {
    let a = [0x9e37_79b9, Limb::MAX, Limb::MAX - 0x7f4a_7c15];
    for bits in 0..4 * BITS {
        assert_eq!(big(&shr::<3>(&a, bits)), big(&a) >> bits);
        assert_eq!(big(&low::<4>(&a, bits)), big(&a) % (BigUint::from(1u8) << bits));
    }
}
