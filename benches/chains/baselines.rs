//! Other ways to evaluate a monic polynomial, on the crate's own arithmetic, dispatch and batching.

use polychain::__benchmarks::{Formula, One, Ring, Slots, many};
use polychain::Backend;
use polychain::field::Field;

/// What the benchmarks call, for a chain and a baseline alike.
pub trait Method<F: Field>: Formula<F> + Sized {
    #[inline]
    fn one(&self, backend: Backend, x: F) -> F {
        F::run_one(backend, One(self, x))
    }

    #[inline]
    fn many(&self, backend: Backend, points: &[F], values: &mut [F]) {
        many(self, backend, points, values);
    }
}

impl<F: Field, T: Formula<F>> Method<F> for T {}

/// Horner's rule, unrolled to degree 32 as chains are.
pub struct Horner<F, const N: usize>(pub [F; N]);

impl<F, const N: usize> Formula<F> for Horner<F, N> {
    const UNROLLED: bool = true;

    #[inline(always)]
    fn apply<R: Ring<F>>(&self, ring: R, x: R::Value, _: &mut Slots<R::Value>) -> R::Value {
        let mut value = ring.add(x, ring.splat(&self.0[N - 1]));
        for c in self.0[..N - 1].iter().skip(31).rev() {
            value = ring.mul_add(value, x, ring.splat(c));
        }
        macro_rules! steps {
            ($($i:literal)*) => {$(
                if const { $i + 1 < N } {
                    value = ring.mul_add(value, x, ring.splat(&self.0[$i]));
                }
            )*};
        }
        steps!(30 29 28 27 26 25 24 23 22 21 20 19 18 17 16 15 14 13 12 11 10 9 8 7 6 5 4 3 2 1 0);
        value
    }
}

/// A formula with twice as many vectors side by side, which may suit one that is all latency.
pub struct Doubled<T>(pub T);

impl<F, T: Formula<F>> Formula<F> for Doubled<T> {
    const UNROLLED: bool = false;

    #[inline(always)]
    fn apply<R: Ring<F>>(&self, ring: R, x: R::Value, slots: &mut Slots<R::Value>) -> R::Value {
        self.0.apply(ring, x, slots)
    }
}

/// Products that will share one reduction, as a chain's do, and a sum to add after it.
type Lazy<V> = (Option<[V; 3]>, V);

#[inline(always)]
fn force<F, R: Ring<F>>(ring: R, (held, rest): Lazy<R::Value>) -> R::Value {
    match held {
        Some(held) => ring.add(ring.release(held), rest),
        None => rest,
    }
}

/// x, x², x⁴, x⁸ and x¹⁶. The compiler drops those that go unused.
#[inline(always)]
fn squares<F, R: Ring<F>>(ring: R, x: R::Value) -> [R::Value; 5] {
    let x2 = ring.mul(x, x);
    let x4 = ring.mul(x2, x2);
    let x8 = ring.mul(x4, x4);
    [x, x2, x4, x8, ring.mul(x8, x8)]
}

/// Estrin's scheme, to degree 31.
pub struct Estrin<F, const N: usize>(pub [F; N]);

/// The polynomial with coefficients `c`, and a 1 above them if `monic`.
macro_rules! estrin {
    ($name:ident, $half:ident, $level:literal) => {
        #[inline(always)]
        fn $name<F, R: Ring<F>>(
            ring: R,
            c: &[F],
            monic: bool,
            x: &[R::Value; 5],
        ) -> Lazy<R::Value> {
            if c.len() + usize::from(monic) <= 1 << $level {
                return $half(ring, c, monic, x);
            }
            let (low, high) = c.split_at(1 << $level);
            let (held, rest) = $half(ring, low, false, x);
            if high.is_empty() {
                return (held, ring.add(rest, x[$level]));
            }
            (Some(ring.hold(force(ring, $half(ring, high, monic, x)), x[$level], held)), rest)
        }
    };
}

#[inline(always)]
fn estrin1<F, R: Ring<F>>(ring: R, c: &[F], _: bool, _: &[R::Value; 5]) -> Lazy<R::Value> {
    (None, ring.splat(&c[0]))
}
estrin!(estrin2, estrin1, 0);
estrin!(estrin4, estrin2, 1);
estrin!(estrin8, estrin4, 2);
estrin!(estrin16, estrin8, 3);
estrin!(estrin32, estrin16, 4);

impl<F, const N: usize> Formula<F> for Estrin<F, N> {
    const UNROLLED: bool = true;

    #[inline(always)]
    fn apply<R: Ring<F>>(&self, ring: R, x: R::Value, _: &mut Slots<R::Value>) -> R::Value {
        force(ring, estrin32(ring, &self.0, true, &squares(ring, x)))
    }
}

/// Rabin and Winograd's recursion at an odd degree to 31, with n/2 + log₂ n products. Its keys are
/// drawn at random, since decoding it takes roots of polynomials.
pub struct RabinWinograd<F, const N: usize>(pub [F; N]);

/// (xʰ + c)·A + B, where B has degree h − 1.
macro_rules! rabin_winograd {
    ($name:ident, $half:ident, $level:literal) => {
        #[inline(always)]
        fn $name<F, R: Ring<F>>(ring: R, keys: &[F], x: &[R::Value; 5]) -> Lazy<R::Value> {
            if keys.len() < 1 << $level {
                return $half(ring, keys, x);
            }
            let (low, high) = keys.split_at(1 << $level);
            let factor = ring.add(x[$level], ring.splat(&low[0]));
            let (held, rest) =
                if $level == 1 { (None, ring.splat(&low[1])) } else { $half(ring, &low[1..], x) };
            (Some(ring.hold(force(ring, $half(ring, high, x)), factor, held)), rest)
        }
    };
}

#[inline(always)]
fn rabin1<F, R: Ring<F>>(ring: R, keys: &[F], x: &[R::Value; 5]) -> Lazy<R::Value> {
    (None, ring.add(x[0], ring.splat(&keys[0])))
}
rabin_winograd!(rabin3, rabin1, 1);
rabin_winograd!(rabin7, rabin3, 2);
rabin_winograd!(rabin15, rabin7, 3);
rabin_winograd!(rabin31, rabin15, 4);

impl<F, const N: usize> Formula<F> for RabinWinograd<F, N> {
    const UNROLLED: bool = true;

    #[inline(always)]
    fn apply<R: Ring<F>>(&self, ring: R, x: R::Value, _: &mut Slots<R::Value>) -> R::Value {
        force(ring, rabin31(ring, &self.0, &squares(ring, x)))
    }
}
