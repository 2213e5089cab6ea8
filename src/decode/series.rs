//! Polynomials and truncated power series in slices.
//!
//! The decoders work from the top coefficient down, so their slices start with the leading term: a
//! polynomial is then a series in 1/x, and dividing by a monic one needs no inversion.

use core::mem;

use crate::backends::Backend;
use crate::ring::{Number, integer};

/// The backend for decoding in odd characteristic. Every backend does the same work on a single residue, so
/// any will do.
pub const ANY: Backend = Backend::PORTABLE;

/// Space that is handed out from the front.
pub struct Scratch<'a, N>(&'a mut [N]);

impl<'a, N: Number> Scratch<'a, N> {
    pub fn new(space: &'a mut [N]) -> Self {
        Self(space)
    }

    /// `len` zeros.
    pub fn take(&mut self, len: usize) -> &'a mut [N] {
        self.padded(&[], len)
    }

    pub fn copy(&mut self, source: &[N]) -> &'a mut [N] {
        self.padded(source, source.len())
    }

    /// `source`, cut or padded with zeros to `len` terms.
    pub fn padded(&mut self, source: &[N], len: usize) -> &'a mut [N] {
        let (taken, rest) = mem::take(&mut self.0).split_at_mut(len);
        self.0 = rest;
        let (copied, zeros) = taken.split_at_mut(len.min(source.len()));
        copied.clone_from_slice(&source[..copied.len()]);
        zeros.fill(N::zero());
        taken
    }

    /// The monic polynomial with these lower coefficients, leading term first.
    pub fn monic(&mut self, lower: &[N]) -> &'a mut [N] {
        let all = self.padded(lower, lower.len() + 1);
        all[lower.len()] = N::one();
        all.reverse();
        all
    }

    /// a·b, to at most `len` terms.
    pub fn product(&mut self, a: &[N], b: &[N], len: usize) -> &'a mut [N] {
        let product = self.take(len.min(a.len() + b.len() - 1));
        add_product(product, a, b);
        product
    }

    /// a², likewise.
    pub fn square(&mut self, a: &[N], len: usize) -> &'a mut [N] {
        let square = self.take(len.min(2 * a.len() - 1));
        add_square(square, a);
        square
    }

    pub fn into_inner(self) -> &'a mut [N] {
        self.0
    }

    /// Lends the space that is left. Whatever is taken from the loan returns when it is dropped.
    pub fn rest(&mut self) -> Scratch<'_, N> {
        Scratch(self.0)
    }
}

/// Arithmetic on references, so that formulas need not clone their operands.
pub trait ByReference: Number {
    inline_methods! {
        fn plus(&self, other: &Self) -> Self { self.clone() + other.clone() }
        fn minus(&self, other: &Self) -> Self { self.clone() - other.clone() }
        fn times(&self, other: &Self) -> Self { self.clone() * other.clone() }
        fn twice(&self) -> Self { self.plus(self) }
        fn negated(&self) -> Self { Self::zero() - self.clone() }
        fn gain(&mut self, other: Self) { *self = self.clone() + other }
        fn lose(&mut self, other: Self) { *self = self.clone() - other }
    }
}

impl<N: Number> ByReference for N {}

/// The first `LEN` terms.
pub fn top<N: Number, const LEN: usize>(y: &[N]) -> [N; LEN] {
    core::array::from_fn(|i| y.get(i).cloned().unwrap_or_else(N::zero))
}

/// Term `i` of a·b.
#[inline(always)]
pub fn product_term<N: Number>(a: &[N], b: &[N], i: usize) -> N {
    product_term_with(ANY, a, b, i)
}

#[inline(always)]
pub fn product_term_with<N: Number>(backend: Backend, a: &[N], b: &[N], i: usize) -> N {
    let from = |other: &[N]| (i + 1).saturating_sub(other.len());
    let to = |own: &[N]| own.len().min(i + 1);
    match (a.get(from(b)..to(a)), b.get(from(a)..to(b))) {
        (Some(a), Some(b)) => N::convolve_with(backend, a, b),
        _ => N::zero(),
    }
}

/// Term `i` of a², in which each product occurs twice.
pub fn square_term<N: Number>(a: &[N], i: usize) -> N {
    let cross = product_term(&a[..a.len().min(i.div_ceil(2))], a, i).twice();
    match a.get(i / 2) {
        Some(middle) if i % 2 == 0 => cross + middle.times(middle),
        _ => cross,
    }
}

/// y += a·b.
pub fn add_product<N: Number>(y: &mut [N], a: &[N], b: &[N]) {
    for (i, y) in y.iter_mut().enumerate().take((a.len() + b.len()).saturating_sub(1)) {
        y.gain(product_term(a, b, i));
    }
}

/// y −= a·b.
pub fn sub_product<N: Number>(y: &mut [N], a: &[N], b: &[N]) {
    for (i, y) in y.iter_mut().enumerate().take((a.len() + b.len()).saturating_sub(1)) {
        y.lose(product_term(a, b, i));
    }
}

/// y += a².
pub fn add_square<N: Number>(y: &mut [N], a: &[N]) {
    y.iter_mut().zip(0..2 * a.len() - 1).for_each(|(y, i)| y.gain(square_term(a, i)));
}

/// y −= a².
pub fn sub_square<N: Number>(y: &mut [N], a: &[N]) {
    y.iter_mut().zip(0..2 * a.len() - 1).for_each(|(y, i)| y.lose(square_term(a, i)));
}

/// y += a, starting at the same term.
pub fn add<N: Number>(y: &mut [N], a: &[N]) {
    y.iter_mut().zip(a).for_each(|(y, a)| y.gain(a.clone()));
}

/// y −= a, starting at the same term.
pub fn sub<N: Number>(y: &mut [N], a: &[N]) {
    y.iter_mut().zip(a).for_each(|(y, a)| y.lose(a.clone()));
}

/// y −= c·a, starting at the same term.
pub fn sub_multiple<N: Number>(y: &mut [N], c: &N, a: &[N]) {
    y.iter_mut().zip(a).for_each(|(y, a)| y.lose(c.times(a)));
}

/// Returns the last `len` terms, which line up with a shorter polynomial that has the same constant term.
pub fn low<N>(y: &mut [N], len: usize) -> &mut [N] {
    let start = y.len() - len;
    &mut y[start..]
}

/// y *= c.
pub fn scale<N: Number>(y: &mut [N], c: &N) {
    y.iter_mut().for_each(|y| *y = y.times(c));
}

/// y = −y.
pub fn negate<N: Number>(y: &mut [N]) {
    y.iter_mut().for_each(|y| *y = y.negated());
}

/// y *= a.
pub fn multiply<N: Number>(y: &mut [N], a: &[N]) {
    for i in (0..y.len()).rev() {
        y[i] = product_term(y, a, i);
    }
}

/// y /= a, for monic a.
pub fn divide<N: Number>(y: &mut [N], a: &[N]) {
    long_divide(y, a, y.len());
}

/// Divides by monic a, leaving `terms` terms of the quotient and then the remainder
/// \[lem:monic-division\].
pub fn long_divide<'a, N: Number>(y: &'a mut [N], a: &[N], terms: usize) -> [&'a mut [N]; 2] {
    long_divide_with(ANY, y, a, terms)
}

pub fn long_divide_with<'a, N: Number>(
    backend: Backend,
    y: &'a mut [N],
    a: &[N],
    terms: usize,
) -> [&'a mut [N]; 2] {
    // A power of x is given as its leading term alone, and leaves y as it is.
    for i in 1..if a.len() > 1 { y.len() } else { 0 } {
        let known = product_term_with(backend, &y[..i.min(terms)], &a[1..], i - 1);
        y[i].lose(known);
    }
    y.split_at_mut(terms).into()
}

/// Replaces a monic series by its monic square root \[lem:monic-from-power\]. Term i of the square
/// is twice that of the root, plus products of earlier ones.
pub fn square_root<N: Number>(y: &mut [N], half: &N) {
    y[0] = N::one();
    for i in 1..y.len() {
        let earlier = if i < 2 { N::zero() } else { square_term(&y[1..i], i - 2) };
        y[i] = y[i].minus(&earlier).times(half);
    }
}

/// The top terms of baseᵉ, for e above zero: as many as fit in `space`, or all.
pub fn power<'a, N: Number>(space: &'a mut [N], base: &[N], e: usize) -> &'a [N] {
    let mut len = space.len().min(base.len());
    space[..len].clone_from_slice(&base[..len]);
    for bit in (0..e.ilog2()).rev() {
        let old = len;
        len = space.len().min(2 * len - 1);
        for i in (0..len).rev() {
            space[i] = square_term(&space[..old], i);
        }
        if e >> bit & 1 == 1 {
            let old = len;
            len = space.len().min(len + base.len() - 1);
            for i in (0..len).rev() {
                space[i] = product_term(&space[..old], base, i);
            }
        }
    }
    &space[..len]
}

/// Returns 1/n, for an n that `circuit::general::is_decodable` has shown not to be zero in the field.
pub fn over<N: Number>(n: u64) -> N {
    if n == 1 { N::one() } else { integer::<N>(n).reciprocal() }
}
