//! Reading a monic polynomial off the top half of its square.

use super::series::{
    ByReference, Scratch, add, divide, negate, scale, square_root, square_term, sub_product,
};
use crate::ring::Number;

/// y ≈ weight·S², but for a known `seam` in the last term that S needs. Finds S, whose length is
/// that of `root`, and subtracts weight·S² \[lem:relative-square-shell\].
pub fn take_square<N: Number>(
    y: &mut [N],
    weight: &[N],
    seam: N,
    root: &mut [N],
    half: &N,
    mut s: Scratch<'_, N>,
) {
    let len = root.len();
    root.clone_from_slice(&y[..len]);
    root[len - 1].lose(seam);
    root[0] = N::one();
    divide(root, weight);
    let square = s.padded(root, y.len().min(2 * len - 1));
    square_root(root, half);
    (len..square.len()).for_each(|i| square[i] = square_term(root, i));
    sub_product(y, weight, square);
}

/// y −= weight·root².
pub fn sub_weighted<N: Number>(y: &mut [N], weight: &[N], root: &[N], mut s: Scratch<'_, N>) {
    sub_product(y, weight, s.square(root, y.len()));
}

/// y ≈ weight·((root + δ)² − root²) + seam, which leads with 2δ + seam. Finds δ, and subtracts its
/// part \[lem:scalar-shift-square\].
pub fn take_shift<N: Number>(
    y: &mut [N],
    weight: &[N],
    seam: N,
    root: &[N],
    half: &N,
    s: Scratch<'_, N>,
) -> N {
    let shift = y[0].minus(&seam).times(half);
    sub_shift(y, weight, root, &shift, s);
    shift
}

/// y −= weight·(2δ·root + δ²).
pub fn sub_shift<N: Number>(
    y: &mut [N],
    weight: &[N],
    root: &[N],
    shift: &N,
    mut s: Scratch<'_, N>,
) {
    let change = s.copy(root);
    scale(change, &shift.twice());
    change[root.len() - 1].gain(shift.times(shift));
    sub_product(y, weight, change);
}

/// 1 + w/x, to `len` terms.
pub fn one_plus<'a, N: Number>(w: &[N], len: usize, s: &mut Scratch<'a, N>) -> &'a mut [N] {
    let total = s.padded(&[N::one()], len.min(w.len() + 1));
    add(&mut total[1..], w);
    total
}

/// y ≈ S² + (w/x)(S + δ)² − R², where R² has the degree just below S's. Finds S and δ, and leaves
/// R² at the front of y[root.len()..] \[lem:square-gadget-boundary\].
pub fn take_shell<N: Number>(
    y: &mut [N],
    w: &[N],
    root: &mut [N],
    half: &N,
    mut s: Scratch<'_, N>,
) -> N {
    let both = one_plus(w, y.len(), &mut s);
    take_square(y, both, N::zero(), root, half, s.rest());
    let rest = &mut y[root.len()..];
    let shift = take_shift(rest, w, N::one().negated(), root, half, s);
    negate(rest);
    shift
}
