//! Randomness that costs nothing, since an erasure code draws none.

use std::convert::Infallible;
use std::hint::black_box;

use polychain::rand_core::{TryCryptoRng, TryRng};

/// A generator that leaves the bytes as they are.
pub struct Free;

impl TryRng for Free {
    type Error = Infallible;

    fn try_next_u32(&mut self) -> Result<u32, Infallible> {
        Ok(1)
    }

    fn try_next_u64(&mut self) -> Result<u64, Infallible> {
        Ok(1)
    }

    fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> Result<(), Infallible> {
        black_box(bytes);
        Ok(())
    }
}

impl TryCryptoRng for Free {}
