//! The product of a public matrix by secret rows of bytes, in vectors, as an erasure code computes it.
//!
//! A tile of the product stays in registers while every source row is added to it. So each source vector
//! is loaded and cut into halves once for up to four outputs, and each multiplier's tables are loaded once
//! for two vectors. The tables lie in registers when a secret indexes them.

use crate::backends::{Backend, ByteMap, Carryless, Integers, Job, PORTABLE_ONLY, Slice, Uses};
use crate::field::moduli::progression;

/// The most outputs of a product. Their sums take half of AVX2's sixteen registers.
pub const OUTPUTS: usize = 4;
/// The most terms of a product. A caller with more adds them up in several.
pub const TERMS: usize = 16;

/// Bytes that start at a word's boundary, or at a vector's where there are any.
#[cfg_attr(polychain_small_flash, repr(align(4)))]
#[cfg_attr(not(polychain_small_flash), repr(align(64)))]
pub struct Aligned<const LEN: usize>(pub [u8; LEN]);

/// Whether a backend can run a [`Product`].
#[inline(always)]
pub fn has_vectors(backend: Backend) -> bool {
    !PORTABLE_ONLY && backend != Backend::PORTABLE
}

/// Returns the linear map that multiplies a byte by `c` modulo M.
#[inline(always)]
pub fn multiplier<const M: u16>(c: u8) -> &'static ByteMap {
    let all = const {
        let (mut all, mut c) = ([ByteMap::ZERO; 256], 1usize);
        while c < 256 {
            // The map is linear in c, so only the powers of X need computing.
            let rest = c & (c - 1);
            all[c] = match rest {
                0 => ByteMap::new(progression(c as u64, 2, M as u64)),
                _ => all[rest].plus(&all[c ^ rest]),
            };
            c += 1;
        }
        &{ all }
    };
    &all[usize::from(c)]
}

/// A source row, and what each output multiplies it by.
pub struct Term<'a> {
    pub row: &'a [u8],
    pub factors: [&'static ByteMap; OUTPUTS],
}

/// What each sum starts at.
#[derive(Clone, Copy)]
pub enum Start<'a> {
    Zero,
    Rows([&'a [u8]; OUTPUTS]),
    /// What its output holds.
    Output,
}

/// `count` sums of `len` bytes. Every row has at least that many.
///
/// With `count` outputs, it writes the sums there. With none, it gives a word that is zero exactly if all
/// the sums are. It must not run on the portable backend.
pub struct Product<'a, 'b> {
    pub count: usize,
    pub len: usize,
    pub start: Start<'a>,
    pub terms: &'a [Term<'a>],
    pub outputs: &'a mut [&'b mut [u8]],
}

impl Job for &mut Product<'_, '_> {
    type Output = u64;
    const USES: Uses = Uses::Bytes;

    #[inline(always)]
    fn run<C: Carryless, W: Integers>(self, _: C, w: W) -> u64 {
        select!((self, w) if W::BYTES > 8 => Product::in_vectors::<W>)
    }
}

impl Product<'_, '_> {
    #[inline(always)]
    fn in_vectors<W: Integers>(&mut self, w: W) -> u64 {
        let whole = self.len - self.len % (2 * W::BYTES);
        let mut any = match self.count {
            _ if whole == 0 => W::ZERO,
            1 => self.tiles::<W, 1, 2>(w, 0, 0, whole),
            2 => self.tiles::<W, 2, 2>(w, 0, 0, whole),
            3 => self.tiles::<W, 3, 2>(w, 0, 0, whole),
            _ => self.tiles::<W, OUTPUTS, 2>(w, 0, 0, whole),
        };
        if whole < self.len {
            for first in 0..self.count.min(OUTPUTS) {
                any = w.or(any, self.tiles::<W, 1, 1>(w, first, whole, self.len));
            }
        }
        let (mut words, mut all) = ([0u64; 8], 0);
        w.store(any, &mut words);
        unroll!(i < { W::BYTES / 8 } => all |= words[i]);
        all
    }

    /// Computes `ROWS` sums, from number `first` on, between two offsets. It takes `WIDTH` vectors at a
    /// time. Only a tile of one vector may be cut short by the end.
    #[cfg_attr(not(polychain_debug), inline(always))]
    fn tiles<W: Integers, const ROWS: usize, const WIDTH: usize>(
        &mut self,
        w: W,
        first: usize,
        mut at: usize,
        end: usize,
    ) -> W::V {
        let (mut any, Self { start, terms, outputs, .. }) = (W::ZERO, self);
        while at < end {
            let len = if WIDTH == 1 { W::BYTES.min(end - at) } else { WIDTH * W::BYTES };
            let mut sums = const { [const { [W::ZERO; WIDTH] }; ROWS] };
            match start {
                Start::Zero => {}
                Start::Rows(rows) => {
                    unroll!(j < ROWS => sums[j] = load(w, rows[first + j], at, len); 0 1 2 3)
                }
                Start::Output => {
                    unroll!(j < ROWS => sums[j] = load(w, outputs[first + j], at, len); 0 1 2 3)
                }
            }
            for term in *terms {
                let source: [W::V; WIDTH] = load(w, term.row, at, len);
                unroll!(j < ROWS => unroll!(k < WIDTH => {
                    // Without the barrier, LLVM makes all the products before it adds any, and spills them.
                    sums[j][k] = w.pinned(w.xor(sums[j][k], w.affine(source[k], term.factors[first + j])));
                }; 0 1); 0 1 2 3);
            }
            if outputs.is_empty() {
                unroll!(j < ROWS => unroll!(k < WIDTH => any = w.or(any, sums[j][k]); 0 1); 0 1 2 3);
            } else {
                unroll!(j < ROWS => store(w, sums[j], outputs[first + j].after_mut(at).before_mut(len)); 0 1 2 3);
            }
            at += len;
        }
        any
    }
}

/// `len` bytes of a row, padded with zeros.
#[inline(always)]
fn load<W: Integers, const WIDTH: usize>(w: W, row: &[u8], at: usize, len: usize) -> [W::V; WIDTH] {
    let (bytes, mut vectors) = (row.before(at + len).after(at), const { [W::ZERO; WIDTH] });
    if WIDTH == 1 && len < W::BYTES {
        let mut padded = [0; 64];
        padded.before_mut(len).copy_from_slice(bytes);
        vectors[0] = w.load(&padded);
    } else {
        unroll!(k < WIDTH => vectors[k] = w.load(bytes.after(k * W::BYTES)); 0 1);
    }
    vectors
}

/// Writes as much of the vectors as there are bytes.
#[inline(always)]
fn store<W: Integers, const WIDTH: usize>(w: W, vectors: [W::V; WIDTH], bytes: &mut [u8]) {
    if WIDTH == 1 && bytes.len() < W::BYTES {
        let mut padded = [0; 64];
        w.store(vectors[0], &mut padded);
        bytes.copy_from_slice(padded.before(bytes.len()));
    } else {
        unroll!(k < WIDTH => w.store(vectors[k], bytes.after_mut(k * W::BYTES)); 0 1);
    }
}
