//! Reading limbs from bytes, which may lie at any address.

use core::slice;

use crate::backends::barrier::all_pinned;
use crate::backends::slices::Slice;
use crate::backends::target::{LIMB_BITS as BITS, Limb, SMALL_FLASH, STRICT_ALIGNMENT};

const LIMB: usize = BITS / 8;
/// Without its default feature, a build for AArch64 runs no unsafe code.
const READS_ALIGNED: bool =
    STRICT_ALIGNMENT && cfg!(any(feature = "aarch64-pmull", not(target_arch = "aarch64")));

/// Reads little-endian bytes as limbs.
#[inline(always)]
pub fn load<const LEN: usize, const S: usize>(bytes: &[u8; LEN]) -> [Limb; S] {
    if const { READS_ALIGNED } {
        // The compiler would load each byte alone, so this branches on the address, which is no secret.
        let skew = bytes.as_ptr().addr() % LIMB;
        unroll!(case < LIMB => if skew == case && (case % 2 == 0 || !SMALL_FLASH) {
            return all_pinned(by_aligned_pieces(bytes, case));
        }; 0 1 2 3 4 5 6 7);
    }
    let mut limbs = [0; S];
    unroll!(i < S => {
        // The last limb overlaps the one before it, so that it is one load too.
        let start = if (i + 1) * LIMB <= LEN { i * LIMB } else { LEN - LIMB };
        if let Some(&word) = bytes.after(start).first_chunk() {
            limbs[i] = Limb::from_le_bytes(word) >> (i * BITS - 8 * start);
        }
    });
    limbs
}

/// Views the bytes as limbs in the core's byte order. It gives `None` if they are not aligned, or if the
/// core reads unaligned words quickly anyway.
#[inline(always)]
#[allow(unsafe_code)]
pub fn if_aligned(bytes: &[u8]) -> Option<&[Limb]> {
    let start = bytes.as_ptr().cast::<Limb>();
    // SAFETY: the pointer is aligned, and any bytes are a limb.
    (READS_ALIGNED && start.is_aligned())
        .then(|| unsafe { slice::from_raw_parts(start, bytes.len() / LIMB) })
}

/// Reads the first limb of such bytes. The read is volatile, or LLVM would merge it with its caller's
/// unaligned read of the same bytes, and load them one at a time.
#[inline(always)]
#[allow(unsafe_code)]
pub fn first_if_aligned(bytes: &[u8]) -> Option<Limb> {
    // SAFETY: a reference is valid for a read.
    Some(Limb::from_le(unsafe { core::ptr::read_volatile(if_aligned(bytes)?.first()?) }))
}

/// Does as [`if_aligned`] for bytes that will be written.
#[inline(always)]
#[allow(unsafe_code)]
pub fn if_aligned_mut(bytes: &mut [u8]) -> Option<&mut [Limb]> {
    let (start, len) = (bytes.as_mut_ptr().cast::<Limb>(), bytes.len() / LIMB);
    // SAFETY: as above, and any limb is valid bytes.
    (READS_ALIGNED && start.is_aligned()).then(|| unsafe { slice::from_raw_parts_mut(start, len) })
}

/// Reads the bytes in the widest aligned pieces. They start `skew` bytes past a limb's boundary, which
/// must be a constant for this to fold into a few loads and shifts.
#[inline(always)]
#[allow(unsafe_code)]
fn by_aligned_pieces<const LEN: usize, const S: usize>(
    bytes: &[u8; LEN],
    skew: usize,
) -> [Limb; S] {
    // Up to three pieces come before the whole limbs, and up to three after them.
    assert!(LEN / LIMB + 6 <= 14 && bytes.as_ptr().addr() % LIMB == skew);
    let (mut limbs, mut at) = ([0; S], 0);
    unroll!(_piece < 14 => if at < LEN {
        let size = 1 << ((skew + at) | LIMB | 1 << (LEN - at).ilog2()).trailing_zeros();
        // SAFETY: `size` divides the address, and that many bytes are left.
        let piece = unsafe {
            let start = bytes.as_ptr().add(at);
            match size {
                1 => start.read().into(),
                2 => u16::from_le(start.cast::<u16>().read()).into(),
                _ if size == LIMB => Limb::from_le(start.cast::<Limb>().read()),
                _ => u32::from_le(start.cast::<u32>().read()) as Limb,
            }
        };
        let (i, offset) = (at / LIMB, at % LIMB);
        limbs[i] |= piece << (8 * offset);
        if offset + size > LIMB {
            limbs[i + 1] |= piece >> (BITS - 8 * offset);
        }
        at += size;
    }; 0 1 2 3 4 5 6 7 8 9 10 11 12 13);
    limbs
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn aligned_pieces_give_the_little_endian_limbs_at_every_address() {
        let all: [u8; 40] = core::array::from_fn(|i| 0x80 + 3 * i as u8);
        for bytes in all.windows(30) {
            let mut expected = [0; 32 / LIMB];
            for (i, &byte) in bytes.iter().enumerate() {
                expected[i / LIMB] |= Limb::from(byte) << (8 * (i % LIMB));
            }
            let bytes: &[u8; 30] = bytes.try_into().unwrap();
            assert_eq!(
                [load(bytes), by_aligned_pieces(bytes, bytes.as_ptr().addr() % LIMB)],
                [expected; 2]
            );
        }
    }
}
