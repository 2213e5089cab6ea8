//! The decoder of the T recursion.
//!
//! It sees a pair through y = T₁ + (w/x)·T₂, for a known monic series w. Each level reads its keys
//! from the first terms in which y differs from Hᵏ + (w/x)·H̃ᵏ. The next level reaches two of those
//! terms, but by a *seam* that does not depend on its keys.

use super::gadgets::{Powers, known_powers};
use super::series::{
    Scratch, add_low, add_product, divide, integer, multiply, negate, over, power, scale,
    square_root, sub, sub_product,
};
use super::squares::{sub_shift, sub_square, take_shift};
use crate::field::Field;

/// γₖ: T − Hᵏ begins as −γₖ·U²·Hᵏ⁻², for a monic U of half H's degree.
pub fn gamma<F: Field>(k: usize) -> F {
    let k = k as u64;
    integer(if k.is_multiple_of(2) { k / 2 } else { k * (k - 1) / 2 })
}

/// The series that the pair is seen through. `w` is as long as `y`.
pub struct View<'a, F> {
    pub y: &'a mut [F],
    pub w: &'a mut [F],
    pub half: F,
}

impl<F: Field> View<'_, F> {
    /// Finds the keys of T on `h` and `shifted`, and subtracts the pair from y.
    pub fn t(
        &mut self,
        h: Powers<'_, F>,
        k: usize,
        shifted: &[F],
        keys: &mut [F],
        mut s: Scratch<'_, F>,
    ) {
        let d = shifted.len() - 1;
        let level = d.ilog2() as usize;
        if k == 1 {
            sub(self.y, h.0[level]);
            sub_product(&mut self.y[1..], self.w, shifted);
        } else if k.is_multiple_of(2) {
            let (inner, own) = keys.split_at_mut((k - 2) * d);
            let [next, shifted] = self.next_powers(h, k / 2, [h.0[level], shifted], own, &mut s);
            self.t(h.with(level + 1, next), k / 2, shifted, inner, s);
        } else {
            self.t_odd(h, k, shifted, keys, s);
        }
    }

    fn t_odd(
        &mut self,
        h: Powers<'_, F>,
        k: usize,
        shifted: &[F],
        keys: &mut [F],
        mut s: Scratch<'_, F>,
    ) {
        let d = shifted.len() - 1;
        let level = d.ilog2() as usize;
        let g = [h.0[level], shifted];
        let (keys, own) = keys.split_at_mut((k - 2) * d);
        let (low, inner) = keys.split_at_mut(d);
        let (u1, u2) = (s.take(d / 2 + 1), s.take(d / 2 + 1));
        self.odd_perturbations(h, k, g, [u1, u2], s.rest());
        let own = if level == 2 {
            own[3] = u1[2] - h.0[1][2];
            &mut own[..3]
        } else {
            let (own, perturbation) = own.split_at_mut(d / 2);
            perturbation[0] = u2[d / 2] - h.0[level - 1][d / 2];
            decode_perturbed(h, u1, &mut perturbation[1..], s.rest());
            own
        };
        let mut combine = |times: F| {
            [(g[0], &*u1), (g[1], &*u2)].map(|(g, u)| {
                let total = s.copy(g);
                add_low(total, times, u);
                &*total
            })
        };
        let (sums, factors) = (combine(F::ONE), combine(F::ZERO - integer(k as u64 - 1)));

        // Without the known leading term of Q, dividing by the factors shows the inner pair.
        let q = (k - 1) * d + 1;
        self.y[q] = self.y[q] - F::ONE;
        divide(self.y, factors[0]);
        self.reweigh(factors[1], factors[0]);
        let [next, shifted] = self.next_powers(h, k / 2, sums, own, &mut s);
        self.t(h.with(level + 1, next), k / 2, shifted, inner, s.rest());
        self.reweigh(factors[0], factors[1]);
        multiply(&mut self.y[q..], factors[0]);

        let (q, rest) = self.y[q..].split_at_mut(d);
        q[0] = F::ONE;
        known_powers(q, &h, &mut low[1..]);
        q.fill(F::ZERO);
        low[0] = rest[0];
        sub_product(rest, self.w, &low[..1]);
    }

    fn reweigh(&mut self, times: &[F], over: &[F]) {
        multiply(self.w, times);
        divide(self.w, over);
    }

    /// U₁ and U₂ of an odd level, from −C(k, 2)·(U₁² + (v/x)·U₂²) at the top of the residual.
    fn odd_perturbations(
        &self,
        h: Powers<'_, F>,
        k: usize,
        g: [&[F]; 2],
        [u1, u2]: [&mut [F]; 2],
        mut s: Scratch<'_, F>,
    ) {
        let (r, k64) = (u1.len() - 1, k as u64);
        let level = r.ilog2() as usize;
        let (z, v) = self.residual(g, k, 2 * r, r + 2, &mut s);
        // The cubic term −τU³/H and the next level's −mV² reach the last two terms.
        let (tau, m) = (integer::<F>(k64 * (k64 - 1) * (k64 - 2) / 3), integer::<F>(k64 / 2));
        let (u_next, v_next) = (h.0[level][1] + F::ONE, h.0[level - 1][1] + F::ONE);
        z[r] = z[r] + tau + m;
        z[r + 1] = z[r + 1]
            + tau * (u_next + u_next + u_next - g[0][1] + F::ONE)
            + m * (v_next + v_next + F::ONE);
        scale(z, F::ZERO - over(k64 * (k64 - 1) / 2));
        u2.copy_from_slice(h.0[level]);
        if r == 2 {
            u2[1] = u_next;
        }
        self.take_root(z, v, u2, u1, s);
        u2[r] = if r == 2 { u1[r] - (g[1][4] - g[0][4]) } else { u2[r] + z[r + 1] * self.half };
    }

    /// Finds the keys of G² − U₁² + V₁ and G̃² − U₂² + σ, whose m-th powers the pair begins with.
    ///
    /// Three keys mean the shared form, where U₁ = U₂ = x + v, V₁ = w and σ = w + z: z, w, v.
    pub fn next_powers<'a>(
        &self,
        h: Powers<'_, F>,
        m: usize,
        g: [&[F]; 2],
        keys: &mut [F],
        s: &mut Scratch<'a, F>,
    ) -> [&'a [F]; 2] {
        let (d, r, m64) = (g[0].len() - 1, keys.len() / 2, m as u64);
        let base = h.0[r.ilog2() as usize];
        let next = g.map(|g| {
            let square = s.take(2 * d + 1);
            add_product(square, g, g);
            square
        });
        let mut s = s.rest();
        let (z, v) = self.residual(g, 2 * m, 2 * d - 2 * r, 2 * r + 2, &mut s);
        let slope = F::ZERO - over(m64);
        scale(z, slope);
        let (u1, u2) = (s.take(r + 1), s.copy(base));
        self.take_root(z, v, base, u1, s.rest());

        let gamma = gamma::<F>(m);
        let mut seam = [F::ZERO - gamma, F::ZERO - gamma - gamma - gamma];
        if 2 * r == d {
            // The binomial term C(m, 2)·U⁴/G².
            let (pairs, tilt) = (integer::<F>(m64 * (m64 - 1) / 2), u1[1] + u1[1] - g[0][1]);
            seam = [seam[0] + pairs, seam[1] + pairs * (tilt + tilt + F::ONE)];
        }
        sub_product(&mut z[2 * r..], &seam, &[slope]);

        let z = &mut z[r + 1..];
        let shift = if r == 1 {
            sub_shift(z, v, base, u1[1], s.rest());
            u1[1]
        } else {
            take_shift(z, v, F::ZERO - F::ONE, base, self.half, s.rest())
        };
        u2[r] = u2[r] + shift;
        negate(z);
        let (v1, sigma) = z.split_at_mut(r);
        let [first, second] = next;
        for (next, u, low) in [(&mut *first, &*u1, &*v1), (&mut *second, u2, sigma)] {
            sub_product(&mut next[2 * (d - r)..], u, u);
            add_low(next, F::ONE, low);
        }

        if r == 1 {
            keys.copy_from_slice(&[sigma[0] - v1[0], v1[0], shift]);
        } else {
            (keys[0], keys[r]) = (sigma[0], shift);
            known_powers(v1, &h, &mut keys[1..r]);
            decode_perturbed(h, u1, &mut keys[r + 1..], s);
        }
        [first, second]
    }

    /// z ≈ root² + (v/x)·other². Finds the root, and subtracts both squares.
    fn take_root(&self, z: &mut [F], v: &[F], other: &[F], root: &mut [F], mut s: Scratch<'_, F>) {
        sub_square(&mut z[1..], v, other, s.rest());
        root.copy_from_slice(&z[..other.len()]);
        square_root(root, self.half);
        sub_product(z, root, root);
    }

    /// With v = w·(G̃/G)ᵏ⁻²: `len` terms of y/Gᵏ⁻² − G² − (v/x)·G̃², from term `skip` on, and v.
    fn residual<'a>(
        &self,
        g: [&[F]; 2],
        k: usize,
        skip: usize,
        len: usize,
        s: &mut Scratch<'a, F>,
    ) -> (&'a mut [F], &'a [F]) {
        let (z, v) = (s.copy(&self.y[..skip + len]), s.copy(&self.w[..skip + len]));
        let mut s = s.rest();
        {
            let mut s = s.rest();
            let space = s.take(skip + len);
            multiply(v, power(space, g[1], k - 2));
            let divisor = power(space, g[0], k - 2);
            divide(v, divisor);
            divide(z, divisor);
        }
        sub_product(z, g[0], g[0]);
        sub_square(&mut z[1..], v, g[1], s);
        (&mut z[skip..], v)
    }
}

/// The keys of Q in H + Q.
fn decode_perturbed<F: Field>(h: Powers<'_, F>, sum: &[F], keys: &mut [F], mut s: Scratch<'_, F>) {
    let q = s.copy(sum);
    sub(q, h.0[(sum.len() - 1).ilog2() as usize]);
    known_powers(&mut q[1..], &h, keys);
}
