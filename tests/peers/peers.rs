//! polychain against other projects' crates and programs. `ci/peers.sh` installs and runs them.

mod fields;
mod scalars;
mod sharing;
mod traits;

use polychain::rand_core::SeedableRng;

fn rng() -> chacha20::ChaCha20Rng {
    chacha20::ChaCha20Rng::seed_from_u64(1)
}
