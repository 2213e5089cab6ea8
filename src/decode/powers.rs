//! The known powers, and the gadget that needs nothing else.

use super::series::{ANY, ByReference, long_divide_with, top};
use crate::backends::Backend;
use crate::ring::Number;

/// The known powers, of which entry l is monic of degree 2^l. Trailing zeros may be left out. Divisions by
/// them run on the given backend.
pub struct Powers<'a, N>(pub [&'a [N]; 16], pub Backend);

impl<'a, N> Powers<'a, N> {
    pub fn with(&self, level: usize, power: &'a [N]) -> Self {
        let mut powers = self.0;
        powers[level] = power;
        Self(powers, self.1)
    }
}

/// The powers x, H₂ and H₄, which are all that one gadget hands to another.
pub struct Recorded<N> {
    x: [N; 2],
    pub h2: [N; 3],
    pub h4: [N; 5],
}

impl<N: Number> Recorded<N> {
    /// Starts with H₂ = x² + bx + c. The caller fills in H₄ later.
    pub fn new(b: N, c: N) -> Self {
        Self { x: [N::one(), N::zero()], h2: [N::one(), b, c], h4: top(&[]) }
    }

    pub fn powers(&self) -> Powers<'_, N> {
        Powers([&self.x[..]; 16], ANY).with(1, &self.h2).with(2, &self.h4)
    }
}

/// Decodes the gadget (H + γ)·W + B \[alg:decode-Q-2kminus1\]. Dividing by H gives the quotient W and the
/// remainder γW + B. Both W and B are monic, so the remainder leads with γ + 1. In the cubic, B is a single
/// key, and the remainder leads with γ.
pub fn known_powers<N: Number>(q: &mut [N], h: &Powers<'_, N>, keys: &mut [N]) {
    let backend = h.1;
    let times = |a: &N, b: &N| a.clone().mul_with(backend, b.clone());
    let half = q.len() / 2;
    if half == 1 {
        keys[0] = q[1].clone();
        return;
    }
    let [high, low] = long_divide_with(backend, q, h.0[half.ilog2() as usize], half);
    if half == 2 {
        keys[0] = low[1].minus(&times(&low[0], &high[1]));
        (keys[1], keys[2]) = (low[0].clone(), high[1].clone());
        return;
    }
    keys[0] = low[0].minus(&N::one());
    low.iter_mut().zip(&*high).for_each(|(low, high)| low.lose(times(&keys[0], high)));
    known_powers(high, h, &mut keys[1..half]);
    known_powers(low, h, &mut keys[half..]);
}
