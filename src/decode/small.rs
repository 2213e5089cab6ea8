//! Degrees 3, 4, 5 and 7 in odd characteristic, by comparing coefficients.

use super::series::over;
use crate::field::Field;

pub fn decode<F: Field>(values: &mut [F]) {
    let one = F::ONE;
    match *values {
        [c0, c1, c2] => values[0] = c0 - c1 * c2,
        [c0, c1, c2, c3] => {
            let a0 = (c3 - one) * over(2);
            let sum = c2 - a0 * (a0 + one);
            let a2 = c1 - a0 * sum;
            values.copy_from_slice(&[a0, sum - a2, a2, c0 - (sum - a2) * a2]);
        }
        [c0, c1, c2, c3, c4] => {
            // Dividing by x + a₂ leaves x⁴ + x³ + (a₃ + a₄)x² + a₄x + a₃a₄ + a₁.
            let a2 = c4 - one;
            let sum = c3 - a2;
            let a4 = c2 - a2 * sum;
            let (a3, constant) = (sum - a4, c1 - a2 * a4);
            values.copy_from_slice(&[c0 - a2 * constant, constant - a3 * a4, a2, a3, a4]);
        }
        [c0, c1, c2, c3, c4, c5, c6] => {
            // The last product is (x³ + z₂x² + (z₁ + 1)x + l)(x⁴ + z₂x³ + z₁x² + rx + a₁).
            let half = over(2);
            let z2 = c6 * half;
            let z1 = (c5 - one - z2 * z2) * half;
            let sum = c4 - z2 * (z1 + z1 + one);
            let a1 = c3 - z2 * sum - z1 * (z1 + one);
            let r = c2 - one - z2 * a1 - z1 * sum;
            let l = sum - r;
            let a6 = c1 - (z1 + one) * a1 - l * r;
            let a4 = z2 - one - a6;
            let a5 = z1 - a4 * (one + a6);
            let z0 = a4 * a5;
            values.copy_from_slice(&[c0 - l * a1, a1, l - z0, r - z0, a4, a5, a6]);
        }
        _ => unreachable!("other degrees have a pair"),
    }
}
