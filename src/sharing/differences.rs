//! Values at 1, 2, 3, … by finite differences, with no products.

use heapless::Vec;

use crate::field::Field;
use crate::ring::{Algorithm, Lanes, Ring};
use crate::wipe::wipe;

/// A polynomial's differences at zero, from the value itself up, and room for its values.
///
/// These and the coefficients determine each other by a triangular map with k! on its diagonal,
/// which is not zero below the count of distinct points. So uniform ones are a uniform polynomial.
pub struct Differences<'a, F, const CAP: usize>(pub &'a [F], pub &'a mut [F]);

#[inline(always)]
fn add<F, R: Ring<F>>(ring: R, a: R::Value, b: R::Value) -> R::Value {
    if R::HEADROOM < 2 { ring.tidy(ring.add(a, b)) } else { ring.add(a, b) }
}

impl<F: Field, const CAP: usize> Algorithm<F> for Differences<'_, F, CAP> {
    type Output = ();

    #[inline(always)]
    fn run<R: Lanes<F>>(self, ring: R) {
        let mut table = Vec::<R::Value, CAP>::new();
        for difference in self.0 {
            _ = table.push(ring.splat(difference));
        }
        // Each step at most doubles a value. Two at a time halve the table's loads and stores.
        for values in self.1.chunks_mut((R::HEADROOM / 2).max(1) * 2) {
            for pair in values.chunks_mut(2) {
                let (mut old, mut middle) = (R::ZERO, R::ZERO);
                for difference in table.iter_mut().rev() {
                    let once = add(ring, *difference, old);
                    (old, *difference) = (*difference, add(ring, once, middle));
                    middle = once;
                }
                pair[0] = ring.first(ring.tidy(middle), F::ZERO);
                if let [_, second] = pair {
                    *second = ring.first(ring.tidy(table[0]), F::ZERO);
                }
            }
            if const { R::HEADROOM >= 2 } {
                for difference in &mut table {
                    *difference = ring.tidy(*difference);
                }
            }
        }
        wipe(&mut table, R::ZERO);
    }
}
