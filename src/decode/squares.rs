//! Recovers a monic polynomial from the top half of its square.

use super::series::{
    ByReference, Scratch, add, divide, negate, scale, square_root, square_term, sub_product,
};
use crate::ring::Number;

/// Finds S, and subtracts weight·S² from y \[lem:relative-square-shell\]. The first `root.len()` terms of y
/// must be those of weight·S², except that the last of them is off by a known `seam`.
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

/// Finds δ, and subtracts its part from y \[lem:scalar-shift-square\]. y must begin as weight·((root + δ)²
/// − root²) + seam, whose leading term is 2δ + seam.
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

/// Finds S and δ, given that y begins as S² + (w/x)(S + δ)² − R², where the degree of R² is one below that
/// of S \[lem:square-gadget-boundary\]. It leaves R² in y, from index `root.len()` on.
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
