//! Computes a message's value, which the finalizer then maps to its digest.
//!
//! Let an element have e bytes. The message is cut into *regions* of e *chunks*, and a chunk has 16e bytes.
//! Each half of a chunk has e/2 *columns* of 16 bytes. A column of the first half is multiplied by the same
//! column of the second, after a power of s is added to each. The definition runs Horner's rule in y over
//! each region's column sums in turn. Here each column runs its own Horner's rule, in y^(e/2), and the
//! columns are joined at the end.

use core::sync::atomic::Ordering::SeqCst;
use core::sync::atomic::compiler_fence;

use super::key::ChainHashV3;
use super::tail::Tail;
use crate::backends::{Block, Carryless, SMALL_STACK, Slice, Vector};
use crate::field::BinaryField;
use crate::field::block::{Blockwise, add_unreduced};
use crate::field::gf64::reduce;
use crate::hash::short::Short;
use crate::hash::string::{StringHash, unhoisted};
use crate::ring::operations::power;

/// Each column's value so far.
#[derive(Clone, Copy)]
#[allow(missing_debug_implementations, reason = "secret, and not nameable by users")]
pub struct Columns {
    values: [[u64; 2]; 8],
    /// Horner's rule started at this value. It is the length, as in the definition, or zero if the length
    /// was not yet known.
    start: u64,
}

impl<F: BinaryField> ChainHashV3<F> {
    #[inline(always)]
    pub(super) fn y_to_the<C: Carryless>(&self, c: C, exponent: usize) -> C::V {
        c.broadcast(c.narrow().load(&self.powers[15 - exponent]))
    }

    /// The two halves of a region's chunk number `chunk`, with their powers of s added.
    #[inline(always)]
    fn masked<C: Carryless>(&self, c: C, chunk: usize, [first, second]: [C::V; 2]) -> [C::V; 2] {
        let (n, at) = (c.narrow(), chunk % F::BYTES * (16 / F::BYTES));
        let masks = [n.load(self.masks[0].after(at)), n.load(self.masks[1].after(at))];
        [c.xor(first, c.broadcast(masks[0])), c.xor(second, c.broadcast(masks[1]))]
    }

    /// The product of the halves of a last, partial chunk, for the register of columns that starts
    /// at `column`. An element that is wholly absent from the first half has no product.
    #[inline(always)]
    pub(super) fn last_term<C: Carryless>(
        &self,
        c: C,
        chunk: usize,
        tail: &Tail<'_, C>,
        column: usize,
    ) -> [C::V; 3] {
        let halves = [tail.load(c, 16 * column), tail.load(c, Self::CHUNK / 2 + 16 * column)];
        let [mut first, second] = self.masked(c, chunk, halves);
        let present = tail.bytes.len() - 16 * column;
        if present < C::BYTES {
            first = c.keep(first, 0..present.next_multiple_of(F::BYTES));
        }
        F::inner_product(c, first, second)
    }

    /// A chunk's masked halves, for the register of columns that starts at `column`.
    #[cfg_attr(not(polychain_debug), inline(always))]
    pub(super) fn factors<C: Carryless>(
        &self,
        c: C,
        column: usize,
        number: usize,
        chunk: &[u8],
    ) -> [C::V; 2] {
        let (first, second) = (16 * column, Self::CHUNK / 2 + 16 * column);
        self.masked(c, number, [c.load(chunk.after(first)), c.load(chunk.after(second))])
    }

    /// Adds chunks of one region, from number `first` on, to one register of columns.
    #[cfg_attr(not(polychain_debug), inline(always))]
    fn absorb_run<C: Carryless>(
        &self,
        c: C,
        value: C::V,
        column: usize,
        first: usize,
        chunks: &[u8],
    ) -> C::V {
        let sum = self.add_chunks(c, column, first, chunks);
        if first == 0 {
            F::reduce(c, add_unreduced(c, sum, self.step(c, value)))
        } else {
            c.xor(value, F::reduce(c, sum))
        }
    }

    /// Multiplies a register of columns by y^(e/2), as each step of Horner's rule does.
    #[inline(always)]
    fn step<C: Carryless>(&self, c: C, value: C::V) -> [C::V; 3] {
        F::product(c, value, self.y_to_the(c, Self::COLUMNS))
    }

    /// Absorbs whole regions over `Gf64`, on a backend whose registers hold all sixteen masks and the four
    /// columns.
    ///
    /// The columns take each chunk together, so that neighbours are loaded by one instruction. They stay
    /// unreduced: Horner's product is then the low word times y⁴, and the high word times y⁴·X^64.
    #[inline(always)]
    fn absorb_in_registers<C: Carryless>(&self, c: C, reduced: &mut [C::V; 8], regions: &[u8]) {
        const COLUMNS: usize = 4;
        const CHUNKS: usize = 8;
        let masks = unroll!([[C::ZERO; 2]; CHUNKS], i => self.masked(c, i, [C::ZERO; 2]));
        let y = self.y_to_the(c, COLUMNS);
        let step = c.lows(y, reduce(c, c.lows(C::ZERO, y)));
        let mut values = unroll!([C::ZERO; COLUMNS], j => c.lows(reduced[j], C::ZERO));
        for region in regions.chunks_exact(Self::REGION) {
            unroll!(j < COLUMNS => {
                values[j] = c.xor(c.mul_lows(values[j], step), c.mul_highs(values[j], step));
            }; 0 1 2 3);
            unroll!(i < CHUNKS => {
                unroll!(j < COLUMNS => {
                    let (chunk, [first, second]) = (region.after(i * Self::CHUNK + 16 * j), masks[i]);
                    let (a, b) = (c.load(chunk), c.load(chunk.after(Self::CHUNK / 2)));
                    values[j] = c.add_dot(values[j], c.xor(a, first), c.xor(b, second));
                }; 0 1 2 3);
                // Without this, LLVM loads later chunks early, and spills masks to make room for them.
                compiler_fence(SeqCst);
            }; 0 1 2 3 4 5 6 7);
        }
        unroll!(j < COLUMNS => reduced[j] = reduce(c, values[j]); 0 1 2 3);
    }

    /// Absorbs whole regions, one register of columns at a time.
    #[inline(always)]
    fn absorb_regions<C: Carryless>(&self, c: C, values: &mut [C::V; 8], regions: &[u8]) {
        for region in regions.chunks_exact(Self::REGION) {
            let key = unhoisted::<C, _>(self, 2 * F::BYTES);
            for (i, value) in values.before_mut(Self::COLUMNS / C::BLOCKS).iter_mut().enumerate() {
                *value = key.absorb_run(c, *value, i * C::BLOCKS, 0, region);
            }
        }
    }

    /// The products of chunks from number `first` on, for one register of columns.
    #[cfg_attr(not(polychain_debug), inline(always))]
    fn add_chunks<C: Carryless>(
        &self,
        c: C,
        column: usize,
        first: usize,
        chunks: &[u8],
    ) -> [C::V; 3] {
        let mut sum = const { [C::ZERO; 3] };
        // This takes four chunks at a time. LLVM unrolls the loop by itself only when it is told the CPU.
        let fours = chunks.chunks_exact(4 * Self::CHUNK);
        let (rest, mut number) = (fours.remainder(), first);
        for four in fours {
            const FOUR: usize = 4;
            unroll!(i < FOUR => {
                let [a, b] = self.factors(c, column, number + i, four.after(i * Self::CHUNK));
                sum = add_unreduced(c, sum, F::inner_product(c, a, b));
            }; 0 1 2 3);
            number += FOUR;
        }
        for (number, chunk) in (number..).zip(rest.chunks_exact(Self::CHUNK)) {
            let [a, b] = self.factors(c, column, number, chunk);
            sum = add_unreduced(c, sum, F::inner_product(c, a, b));
        }
        sum
    }

    /// Σ values[j]·y^(steps − 1 − j), for the register of columns that starts at `column`.
    #[inline(always)]
    pub(super) fn weigh<C: Carryless>(
        &self,
        c: C,
        values: C::V,
        column: usize,
        steps: usize,
    ) -> [C::V; 3] {
        F::product(c, values, c.load(self.powers.after(16 - steps + column).as_flattened()))
    }

    /// Joins the columns and the tail. The result is Horner's rule over the whole message, started at
    /// `state.start`.
    #[cfg_attr(not(polychain_debug), inline(always))]
    pub(super) fn sum<C: Carryless>(
        &self,
        c: C,
        state: &Columns,
        tail: &[u8],
        len: u64,
    ) -> Block<C> {
        let chunk = (len % Self::REGION as u64) as usize / Self::CHUNK;
        let used = tail.len().div_ceil(16).min(Self::COLUMNS);
        // A tail that starts a region takes new steps. Any other adds to steps already taken.
        let steps = if chunk == 0 { used } else { Self::COLUMNS };
        let (mut sum, tail) = (const { [C::ZERO; 3] }, Tail::new(c, tail));
        if chunk > 0 {
            // The tail's weights are then those of the state.
        } else if len >= Self::CHUNK as u64 {
            for j in (0..Self::COLUMNS).step_by(C::BLOCKS) {
                let values = c.load(state.values.after(j).as_flattened());
                sum = add_unreduced(c, sum, self.weigh(c, values, j, Self::COLUMNS + steps));
            }
        } else if state.start > 0 {
            sum = F::product(c, c.keep(c.splat(state.start), 0..8), self.y_to_the(c, steps));
        }
        for register in 0..steps.div_ceil(C::BLOCKS) {
            let j = register * C::BLOCKS;
            let mut values =
                if chunk > 0 { c.load(state.values.after(j).as_flattened()) } else { C::ZERO };
            if j < used {
                values = c.xor(values, F::reduce(c, self.last_term(c, chunk, &tail, j)));
            }
            sum = add_unreduced(c, sum, self.weigh(c, values, j, steps));
        }
        c.fold(F::reduce(c, sum))
    }

    /// The message's value, which the finalizer then maps to the digest.
    #[cfg_attr(not(polychain_debug), inline(always))]
    pub(in crate::hash) fn value<C: Carryless>(
        &self,
        c: C,
        state: &Columns,
        tail: &[u8],
        len: u64,
    ) -> Block<C> {
        let (n, sum) = (c.narrow(), self.sum(c, state, tail, len));
        if state.start == len {
            return sum;
        }
        let weight = match Self::steps(len) {
            steps @ ..16 => self.y_to_the(n, steps as usize),
            steps => power::<F, _>(Blockwise(n), self.y_to_the(n, 1), steps.into()),
        };
        n.xor(sum, F::reduce(n, F::product(n, n.word(len), weight)))
    }

    /// Computes the value of a short message, with no state.
    #[inline(always)]
    pub(in crate::hash) fn short_value<C: Carryless>(&self, c: C, message: Short<'_>) -> C::V {
        if message.last_index() == 0 {
            let zeros = &self.zeros[message.len().min(16)];
            let sum = F::inner_product(c, message.block(c, 0), c.load(&self.weights[3]));
            return c.xor(F::reduce(c, sum), zeros.splat(c));
        }
        let (last, mask) = (message.last_index(), c.load(&self.masks[0]));
        let mut sum =
            F::product_by_word(c, c.word(message.len() as u64), self.y_to_the(c, last % 4 + 1));
        for i in 0..last {
            let (block, weight) = (message.block(c, i), &self.weights[3 - (last - i) % 4]);
            sum = add_unreduced(c, sum, F::inner_product(c, c.xor(block, mask), c.load(weight)));
        }
        let present = 0..(message.len() - 16 * last).next_multiple_of(F::BYTES);
        let block = c.xor(message.block(c, last), c.keep(mask, present));
        sum = add_unreduced(c, sum, F::inner_product(c, block, c.load(&self.weights[3])));
        F::reduce(c, sum)
    }
}

impl<F: BinaryField> StringHash for ChainHashV3<F> {
    type Digest = F::Raw;
    type State = Columns;
    type Unit = F::Sixteen;
    const ZEROS: F::Sixteen = F::SIXTEEN_ZEROS;
    const BLANK: Columns = Columns { values: [[0; 2]; 8], start: 0 };
    // A kernel has as little room for code as firmware has, so neither gets the path for medium messages.
    const MEDIUM: usize = if SMALL_STACK { 0 } else { Self::REGION / 2 };

    #[inline(always)]
    fn start<C: Carryless>(&self, c: C, len: Option<u64>) -> Columns {
        let mut columns = Columns { start: len.unwrap_or(0), ..Self::BLANK };
        if let Some(len) = len {
            // The length goes in the last column. It is stored at the width at which it will be loaded, or
            // that load would wait for the store.
            let register = c.keep(c.splat(len), C::BYTES - 16..C::BYTES - 8);
            c.store(
                register,
                columns.values.after_mut(Self::COLUMNS - C::BLOCKS).as_flattened_mut(),
            );
        }
        columns
    }

    #[cfg_attr(not(polychain_debug), inline(always))]
    fn absorb<C: Carryless>(&self, c: C, state: &mut Columns, position: u64, mut units: &[u8]) {
        let mut first = (position % Self::REGION as u64) as usize / Self::CHUNK;
        if let Some(loops) = c.loops() {
            while !units.is_empty() {
                let (run, rest) = units.cut(units.len().min(Self::REGION - first * Self::CHUNK));
                let weight = &self.powers[if first == 0 { 15 - Self::COLUMNS } else { 15 }];
                let masks = self.masks.each_ref().map(|masks| masks.after(first * 16 / F::BYTES));
                loops.masked_dots(
                    state.values.before_mut(Self::COLUMNS),
                    weight,
                    run,
                    masks,
                    F::WRAP,
                );
                (first, units) = (0, rest);
            }
            return;
        }
        let mut values = const { [C::ZERO; 8] };
        let registers = Self::COLUMNS / C::BLOCKS;
        for (i, value) in values.before_mut(registers).iter_mut().enumerate() {
            *value = c.load(state.values.after(i * C::BLOCKS).as_flattened());
        }
        while !units.is_empty() {
            // Where a product is a call, a separate loop for whole regions would gain nothing.
            if const { !C::EMULATED } && first == 0 && units.len() >= Self::REGION {
                select!(
                    (self, c, &mut values, units)
                    if F::BYTES == 8 && C::BLOCKS == 1 && C::REGISTERS >= 32 => Self::absorb_in_registers::<C>,
                    else => Self::absorb_regions::<C>,
                );
                units = units.after(units.len() - units.len() % Self::REGION);
            } else {
                let (run, rest) = units.cut(units.len().min(Self::REGION - first * Self::CHUNK));
                for (i, value) in values.before_mut(registers).iter_mut().enumerate() {
                    *value = self.absorb_run(c, *value, i * C::BLOCKS, first, run);
                }
                (first, units) = (0, rest);
            }
        }
        for (i, &value) in values.before(registers).iter().enumerate() {
            c.store(value, state.values.after_mut(i * C::BLOCKS).as_flattened_mut());
        }
    }

    #[inline(always)]
    fn finish<C: Carryless>(&self, c: C, state: &mut Columns, tail: &[u8], len: u64) -> F::Raw {
        self.finalizer.apply(c.narrow(), self.value(c, state, tail, len)).into()
    }

    #[inline(always)]
    fn short<C: Carryless>(&self, c: C, message: Short<'_>) -> F::Raw {
        self.finalizer.apply(c, self.short_value(c, message)).into()
    }

    #[inline(always)]
    fn medium<C: Carryless>(&self, c: C, message: &[u8]) -> F::Raw {
        self.finalizer.apply(c.narrow(), self.medium_value(c, message)).into()
    }
}
