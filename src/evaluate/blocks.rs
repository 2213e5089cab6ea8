//! Evaluation by dot products with the point's powers, each reduced once.
//!
//! A *block* is a head c₀ and then g *groups* of four terms. With v the value of all that lies above
//! it, its value is
//!
//! ```text
//! c₀ + c₁·x + … + c_(4g−1)·x^(4g−1) + v·x^4g.
//! ```
//!
//! *Pairs* halve the products, by Winograd's identity:
//!
//! ```text
//! (cⱼ + x^(j+1))·(cⱼ₊₁ + x^j) = cⱼ·x^j + cⱼ₊₁·x^(j+1) + cⱼ·cⱼ₊₁ + x^(2j+1).
//! ```
//!
//! The third terms do not depend on x, and are subtracted from the head beforehand. The fourth, over
//! odd j, add up to the *excess* (x³ + x⁷ + … + x^(4g−1))·(1 + x^4g), the same in every block. Since
//! v has no such constant, a paired block has a coefficient in its place, and then v·x^(4g+1).
//!
//! What is left above the whole blocks is one shorter block, unpaired, which can start before the last powers
//! are ready. With `ALONG`, each coefficient is a row of as many as the ring has lanes.

use heapless::Vec;

use crate::backends::Slice;
use crate::backends::{SMALL_FLASH, SMALL_STACK};
use crate::ring::tuning::{NEVER, Tuning};
use crate::ring::{Ring, TERMS};

/// The groups in a large block. Larger ones gain under a tenth at any length.
pub const MOST_GROUPS: usize = if SMALL_STACK { 2 } else { 4 };
// A block's sum takes its groups of two pairs, v and the head.
const _: () = assert!(MOST_GROUPS * 2 * 4 + 2 <= TERMS);

/// Coefficients, cut into blocks.
#[derive(Clone, Copy)]
pub struct Blocks<'a, E> {
    pub coefficients: &'a [E],
    /// Whether a block has four groups, and not two.
    pub is_large: bool,
    /// For pairs, what [`Blocks::write_heads`] gives.
    pub heads: &'a [E],
    /// With `ALONG`: x, x², …, as far as they are needed and the ring's `scalar_powers` go.
    pub powers: &'a [E],
}

impl<'a, E: Copy> Blocks<'a, E> {
    /// The blocks of a polynomial in rows of `row` coefficients. The powers and the reductions cost least
    /// when a block holds about the square root of the rows.
    #[inline(always)]
    pub fn new(coefficients: &'a [E], row: usize, heads: &'a [E], tuning: &Tuning) -> Self {
        let large = if row == 1 { tuning.large } else { tuning.large_along.saturating_mul(row) };
        Self { coefficients, is_large: coefficients.len() >= large, heads, powers: &[] }
    }

    #[inline(always)]
    fn groups(&self) -> usize {
        if self.is_large { MOST_GROUPS } else { 2 }
    }

    /// The rows in a paired block.
    #[inline(always)]
    pub fn stride(&self) -> usize {
        4 * self.groups() + 1
    }

    /// Writes each whole block's head, less its pairs' products, from the top down. Counts the elements.
    #[inline(always)]
    pub fn write_heads<R: Ring<E>, const ALONG: bool>(&self, ring: R, heads: &mut [E]) -> usize {
        let (row, mut count) = (if ALONG { R::LANES } else { 1 }, 0);
        let (mut rest, _) = whole(self.coefficients, self.stride() * row);
        while let Some(block) = cut_top(&mut rest, self.stride() * row) {
            let mut sum = R::EMPTY;
            for pair in block.after(row).chunks_exact(2 * row) {
                let right = ring.factor(read::<E, R, ALONG>(ring, pair.after(row)));
                sum = ring.settle(ring.accumulate(sum, read::<E, R, ALONG>(ring, pair), right));
            }
            let value = ring.tidy(ring.sub(read::<E, R, ALONG>(ring, block), ring.reduce(sum)));
            ring.store_some(value, heads.after_mut(count).before_mut(row), block[0]);
            count += row;
        }
        count
    }

    /// The value at `x`.
    #[inline(always)]
    pub fn apply<R: Ring<E>, const ALONG: bool, const PAIRED: bool>(
        &self,
        ring: R,
        x: R::Value,
    ) -> R::Value {
        if const { Self::unrolls_large::<R, ALONG>() } && self.is_large {
            select!((self, ring, x, R::ZERO) if Self::unrolls_large::<R, ALONG>() => Self::in_groups::<R, MOST_GROUPS, ALONG, PAIRED>)
        } else {
            select!(
                (self, ring, x, R::ZERO)
                if R::TUNING.unrolls_blocks > 0 => Self::in_groups::<R, 2, ALONG, PAIRED>,
                else => Self::in_groups::<R, 0, ALONG, PAIRED>,
            )
        }
    }

    /// Whether large blocks need code of their own.
    const fn unrolls_large<R: Ring<E>, const ALONG: bool>() -> bool {
        let Tuning { unrolls_blocks, large, large_along, .. } = R::TUNING;
        unrolls_blocks > 0 && NEVER != if ALONG { large_along } else { large }
    }

    /// xⁿ, which is a·b.
    #[inline(always)]
    fn power<R: Ring<E>, const ALONG: bool>(
        &self,
        ring: R,
        n: usize,
        a: R::Value,
        b: R::Value,
    ) -> R::Value {
        if ALONG && n <= R::TUNING.scalar_powers {
            ring.splat(&self.powers[n - 1])
        } else {
            ring.mul(a, b)
        }
    }

    /// `G` groups in straight-line code, or if that is zero, any number in a loop. `value` is that of
    /// any blocks above these, which must then be paired and whole.
    #[cfg_attr(not(polychain_debug), inline(always))]
    pub fn in_groups<R: Ring<E>, const G: usize, const ALONG: bool, const PAIRED: bool>(
        &self,
        ring: R,
        x: R::Value,
        mut value: R::Value,
    ) -> R::Value {
        // A loop's groups must be alike, so there too v comes after the last.
        let (groups, is_long) = (if G == 0 { self.groups() } else { G }, PAIRED || G == 0);
        let row = if ALONG { R::LANES } else { 1 };
        // A list spares a loop the filling of an array, but its length would stay in memory.
        let mut list = Vec::<_, MOST_GROUPS>::new();
        let blank = ring.factor(x);
        let mut array = [[blank, blank, blank, blank]; G];
        let x2 = self.power::<R, ALONG>(ring, 2, x, x);
        let (x3, x4) =
            (self.power::<R, ALONG>(ring, 3, x2, x), self.power::<R, ALONG>(ring, 4, x2, x2));
        let ([mut a, mut b, mut c, mut d], mut thirds) = ([x, x2, x3, x4], x3);
        unroll!(i < G, or groups => {
            if i > 0 {
                a = self.power::<R, ALONG>(ring, 4 * i + 1, a, x4);
                b = self.power::<R, ALONG>(ring, 4 * i + 2, b, x4);
                c = self.power::<R, ALONG>(ring, 4 * i + 3, c, x4);
                d = self.power::<R, ALONG>(ring, 4 * i + 4, d, x4);
                thirds = if PAIRED { ring.add(thirds, c) } else { thirds };
            }
            let four = [ring.factor(a), ring.factor(b), ring.factor(c), ring.factor(d)];
            if let Some(place) = array.get_mut(i) { *place = four } else { _ = list.push(four) }
        });
        let stride = ring.factor(if is_long {
            self.power::<R, ALONG>(ring, 4 * groups + 1, a, x4)
        } else {
            d
        });
        let excess = if PAIRED { ring.mul_add(thirds, d, thirds) } else { R::ZERO };

        let factors = if G == 0 { list.before(groups) } else { &array };
        let size = (4 * groups + usize::from(is_long)) * row;
        // Unpaired, the top block is better short even if it is full: it then needs no v.
        let (all, mut heads) = (self.coefficients, self.heads);
        let (mut rest, _) =
            whole(all.before(all.len().saturating_sub(if PAIRED { 0 } else { row })), size);
        if let Some((head, terms)) = all.after(rest.len()).split_at_checked(row) {
            value = read::<E, R, ALONG>(ring, head);
            if !terms.is_empty() {
                value = ring.reduce_add(dot::<E, R, G, ALONG>(ring, terms, factors), value);
            }
        }
        while let Some(block) = cut_top(&mut rest, size) {
            let (mut sum, mut head) = (R::EMPTY, block);
            unroll!(i < G, or groups => {
                let ([x1, x2, x3, x4], has_fourth) = (factors[i], is_long || i + 1 < G);
                let group = block.after((4 * i + 1) * row).before((3 + usize::from(has_fourth)) * row);
                let c1 = read::<E, R, ALONG>(ring, group);
                let c2 = read::<E, R, ALONG>(ring, group.after(row));
                let c3 = read::<E, R, ALONG>(ring, group.after(2 * row));
                let c4 = if has_fourth { read::<E, R, ALONG>(ring, group.after(3 * row)) } else { value };
                sum = if const { PAIRED } {
                    ring.accumulate_pair(ring.accumulate_pair(sum, [c1, c2], [x2, x1]), [c3, c4], [x4, x3])
                } else {
                    sum = ring.accumulate(ring.accumulate(sum, c1, x1), c2, x2);
                    ring.settle(ring.accumulate(ring.accumulate(sum, c3, x3), c4, x4))
                };
            });
            if is_long {
                sum = ring.accumulate(if PAIRED { ring.settle(sum) } else { sum }, value, stride);
            }
            if const { PAIRED } {
                (head, heads) = heads.cut(row);
            }
            let head = read::<E, R, ALONG>(ring, head);
            value = ring.reduce_add(sum, if PAIRED { ring.sub(head, excess) } else { head });
        }
        value
    }
}

/// The sum of each term times its power, for no more terms than a block has.
#[cfg_attr(not(polychain_debug), inline(always))]
fn dot<E, R: Ring<E>, const G: usize, const ALONG: bool>(
    ring: R,
    terms: &[E],
    factors: &[[R::Factor; 4]],
) -> R::Sum {
    let (row, mut sum) = (if ALONG { R::LANES } else { 1 }, R::EMPTY);
    unroll!(i < G, or factors.len() => {
        unroll!(j < 4 => {
            let start = (4 * i + j) * row;
            if terms.len() < start + row {
                return sum;
            }
            sum = ring.accumulate(sum, read::<E, R, ALONG>(ring, terms.after(start)), factors[i][j]);
        }; 0 1 2 3);
        sum = ring.settle(sum);
    });
    sum
}

/// The whole blocks of this size, and what is left above them. A small core may have no divider.
#[inline(always)]
pub fn whole<E>(all: &[E], size: usize) -> (&[E], &[E]) {
    let mut left = if SMALL_FLASH { all.len() } else { all.len() % size };
    while SMALL_FLASH && left >= size {
        left -= size;
    }
    all.cut(all.len() - left)
}

/// Takes the last `len` off, if there are so many.
#[inline(always)]
fn cut_top<'a, E>(rest: &mut &'a [E], len: usize) -> Option<&'a [E]> {
    let top;
    (*rest, top) = rest.cut(rest.len().checked_sub(len)?);
    Some(top)
}

#[inline(always)]
fn read<E, R: Ring<E>, const ALONG: bool>(ring: R, row: &[E]) -> R::Value {
    if const { ALONG } { ring.load(row) } else { ring.splat(&row[0]) }
}
