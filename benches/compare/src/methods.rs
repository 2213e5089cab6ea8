//! The methods that a build has compiled for a field, which `forced` can then run.

use polychain::__benchmarks::{Algorithm, Method, Ring, choose};
use polychain::Backend;
use polychain::field::Field;

/// Whether a ring has unpaired blocks in a batch, and whether it has pairs.
struct Kinds;

impl<F: Copy> Algorithm<F> for Kinds {
    type Output = [bool; 2];

    fn run<R: Ring<F>>(self, _: R) -> [bool; 2] {
        [R::TUNING.blocks < R::TUNING.pairs, R::TUNING.pairs != usize::MAX]
    }
}

/// Each method for this length, as a label and the argument of `forced`. A star marks the chosen one.
pub fn compiled<F: Field>(len: usize, is_batch: bool) -> Vec<(String, [Method; 2])> {
    let backend = Backend::active();
    let chosen = choose::<F>(backend, len, true)[usize::from(is_batch)];
    let [longest, _] = choose::<F>(backend, 1 << 20, true);
    let [has_blocks, has_pairs] =
        if is_batch { F::run_many(backend, Kinds) } else { [true, F::run_one(backend, Kinds)[1]] };
    let has_vectors = !is_batch
        && matches!(longest, Method::Polyphase | Method::PolyphasePairs)
        && len >= 24.max(64 / size_of::<F>());
    let methods = [
        (Method::Horner, true),
        (chosen, matches!(chosen, Method::Chain | Method::Tree)),
        (Method::Blocks, has_blocks),
        (Method::Pairs, has_pairs),
        (Method::Polyphase, has_vectors),
        (Method::PolyphasePairs, has_vectors && longest == Method::PolyphasePairs),
    ];
    let case = |(method, _)| {
        let label = format!("{method:?}{}", if method == chosen { "*" } else { "" });
        // On a ring of one lane, a batch runs the plan for one point.
        (label, [method, if is_batch { method } else { Method::Horner }])
    };
    methods.into_iter().filter(|&(_, applies)| applies).map(case).collect()
}
