//! The paper's experiments, and the library's main calls. `cargo bench -- NAME` runs some of them.

mod applications;
mod library;
mod polynomials;
mod rivals;
mod universal;

use std::time::Duration;

use criterion::Criterion;
use polychain::field::Field;
use polychain::rand_core::SeedableRng;

fn rng() -> chacha20::ChaCha8Rng {
    chacha20::ChaCha8Rng::seed_from_u64(1)
}

fn elements<F: Field>(count: usize) -> Vec<F> {
    let rng = &mut rng();
    (0..count).map(|_| F::random(rng)).collect()
}

fn main() {
    // There are about a hundred cases, which must end within five minutes with their build.
    let mut criterion = Criterion::default()
        .sample_size(10)
        .nresamples(2000)
        .warm_up_time(Duration::from_millis(100))
        .measurement_time(Duration::from_millis(500))
        .configure_from_args();
    polynomials::k_wise(&mut criterion);
    applications::all(&mut criterion);
    polynomials::shares(&mut criterion);
    polynomials::recurrence(&mut criterion);
    library::prepared(&mut criterion);
    library::macs(&mut criterion);
    library::sharing(&mut criterion);
    criterion.final_summary();
}
