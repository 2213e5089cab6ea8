//! The other universal hashes of the paper's comparison, which `cargo bench` times too.

#[path = "../../paper/universal.rs"]
mod methods;

use std::hint::black_box;

use methods::Hash;
pub use methods::Method;
use polychain::Backend;
use polychain::field::Field;

use crate::cases::{Group, list};

/// Adds a case for a message of `len` bytes, a multiple of 512.
pub fn add<F: Field + 'static>(group: &mut Group, name: &str, method: Method, len: usize) {
    let count = len / size_of::<F>();
    let all = list::<F>(2 * count + 256).leak();
    let (words, key) = all[all.as_ptr().align_offset(64)..].split_at(count);
    group.add(name, move || F::run_many(Backend::active(), black_box(Hash { method, key, words })));
}
