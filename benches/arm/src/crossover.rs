//! Every method of the library at every length, to find AArch64's rows of `src/ring/tuning.rs`.
//!
//! A method is compiled only where its row has it, so widen the row to look beyond it.

use std::hint::black_box;

use polychain::__benchmarks::forced;
use polychain::field::{
    BabyBear, Binary32, Field, Gf8, Gf64, Gf128, Goldilocks, Mersenne31, Mersenne61, Prime32,
};

use crate::bench::{Bench, elements};
use crate::methods::compiled;

fn field<F: Field>(bench: &Bench, field: &str, new: fn(u64) -> F) {
    let all = elements(500, new);
    for (kind, is_batch) in [("one", false), ("batch", true)] {
        for len in [6, 8, 10, 13, 16, 22, 27, 40, 64, 128, 500] {
            let (group, c) = (&format!("{field} {kind}/{len}"), &all[..len]);
            if !bench.wants(group) || is_batch && len > 64 {
                continue;
            }
            for (name, methods) in &compiled::<F>(len, is_batch) {
                let p = forced::<F, 500>(c, *methods).unwrap();
                match is_batch {
                    true => {
                        bench.many(group, name, c, |points, values| p.eval_many(points, values))
                    }
                    false => bench.one(group, name, c, |x| black_box(&p).eval(x)),
                }
            }
        }
    }
}

pub fn all(bench: &Bench) {
    field(bench, "Gf8", |word| Gf8::new(word as u8));
    field(bench, "Binary32", |word| Binary32::<0x1_0000_008d>::new(word as u32));
    field(bench, "Gf64", Gf64::new);
    field(bench, "Gf128", |word| Gf128::new(word.into()));
    field(bench, "Kyber", |word| Prime32::<3329>::new(word as u32));
    field(bench, "BabyBear", |word| BabyBear::new(word as u32));
    field(bench, "Mersenne31", |word| Mersenne31::new(word as u32));
    field(bench, "Mersenne61", Mersenne61::new);
    field(bench, "Goldilocks", Goldilocks::new);
}
