//! An erasure code's product as an expert writes it for NEON: tables of half bytes, and sums in registers.

use std::arch::aarch64::*;

use polychain::field::Gf8;

/// A tile has this many outputs of this many vectors, which with their operands fill the registers.
const OUTPUTS: usize = 5;
const WIDTH: usize = 4;

/// A multiplier's products with each low half of a byte, and with each high half.
type Tables = [[u8; 16]; 2];

/// For each group of outputs and each source, the tables of the powers of the outputs' points.
pub fn tables(points: &[u8], sources: usize) -> Vec<[Tables; OUTPUTS]> {
    let of = |c: Gf8| {
        [0, 4].map(|shift| std::array::from_fn(|i| (c * Gf8::new((i as u8) << shift)).value()))
    };
    let mut all = Vec::new();
    for group in points.as_chunks::<OUTPUTS>().0 {
        let mut powers = [Gf8::new(1); OUTPUTS];
        for _ in 0..sources {
            all.push(powers.map(of));
            powers.iter_mut().zip(group).for_each(|(power, &x)| *power *= Gf8::new(x));
        }
    }
    all
}

#[target_feature(enable = "neon")]
fn load(bytes: &[u8; 16]) -> uint8x16_t {
    // SAFETY: there are sixteen bytes.
    unsafe { vld1q_u8(bytes.as_ptr()) }
}

#[target_feature(enable = "neon")]
pub fn encode<const LEN: usize>(
    tables: &[[Tables; OUTPUTS]],
    sources: &[&[u8; LEN]],
    outputs: &mut [[u8; LEN]],
) {
    for (outputs, tables) in
        outputs.as_chunks_mut::<OUTPUTS>().0.iter_mut().zip(tables.chunks(sources.len()))
    {
        for tile in 0..LEN / (16 * WIDTH) {
            let mut sums = [[vdupq_n_u8(0); WIDTH]; OUTPUTS];
            for (source, tables) in sources.iter().zip(tables) {
                for (k, bytes) in source.as_chunks().0[WIDTH * tile..][..WIDTH].iter().enumerate() {
                    let (low, high) =
                        (vandq_u8(load(bytes), vdupq_n_u8(15)), vshrq_n_u8::<4>(load(bytes)));
                    for (sums, [lows, highs]) in sums.iter_mut().zip(tables) {
                        sums[k] = veorq_u8(
                            sums[k],
                            veorq_u8(vqtbl1q_u8(load(lows), low), vqtbl1q_u8(load(highs), high)),
                        );
                    }
                }
            }
            for (output, sums) in outputs.iter_mut().zip(sums) {
                for (bytes, sum) in
                    output.as_chunks_mut::<16>().0[WIDTH * tile..][..WIDTH].iter_mut().zip(sums)
                {
                    // SAFETY: there are sixteen bytes.
                    unsafe { vst1q_u8(bytes.as_mut_ptr(), sum) };
                }
            }
        }
    }
}
