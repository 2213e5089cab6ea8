//! Every method of the library at every length, to find the rows of `src/ring/tuning.rs`.
//!
//! A method is compiled only where its row has it, so widen the row to look beyond it.

use polychain::__benchmarks::{Algorithm, Method, Ring, choose, forced};
use polychain::Backend;
use polychain::field::Field;

use crate::cases::{Group, list};
use crate::evaluation::for_each_field;

const LENGTHS: [usize; 22] =
    [4, 5, 6, 7, 8, 10, 12, 14, 16, 19, 22, 27, 32, 40, 48, 64, 96, 128, 192, 255, 500, 1000];

/// Whether a ring has unpaired blocks in a batch, and whether it has pairs.
struct Kinds;

impl<F: Copy> Algorithm<F> for Kinds {
    type Output = [bool; 2];

    fn run<R: Ring<F>>(self, _: R) -> [bool; 2] {
        [R::TUNING.blocks < R::TUNING.pairs, R::TUNING.pairs != usize::MAX]
    }
}

pub fn field<F: Field + 'static>(name: &str) -> Vec<Group> {
    let longest = choose::<F>(Backend::active(), 1 << 20, true);
    let has_vectors = matches!(longest[0], Method::Along | Method::AlongPairs);
    let [_, has_pairs] = F::run_one(Backend::active(), Kinds);
    let at = |len| {
        let (c, chosen) = (&list::<F>(len), choose::<F>(Backend::active(), len, true));
        let [mut one, mut many] =
            ["one", "batch"].map(|kind| Group::new(format!("{name} {kind}/{len}"), 256));
        for method in [
            Method::Horner,
            Method::Chain,
            Method::Tree,
            Method::Blocks,
            Method::Pairs,
            Method::Along,
            Method::AlongPairs,
        ] {
            let label = |chosen| format!("{method:?}{}", if method == chosen { "*" } else { "" });
            let applies = |chosen, kinds: [bool; 2], along| match method {
                Method::Chain | Method::Tree => chosen == method,
                Method::Horner => true,
                Method::Blocks => kinds[0],
                Method::Pairs => kinds[1],
                Method::Along => along,
                Method::AlongPairs => along && longest[0] == method,
            };
            if applies(
                chosen[0],
                [true, has_pairs],
                has_vectors && len >= 24.max(64 / size_of::<F>()),
            ) {
                let p = forced::<F, 1000>(c, [method, Method::Horner]).unwrap();
                one.one(&label(chosen[0]), c, move |x| p.eval(x));
            }
            if applies(chosen[1], F::run_many(Backend::active(), Kinds), false) {
                let p = forced::<F, 1000>(c, [Method::Horner, method]).unwrap();
                many.many(&label(chosen[1]), c, move |points, values| p.eval_many(points, values));
            }
        }
        (one, many)
    };
    let (one, many): (Vec<_>, Vec<_>) = LENGTHS.map(at).into_iter().unzip();
    one.into_iter().chain(many).collect()
}

pub fn groups() -> Vec<Group> {
    for_each_field!(field).into_iter().flatten().collect()
}
