//! The decoder of the T recursion \[alg:decode-Rk2l\].
//!
//! It sees the pair only through y = u·T₁ + (w/x)·T₂, where u and w are known monic series in 1/x. Each
//! level reads its keys from the first terms in which y differs from u·Hᵏ + (w/x)·H̃ᵏ. The next level also
//! contributes to the last two of those terms. That contribution, which the paper calls the *seam*, does
//! not depend on any key, and so can be subtracted \[lem:Rk2l-top-boundary\].

use core::ops::Range;

use super::powers::{Powers, known_powers};
use super::series::{
    ByReference, Scratch, add, divide, long_divide, low, negate, over, power, product_term, scale,
    square_root, sub, sub_multiple, sub_square,
};
use super::squares::{sub_shift, sub_weighted, take_shift};
use crate::ring::{Number, integer};

/// Returns the γₖ for which T − Hᵏ begins as −γₖ·U²·Hᵏ⁻², where U is monic of half the degree of H
/// \[lem:Rk2l-leading-coeff\].
pub fn gamma<N: Number>(k: usize) -> N {
    let k = k as u64;
    integer(if k % 2 == 0 { k / 2 } else { k * (k - 1) / 2 })
}

/// The series y, and the weights u and w of the pair within it. u is short, so carrying it along costs less
/// than dividing y by it. `half` is 1/2.
pub struct View<'a, N> {
    pub y: &'a mut [N],
    pub u: &'a [N],
    pub w: &'a [N],
    pub half: &'a N,
}

impl<N: Number> View<'_, N> {
    /// Finds the keys of T on `h` and `shifted`, and subtracts the pair from the terms of y past its
    /// degree.
    pub fn t(
        &mut self,
        h: &Powers<'_, N>,
        k: usize,
        shifted: &[N],
        keys: &mut [N],
        mut s: Scratch<'_, N>,
    ) {
        let d = shifted.len() - 1;
        let level = d.ilog2() as usize;
        if k == 1 {
            sub_pair(&mut self.y[d + 1..], d + 1, [self.u, self.w], [h.0[level], shifted]);
        } else if k % 2 == 0 {
            let (inner, own) = keys.split_at_mut((k - 2) * d);
            let [next, shifted] = self.next_powers(h, k / 2, [h.0[level], shifted], own, &mut s);
            self.t(&h.with(level + 1, next), k / 2, shifted, inner, s);
        } else {
            self.t_odd(h, k, shifted, keys, s);
        }
    }

    fn t_odd(
        &mut self,
        h: &Powers<'_, N>,
        k: usize,
        shifted: &[N],
        keys: &mut [N],
        mut s: Scratch<'_, N>,
    ) {
        let d = shifted.len() - 1;
        let level = d.ilog2() as usize;
        let g = [h.0[level], shifted];
        let (keys, own) = keys.split_at_mut((k - 2) * d);
        let (low_keys, inner) = keys.split_at_mut(d);
        let (u1, u2) = (s.take(d / 2 + 1), s.take(d / 2 + 1));
        self.odd_perturbations(h, k, g, [u1, u2], s.rest());
        let own = if level == 2 {
            own[3] = u1[2].minus(&h.0[1][2]);
            &mut own[..3]
        } else {
            let (own, perturbation) = own.split_at_mut(d / 2);
            perturbation[0] = u2[d / 2].minus(&h.0[level - 1][d / 2]);
            decode_perturbed(h, u1, &mut perturbation[1..], s.rest());
            own
        };
        let mut less = |times: N| {
            [(g[0], &*u1), (g[1], &*u2)].map(|(g, u)| {
                let total = s.copy(g);
                sub_multiple(low(total, u.len()), &times, u);
                &*total
            })
        };
        let (sums, factors) = (less(N::one().negated()), less(integer(k as u64 - 1)));

        // The two factors are multiplied into the weights. Once the known leading term of Q is subtracted,
        // y is a view of the inner pair.
        let (q, len) = ((k - 1) * d + 1, self.y.len());
        self.y[q].lose(N::one());
        let (u, w) = (s.product(self.u, factors[0], len), s.product(self.w, factors[1], len));
        let mut view = View { y: self.y, u, w, half: self.half };
        let [next, shifted] = view.next_powers(h, k / 2, sums, own, &mut s);
        view.t(&h.with(level + 1, next), k / 2, shifted, inner, s);

        self.y[q] = N::one();
        let [q, rest] = long_divide(&mut self.y[q..], self.u, d);
        known_powers(q, h, &mut low_keys[1..]);
        low_keys[0] = rest[0].clone();
        sub_multiple(rest, &low_keys[0], self.w);
    }

    /// Finds U₁ and U₂ of an odd level. The residual begins as −C(k, 2)·(U₁² + (v/x)·U₂²).
    fn odd_perturbations(
        &self,
        h: &Powers<'_, N>,
        k: usize,
        g: [&[N]; 2],
        [u1, u2]: [&mut [N]; 2],
        mut s: Scratch<'_, N>,
    ) {
        let (r, k64, one) = (u1.len() - 1, k as u64, &N::one());
        let level = r.ilog2() as usize;
        let squares = g.map(|g| &*s.square(g, 3 * r + 2));
        let (z, v) = self.residual(g, squares, k, 2 * r..3 * r + 2, &mut s);
        // Two known terms reach the last two places, and are removed first: the cubic term −τU³/H
        // [lem:odd-T-cubic-loss], and the next level's −mV². If u, v and h are the second terms of U, V and
        // H, those of these two are 3u − h and 2v. T₂ adds 1 to each [lem:seam-transport].
        let (tau, m) = (integer::<N>(k64 * (k64 - 1) * (k64 - 2) / 3), integer::<N>(k64 / 2));
        let (u_next, v_next) = (h.0[level][1].plus(one), h.0[level - 1][1].plus(one));
        z[r].gain(tau.plus(&m));
        z[r + 1].gain(tau * u_next.twice().plus(&u_next).minus(&g[0][1]).plus(one));
        z[r + 1].gain(m * v_next.twice().plus(one));
        scale(z, &over::<N>(k64 * (k64 - 1) / 2).negated());
        u2.clone_from_slice(h.0[level]);
        if r == 2 {
            u2[1] = u_next;
        }
        self.take_root(z, v, u2, u1, s);
        u2[r] = if r == 2 {
            u1[r].minus(&g[1][4].minus(&g[0][4]))
        } else {
            u2[r].plus(&z[r + 1].times(self.half))
        };
    }

    /// Finds the keys of G² − U₁² + V₁ and G̃² − U₂² + σ, whose m-th powers the pair begins with.
    /// By the binomial theorem the residual is then −m·(U₁² − V₁ + (v/x)·(U₂² − σ)), and a seam.
    ///
    /// If there are three keys, the two powers share their product. Then U₁ = U₂ = x + v, V₁ = w and σ =
    /// w + z, and the keys come in the order z, w, v.
    pub fn next_powers<'a>(
        &self,
        h: &Powers<'_, N>,
        m: usize,
        g: [&[N]; 2],
        keys: &mut [N],
        s: &mut Scratch<'a, N>,
    ) -> [&'a [N]; 2] {
        let (d, r, m64) = (g[0].len() - 1, keys.len() / 2, m as u64);
        let base = h.0[r.ilog2() as usize];
        let [first, second] = g.map(|g| s.square(g, 2 * d + 1));
        let mut s = s.rest();
        let (z, v) = self.residual(g, [first, second], 2 * m, 2 * (d - r)..2 * d + 2, &mut s);
        let slope = over::<N>(m64).negated();
        scale(z, &slope);
        let (u1, u2) = (s.take(r + 1), s.copy(base));
        self.take_root(z, v, base, u1, s.rest());

        // The seam is the next level's −γU²/H. Its second term is 3 times its first: 2 come from T₁, and 1
        // from T₂.
        let gamma = gamma::<N>(m);
        let mut seam = [gamma.negated(), gamma.twice().plus(&gamma).negated()];
        if 2 * r == d {
            // Here the binomial term C(m, 2)·U⁴/G² reaches the same two places.
            let (pairs, tilt) = (integer::<N>(m64 * (m64 - 1) / 2), u1[1].twice().minus(&g[0][1]));
            add(&mut seam, &[pairs.clone(), pairs * (tilt.twice() + N::one())]);
        }
        sub_multiple(&mut z[2 * r..], &slope, &seam);

        let z = &mut z[r + 1..];
        let shift = if r == 1 {
            sub_shift(z, v, base, &u1[1], s.rest());
            u1[1].clone()
        } else {
            take_shift(z, v, N::one().negated(), base, self.half, s.rest())
        };
        u2[r].gain(shift.clone());
        negate(z);
        let (v1, sigma) = z.split_at_mut(r);
        for (next, u, rest) in [(&mut *first, &*u1, &*v1), (&mut *second, u2, sigma)] {
            sub_square(&mut next[2 * (d - r)..], u);
            add(low(next, rest.len()), rest);
        }

        if r == 1 {
            keys.clone_from_slice(&[sigma[0].minus(&v1[0]), v1[0].clone(), shift]);
        } else {
            (keys[0], keys[r]) = (sigma[0].clone(), shift);
            known_powers(v1, h, &mut keys[1..r]);
            decode_perturbed(h, u1, &mut keys[r + 1..], s);
        }
        [first, second]
    }

    /// Finds the root, given that z begins as root² + (v/x)·other². It subtracts both squares from z.
    fn take_root(&self, z: &mut [N], v: &[N], other: &[N], root: &mut [N], mut s: Scratch<'_, N>) {
        sub_weighted(&mut z[1..], v, other, s.rest());
        root.clone_from_slice(&z[..other.len()]);
        square_root(root, self.half);
        sub_square(z, root);
    }

    /// Computes the given terms of the *residual* y/A − G² − (v/x)·G̃², where A = u·Gᵏ⁻² and v = w·G̃ᵏ⁻²/A.
    /// It also returns as many terms of v. The residual's earlier terms are zero, so the division can start
    /// at these.
    fn residual<'a>(
        &self,
        g: [&[N]; 2],
        squares: [&[N]; 2],
        k: usize,
        terms: Range<usize>,
        s: &mut Scratch<'a, N>,
    ) -> (&'a mut [N], &'a [N]) {
        let (z, v) = (s.copy(&self.y[terms.clone()]), s.take(terms.len()));
        let (mut s, mut weights) = (s.rest(), [self.u, self.w]);
        if k > 2 {
            let space = s.take(terms.end);
            for (weight, g) in weights.iter_mut().zip(g) {
                *weight = s.product(weight, power(space, g, k - 2), terms.end);
            }
        }
        sub_pair(z, terms.start, weights, squares);
        add(v, weights[1]);
        divide(z, weights[0]);
        divide(v, weights[0]);
        (z, v)
    }
}

/// Subtracts u·T₁ + (w/x)·T₂, from term `first` on.
fn sub_pair<N: Number>(y: &mut [N], first: usize, [u, w]: [&[N]; 2], [t1, t2]: [&[N]; 2]) {
    for (y, i) in y.iter_mut().zip(first..) {
        y.lose(product_term(u, t1, i) + product_term(w, t2, i - 1));
    }
}

/// Finds the keys of Q, given H + Q.
fn decode_perturbed<N: Number>(
    h: &Powers<'_, N>,
    sum: &[N],
    keys: &mut [N],
    mut s: Scratch<'_, N>,
) {
    let q = s.copy(sum);
    sub(q, h.0[(sum.len() - 1).ilog2() as usize]);
    known_powers(&mut q[1..], h, keys);
}
