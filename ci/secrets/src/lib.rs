//! Work on secrets, for the checks of constant time and of stack. Nothing here may branch on a
//! secret or index by one. Each program in `bin` runs it all on one kind of machine.
#![no_std]

mod hashes;
mod input;
pub mod meters;
mod polynomials;
mod sharing;

use core::hint::black_box;

use input::{Binary8, Binary16, Binary32, Prime64, Secretly};
pub use input::{Call, Input, SECRET_BYTES, Secret, Stack, fill};
use polychain::field::{
    BabyBear, Gf8, Gf64, Gf128, Goldilocks, Mersenne31, Mersenne61, Mersenne89,
};
use polynomials::{arithmetic, chains, decoding, degree_21, prepared, short_chains, unprepared};
use sharing::sharing;

pub type Workload = (&'static str, fn(&Input<'_>));

macro_rules! each {
    ($($work:ident)*: all) => {
        each!($($work)*: Gf8 Gf64 Gf128 Mersenne61 Mersenne89 Goldilocks BabyBear Mersenne31 Prime64 Binary8 Binary16 Binary32)
    };
    ($work:ident: $($field:ident)*) => {
        &[$((concat!(stringify!($field), " ", stringify!($work)), $work::<$field>)),*]
    };
}

/// Workloads that are built only if `POLYCHAIN_EXHAUSTIVE` is set.
macro_rules! exhaustive {
    ($($workloads:tt)*) => {
        if option_env!("POLYCHAIN_EXHAUSTIVE").is_some() { each!($($workloads)*) } else { &[] }
    };
}

// Each field's own code is in the first two. The others add generic code, so fewer fields serve
// where a build is slow. As a `const`, this would be compiled again in each program.
static WORKLOADS: &[&[Workload]] = &[
    each!(arithmetic: all),
    each!(unprepared: all),
    each!(chains: Gf64 Gf128 Goldilocks),
    exhaustive!(chains: Gf8 Mersenne61 BabyBear Mersenne31 Prime64 Binary8 Binary16 Binary32),
    each!(short_chains: Mersenne89),
    each!(decoding: Gf64 Gf128 Mersenne89 Goldilocks),
    exhaustive!(decoding: Gf8 BabyBear Prime64 Binary16),
    each!(prepared: Gf64 Goldilocks),
    exhaustive!(prepared: BabyBear),
    // These are for the limits on stack.
    if cfg!(any(debug_assertions, all(target_os = "none", not(target_feature = "neon")))) {
        each!(prepared: Gf128 Mersenne89)
    } else {
        &[]
    },
    if cfg!(debug_assertions) {
        exhaustive!(prepared: Gf8 Mersenne61 Mersenne31 Prime64 Binary8 Binary16 Binary32)
    } else {
        &[]
    },
    if cfg!(debug_assertions) { each!(degree_21: all) } else { &[] },
    each!(sharing: Gf8 Gf64 Mersenne61),
    &[
        ("square roots", square_roots),
        ("dealing", sharing::dealing),
        ("byte sharing", sharing::bytes),
        ("KWise", hashes::k_wise),
        ("ChainHash", hashes::chain_hash),
        ("ChainHashV3<Gf64>", hashes::v3_64),
        ("ChainHashV3<Gf128>", hashes::v3_128),
        ("Injective<Gf64, 16>", hashes::injective_64),
        ("MersenneHash<Mersenne61>", hashes::mersenne_61),
        ("MersenneHash<Mersenne89>", hashes::mersenne_89),
        ("hash_many<Gf64>", hashes::many::<Gf64>),
        ("hash_many<Gf128>", hashes::many::<Gf128>),
        ("Mac", hashes::mac),
        ("MacV3", hashes::mac_v3),
        ("Mac127", hashes::mac_127),
        ("Authenticator", hashes::authenticator),
        ("Prime256", polynomials::wide),
        ("Prime256 sharing", sharing::wide),
        ("pieces", hashes::pieces),
    ],
];

/// These branch on verdicts that are public and come from secrets, which valgrind would report.
pub const VERDICTS: &[Workload] = &[("recovery", sharing::recovery), ("checks", sharing::checks)];

pub fn workloads() -> impl Iterator<Item = &'static Workload> {
    WORKLOADS.iter().copied().flatten()
}

fn square_roots(input: &Input<'_>) {
    let (small, large) = (Gf8::at(input.secret, 0), Gf64::at(input.secret, 0));
    input.call(Stack::Any, "sqrt", || (small.sqrt(), large.sqrt()));
}

/// A control: multiplies by shifting and adding, and skips the zero bits.
pub fn leaky_branch(input: &Input<'_>) {
    let (a, b) = (input.secret[1], u32::from(input.secret[2]));
    input.call(Stack::Small, "branch", || {
        (0..8).filter(|i| (black_box(a) >> i) & 1 == 1).fold(0, |sum, i| black_box(sum ^ (b << i)))
    });
}

/// A control: looks a secret up in a table.
pub fn leaky_index(input: &Input<'_>) {
    let a = input.secret[1];
    input.call(Stack::Small, "index", || black_box(&[0u8; 256])[usize::from(black_box(a))]);
}

/// A control: takes more stack than any limit allows.
pub fn deep(input: &Input<'_>) {
    const BYTES: usize = if cfg!(debug_assertions) { 65 << 10 } else { 2100 };
    input.call(Stack::Small, "deep", || black_box(&mut [1u8; BYTES])[0]);
}
