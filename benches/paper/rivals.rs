//! Other ways to evaluate a monic polynomial, as straight-line code on the crate's own arithmetic.

use polychain::__benchmarks::{Formula, One, Ring, many};
use polychain::Backend;
use polychain::field::Field;

pub const HORNER: u8 = 0;
pub const ESTRIN: u8 = 1;
pub const RABIN_WINOGRAD: u8 = 2;

/// The lower coefficients, or for Rabin and Winograd's tree, its keys.
#[derive(Clone, Copy)]
pub struct Rival<F, const N: usize, const METHOD: u8>(pub [F; N]);

impl<F: Field, const N: usize, const METHOD: u8> Rival<F, N, METHOD> {
    #[inline]
    pub fn eval(&self, x: F) -> F {
        F::run_one(Backend::active(), One(self, x))
    }

    #[inline]
    pub fn eval_many(&self, points: &[F], values: &mut [F]) {
        many(self, Backend::active(), points, values);
    }
}

impl<F: Field, const N: usize, const METHOD: u8> Formula<F> for Rival<F, N, METHOD> {
    const DEGREE: usize = 0;

    #[inline(always)]
    fn apply<R: Ring<F>>(&self, ring: R, x: R::Value, _: &mut [R::Value]) -> R::Value {
        match METHOD {
            HORNER => horner(ring, &self.0, x),
            ESTRIN => estrin(ring, &self.0, x),
            _ => tree(ring, &self.0, x),
        }
    }
}

#[inline(always)]
fn horner<F, R: Ring<F>, const N: usize>(ring: R, c: &[F; N], x: R::Value) -> R::Value {
    let mut value = ring.add(x, ring.splat(&c[N - 1]));
    for c in c[..N - 1].iter().rev() {
        value = ring.mul_add(value, x, ring.splat(c));
    }
    value
}

/// For a degree of 3, 5, 7 or 9.
#[inline(always)]
fn estrin<F, R: Ring<F>>(ring: R, c: &[F], x: R::Value) -> R::Value {
    // The top pair's leading coefficient is 1.
    macro_rules! pair {
        ($i:literal) => {
            match c.get($i + 1) {
                Some(high) => ring.mul_add(ring.splat(high), x, ring.splat(&c[$i])),
                None => ring.add(x, ring.splat(&c[$i])),
            }
        };
    }
    let x2 = ring.mul(x, x);
    let mut value = ring.mul_add(pair!(2), x2, pair!(0));
    if c.len() > 3 {
        let x4 = ring.mul(x2, x2);
        let high = if c.len() > 5 { ring.mul_add(pair!(6), x2, pair!(4)) } else { pair!(4) };
        value = ring.mul_add(high, x4, value);
        if c.len() > 7 {
            value = ring.mul_add(pair!(8), ring.mul(x4, x4), value);
        }
    }
    value
}

/// For a degree of 3, 5, 7 or 9. A monic polynomial is (x^(2^k) + a) times another, plus a third.
#[inline(always)]
fn tree<F, R: Ring<F>>(ring: R, keys: &[F], x: R::Value) -> R::Value {
    let x2 = ring.mul(x, x);
    macro_rules! plus {
        ($power:expr, $i:expr) => {
            ring.add($power, ring.splat(&keys[$i]))
        };
    }
    macro_rules! cubic {
        ($i:literal) => {
            ring.mul_add(plus!(x, $i), plus!(x2, $i + 1), ring.splat(&keys[$i + 2]))
        };
    }
    let (cubic, x4) = (cubic!(0), ring.mul(x2, x2));
    match keys.len() {
        3 => cubic,
        5 => ring.mul_add(plus!(x2, 3), cubic, plus!(x, 4)),
        7 => ring.mul_add(plus!(x4, 3), cubic, cubic!(4)),
        _ => ring.mul_add(plus!(x2, 7), ring.mul_add(plus!(x4, 3), cubic, cubic!(4)), plus!(x, 8)),
    }
}
