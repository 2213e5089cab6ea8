//! Polynomials and truncated power series in slices.
//!
//! The decoders work from the top coefficient down, so their slices start with the leading term: a
//! polynomial is then a series in 1/x, and dividing by a monic one needs no inversion.

use core::mem;

use crate::Backend;
use crate::field::ring::{Kernel, Lanes};
use crate::field::{Field, reciprocal};

/// Stack space that is handed out from the front.
pub struct Scratch<'a, F>(&'a mut [F]);

impl<'a, F: Field> Scratch<'a, F> {
    pub fn new(space: &'a mut [F]) -> Self {
        Self(space)
    }

    /// `len` zeros.
    pub fn take(&mut self, len: usize) -> &'a mut [F] {
        self.padded(&[], len)
    }

    pub fn copy(&mut self, source: &[F]) -> &'a mut [F] {
        self.padded(source, source.len())
    }

    /// `source`, cut or padded with zeros to `len` terms.
    pub fn padded(&mut self, source: &[F], len: usize) -> &'a mut [F] {
        let (taken, rest) = mem::take(&mut self.0).split_at_mut(len);
        self.0 = rest;
        taken.fill(F::ZERO);
        taken.iter_mut().zip(source).for_each(|(to, &from)| *to = from);
        taken
    }

    /// The monic polynomial with these lower coefficients, leading term first.
    pub fn monic(&mut self, lower: &[F]) -> &'a mut [F] {
        let all = self.padded(lower, lower.len() + 1);
        all[lower.len()] = F::ONE;
        all.reverse();
        all
    }

    pub fn into_inner(self) -> &'a mut [F] {
        self.0
    }

    /// What is left. All that is taken from it returns when it is dropped.
    pub fn rest(&mut self) -> Scratch<'_, F> {
        Scratch(self.0)
    }
}

/// Σ a[j]·b[last − j], with one choice of backend and one reduction.
struct Convolution<'a, F>(&'a [F], &'a [F]);

impl<F: Field> Kernel<F> for Convolution<'_, F> {
    type Output = F;

    #[inline(always)]
    fn run<R: Lanes<F>>(self, ring: R) -> F {
        let mut sum = [R::ZERO; 3];
        for (a, b) in self.0.iter().zip(self.1.iter().rev()) {
            sum = ring.hold(ring.splat(a), ring.splat(b), Some(sum));
        }
        ring.first(ring.release(sum))
    }
}

/// Term `i` of a·b.
#[inline]
pub fn product_term<F: Field>(a: &[F], b: &[F], i: usize) -> F {
    let b = b.get(..i + 1).unwrap_or(b);
    let a = a.get(i + 1 - b.len()..).unwrap_or(&[]);
    F::run_one(Backend::active(), Convolution(a, b))
}

/// y += a·b.
pub fn add_product<F: Field>(y: &mut [F], a: &[F], b: &[F]) {
    for (i, y) in y.iter_mut().enumerate().take((a.len() + b.len()).saturating_sub(1)) {
        *y = *y + product_term(a, b, i);
    }
}

/// y −= a·b.
pub fn sub_product<F: Field>(y: &mut [F], a: &[F], b: &[F]) {
    for (i, y) in y.iter_mut().enumerate().take((a.len() + b.len()).saturating_sub(1)) {
        *y = *y - product_term(a, b, i);
    }
}

/// y += a, starting at the same term.
pub fn add<F: Field>(y: &mut [F], a: &[F]) {
    y.iter_mut().zip(a).for_each(|(y, &a)| *y = *y + a);
}

/// y −= a, starting at the same term.
pub fn sub<F: Field>(y: &mut [F], a: &[F]) {
    y.iter_mut().zip(a).for_each(|(y, &a)| *y = *y - a);
}

/// y += c·a, with the constant terms aligned.
pub fn add_low<F: Field>(y: &mut [F], c: F, a: &[F]) {
    y.iter_mut().rev().zip(a.iter().rev()).for_each(|(y, &a)| *y = *y + c * a);
}

/// y *= c.
pub fn scale<F: Field>(y: &mut [F], c: F) {
    y.iter_mut().for_each(|y| *y = *y * c);
}

/// y = −y.
pub fn negate<F: Field>(y: &mut [F]) {
    y.iter_mut().for_each(|y| *y = F::ZERO - *y);
}

/// y *= a.
pub fn multiply<F: Field>(y: &mut [F], a: &[F]) {
    for i in (0..y.len()).rev() {
        y[i] = product_term(y, a, i);
    }
}

/// y /= a, for monic a.
pub fn divide<F: Field>(y: &mut [F], a: &[F]) {
    long_divide(y, a, y.len());
}

/// Divides by monic a, leaving `terms` terms of the quotient and then the remainder.
pub fn long_divide<'a, F: Field>(y: &'a mut [F], a: &[F], terms: usize) -> [&'a mut [F]; 2] {
    for i in 1..y.len() {
        y[i] = y[i] - product_term(&y[..i.min(terms)], &a[1..], i - 1);
    }
    y.split_at_mut(terms).into()
}

/// Replaces a monic series by its monic square root.
pub fn square_root<F: Field>(y: &mut [F], half: F) {
    y[0] = F::ONE;
    for i in 1..y.len() {
        let cross = if i < 2 { F::ZERO } else { product_term(&y[1..i], &y[1..i], i - 2) };
        y[i] = (y[i] - cross) * half;
    }
}

/// The top terms of baseᵉ: as many as fit in `space`, or all.
pub fn power<'a, F: Field>(space: &'a mut [F], base: &[F], e: usize) -> &'a [F] {
    space.fill(F::ZERO);
    space[0] = F::ONE;
    let mut len = 1;
    for bit in (0..usize::BITS - e.leading_zeros()).rev() {
        let old = len;
        len = space.len().min(2 * len - 1);
        for i in (0..len).rev() {
            space[i] = product_term(&space[..old], &space[..old], i);
        }
        if e >> bit & 1 == 1 {
            len = space.len().min(len + base.len() - 1);
            multiply(&mut space[..len], base);
        }
    }
    &space[..len]
}

/// The integer n in the field.
pub fn integer<F: Field>(n: u64) -> F {
    (0..u64::BITS - n.leading_zeros())
        .rev()
        .fold(F::ZERO, |sum, bit| if n >> bit & 1 == 1 { sum + sum + F::ONE } else { sum + sum })
}

/// 1/n, for a slope that `circuit::general::is_decodable` has shown not to vanish.
pub fn over<F: Field>(n: u64) -> F {
    if n == 1 { F::ONE } else { reciprocal(integer(n)) }
}
