//! Each prime field's rings, on each backend, at exactly the limits that `Ring` states.
//!
//! The operand is the element whose stored form is largest. Binary fields have no carries, and so no limits.

use num_bigint::BigUint;
use polychain::__benchmarks::{ADDENDS, Algorithm, CARRY_INTERVAL, MERGED, Ring, TERMS};
use polychain::field::{
    BabyBear, Bls12_381Scalar, Field, Goldilocks, Mersenne31, Mersenne61, Mersenne89, Prime32,
    Prime64, Secp256k1Scalar,
};

use crate::support::backends;

/// Gives each result's lanes, with the multiples of a² and of a that it should be.
struct AtLimits<F>(F);

impl<F: Field> Algorithm<F> for AtLimits<F> {
    type Output = Vec<(&'static str, Vec<F>, [usize; 2])>;

    fn run<R: Ring<F>>(self, ring: R) -> Self::Output {
        let (a, mut results) = (ring.load(&[self.0; 64]), Vec::new());
        let mut keep = |name, value, multiples| {
            let mut lanes = vec![F::ZERO; R::LANES];
            ring.store(value, &mut lanes);
            results.push((name, lanes, multiples));
        };
        let (factor, added) = (ring.factor(a), (1..ADDENDS).fold(a, |sum, _| ring.add(sum, a)));
        // Subtracting zero adds the whole of any bias.
        let biased = ring.sub((2..ADDENDS).fold(a, |sum, _| ring.add(sum, a)), R::ZERO);

        for (unreduced, times) in [(added, ADDENDS), (biased, ADDENDS - 1)] {
            keep("an unreduced value", ring.normalize(unreduced), [0, times]);
            keep("its square", ring.mul_add(unreduced, unreduced, a), [times * times, 1]);
            if R::MERGES {
                let sum = (0..MERGED).fold(R::EMPTY, |sum, _| {
                    ring.accumulate(sum, unreduced, ring.factor(unreduced))
                });
                keep(
                    "merged products",
                    ring.reduce_add(sum, unreduced),
                    [MERGED * times * times, times],
                );
            }
        }
        let mut sum = R::EMPTY;
        for count in 1..=TERMS {
            keep("products and an addend", ring.reduce_add(sum, biased), [count - 1, ADDENDS - 1]);
            sum = ring.accumulate(sum, a, factor);
            keep("products", ring.reduce(sum), [count, 0]);
            sum = if count % CARRY_INTERVAL == 0 { ring.propagate(sum) } else { sum };
        }
        let pairs =
            (0..TERMS / 4).fold(R::EMPTY, |sum, _| ring.accumulate_pair(sum, [a; 2], [factor; 2]));
        keep("pairs", ring.reduce(pairs), [TERMS / 4 * 4, 0]);
        let doubled = (0..R::HEADROOM).fold(a, |sum, _| ring.add(sum, sum));
        keep("the headroom", ring.normalize(doubled), [0, 1 << R::HEADROOM]);
        results
    }
}

/// The field stores a·2^`shift`.
fn check<F: Field>(shift: u128, integer: impl Fn(F) -> BigUint) {
    let largest = F::ZERO - (F::ONE + F::ONE).pow(shift).invert().unwrap();
    let (a, p) = (integer(largest), integer(F::ZERO - F::ONE) + 1u8);
    assert_eq!((&a << shift) % &p + 1u8, p);
    for backend in backends() {
        let (one, many) =
            (F::run_one(backend, AtLimits(largest)), F::run_many(backend, AtLimits(largest)));
        for (name, lanes, [squares, ones]) in one.into_iter().chain(many) {
            let expected = (&a * &a * squares + &a * ones) % &p;
            let is_right = lanes.into_iter().all(|lane| integer(lane) == expected);
            assert!(is_right, "modulo {p}, on {backend}: {name}, {squares}a² + {ones}a");
        }
    }
}

#[test]
fn every_ring_is_exact_at_its_limits() {
    macro_rules! check {
        ($($field:ty: $shift:literal),*) => {
            $(check::<$field>($shift, |element| BigUint::from_bytes_le(&element.to_le_bytes()));)*
        };
    }
    check!(Goldilocks: 0, Mersenne61: 0, Mersenne89: 0, Mersenne31: 0, BabyBear: 32);
    check!(Secp256k1Scalar: 256, Bls12_381Scalar: 256);
    // These are the largest moduli on each side of a branch in their field's code.
    check!(Prime32<{ (1 << 31) - 19 }>: 32, Prime32<{ (1 << 24) - 3 }>: 32, Prime32<{ (1 << 24) + 43 }>: 32);
    check!(Prime64<{ u64::MAX - 58 }>: 64, Prime64<{ (1 << 57) - 13 }>: 64, Prime64<{ (1 << 61) - 1 }>: 64);
}
