//! The decoders of `circuit::gadgets`. Each overwrites the polynomial that it is given.

use super::powers::{Recorded, known_powers};
use super::recursion::{View, gamma};
use super::series::{
    ByReference, Scratch, add, divide, long_divide, low, multiply, over, power, sub, top,
};
use crate::ring::{Number, integer};

/// Decodes the crown of degree 4k \[lem:4k+1-splittable\]. It writes the 4k − 1 keys, and returns the
/// crown's quadratic and its H₄.
pub fn crown<N: Number>(
    mut view: View<'_, N>,
    keys: &mut [N],
    mut s: Scratch<'_, N>,
) -> Recorded<N> {
    let k = keys.len() / 4 + 1;
    // In its first three terms, y/(u + w/x) equals H₂²ᵏ − k·x⁴ᵏ⁻². With H₂ = x² + bx + c those terms are 1,
    // 2kb and 2kc + k(2k − 1)b² − k, which give b and then c.
    let [mut terms, mut both]: [[N; 3]; 2] = [top(view.y), top(view.u)];
    add(&mut both[1..], view.w);
    divide(&mut terms, &both);
    let (slope, k64) = (over::<N>(2 * k as u64), k as u64);
    let b = terms[1].times(&slope);
    let c =
        (terms[2].plus(&integer(k64)) - integer::<N>(k64 * (2 * k64 - 1)) * b.times(&b)) * slope;
    let mut h = Recorded::new(b, c);

    let (inner, own) = keys.split_at_mut(4 * k - 4);
    let [h4, shifted] = view.next_powers(&h.powers(), k, [&h.h2, &h.h2], own, &mut s);
    own.rotate_left(1);
    if k > 1 && k % 2 == 1 {
        own[2] = own[2].times(&integer(k64));
    }
    h.h4.clone_from_slice(h4);
    view.t(&h.powers(), k, shifted, inner, s);
    h
}

/// Decodes (x + β)S₁ + S₂, and returns its H₄ \[lem:Q4k+1-from-H2\].
pub fn q_4k1<N: Number>(
    q: &mut [N],
    h2: &[N; 3],
    keys: &mut [N],
    half: &N,
    s: Scratch<'_, N>,
) -> [N; 5] {
    let end = keys.len() - 2;
    // Both S begin as H₂²ᵏ, so the second term is β + 1 + 2kb.
    let beta = q[1].minus(&N::one()) - h2[1].times(&integer(end as u64 / 2 + 1));
    let u = &[N::one(), beta.clone()];
    let inner = crown(View { y: q, u, w: &u[..1], half }, &mut keys[..end], s);
    (keys[end], keys[end + 1]) = (inner.h2[2].minus(&h2[2]), beta);
    inner.h4
}

/// The multipliers A = (x + β₀)(H₂ + β₁) and B = H₂ + β₂ of the fill A₂ \[alg:decode-fill\].
struct Fill<N> {
    beta: [N; 3],
    a: [N; 4],
    b: [N; 3],
}

impl<N: Number> Fill<N> {
    /// Finds the β from A + B, which is the cubic gadget (x + β₀ + 1)(H₂ + β₁) + β₂ − β₁.
    fn new(mut sum: [N; 4], h: &Recorded<N>) -> Self {
        let mut keys: [N; 3] = top(&[]);
        known_powers(&mut sum, &h.powers(), &mut keys);
        let beta = [keys[2].minus(&N::one()), keys[1].clone(), keys[0].plus(&keys[1])];
        let (mut a, mut b): ([N; 4], _) = (top(&h.h2), h.h2.clone());
        a[2].gain(beta[1].clone());
        b[2].gain(beta[2].clone());
        multiply(&mut a, &[N::one(), beta[0].clone()]);
        Self { beta, a, b }
    }

    /// Finds α₀ and α₁ from the two terms of (x + β₀)α₁ + α₀.
    fn alphas(&self, low: &[N]) -> [N; 2] {
        [low[1].minus(&low[0].times(&self.beta[0])), low[0].clone()]
    }
}

/// The top terms of q/baseᵏ.
fn top_over_power<N: Number, const LEN: usize>(q: &[N], base: &[N], k: usize) -> [N; LEN] {
    let mut terms = top(q);
    divide(&mut terms, power(&mut top::<N, LEN>(&[]), base, k));
    terms
}

/// Decodes T on H + α and H + α + δ, where H is `power`, of degree D, and returns α and δ
/// \[lem:causal-perturbed-T\].
///
/// Divided by Hᵏ, the two polynomials of T begin as 1 + kα/H − γU²/H² and 1 + k(α + δ)/H − γŨ²/H². Let h be
/// the second term of H, and `tilt` the second term of U minus h. Then term D of (y/Hᵏ − w/x)/u is kα − γ,
/// which gives α. Term D + 1 is kδ + kα(1 − h) − γ(2·tilt + 1), which gives δ.
fn shifted_t<N: Number>(
    view: &mut View<'_, N>,
    h: &Recorded<N>,
    k: usize,
    power: &mut [N],
    keys: &mut [N],
    mut s: Scratch<'_, N>,
) -> [N; 2] {
    let (d, one) = (power.len() - 1, &N::one());
    let level = d.ilog2() as usize;
    let mut z: [N; 10] = top_over_power(view.y, power, k);
    sub(&mut z[1..], view.w);
    divide(&mut z, view.u);
    let (gamma, slope) = (gamma::<N>(k), over::<N>(k as u64));
    let tilt = h.powers().0[level - 1][1].plus(one).minus(&power[1]);
    let alpha = z[d].plus(&gamma).times(&slope);
    let delta = z[d + 1].plus(&(gamma * tilt.twice().plus(one))) * slope
        + alpha.times(&power[1].minus(one));
    power[d].gain(alpha.clone());
    let shifted = s.copy(power);
    shifted[d].gain(delta.clone());
    view.t(&h.powers().with(level, power), k, shifted, keys, s);
    [alpha, delta]
}

/// Decodes the gadget of degree 8k + 3 \[lem:Q-odd-degree-with-powers\]. Divided by (H₄ + x)²ᵏ, its top
/// four terms are the fill's A + B.
fn q_8k3<N: Number>(q: &mut [N], h: &Recorded<N>, keys: &mut [N], half: &N, s: Scratch<'_, N>) {
    let end = keys.len() - 3;
    let mut h4 = h.h4.clone();
    h4[3].gain(N::one());
    let fill = Fill::new(top_over_power(q, &h4, end / 4), h);
    let mut view = View { y: q, u: &fill.a, w: &fill.b, half };
    [keys[end - 1], keys[end - 2]] =
        shifted_t(&mut view, h, end / 4, &mut h4, &mut keys[2..end - 2], s);
    [keys[0], keys[1]] = fill.alphas(&q[end + 2..]);
    [keys[end + 2], keys[end + 1], keys[end]] = fill.beta;
}

/// Decodes the gadget of degree 8k + 7 \[lem:barQ8k+7\].
fn q_8k7<N: Number>(q: &mut [N], h: &Recorded<N>, keys: &mut [N], half: &N, s: Scratch<'_, N>) {
    let (end, k) = (keys.len() - 7, keys.len() / 8);
    let h8 = |u: N, v: N| {
        let (mut product, mut right): ([N; 9], _) = (top(&h.h4), h.h4.clone());
        add(&mut product[3..], &[N::one(), u]);
        add(low(&mut right, 3), &h.h2);
        right[4].gain(v);
        multiply(&mut product, &right);
        product
    };
    // With C = A + B, the top eight terms over H₈ᵏ at u = v = 0 are
    // C·H₄ + (β₃ + k(u + v))·A + (β₄ + k(u + v))·B − k·C·(ux + vH₂)/H₄.
    let mut terms: [N; 8] = top_over_power(q, &h8(N::zero(), N::zero()), k);
    let [c, rest] = long_divide(&mut terms, &h.h4, 4);
    let fill = Fill::new(top(c), h);
    let [of_a, rest] = long_divide(rest, &fill.a, 1);
    let [of_b, rest] = long_divide(rest, &fill.b, 1);
    let slope = over::<N>(k as u64).negated();
    let v = rest[0].times(&slope);
    let u = rest[1].times(&slope) - v.times(&c[1].plus(&h.h2[1]).minus(&h.h4[1]));
    let betas = [&of_a[0], &of_b[0]].map(|of| of.minus(&(integer::<N>(k as u64) * u.plus(&v))));

    let (mut a, mut b): ([N; 8], [N; 7]) = (top(&h.h4), top(&h.h4));
    for (product, head, beta) in
        [(&mut a[..], &fill.a[..], &betas[0]), (&mut b, &fill.b, &betas[1])]
    {
        product[4].gain(beta.clone());
        multiply(product, head);
    }
    // The low part, A·Q₃ + B·α₂ + (x + β₀)α₁ + α₀, leads with a known 1.
    q[end + 1].lose(N::one());
    let mut view = View { y: q, u: &a, w: &b, half };
    let mut power = h8(u.clone(), v.clone());
    [keys[0], keys[3]] = shifted_t(&mut view, h, k, &mut power, &mut keys[4..end - 4], s);
    (keys[1], keys[2]) = (u, v);
    let low = &mut q[end + 1..];
    low[0] = N::one();
    let [cubic, low] = long_divide(low, &fill.a, 4);
    known_powers(cubic, &h.powers(), &mut keys[end - 1..end + 2]);
    let [alpha2, low] = long_divide(low, &fill.b, 1);
    keys[end - 2] = alpha2[0].clone();
    [keys[end - 4], keys[end - 3]] = fill.alphas(low);
    keys[end + 2..end + 5].clone_from_slice(&fill.beta);
    keys[end + 5..].clone_from_slice(&betas);
}

/// Decodes the gadget of any odd degree \[lem:odd-gadgets-H2H4\].
pub fn odd<N: Number>(q: &mut [N], h: &Recorded<N>, keys: &mut [N], half: &N, s: Scratch<'_, N>) {
    match keys.len() {
        1 | 3 | 7 => known_powers(q, &h.powers(), keys),
        degree if degree % 4 == 1 => _ = q_4k1(q, &h.h2, keys, half, s),
        degree if degree % 8 == 3 => q_8k3(q, h, keys, half, s),
        _ => q_8k7(q, h, keys, half, s),
    }
}
