//! Several values of a ring as one.

use super::Ring;
use super::tuning::Tuning;
use crate::backends::Slice;

/// `U` values side by side, so that one's latency hides behind the others' work.
#[derive(Clone, Copy, Debug)]
pub struct SideBySide<R, const U: usize>(pub R);

impl<E: Copy, R: Ring<E>, const U: usize> Ring<E> for SideBySide<R, U> {
    type Value = [R::Value; U];
    type Factor = [R::Factor; U];
    type Sum = [R::Sum; U];
    const ZERO: Self::Value = [R::ZERO; U];
    const EMPTY: Self::Sum = [R::EMPTY; U];
    const LANES: usize = U * R::LANES;
    const TUNING: Tuning = R::TUNING.side_by_side();
    const MERGES: bool = R::MERGES;
    const IS_PRIME: bool = R::IS_PRIME;

    /// LLVM would leave a product of eight vectors as a call.
    #[cfg_attr(not(polychain_debug), inline(always))]
    fn once<T>(self, work: impl FnOnce() -> T) -> T {
        if const { U <= 4 } { self.0.once(work) } else { work() }
    }

    inline_methods! {
        fn splat(self, element: &E) -> Self::Value {
            once!(self => {
                let value = self.0.splat(element);
                unroll!([R::ZERO; U], i => value)
            })
        }
        fn point(self, element: &E) -> Self::Value {
            let value = self.0.point(element);
            unroll!([R::ZERO; U], i => value)
        }
        fn load(self, elements: &[E]) -> Self::Value {
            unroll!([R::ZERO; U], i => self.0.load(elements.after(i * R::LANES)))
        }
        fn add(self, a: Self::Value, b: Self::Value) -> Self::Value {
            once!(self => unroll!([R::ZERO; U], i => self.0.add(a[i], b[i])))
        }
        fn sub(self, a: Self::Value, b: Self::Value) -> Self::Value {
            unroll!([R::ZERO; U], i => self.0.sub(a[i], b[i]))
        }
        fn mul(self, a: Self::Value, b: Self::Value) -> Self::Value {
            once!(self => unroll!([R::ZERO; U], i => self.0.mul(a[i], b[i])))
        }
        fn normalize(self, a: Self::Value) -> Self::Value {
            unroll!([R::ZERO; U], i => self.0.normalize(a[i]))
        }
        fn mul_add(self, a: Self::Value, b: Self::Value, c: Self::Value) -> Self::Value {
            once!(self => unroll!([R::ZERO; U], i => self.0.mul_add(a[i], b[i], c[i])))
        }
        fn factor(self, b: Self::Value) -> Self::Factor {
            let mut factors = [self.0.factor(b[0]); U];
            unroll!(i < U => factors[i] = self.0.factor(b[i]); 0 1 2 3 4 5 6 7);
            factors
        }
        fn accumulate(self, sum: Self::Sum, a: Self::Value, b: Self::Factor) -> Self::Sum {
            once!(self => unroll!([R::EMPTY; U], i => self.0.accumulate(sum[i], a[i], b[i])))
        }
        fn accumulate_pair(
            self,
            sum: Self::Sum,
            a: [Self::Value; 2],
            b: [Self::Factor; 2],
        ) -> Self::Sum {
            unroll!([R::EMPTY; U], i => {
                self.0.accumulate_pair(sum[i], [a[0][i], a[1][i]], [b[0][i], b[1][i]])
            })
        }
        fn propagate(self, sum: Self::Sum) -> Self::Sum {
            unroll!([R::EMPTY; U], i => self.0.propagate(sum[i]))
        }
        fn reduce(self, sum: Self::Sum) -> Self::Value {
            once!(self => unroll!([R::ZERO; U], i => self.0.reduce(sum[i])))
        }
        fn reduce_add(self, sum: Self::Sum, c: Self::Value) -> Self::Value {
            once!(self => unroll!([R::ZERO; U], i => self.0.reduce_add(sum[i], c[i])))
        }
        fn store(self, values: Self::Value, elements: &mut [E]) {
            unroll!(i < U => self.0.store(values[i], elements.after_mut(i * R::LANES)); 0 1 2 3 4 5 6 7);
        }
        fn load_some(self, elements: &[E], blank: E) -> Self::Value {
            if elements.len() >= Self::LANES {
                return self.load(elements);
            }
            // The rows go through memory, so that the code for padding is compiled once.
            let mut values = Self::ZERO;
            for (value, row) in values.iter_mut().zip(elements.chunks(R::LANES)) {
                *value = self.0.load_some(row, blank);
            }
            values
        }
        fn store_some(self, values: Self::Value, elements: &mut [E], blank: E) {
            if elements.len() >= Self::LANES {
                return self.store(values, elements);
            }
            let copy = values;
            for (&value, row) in copy.iter().zip(elements.chunks_mut(R::LANES)) {
                self.0.store_some(value, row, blank);
            }
        }
    }
}
