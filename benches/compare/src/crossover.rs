//! Every method of the library at every length, to find the rows of `src/ring/tuning.rs`.
//!
//! A method is compiled only where its row has it, so widen the row to look beyond it.

use polychain::__benchmarks::forced;
use polychain::field::Field;

use crate::cases::{Group, list};
use crate::evaluation::for_each_field;
use crate::methods::compiled;

const LENGTHS: [usize; 22] =
    [4, 5, 6, 7, 8, 10, 12, 14, 16, 19, 22, 27, 32, 40, 48, 64, 96, 128, 192, 255, 500, 1000];

pub fn field<F: Field + 'static>(name: &str) -> Vec<Group> {
    let at = |len| {
        let c = &list::<F>(len);
        let [mut one, mut many] =
            ["one", "batch"].map(|kind| Group::new(format!("{name} {kind}/{len}"), 256));
        for (label, methods) in compiled::<F>(len, false) {
            let p = forced::<F, 1000>(c, methods).unwrap();
            one.one(&label, c, move |x| p.eval(x));
        }
        for (label, methods) in compiled::<F>(len, true) {
            let p = forced::<F, 1000>(c, methods).unwrap();
            many.many(&label, c, move |points, values| p.eval_many(points, values));
        }
        (one, many)
    };
    let (one, many): (Vec<_>, Vec<_>) = LENGTHS.map(at).into_iter().unzip();
    one.into_iter().chain(many).collect()
}

pub fn groups() -> Vec<Group> {
    for_each_field!(field).into_iter().flatten().collect()
}
