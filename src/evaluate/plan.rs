//! The choice of a method, from the field, the backend and the length.

use crate::backends::Backend;
use crate::field::Field;
use crate::ring::tuning::Tuning;
use crate::ring::{Algorithm, Ring};

/// A way to evaluate.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    /// Horner's rule.
    Horner,
    /// A chain, for at most 27 coefficients.
    Chain,
    /// Rabin and Winograd's tree.
    Tree,
    /// Dot products with the point's powers.
    Blocks,
    /// Blocks by Winograd's inner product, which takes one product for two coefficients.
    Pairs,
    /// Blocks for one point, with the coefficients spread over a vector's lanes.
    Polyphase,
    /// The same, with Winograd's pairs.
    PolyphasePairs,
}

/// The facts about a ring that choose a method.
#[derive(Clone, Copy)]
pub struct Arithmetic {
    pub tuning: Tuning,
    pub lanes: usize,
}

struct Describe;

impl<F: Copy> Algorithm<F> for Describe {
    type Output = &'static Arithmetic;
    const IS_CONSTANT: bool = true;

    #[inline(always)]
    fn run<R: Ring<F>>(self, _: R) -> &'static Arithmetic {
        const { &Arithmetic { tuning: R::TUNING, lanes: R::LANES } }
    }
}

impl Arithmetic {
    #[inline(always)]
    pub fn of_one<F: Field>(backend: Backend) -> &'static Self {
        F::run_one(backend, Describe)
    }

    #[inline(always)]
    pub fn of_many<F: Field>(backend: Backend) -> &'static Self {
        F::run_many(backend, Describe)
    }

    /// The best method for `len` coefficients.
    #[inline(always)]
    pub fn method(&self, len: usize, may_chain: bool) -> Method {
        let Tuning { chain: [shortest, longest], tree, blocks, pairs, .. } = self.tuning;
        match len {
            _ if may_chain && (shortest..=longest).contains(&len) => Method::Chain,
            _ if may_chain && len >= tree => Method::Tree,
            _ if len >= pairs => Method::Pairs,
            _ if len >= blocks => Method::Blocks,
            _ => Method::Horner,
        }
    }
}

/// The best methods for a prepared polynomial: at one point, and in a batch.
pub fn choose<F: Field>(backend: Backend, len: usize, may_chain: bool) -> [Method; 2] {
    let many = Arithmetic::of_many::<F>(backend);
    let one = match len >= many.tuning.polyphase_prepared {
        true if len >= many.tuning.polyphase_pairs => Method::PolyphasePairs,
        true => Method::Polyphase,
        false => Arithmetic::of_one::<F>(backend).method(len, may_chain),
    };
    [one, many.method(len, may_chain)]
}
