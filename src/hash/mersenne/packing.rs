//! Packs a message's bytes into residues, and runs the recurrence on whole rows of them.

use crate::backends::limbs::{self, Limb};
use crate::backends::portable::{BLOCK, WORD};
use crate::backends::{Backend, Carryless, Integers, Plain, STRICT_ALIGNMENT, Slice, Vector};
use crate::field::{BuiltIn, Mersenne61, Mersenne89};
use crate::ring::{Algorithm, Ring};

/// Four independent lanes are enough to hide a multiplier's latency.
pub const LANES: usize = 4;

/// Up to a row of bytes, padded with zeros, with room to read a word past it.
pub type Padded = [[u64; 2]; 6];

/// A field modulo 2^BITS − 1. Users cannot name this.
pub trait Packing: BuiltIn + Plain + Send + Sync {
    /// The exponent.
    const BITS: usize;
    /// The bytes of a message in an element.
    const BYTES: usize = Self::BITS / 8;
    /// A pair of elements for each lane.
    type Row: Copy + AsRef<[u8]> + AsMut<[u8]>;
    /// A row of zeros.
    const ZEROS: Self::Row;

    /// The residue of a value that fits the raw type.
    fn reduced(bits: u128) -> Self;

    /// Runs the recurrence over whole rows. u and y are below 2^(BITS − 1).
    #[inline(always)]
    fn absorb(key: &[Self; 2], lanes: &mut [Self; LANES], rows: &[u8]) {
        Self::run_one(Backend::PORTABLE, Rows(key, lanes, rows));
    }
}

/// Reads a row of 56 or 88 bytes by aligned loads, on a core that cannot load a word from any address. A
/// 32-bit core does so only if the row is aligned, since the code for the other addresses would take too
/// much flash.
#[inline(always)]
fn aligned_row(row: &[u8]) -> Option<Padded> {
    const PER_WORD: usize = limbs::count(64);
    let mut blocks = const { [[0; 2]; 6] };
    let words = blocks.as_flattened_mut();
    if const { !STRICT_ALIGNMENT || cfg!(target_endian = "big") } {
        return None;
    } else if const { limbs::WIDE } {
        let front = limbs::load::<56, { 7 * PER_WORD }>(row.first_chunk()?);
        unroll!(i < 7 => words[i] = limbs::join(&[front[i]]) as u64);
        if let Some(back) = row.after(56).first_chunk() {
            let back = limbs::load::<32, { 4 * PER_WORD }>(back);
            unroll!(i < 4 => words[7 + i] = limbs::join(&[back[i]]) as u64);
        }
    } else {
        let limbs = limbs::if_aligned(row)?;
        unroll!(i < 11 => if 8 * i < row.len() {
            words[i] = limbs::join(limbs.after(PER_WORD * i).before(PER_WORD)) as u64;
        }; 0 1 2 3 4 5 6 7 8 9 10);
    }
    Some(blocks)
}

#[inline(always)]
pub fn padded(bytes: &[u8]) -> Padded {
    let mut blocks = [[0; 2]; 6];
    unroll!(i < 6 => blocks[i] = BLOCK.load_padded(bytes, 16 * i); 0 1 2 3 4 5);
    blocks
}

/// A barrier that keeps LLVM from using a double shift, which is slow on AMD, and from moving words to
/// vectors and back. `Mersenne89` goes without, since so many barriers would keep LLVM from unrolling its
/// lanes.
#[inline(always)]
fn apart<F: Packing>(word: u64) -> u64 {
    if limbs::WIDE && F::BYTES < 8 { WORD.pinned(word) } else { word }
}

#[inline(always)]
fn element<F: Packing>(blocks: &Padded, i: usize) -> F {
    let (words, shift) = (blocks.as_flattened().after(i * F::BYTES / 8), i * F::BYTES % 8 * 8);
    let low = apart::<F>(words[0] >> shift) | words[1] << 1 << (63 - shift);
    let high = if F::BYTES > 8 { words[1] >> shift | words[2] << 1 << (63 - shift) } else { 0 };
    F::from_bits((u128::from(high) << 64 | u128::from(low)) & ((1 << (8 * F::BYTES)) - 1))
}

/// a + (b + y)(P + u), for a lane's pair.
#[inline(always)]
pub fn step<F: Packing, R: Ring<F>>(
    ring: R,
    [u, y]: &[F; 2],
    p: R::Value,
    blocks: &Padded,
    lane: usize,
) -> R::Value {
    let (a, b) =
        (ring.splat(&element(blocks, 2 * lane)), ring.splat(&element(blocks, 2 * lane + 1)));
    ring.mul_add(ring.add(b, ring.splat(y)), ring.add(p, ring.splat(u)), a)
}

struct Rows<'a, F>(&'a [F; 2], &'a mut [F; LANES], &'a [u8]);

impl<F: Packing> Algorithm<F> for Rows<'_, F> {
    type Output = ();

    #[inline(always)]
    fn run<R: Ring<F>>(self, ring: R) {
        let mut values = unroll!([R::ZERO; LANES], lane => ring.splat(&self.1[lane]));
        for row in self.2.chunks_exact(size_of::<F::Row>()) {
            let blocks = match aligned_row(row) {
                Some(blocks) => blocks,
                None => padded(row),
            };
            unroll!(lane < LANES => values[lane] = step(ring, self.0, values[lane], &blocks, lane); 0 1 2 3);
        }
        *self.1 = unroll!([F::ZERO; LANES], lane => ring.first(values[lane], F::ZERO));
    }
}

impl Packing for Mersenne89 {
    const BITS: usize = 89;
    type Row = [u8; 88];
    const ZEROS: Self::Row = [0; 88];

    #[inline(always)]
    fn reduced(bits: u128) -> Self {
        Self::new(bits)
    }
}

impl Packing for Mersenne61 {
    const BITS: usize = 61;
    type Row = [u8; 56];
    const ZEROS: Self::Row = [0; 56];

    #[inline(always)]
    fn reduced(bits: u128) -> Self {
        Self::new(bits as u64)
    }

    /// This folds each product once, where the ring folds twice. The key is small, so b + y is below
    /// 17·2^56, and 8(b + y) fits a word. The two words of its product by Q = P + u are then the parts of
    /// (b + y)·Q above and below bit 61. If Q is below 2^63, the next Q is below (17/32)·Q + 2^61 + 2^56 +
    /// 2^60, and so below 2^63 too.
    #[inline(always)]
    fn absorb(&[u, y]: &[Self; 2], lanes: &mut [Self; LANES], rows: &[u8]) {
        let (u, y) = (u.value(), 8 * y.value());
        let (mut sums, mut rest) = (unroll!([0; LANES], lane => lanes[lane].value() + u), rows);
        while let Some((row, later)) = rest.split_first_chunk::<56>() {
            // Under strict alignment a 64-bit core loads the row in aligned pieces. A 32-bit core has too few
            // registers for that, and reads an aligned row where it lies.
            let loaded: [Limb; limbs::count(448)];
            let aligned = if const { STRICT_ALIGNMENT && limbs::WIDE } {
                loaded = limbs::load(row);
                Some(&loaded[..])
            } else if cfg!(target_endian = "little") {
                limbs::if_aligned(row)
            } else {
                None
            };
            unroll!(lane < LANES => {
                let [a, b] = match aligned {
                    Some(row) => [seven_bytes(row, 2 * lane), seven_bytes(row, 2 * lane + 1)],
                    None => [u8::word(row.after(14 * lane), 0) & MASK, u8::word(row.after(14 * lane + 6), 0) >> 8],
                };
                let [low, high] = WORD.mul_add_wide(8 * b + y, sums[lane], 0);
                sums[lane] = WORD.pinned(high + WORD.pinned(a + u) + (low >> 3));
            }; 0 1 2 3);
            rest = later;
        }
        *lanes =
            unroll!([Self(0); LANES], lane => Self(apart::<Self>(Self::new(sums[lane] - u).0)));
    }
}

const MASK: u64 = (1 << 56) - 1;

/// Element `i` of a row of limbs.
#[inline(always)]
fn seven_bytes(row: &[Limb], i: usize) -> u64 {
    limbs::join(&limbs::shr::<{ limbs::count(64) }>(row, 56 * i)) as u64 & MASK
}
