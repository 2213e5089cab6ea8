//! Degrees 3, 4, 5 and 7 in odd characteristic, by comparing coefficients from the top down.

use super::series::{ByReference, over};
use crate::ring::Number;

pub fn decode<N: Number>(values: &mut [N]) {
    let one = &N::one();
    match &*values {
        // (x + a₂)(x² + a₁) + a₀.
        [c0, c1, c2] => values[0] = c0.minus(&c1.times(c2)),
        [c0, c1, c2, c3] => {
            // Motzkin's is y² + xy + (a₁ + a₂)y + a₂x + a₁a₂ + a₃, with y = x² + a₀x.
            let a0 = c3.minus(one) * over(2);
            let sum = c2.minus(&a0.times(&a0.plus(one)));
            let a2 = c1.minus(&a0.times(&sum));
            let a1 = sum.minus(&a2);
            let a3 = c0.minus(&a1.times(&a2));
            values.clone_from_slice(&[a0, a1, a2, a3]);
        }
        [c0, c1, c2, c3, c4] => {
            // Dividing by x + a₂ leaves x⁴ + x³ + (a₃ + a₄)x² + a₄x + a₃a₄ + a₁.
            let a2 = c4.minus(one);
            let sum = c3.minus(&a2);
            let a4 = c2.minus(&a2.times(&sum));
            let (a3, constant) = (sum.minus(&a4), c1.minus(&a2.times(&a4)));
            let (a0, a1) = (c0.minus(&a2.times(&constant)), constant - a3.times(&a4));
            values.clone_from_slice(&[a0, a1, a2, a3, a4]);
        }
        [c0, c1, c2, c3, c4, c5, c6] => {
            // [lem:septic-base]. With z = x³ + z₂x² + z₁x + z₀, l = z₀ + a₂ and r = z₀ + a₃, the last
            // product is (x³ + z₂x² + (z₁ + 1)x + l)(x⁴ + z₂x³ + z₁x² + rx + a₁).
            let half = &over::<N>(2);
            let z2 = &c6.times(half);
            let z1 = &(c5.minus(one) - z2.times(z2)).times(half);
            let sum = &c4.minus(&z2.times(&z1.twice().plus(one)));
            let a1 = c3.minus(&z2.times(sum)) - z1.times(&z1.plus(one));
            let r = c2.minus(one) - z2.times(&a1) - z1.times(sum);
            let l = sum.minus(&r);
            let a6 = c1.minus(&z1.plus(one).times(&a1)) - l.times(&r);
            let a4 = z2.minus(one).minus(&a6);
            let a5 = z1.minus(&a4.times(&one.plus(&a6)));
            let (z0, a0) = (a4.times(&a5), c0.minus(&l.times(&a1)));
            values.clone_from_slice(&[a0, a1, l.minus(&z0), r.minus(&z0), a4, a5, a6]);
        }
        _ => unreachable!("other degrees have a pair"),
    }
}
