//! The decoders of `circuit::gadgets`. Each overwrites the polynomial that it is given.

use super::recursion::{View, gamma};
use super::series::{
    Scratch, add, add_low, divide, integer, long_divide, multiply, over, power, sub, sub_product,
};
use super::squares::one_plus;
use crate::field::Field;

/// The known powers: entry l is monic of degree 2^l. Trailing zeros may be left out.
#[derive(Clone, Copy)]
pub struct Powers<'a, F>(pub [&'a [F]; 16]);

impl<'a, F: Field> Powers<'a, F> {
    pub fn with(mut self, level: usize, power: &'a [F]) -> Self {
        self.0[level] = power;
        self
    }
}

/// x, H₂ and H₄: all that one gadget hands to another.
#[derive(Clone, Copy)]
pub struct Recorded<F> {
    x: [F; 2],
    pub h2: [F; 3],
    pub h4: [F; 5],
}

impl<F: Field> Recorded<F> {
    /// With H₂ = x² + bx + c, and H₄ still to come.
    pub fn new(b: F, c: F) -> Self {
        Self { x: [F::ONE, F::ZERO], h2: [F::ONE, b, c], h4: [F::ZERO; 5] }
    }

    pub fn powers(&self) -> Powers<'_, F> {
        Powers([&self.x[..]; 16]).with(1, &self.h2).with(2, &self.h4)
    }
}

/// Dividing (H + γ)·W + B by H gives W, and leaves γW + B, which leads with γ + 1.
pub fn known_powers<F: Field>(q: &mut [F], h: &Powers<'_, F>, keys: &mut [F]) {
    let half = q.len() / 2;
    if half == 1 {
        keys[0] = q[1];
        return;
    }
    let [high, low] = long_divide(q, h.0[half.ilog2() as usize], half);
    if half == 2 {
        keys.copy_from_slice(&[low[1] - low[0] * high[1], low[0], high[1]]);
        return;
    }
    keys[0] = low[0] - F::ONE;
    sub_product(low, high, &keys[..1]);
    known_powers(high, h, &mut keys[1..half]);
    known_powers(low, h, &mut keys[half..]);
}

/// The crown of degree 4k, seen as y = T₁ + (w/x)·T₂. Finds its quadratic, H₄ and 4k − 1 keys.
pub fn crown<F: Field>(
    y: &mut [F],
    w: &[F],
    keys: &mut [F],
    half: F,
    mut s: Scratch<'_, F>,
) -> Recorded<F> {
    let k = keys.len() / 4 + 1;
    // To three terms, y is (1 + w/x)·H₂²ᵏ − k·x⁴ᵏ⁻².
    let mut top = [y[0], y[1], y[2]];
    divide(&mut top, one_plus(w, 3, &mut s.rest()));
    let (slope, k64) = (over::<F>(2 * k as u64), k as u64);
    let b = top[1] * slope;
    let c = (top[2] + integer(k64) - integer::<F>(k64 * (2 * k64 - 1)) * b * b) * slope;
    let mut h = Recorded::new(b, c);

    let mut view = View { w: s.padded(w, y.len()), y, half };
    let (inner, own) = keys.split_at_mut(4 * k - 4);
    let [h4, shifted] = view.next_powers(h.powers(), k, [&h.h2, &h.h2], own, &mut s);
    own.rotate_left(1);
    if k > 1 && k % 2 == 1 {
        own[2] = own[2] * integer(k64);
    }
    h.h4.copy_from_slice(h4);
    view.t(h.powers(), k, shifted, inner, s);
    h
}

/// Decodes (x + β)S₁ + S₂, and returns its H₄.
pub fn q_4k1<F: Field>(
    q: &mut [F],
    h2: [F; 3],
    keys: &mut [F],
    half: F,
    mut s: Scratch<'_, F>,
) -> [F; 5] {
    let end = keys.len() - 2;
    let beta = q[1] - F::ONE - integer::<F>(end as u64 / 2 + 1) * h2[1];
    let view = see_through(q, &[F::ONE, beta], &[F::ONE], half, &mut s);
    let inner = crown(view.y, view.w, &mut keys[..end], half, s);
    (keys[end], keys[end + 1]) = (inner.h2[2] - h2[2], beta);
    inner.h4
}

/// Views A·T₁ + B·T₂, where A's degree is one more than B's.
fn see_through<'a, 's: 'a, F: Field>(
    q: &'a mut [F],
    a: &[F],
    b: &[F],
    half: F,
    s: &mut Scratch<'s, F>,
) -> View<'a, F> {
    let w = s.padded(b, q.len());
    divide(q, a);
    divide(w, a);
    View { y: q, w, half }
}

/// The multipliers A = (x + β₀)(H₂ + β₁) and B = H₂ + β₂ of the fill A₂.
struct Fill<F> {
    beta: [F; 3],
    a: [F; 4],
    b: [F; 3],
}

impl<F: Field> Fill<F> {
    /// From A + B, which is the cubic gadget (x + β₀ + 1)(H₂ + β₁) + β₂ − β₁.
    fn new(mut sum: [F; 4], h: &Recorded<F>) -> Self {
        let mut keys = [F::ZERO; 3];
        known_powers(&mut sum, &h.powers(), &mut keys);
        let beta = [keys[2] - F::ONE, keys[1], keys[0] + keys[1]];
        let [one, linear, constant] = h.h2;
        let mut a = [one, linear, constant + beta[1], F::ZERO];
        multiply(&mut a, &[one, beta[0]]);
        Self { beta, a, b: [one, linear, constant + beta[2]] }
    }

    /// α₀ and α₁, from the last two terms of (x + β₀)α₁ + α₀.
    fn alphas(&self, low: &[F]) -> [F; 2] {
        [low[1] - low[0] * self.beta[0], low[0]]
    }
}

/// The top terms of q/baseᵏ.
fn top_over_power<F: Field, const LEN: usize>(q: &[F], base: &[F], k: usize) -> [F; LEN] {
    let mut top = core::array::from_fn(|i| q[i]);
    divide(&mut top, power(&mut [F::ZERO; LEN], base, k));
    top
}

/// Decodes T on H + α and H + α + δ, where H is `power`, and returns α and δ.
fn shifted_t<F: Field>(
    view: &mut View<'_, F>,
    h: &Recorded<F>,
    k: usize,
    power: &mut [F],
    keys: &mut [F],
    mut s: Scratch<'_, F>,
) -> [F; 2] {
    let d = power.len() - 1;
    let level = d.ilog2() as usize;
    let mut z: [F; 10] = top_over_power(view.y, power, k);
    sub(&mut z[1..], view.w);
    let (gamma, slope) = (gamma::<F>(k), over::<F>(k as u64));
    let tilt = h.powers().0[level - 1][1] + F::ONE - power[1];
    let alpha = (z[d] + gamma) * slope;
    let delta = (z[d + 1] + gamma * (tilt + tilt + F::ONE)) * slope + alpha * (power[1] - F::ONE);
    power[d] = power[d] + alpha;
    let shifted = s.copy(power);
    shifted[d] = shifted[d] + delta;
    view.t(h.powers().with(level, power), k, shifted, keys, s);
    [alpha, delta]
}

fn q_8k3<F: Field>(q: &mut [F], h: &Recorded<F>, keys: &mut [F], half: F, mut s: Scratch<'_, F>) {
    let end = keys.len() - 3;
    let mut h4 = h.h4;
    h4[3] = h4[3] + F::ONE;
    let fill = Fill::new(top_over_power(q, &h4, end / 4), h);
    let mut view = see_through(q, &fill.a, &fill.b, half, &mut s);
    [keys[end - 1], keys[end - 2]] =
        shifted_t(&mut view, h, end / 4, &mut h4, &mut keys[2..end - 2], s);
    let low = &mut view.y[end + 2..];
    multiply(low, &fill.a);
    [keys[0], keys[1]] = fill.alphas(low);
    [keys[end + 2], keys[end + 1], keys[end]] = fill.beta;
}

fn q_8k7<F: Field>(q: &mut [F], h: &Recorded<F>, keys: &mut [F], half: F, mut s: Scratch<'_, F>) {
    let (end, k) = (keys.len() - 7, keys.len() / 8);
    let h8 = |u: F, v: F| {
        let (mut product, mut right) = ([F::ZERO; 9], h.h4);
        add(&mut product, &h.h4);
        add(&mut product[3..], &[F::ONE, u]);
        add_low(&mut right, F::ONE, &h.h2);
        right[4] = right[4] + v;
        multiply(&mut product, &right);
        product
    };
    // With C = A + B, the top eight terms over H₈ᵏ at u = v = 0 are
    // C·H₄ + (β₃ + k(u + v))·A + (β₄ + k(u + v))·B − k·C·(ux + vH₂)/H₄.
    let mut top: [F; 8] = top_over_power(q, &h8(F::ZERO, F::ZERO), k);
    let [c, rest] = long_divide(&mut top, &h.h4, 4);
    let fill = Fill::new([c[0], c[1], c[2], c[3]], h);
    let [of_a, rest] = long_divide(rest, &fill.a, 1);
    let [of_b, rest] = long_divide(rest, &fill.b, 1);
    let slope = F::ZERO - over(k as u64);
    let v = rest[0] * slope;
    let u = rest[1] * slope - v * (c[1] + h.h2[1] - h.h4[1]);
    let betas = [of_a[0], of_b[0]].map(|of| of - integer::<F>(k as u64) * (u + v));

    let (mut a, mut b) = ([F::ZERO; 8], [F::ZERO; 7]);
    for (product, head, beta) in [(&mut a[..], &fill.a[..], betas[0]), (&mut b, &fill.b, betas[1])]
    {
        add(product, &h.h4);
        product[4] = product[4] + beta;
        multiply(product, head);
    }
    // The low part, A·Q₃ + B·α₂ + (x + β₀)α₁ + α₀, leads with a known 1.
    q[end + 1] = q[end + 1] - F::ONE;
    let mut view = see_through(q, &a, &b, half, &mut s);
    [keys[0], keys[3]] = shifted_t(&mut view, h, k, &mut h8(u, v), &mut keys[4..end - 4], s);
    (keys[1], keys[2]) = (u, v);
    let low = &mut view.y[end + 1..];
    multiply(low, &a);
    low[0] = F::ONE;
    let [cubic, low] = long_divide(low, &fill.a, 4);
    known_powers(cubic, &h.powers(), &mut keys[end - 1..end + 2]);
    let [alpha2, low] = long_divide(low, &fill.b, 1);
    keys[end - 2] = alpha2[0];
    [keys[end - 4], keys[end - 3]] = fill.alphas(low);
    keys[end + 2..end + 5].copy_from_slice(&fill.beta);
    keys[end + 5..].copy_from_slice(&betas);
}

/// The gadget of any odd degree.
pub fn odd<F: Field>(q: &mut [F], h: &Recorded<F>, keys: &mut [F], half: F, s: Scratch<'_, F>) {
    match keys.len() {
        1 | 3 | 7 => known_powers(q, &h.powers(), keys),
        degree if degree % 4 == 1 => _ = q_4k1(q, h.h2, keys, half, s),
        degree if degree % 8 == 3 => q_8k3(q, h, keys, half, s),
        _ => q_8k7(q, h, keys, half, s),
    }
}
