//! The algorithms behind a field's operators, its powers and its dot products.

use super::{Algorithm, Ring, TERMS};

/// One operator, as an algorithm.
pub struct Operation<F, const SIGN: char>(pub F, pub F);

impl<F: Copy, const SIGN: char> Algorithm<F> for Operation<F, SIGN> {
    type Output = F;
    const IS_SHORT: bool = true;

    #[inline(always)]
    fn run<R: Ring<F>>(self, ring: R) -> F {
        let (a, b) = (ring.splat(&self.0), ring.splat(&self.1));
        let value = match SIGN {
            '+' => ring.normalize(ring.add(a, b)),
            '-' => ring.normalize(ring.sub(a, b)),
            _ => ring.mul(a, b),
        };
        ring.first(value, self.0)
    }
}

/// Raises a base to a public exponent above zero.
pub struct Power<F>(pub F, pub u128);

impl<F: Copy> Algorithm<F> for Power<F> {
    type Output = F;

    #[inline(always)]
    fn run<R: Ring<F>>(self, ring: R) -> F {
        ring.first(power(ring, ring.splat(&self.0), self.1), self.0)
    }
}

/// base^exponent, for a public exponent above zero.
#[inline(always)]
pub fn power<E, R: Ring<E>>(ring: R, base: R::Value, exponent: u128) -> R::Value {
    let mut result = base;
    for bit in (0..exponent.checked_ilog2().unwrap_or(0)).rev() {
        result = ring.mul(result, result);
        if exponent >> bit & 1 == 1 {
            result = ring.mul(result, base);
        }
    }
    result
}

/// Computes Σ a\[i\]·b\[n − 1 − i\] for two slices of length n. The third field may be any element.
pub struct Convolution<'a, F>(pub &'a [F], pub &'a [F], pub F);

impl<F: Copy> Algorithm<F> for Convolution<'_, F> {
    type Output = F;

    #[inline(always)]
    fn run<R: Ring<F>>(self, ring: R) -> F {
        let (Self(mut a, mut b, blank), mut total, mut sum) = (self, R::ZERO, R::EMPTY);
        if a.len() >= 4 {
            while let (Some((front, a_rest)), Some((b_rest, back))) =
                (a.split_first_chunk::<RUN>(), b.split_last_chunk::<RUN>())
            {
                total = ring.reduce_add(add_groups(ring, R::EMPTY, front, back), total);
                (a, b) = (a_rest, b_rest);
            }
            sum = add_groups(ring, sum, a, b);
            (a, b) = (a.chunks_exact(4).remainder(), b.rchunks_exact(4).remainder());
        }
        for (a, b) in a.iter().zip(b.iter().rev()).take(3) {
            sum = ring.accumulate(sum, ring.splat(a), ring.factor(ring.splat(b)));
        }
        ring.first(ring.reduce_add(sum, total), blank)
    }
}

/// A convolution reduces after this many products. Its total so far counts as one more term.
const RUN: usize = 32;
const _: () = assert!(RUN < TERMS);

/// Adds the products of whole groups of four, from the front of `a` and the back of `b`.
#[inline(always)]
fn add_groups<F, R: Ring<F>>(ring: R, mut sum: R::Sum, a: &[F], b: &[F]) -> R::Sum {
    for (a, b) in a.chunks_exact(4).zip(b.rchunks_exact(4)) {
        unroll!(i < 4 => sum = ring.accumulate(sum, ring.splat(&a[i]), ring.factor(ring.splat(&b[3 - i]))); 0 1 2 3);
        sum = ring.propagate(sum);
    }
    sum
}
