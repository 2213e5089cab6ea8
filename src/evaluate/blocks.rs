//! Evaluation by dot products with the point's powers, each reduced once.
//!
//! A *block* is a constant term c₀ and then g *groups* of four terms. If v is the value of all the blocks
//! above it, its value is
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
//! The third terms do not depend on x, so they are subtracted from the constant term beforehand. The fourth
//! terms, over odd j, add up to the *excess* (x³ + x⁷ + … + x^(4g−1))·(1 + x^4g), which is the same in
//! every block. v is not known beforehand, so it cannot be in a pair. A paired block has one more
//! coefficient in its place, and then v·x^(4g+1).
//!
//! The coefficients above the whole blocks form one shorter block. It is unpaired, so it can start before
//! the last powers are ready. With `POLYPHASE`, each coefficient here is a row of as many as the ring has
//! lanes.

use core::hint::black_box;
use core::mem::MaybeUninit;

use heapless::Vec;

use crate::backends::{SMALL_FLASH, SMALL_STACK, Slice};
use crate::ring::tuning::{NEVER, Tuning};
use crate::ring::{Ring, TERMS};

/// A large block has this many groups. More would gain under a tenth at any length.
pub const MOST_GROUPS: usize = if SMALL_STACK { 2 } else { 4 };
// A block's accumulator takes two pairs for each group, which count as four products each, and then v and
// the constant term.
const _: () = assert!(MOST_GROUPS * 2 * 4 + 2 <= TERMS);

/// Coefficients, cut into blocks.
#[derive(Clone, Copy)]
pub struct Blocks<'a, E> {
    pub coefficients: &'a [E],
    /// Whether a block has four groups, and not two.
    pub is_large: bool,
    /// For pairs, these are the constant terms from [`Blocks::write_constants`].
    pub constants: &'a [E],
    /// With `POLYPHASE`, these are x, x², …, as many as are needed, up to the ring's `scalar_powers`.
    pub powers: &'a [E],
}

impl<'a, E: Copy> Blocks<'a, E> {
    /// The blocks of a polynomial in rows of `row` coefficients. The powers and the reductions cost least
    /// when a block holds about the square root of the rows.
    #[inline(always)]
    pub fn new(coefficients: &'a [E], row: usize, constants: &'a [E], tuning: &Tuning) -> Self {
        let large =
            if row == 1 { tuning.large } else { tuning.large_polyphase.saturating_mul(row) };
        Self { coefficients, is_large: coefficients.len() >= large, constants, powers: &[] }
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

    /// Writes each whole block's constant term minus the products of its pairs of coefficients, from the
    /// top block down. Returns how many elements it wrote.
    #[inline(always)]
    pub fn write_constants<R: Ring<E>, const POLYPHASE: bool>(
        &self,
        ring: R,
        constants: &mut [E],
    ) -> usize {
        let (row, mut count) = (if POLYPHASE { R::LANES } else { 1 }, 0);
        let (mut rest, _) = whole(self.coefficients, self.stride() * row);
        while let Some(block) = cut_top(&mut rest, self.stride() * row) {
            let mut sum = R::EMPTY;
            for pair in block.after(row).chunks_exact(2 * row) {
                let right = ring.factor(read::<E, R, POLYPHASE>(ring, pair.after(row)));
                sum = ring.propagate(ring.accumulate(
                    sum,
                    read::<E, R, POLYPHASE>(ring, pair),
                    right,
                ));
            }
            let value =
                ring.normalize(ring.sub(read::<E, R, POLYPHASE>(ring, block), ring.reduce(sum)));
            ring.store_some(value, constants.after_mut(count).before_mut(row), block[0]);
            count += row;
        }
        count
    }

    /// The value at `x`. `above` is as the `value` of [`Blocks::in_groups`].
    #[inline(always)]
    pub fn apply<R: Ring<E>, const POLYPHASE: bool, const PAIRED: bool>(
        &self,
        ring: R,
        x: R::Value,
        above: R::Value,
    ) -> R::Value {
        if const { Self::unrolls_large::<R, POLYPHASE>() } && self.is_large {
            select!((self, ring, x, above) if Self::unrolls_large::<R, POLYPHASE>() => Self::in_groups::<R, MOST_GROUPS, POLYPHASE, PAIRED>)
        } else {
            select!(
                (self, ring, x, above)
                if R::TUNING.unrolled_blocks > 0 => Self::in_groups::<R, 2, POLYPHASE, PAIRED>,
                else => Self::in_groups::<R, 0, POLYPHASE, PAIRED>,
            )
        }
    }

    /// Whether large blocks need code of their own.
    const fn unrolls_large<R: Ring<E>, const POLYPHASE: bool>() -> bool {
        let Tuning { unrolled_blocks, large, large_polyphase, .. } = R::TUNING;
        unrolled_blocks > 0 && NEVER != if POLYPHASE { large_polyphase } else { large }
    }

    /// Returns xⁿ, from `powers` if it is there, and otherwise as a·b.
    #[inline(always)]
    fn power<R: Ring<E>, const POLYPHASE: bool>(
        &self,
        ring: R,
        n: usize,
        a: R::Value,
        b: R::Value,
    ) -> R::Value {
        if POLYPHASE && n <= R::TUNING.scalar_powers {
            ring.splat(&self.powers[n - 1])
        } else {
            ring.mul(a, b)
        }
    }

    /// Evaluates blocks of `G` groups in straight-line code, or of any number in a loop if `G` is zero.
    /// `value` is that of any blocks above these, and then these must be paired and whole.
    #[cfg_attr(not(polychain_debug), inline(always))]
    pub fn in_groups<R: Ring<E>, const G: usize, const POLYPHASE: bool, const PAIRED: bool>(
        &self,
        ring: R,
        x: R::Value,
        mut value: R::Value,
    ) -> R::Value {
        // A loop needs every group to have four coefficients. So v comes after the last group there, as it
        // does with pairs.
        let (groups, is_long) = (if G == 0 { self.groups() } else { G }, PAIRED || G == 0);
        let row = if POLYPHASE { R::LANES } else { 1 };
        // The loop keeps its powers in a list, which needs no filling. Straight-line code uses an array,
        // because a list's length would stay in memory.
        let mut list = Vec::<_, MOST_GROUPS>::new();
        let blank = ring.factor(x);
        let mut array = [[blank, blank, blank, blank]; G];
        let x2 = self.power::<R, POLYPHASE>(ring, 2, x, x);
        let (x3, x4) = (
            self.power::<R, POLYPHASE>(ring, 3, x2, x),
            self.power::<R, POLYPHASE>(ring, 4, x2, x2),
        );
        let ([mut a, mut b, mut c, mut d], mut thirds) = ([x, x2, x3, x4], x3);
        unroll!(i < G, or groups => {
            if i > 0 {
                a = self.power::<R, POLYPHASE>(ring, 4 * i + 1, a, x4);
                b = self.power::<R, POLYPHASE>(ring, 4 * i + 2, b, x4);
                c = self.power::<R, POLYPHASE>(ring, 4 * i + 3, c, x4);
                d = self.power::<R, POLYPHASE>(ring, 4 * i + 4, d, x4);
                thirds = if PAIRED { ring.add(thirds, c) } else { thirds };
            }
            let four = [ring.factor(a), ring.factor(b), ring.factor(c), ring.factor(d)];
            if let Some(place) = array.get_mut(i) { *place = four } else { _ = list.push(four) }
        });
        let stride = ring.factor(if is_long {
            self.power::<R, POLYPHASE>(ring, 4 * groups + 1, a, x4)
        } else {
            d
        });
        let excess = if PAIRED { ring.mul_add(thirds, d, thirds) } else { R::ZERO };

        let factors = if G == 0 { list.before(groups) } else { &array };
        let size = (4 * groups + usize::from(is_long)) * row;
        // Without pairs, a full top block is still treated as the short one, which saves its product by v.
        let (all, mut constants) = (self.coefficients, self.constants);
        let (mut rest, _) =
            whole(all.before(all.len().saturating_sub(if PAIRED { 0 } else { row })), size);
        if let Some((constant, terms)) = all.after(rest.len()).split_at_checked(row) {
            value = read::<E, R, POLYPHASE>(ring, constant);
            if !terms.is_empty() {
                value = ring.reduce_add(dot::<E, R, G, POLYPHASE>(ring, terms, factors), value);
            }
        }
        while let Some(block) = cut_top(&mut rest, size) {
            let (mut sum, mut constant) = (R::EMPTY, block);
            unroll!(i < G, or groups => {
                let ([x1, x2, x3, x4], has_fourth) = (factors[i], is_long || i + 1 < G);
                let group = block.after((4 * i + 1) * row).before((3 + usize::from(has_fourth)) * row);
                let c1 = read::<E, R, POLYPHASE>(ring, group);
                let c2 = read::<E, R, POLYPHASE>(ring, group.after(row));
                let c3 = read::<E, R, POLYPHASE>(ring, group.after(2 * row));
                let c4 = if has_fourth { read::<E, R, POLYPHASE>(ring, group.after(3 * row)) } else { value };
                sum = if const { PAIRED } {
                    ring.accumulate_pair(ring.accumulate_pair(sum, [c1, c2], [x2, x1]), [c3, c4], [x4, x3])
                } else {
                    sum = ring.accumulate(ring.accumulate(sum, c1, x1), c2, x2);
                    ring.propagate(ring.accumulate(ring.accumulate(sum, c3, x3), c4, x4))
                };
            });
            if is_long {
                sum =
                    ring.accumulate(if PAIRED { ring.propagate(sum) } else { sum }, value, stride);
            }
            if const { PAIRED } {
                (constant, constants) = constants.cut(row);
            }
            let constant = read::<E, R, POLYPHASE>(ring, constant);
            value =
                ring.reduce_add(sum, if PAIRED { ring.sub(constant, excess) } else { constant });
        }
        value
    }
}

/// The sum of each term times its power, for no more terms than a block has.
#[cfg_attr(not(polychain_debug), inline(always))]
fn dot<E, R: Ring<E>, const G: usize, const POLYPHASE: bool>(
    ring: R,
    terms: &[E],
    factors: &[[R::Factor; 4]],
) -> R::Sum {
    let (row, mut sum) = (if POLYPHASE { R::LANES } else { 1 }, R::EMPTY);
    unroll!(i < G, or factors.len() => {
        unroll!(j < 4 => {
            let start = (4 * i + j) * row;
            if terms.len() < start + row {
                // Otherwise LLVM halves each term's odds, takes the last ones for cold, and leaves their
                // products as calls.
                unlikely();
                return sum;
            }
            sum = ring.accumulate(sum, read::<E, R, POLYPHASE>(ring, terms.after(start)), factors[i][j]);
        }; 0 1 2 3);
        sum = ring.propagate(sum);
    });
    sum
}

/// Makes LLVM align the caller's stack for a vector. The powers are spilled there, and reading them across
/// cache lines takes up to a third longer.
#[inline(always)]
pub fn align_stack<V>() {
    black_box(&MaybeUninit::<V>::uninit());
}

/// Marks a branch as rarely taken.
#[cold]
#[inline(always)]
fn unlikely() {}

/// Splits off the whole blocks of this size from what is left above them. A microcontroller subtracts in a
/// loop, since it may have no divider.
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
fn read<E, R: Ring<E>, const POLYPHASE: bool>(ring: R, row: &[E]) -> R::Value {
    if const { POLYPHASE } { ring.load(row) } else { ring.splat(&row[0]) }
}
