//! Values at 1, 2, 3, … by finite differences, with no products.

use heapless::Vec;

use crate::backends::SMALL_STACK;
use crate::field::Field;
use crate::ring::{Algorithm, Ring};
use crate::wipe::wipe;

/// One pass sums this many orders of difference, whose table lies on the stack.
const GROUP: usize = if SMALL_STACK { 8 } else { 32 };

/// Turns a polynomial's first t values into its differences at the first point, from the value up.
pub fn differentiate<F: Field>(values: &mut [F]) {
    for order in 1..values.len() {
        for i in (order..values.len()).rev() {
            values[i] = values[i] - values[i - 1];
        }
    }
}

/// Replaces t differences, at the start of a slice, by the polynomial's values at all the slice's points.
///
/// Differences and coefficients determine each other by a triangular map with k! on its diagonal,
/// which is not zero below the count of distinct points. So uniform ones are a uniform polynomial.
pub struct Summation<'a, F>(pub usize, pub &'a mut [F]);

#[inline(always)]
fn add<F, R: Ring<F>>(ring: R, a: R::Value, b: R::Value) -> R::Value {
    if R::HEADROOM < 3 { ring.normalize(ring.add(a, b)) } else { ring.add(a, b) }
}

impl<F: Field> Algorithm<F> for Summation<'_, F> {
    type Output = ();

    /// Each pass sums a group of orders, starting with the highest. A pass needs the values of the order
    /// just above its group. The pass before has left those in the slice, one group further on, so this one
    /// reads them before it overwrites them.
    #[inline(always)]
    fn run<R: Ring<F>>(self, ring: R) {
        let (Self(count, all), mut table) = (self, Vec::<R::Value, GROUP>::new());
        for start in (0..count).step_by(GROUP).rev() {
            let (values, size) = (&mut all[start..], GROUP.min(count - start));
            let higher = if start + size < count { values.len() } else { 0 };
            table.clear();
            for difference in &values[..size] {
                _ = table.push(ring.splat(difference));
            }
            // Taking two steps at a time halves the loads and stores of the table. Each step at most
            // doubles a value.
            for i in (0..values.len()).step_by(2) {
                let (mut old, mut middle, first) = (R::ZERO, R::ZERO, table[0]);
                if i + size < higher {
                    old = ring.splat(&values[i + size]);
                    middle = ring.splat(values.get(i + size + 1).unwrap_or(&F::ZERO));
                }
                for difference in table.iter_mut().rev() {
                    let once = add(ring, *difference, old);
                    (old, *difference) = (*difference, add(ring, once, middle));
                    middle = once;
                }
                values[i] = ring.first(ring.normalize(first), F::ZERO);
                if let Some(second) = values.get_mut(i + 1) {
                    *second = ring.first(ring.normalize(middle), F::ZERO);
                }
                if const { R::HEADROOM >= 3 }
                    && (i / 2 + 1) % (1 << (R::HEADROOM / 2).max(1).ilog2()) == 0
                {
                    for difference in &mut table {
                        *difference = ring.normalize(*difference);
                    }
                }
            }
            wipe(&mut table, R::ZERO);
        }
    }
}
