//! Reading a monic polynomial off the top half of its square.

use super::series::{Scratch, add, add_product, divide, negate, square_root, sub_product};
use crate::field::Field;

/// y ≈ weight·S², but for a known `seam` in the last term that S needs. Finds S, whose length is
/// that of `root`, and subtracts weight·S².
pub fn take_square<F: Field>(
    y: &mut [F],
    weight: &[F],
    seam: F,
    root: &mut [F],
    half: F,
    s: Scratch<'_, F>,
) {
    let last = root.len() - 1;
    root.copy_from_slice(&y[..=last]);
    root[last] = root[last] - seam;
    divide(root, weight);
    square_root(root, half);
    sub_square(y, weight, root, s);
}

/// y −= weight·root².
pub fn sub_square<F: Field>(y: &mut [F], weight: &[F], root: &[F], mut s: Scratch<'_, F>) {
    let square = s.take(y.len().min(2 * root.len() - 1));
    add_product(square, root, root);
    sub_product(y, weight, square);
}

/// y ≈ weight·((root + δ)² − root²) + seam. Finds δ, and subtracts its part.
pub fn take_shift<F: Field>(
    y: &mut [F],
    weight: &[F],
    seam: F,
    root: &[F],
    half: F,
    s: Scratch<'_, F>,
) -> F {
    let shift = (y[0] - seam) * half;
    sub_shift(y, weight, root, shift, s);
    shift
}

/// y −= weight·(2δ·root + δ²).
pub fn sub_shift<F: Field>(y: &mut [F], weight: &[F], root: &[F], shift: F, mut s: Scratch<'_, F>) {
    let change = s.take(root.len());
    add_product(change, root, &[shift + shift]);
    change[root.len() - 1] = change[root.len() - 1] + shift * shift;
    sub_product(y, weight, change);
}

/// 1 + w/x, to `len` terms.
pub fn one_plus<'a, F: Field>(w: &[F], len: usize, s: &mut Scratch<'a, F>) -> &'a mut [F] {
    let total = s.padded(&[F::ONE], len.min(w.len() + 1));
    add(&mut total[1..], w);
    total
}

/// y ≈ S² + (w/x)(S + δ)² − R², where R² has the degree just below S's. Finds S and δ, and leaves
/// R² at the front of y[root.len()..].
pub fn take_shell<F: Field>(
    y: &mut [F],
    w: &[F],
    root: &mut [F],
    half: F,
    mut s: Scratch<'_, F>,
) -> F {
    let both = one_plus(w, y.len(), &mut s);
    take_square(y, both, F::ZERO, root, half, s.rest());
    let rest = &mut y[root.len()..];
    let shift = take_shift(rest, w, F::ZERO - F::ONE, root, half, s);
    negate(rest);
    shift
}
