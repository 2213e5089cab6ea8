//! What a workload is given, and elements and randomness that are made of its secret.

use core::convert::Infallible;
use core::hint::black_box;

use polychain::Backend;
use polychain::field::{
    self, BabyBear, Field, Gf8, Gf64, Gf128, Goldilocks, Mersenne31, Mersenne61, Mersenne89,
    Secp256k1Scalar,
};
use polychain::rand_core::{TryCryptoRng, TryRng, utils};

/// Whether there are vectors, which only long messages and polynomials reach.
pub const IS_LARGE: bool = cfg!(target_pointer_width = "64");
pub const SECRET_BYTES: usize = if IS_LARGE { 8704 } else { 640 };
pub type Secret = [u8; SECRET_BYTES];

/// Which limit on stack a call has in an optimized build.
#[derive(Clone, Copy, PartialEq)]
pub enum Stack {
    /// Hashing, the MAC, byte sharing and evaluation.
    Small,
    /// Building a polynomial in place, with the caller's scratch.
    InPlace,
    /// Evaluation over `Prime256`, which has the same limit when optimized.
    Wide,
    /// Recovering bytes, which has room for 255 shares.
    Recovery,
    /// It holds a large value, or scratch.
    Any,
}

pub type Call<'a> = &'a mut (dyn FnMut() + Send);

pub struct Input<'a> {
    pub secret: &'a Secret,
    pub backends: &'a [Backend],
    /// Whether to be brief, for a check that is slow.
    pub is_brief: bool,
    /// Makes each call, and may measure it.
    pub meter: &'a dyn Fn(Stack, &'static str, Call<'_>),
}

impl Input<'_> {
    pub fn call<T>(&self, stack: Stack, name: &'static str, mut call: impl FnMut() -> T + Send) {
        (self.meter)(stack, name, &mut || _ = black_box(&call()));
    }
}

pub type Prime64 = field::Prime64<{ u64::MAX - 58 }>;
pub type Binary8 = field::Binary8<0x11d>;
pub type Binary16 = field::Binary16<0x1_100b>;
pub type Binary32 = field::Binary32<0x1_0000_008d>;

pub trait Secretly: Field + Send + Sync {
    fn at(secret: &Secret, i: usize) -> Self;

    fn list<const N: usize>(secret: &Secret) -> [Self; N] {
        core::array::from_fn(|i| Self::at(secret, i))
    }
}

macro_rules! secretly {
    ($($field:ident),*) => {$(
        impl Secretly for $field {
            fn at(secret: &Secret, i: usize) -> Self {
                let elements = secret.as_chunks().0;
                Self::from_le_bytes(elements[i % elements.len()])
            }
        }
    )*};
}
secretly!(Gf8, Gf64, Gf128, Mersenne61, Mersenne89, Goldilocks);
secretly!(BabyBear, Mersenne31, Prime64, Binary8, Binary16, Binary32, Secp256k1Scalar);

/// Hands out bytes as randomness, round and round.
pub struct Replay<'a>(core::iter::Cycle<core::slice::Iter<'a, u8>>);

impl TryRng for Replay<'_> {
    type Error = Infallible;

    fn try_next_u32(&mut self) -> Result<u32, Infallible> {
        utils::next_word_via_fill(self)
    }

    fn try_next_u64(&mut self) -> Result<u64, Infallible> {
        utils::next_word_via_fill(self)
    }

    fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> Result<(), Infallible> {
        bytes.iter_mut().zip(&mut self.0).for_each(|(byte, &next)| *byte = next);
        Ok(())
    }
}

impl TryCryptoRng for Replay<'_> {}

pub fn replay(bytes: &[u8]) -> Replay<'_> {
    Replay(bytes.iter().cycle())
}

/// Zeros, ones, small words, and two unrelated patterns.
pub fn fill(secret: &mut Secret, pattern: usize) {
    for (i, byte) in (0u32..).zip(secret) {
        *byte = match pattern {
            0 => 0,
            1 => (i.wrapping_mul(0x9e37_79b9) >> 24) as u8,
            2 => 0xff,
            3 => u8::from(i % 8 == 0),
            _ => ((i + 1).pow(2).wrapping_mul(0x85eb_ca6b) >> 19) as u8,
        };
    }
}
