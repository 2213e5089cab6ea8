//! The decoder of `circuit::general`, from degree 9 up.
//!
//! The decoder does not see T₁ and T₂ apart. It sees the n + 1 top terms of y = T₁ + (w/x)·T₂, where w is a
//! known monic series in 1/x. The polynomial x·T₁ + T₂ itself is the case w = 1, and other w arise in the
//! recursion.

use super::expand::expand;
use super::gadgets;
use super::powers::Recorded;
use super::recursion::View;
use super::series::{
    ByReference, Scratch, add_product, add_square, divide, multiply, negate, over, scale,
    square_root, top,
};
use super::squares::{one_plus, sub_weighted, take_shell, take_shift, take_square};
use crate::circuit::Step;
use crate::circuit::general::half_of_pair;
use crate::ring::Number;

pub fn decode<N: Number>(values: &mut [N], steps: &mut [Step], mut s: Scratch<'_, N>) {
    let y = s.monic(values);
    Pairs { steps, half: over(2) }.pair(y, &[N::one()], values, s);
}

struct Pairs<'a, N> {
    /// Room to build an inner pair's circuit.
    steps: &'a mut [Step],
    half: N,
}

impl<N: Number> Pairs<'_, N> {
    fn pair(&mut self, y: &mut [N], w: &[N], keys: &mut [N], mut s: Scratch<'_, N>) -> Recorded<N> {
        match keys.len() {
            // The first three terms of y/(1 + w/x) are H₂, and the next is α₀ [lem:base-three-compatible].
            3 => {
                divide(y, one_plus(w, 4, &mut s));
                keys.clone_from_slice(&[3, 2, 1].map(|i| y[i].clone()));
                Recorded::new(y[1].clone(), y[2].clone())
            }
            15 => self.pair_15(y, w, keys, s),
            27 => self.pair_27(y, w, keys, s),
            31 => self.pair_31(y, w, keys, s),
            n if n % 4 == 1 => {
                let view = View { y, u: &[N::one()], w, half: &self.half };
                let h = gadgets::crown(view, &mut keys[..n - 2], s);
                (keys[n - 2], keys[n - 1]) = (h.h2[2].clone(), h.h2[1].clone());
                h
            }
            n if n % 8 == 3 => self.pair_8k3(y, w, keys, s),
            _ => self.pair_8k7(y, w, keys, s),
        }
    }

    /// Decodes the pair of degree 8k + 7 \[lem:8k+7-splittable\]. It takes the two squares off the top in
    /// turn, and what is left is the inner pair.
    fn pair_8k7(
        &mut self,
        y: &mut [N],
        w: &[N],
        keys: &mut [N],
        mut s: Scratch<'_, N>,
    ) -> Recorded<N> {
        let (k, half) = (keys.len() / 8, &self.half.clone());
        let (large, small) = (s.take(4 * k + 4), s.take(2 * k + 2));
        let b = take_shell(y, w, large, half, s.rest());
        let a = take_shell(&mut y[4 * k + 4..], w, small, half, s.rest());
        let h = self.pair(&mut y[6 * k + 6..], w, &mut keys[..=2 * k], s.rest());
        gadgets::odd(small, &h, &mut keys[2 * k + 1..4 * k + 2], half, s.rest());
        gadgets::odd(large, &h, &mut keys[4 * k + 2..8 * k + 5], half, s);
        (keys[8 * k + 5], keys[8 * k + 6]) = (b.plus(&a), b - a);
        h
    }

    /// Decodes the pair of degree 8k + 3 \[lem:8k+3-splittable\].
    fn pair_8k3(
        &mut self,
        y: &mut [N],
        w: &[N],
        keys: &mut [N],
        mut s: Scratch<'_, N>,
    ) -> Recorded<N> {
        let (k, half) = (keys.len() / 8, &self.half.clone());
        let root = s.take(4 * k + 2);
        keys[4 * k + 1] = take_shell(y, w, root, half, s.rest());
        // What is left is T₁² + (w/x)·T₂² − L − (w/x)·α₀, and L leads with 1 unless it is a key.
        let y = &mut y[4 * k + 2..];
        let squares = s.copy(&y[..2 * k + 2]);
        if k > 1 {
            squares[2 * k + 1].gain(N::one());
        }
        let mut inner = [s.take(2 * k + 1), s.take(2 * k + 1)];
        let mut h = self.squared_pair(squares, w, &mut inner, &mut keys[2 * k..=4 * k], s.rest());
        sub_weighted(y, &[N::one()], inner[0], s.rest());
        sub_weighted(&mut y[1..], w, inner[1], s.rest());
        negate(y);
        keys[0] = y[4 * k + 1].clone();
        h.h4 = gadgets::q_4k1(root, &h.h2, &mut keys[4 * k + 2..], half, s.rest());
        match k {
            1 => keys[1] = y[4].clone(),
            _ => gadgets::odd(&mut y[2 * k + 1..=4 * k], &h, &mut keys[1..2 * k], half, s),
        }
        h
    }

    /// Finds a pair and its keys from the top of T₁² + (w/x)·T₂² \[lem:compatible-power\].
    ///
    /// This is Newton's method. Near a guess G, T² ≈ 2GT − G², which is linear in T and so can be decoded
    /// as any pair is. The first guess has the top terms, in which T₁ and T₂ agree, and each round doubles
    /// the count of terms that are right.
    fn squared_pair(
        &mut self,
        squares: &[N],
        w: &[N],
        guess: &mut [&mut [N]; 2],
        keys: &mut [N],
        mut s: Scratch<'_, N>,
    ) -> Recorded<N> {
        let n = keys.len();
        guess[0].clone_from_slice(&squares[..n]);
        divide(guess[0], one_plus(w, n, &mut s.rest()));
        square_root(guess[0], &self.half);
        let [first, second] = guess;
        second.clone_from_slice(first);
        let mut right = match n {
            3 => 2,
            _ if n % 4 == 1 => 4,
            _ => n / 2 - 1,
        };
        loop {
            let mut s = s.rest();
            let (y, v) = (s.copy(squares), s.padded(w, n + 1));
            multiply(v, second);
            add_square(y, first);
            add_product(&mut y[1..], v, second);
            scale(y, &self.half);
            divide(y, first);
            divide(v, first);
            let h = self.pair(y, v, keys, s.rest());
            for (i, half) in [&mut *first, &mut *second].into_iter().enumerate() {
                expand(half_of_pair(self.steps, n, i), keys, half, s.rest());
                half.reverse();
            }
            right *= 2;
            if right >= n {
                return h;
            }
        }
    }

    /// Given that T₂ = T₁ + R, this divides y so that it becomes T₁ + (v/x)·R, and returns v.
    fn merge<'a>(y: &mut [N], w: &[N], s: &mut Scratch<'a, N>) -> &'a [N] {
        let v = s.padded(w, y.len());
        let mut s = s.rest();
        let both = one_plus(w, y.len(), &mut s);
        divide(y, both);
        divide(v, both);
        v
    }

    /// Decodes the pair of degree 15 \[lem:special-cases-splittable\]. Like those of degree 27 and 31 it is
    /// a sum of squares, which are taken off from the top down.
    fn pair_15(
        &mut self,
        y: &mut [N],
        w: &[N],
        keys: &mut [N],
        mut s: Scratch<'_, N>,
    ) -> Recorded<N> {
        let (one, half, v) = ([N::one()], &self.half, Self::merge(y, w, &mut s));
        let mut septic = top::<N, 8>(&[]);
        take_square(y, &one, N::one(), &mut septic, half, s.rest());
        // H₄'s top three terms give H₂, whose squares then stand in for those of H₂ + α.
        let mut terms: [N; 3] = top(&y[7..]);
        divide(&mut terms, v);
        square_root(&mut terms, half);
        let mut h = self.quadratic_under(&terms);
        negate(y);
        sub_weighted(&mut y[10..], &one, &h.h2, s.rest());
        sub_weighted(&mut y[11..], v, &h.h2, s.rest());
        negate(y);
        take_square(&mut y[7..], v, N::zero(), &mut h.h4, half, s.rest());
        negate(y);
        keys[3] = take_shift(&mut y[12..], &one, N::zero(), &h.h2, half, s.rest());
        keys[2] = take_shift(&mut y[13..], v, N::zero(), &h.h2, half, s.rest());
        (keys[1], keys[0]) = (y[14].negated(), y[15].negated());
        self.quartic_keys(&h, &mut keys[4..8]);
        gadgets::odd(&mut septic, &h, &mut keys[8..], half, s);
        h
    }

    fn pair_27(
        &mut self,
        y: &mut [N],
        w: &[N],
        keys: &mut [N],
        mut s: Scratch<'_, N>,
    ) -> Recorded<N> {
        let (one, half, v) = ([N::one()], &self.half, Self::merge(y, w, &mut s));
        let (large, septic, cubic) = (s.take(14), s.take(8), s.take(4));
        let mut h = Recorded::new(N::zero(), N::zero());
        take_square(y, &one, N::one(), large, half, s.rest());
        take_square(&mut y[13..], v, N::one().negated(), septic, half, s.rest());
        negate(y);
        take_square(&mut y[20..], &one, N::one(), cubic, half, s.rest());
        take_square(&mut y[23..], v, N::zero(), &mut h.h2, half, s.rest());
        keys[..4].clone_from_slice(&[
            y[27].negated(),
            y[26].negated(),
            h.h2[2].clone(),
            h.h2[1].clone(),
        ]);
        h.h4 = gadgets::q_4k1(large, &h.h2, &mut keys[14..], half, s.rest());
        gadgets::odd(cubic, &h, &mut keys[4..7], half, s.rest());
        gadgets::odd(septic, &h, &mut keys[7..14], half, s);
        h
    }

    fn pair_31(
        &mut self,
        y: &mut [N],
        w: &[N],
        keys: &mut [N],
        mut s: Scratch<'_, N>,
    ) -> Recorded<N> {
        let half = &self.half;
        let (large, septic, mut h4) = (s.take(16), s.take(8), top::<N, 5>(&[]));
        keys[15] = take_shell(y, w, large, half, s.rest());
        take_square(&mut y[16..], &[N::one()], N::one(), septic, half, s.rest());
        take_square(&mut y[23..], w, N::one().negated(), &mut h4, half, s.rest());
        negate(y);
        keys[0] = y[31].clone();
        let mut h = self.quadratic_under(&h4);
        h.h4 = h4;
        self.quartic_keys(&h, &mut keys[4..8]);
        gadgets::odd(&mut y[27..31], &h, &mut keys[1..4], half, s.rest());
        gadgets::odd(septic, &h, &mut keys[8..15], half, s.rest());
        gadgets::odd(large, &h, &mut keys[16..], half, s);
        h
    }

    /// Finds H₂ from the top three terms of H₄ = H₂² − (x + a)² + e.
    fn quadratic_under(&self, h4: &[N]) -> Recorded<N> {
        let mut h2: [N; 3] = top(h4);
        h2[2].gain(N::one());
        square_root(&mut h2, &self.half);
        let [_, b, c] = h2;
        Recorded::new(b, c)
    }

    /// Writes the keys e, a, c and b of H₄ and H₂. The last two terms of H₄ are 2(bc − a)x + c² − a² + e.
    fn quartic_keys(&self, h: &Recorded<N>, keys: &mut [N]) {
        let [_, b, c] = h.h2.clone();
        let a = b.times(&c) - h.h4[3].times(&self.half);
        keys.clone_from_slice(&[h.h4[4].minus(&c.times(&c)) + a.times(&a), a, c, b]);
    }
}
