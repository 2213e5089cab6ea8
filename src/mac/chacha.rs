//! The first block of ChaCha20, as RFC 8439 defines it.
//!
//! Vector code for ChaCha20 gains by working on several blocks at once. One block is as fast in general
//! registers, which a kernel need not save.

/// Writes block 0 for a key and a nonce, as little-endian words.
#[inline(never)]
pub fn first_block(key: &[u8; 32], nonce: &[u8; 12], block: &mut [u32; 16]) {
    let mut state = [0; 16];
    add_input(key, nonce, &mut state);
    for _ in 0..10 {
        quarter_round::<0, 4, 8, 12>(&mut state);
        quarter_round::<1, 5, 9, 13>(&mut state);
        quarter_round::<2, 6, 10, 14>(&mut state);
        quarter_round::<3, 7, 11, 15>(&mut state);
        quarter_round::<0, 5, 10, 15>(&mut state);
        quarter_round::<1, 6, 11, 12>(&mut state);
        quarter_round::<2, 7, 8, 13>(&mut state);
        quarter_round::<3, 4, 9, 14>(&mut state);
    }
    add_input(key, nonce, &mut state);
    *block = state;
}

/// Adds the constants, the key and the nonce to their words. Word 12 is the block's number, which is zero.
#[inline(always)]
fn add_input(key: &[u8; 32], nonce: &[u8; 12], state: &mut [u32; 16]) {
    unroll!(i < 4 => add_word(&mut state[i], b"expand 32-byte k", i));
    unroll!(i < 8 => add_word(&mut state[4 + i], key, i));
    unroll!(i < 3 => add_word(&mut state[13 + i], nonce, i));
}

#[inline(always)]
fn add_word<const N: usize>(word: &mut u32, bytes: &[u8; N], i: usize) {
    let at = 4 * i;
    *word = word.wrapping_add(u32::from_le_bytes([
        bytes[at],
        bytes[at + 1],
        bytes[at + 2],
        bytes[at + 3],
    ]));
}

#[inline(always)]
fn quarter_round<const A: usize, const B: usize, const C: usize, const D: usize>(
    state: &mut [u32; 16],
) {
    mix::<A, B, D, 16>(state);
    mix::<C, D, B, 12>(state);
    mix::<A, B, D, 8>(state);
    mix::<C, D, B, 7>(state);
}

/// Adds one word to `SUM`, and then XORs that into `MIXED`, which it rotates.
#[inline(always)]
fn mix<const SUM: usize, const ADDEND: usize, const MIXED: usize, const BITS: u32>(
    state: &mut [u32; 16],
) {
    state[SUM] = state[SUM].wrapping_add(state[ADDEND]);
    state[MIXED] = (state[MIXED] ^ state[SUM]).rotate_left(BITS);
}

#[cfg(test)]
mod tests {
    use chacha20::ChaCha20;
    use chacha20::cipher::{KeyIvInit, StreamCipher};

    use super::*;

    fn bytes(key: &[u8; 32], nonce: &[u8; 12]) -> [[u8; 4]; 16] {
        let mut block = [0; 16];
        first_block(key, nonce, &mut block);
        block.map(u32::to_le_bytes)
    }

    #[test]
    fn it_gives_the_one_time_key_of_rfc_8439_section_2_6_2() {
        let (key, nonce) =
            (core::array::from_fn(|i| 0x80 + i as u8), [0, 0, 0, 0, 0, 1, 2, 3, 4, 5, 6, 7]);
        let expected = [0x8ad5a08b905f81cc815040274ab29471, 0xa833b637e3fd0da508dbb8e2fdd1a646];
        assert_eq!(
            &bytes(&key, &nonce).as_flattened()[..32],
            expected.map(u128::to_be_bytes).as_flattened()
        );
    }

    #[test]
    fn it_matches_the_chacha20_crate() {
        // Each block gives the next key and nonce.
        let mut block = [0xff; 64];
        for _ in 0..100 {
            let (key, nonce) = (*block.first_chunk().unwrap(), *block.last_chunk().unwrap());
            ChaCha20::new(&key.into(), &nonce.into()).write_keystream(&mut block);
            assert_eq!(bytes(&key, &nonce).as_flattened(), block);
        }
    }
}
