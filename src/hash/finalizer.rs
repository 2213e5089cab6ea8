//! The last step of both ChainHashes, which adds a key as an integer and then applies the quintic chain
//! \[lem:ph:chain\].

use crate::backends::{Carryless, Slice};
use crate::circuit::Shape;
use crate::field::BinaryField;
use crate::field::block::Blockwise;

/// The keys c₀ to c₄, and τ.
#[derive(Clone, Copy)]
pub struct Finalizer<F>(pub [F; 6]);

impl<F: BinaryField> Finalizer<F> {
    /// The digest for a value in a single-block register.
    #[inline(always)]
    pub fn apply<C: Carryless>(&self, c: C, value: C::V) -> F {
        let twisted = self.0[5].add_integer(c, value);
        let digest = Shape::<F, 5, 0>::unrolled::<F, _>(Blockwise(c), self.0.before(5), twisted);
        F::from_words(c.first_block(digest))
    }
}
