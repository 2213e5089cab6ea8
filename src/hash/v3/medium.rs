//! Hashes a whole message that lies within one region. Each column then takes one step of Horner's rule, so
//! no state is kept.

use super::key::ChainHashV3;
use super::tail::Tail;
use crate::backends::{Block, Carryless, Slice, Vector};
use crate::field::BinaryField;
use crate::field::block::add_unreduced;

impl<F: BinaryField> ChainHashV3<F> {
    /// The message's value, which the finalizer then maps to the digest.
    #[cfg_attr(not(polychain_debug), inline(always))]
    pub(super) fn medium_value<C: Carryless>(&self, c: C, message: &[u8]) -> Block<C> {
        let steps = message.len().div_ceil(16).min(Self::COLUMNS);
        let sum = match message.len() {
            ..=64 => self.first_halves(c, message, steps),
            _ => self.columns(c, message, steps),
        };
        let length = F::product_by_word(
            c,
            c.keep(c.splat(message.len() as u64), 0..8),
            self.y_to_the(c, steps),
        );
        c.fold(F::reduce(c, add_unreduced(c, length, sum)))
    }

    /// A message of at most 64 bytes has no second halves. Each column's other factor is then only a mask,
    /// and the key holds that mask times the column's power of y.
    #[inline(always)]
    fn first_halves<C: Carryless>(&self, c: C, message: &[u8], steps: usize) -> [C::V; 3] {
        let (mask, mut sum) =
            (c.broadcast(c.narrow().load(&self.masks[0])), const { [C::ZERO; 3] });
        let (weights, mut rest) = (self.weights.after(4 - steps.min(4)), message);
        unroll!(i < { 4 / C::BLOCKS } => if rest.len() >= C::BYTES {
            let weights = c.load(weights.after(i * C::BLOCKS).as_flattened());
            sum = add_unreduced(c, sum, F::inner_product(c, c.xor(c.load(rest), mask), weights));
            rest = rest.after(C::BYTES);
        }; 0 1 2 3);
        if !rest.is_empty() {
            let at = (message.len() - rest.len()) / 16;
            let last = c.xor(
                c.load_padded(rest, 0),
                c.keep(mask, 0..rest.len().next_multiple_of(F::BYTES)),
            );
            let weights = c.load(weights.after(at).as_flattened());
            sum = add_unreduced(c, sum, F::inner_product(c, last, weights));
        }
        sum
    }

    #[inline(always)]
    fn columns<C: Carryless>(&self, c: C, message: &[u8], steps: usize) -> [C::V; 3] {
        let (chunks, mut total) = (message.chunks_exact(Self::CHUNK), const { [C::ZERO; 3] });
        let tail = Tail::new(c, chunks.remainder());
        for register in 0..Self::COLUMNS / C::BLOCKS {
            let (j, mut sum) = (register * C::BLOCKS, const { [C::ZERO; 3] });
            if j >= steps {
                break;
            }
            for (number, chunk) in chunks.clone().enumerate() {
                let [a, b] = self.factors(c, j, number, chunk);
                // With so few chunks, unrolling gains only in the widest registers. Elsewhere a barrier
                // prevents it.
                let is_free = const { C::BLOCKS == 4 && F::BYTES == 16 };
                let term = if is_free { F::product(c, a, b) } else { F::inner_product(c, a, b) };
                sum = add_unreduced(c, sum, term);
                sum[0] = if C::BLOCKS < 4 { c.pinned(sum[0]) } else { sum[0] };
            }
            if 16 * j < tail.bytes.len() {
                sum = add_unreduced(c, sum, self.last_term(c, chunks.len(), &tail, j));
            }
            total = add_unreduced(c, total, self.weigh(c, F::reduce(c, sum), j, steps));
        }
        total
    }
}
