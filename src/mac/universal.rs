//! RustCrypto's `UniversalHash`.

use universal_hash::array::Array;
use universal_hash::common::{BlockSizeUser, KeySizeUser, ParBlocksSizeUser};
use universal_hash::consts::{U16, U64};
use universal_hash::{
    Block, Key, KeyInit, ParBlocks, Reset, UhfBackend, UhfClosure, UniversalHash,
};

use super::keys::Mac;
use crate::backends::Backend;
use crate::field::Gf128;
use crate::hash::Injective;
use crate::hash::progress::Progress;

/// The MAC's hash, as RustCrypto's [`UniversalHash`].
///
/// As with GHASH, the result has no pad: add one before anyone sees it. The message is the blocks
/// joined, so `update_padded` cannot tell trailing zeros from its padding. Append the true length.
/// Like [`Mac::new`], **`KeyInit` refuses no key**. One that was padded or repeated voids the bound.
///
/// ```
/// use polychain::mac::{Mac, Universal};
/// use universal_hash::{KeyInit, UniversalHash};
///
/// # let key: [u8; 64] = core::array::from_fn(|i| i as u8);
/// let mut hash = Universal::new(&key.into());
/// hash.update_padded(&[7; 48]);
/// assert_eq!(hash.finalize(), Mac::new(&key).tag(&[0; 16], &[7; 48]).to_bytes());
/// ```
#[derive(Clone)]
pub struct Universal {
    mac: Mac,
    progress: Progress<Injective<Gf128, 8>>,
}

impl Universal {
    fn wipe(&mut self) {
        self.mac.wipe();
        self.progress.wipe();
    }
}

secret!([] Universal);

impl KeySizeUser for Universal {
    type KeySize = U64;
}

impl KeyInit for Universal {
    fn new(key: &Key<Self>) -> Self {
        Self { mac: Mac::new(&key.0), progress: Progress::new() }
    }
}

impl BlockSizeUser for Universal {
    type BlockSize = U16;
}

impl UniversalHash for Universal {
    fn update_with_backend(&mut self, f: impl UhfClosure<BlockSize = U16>) {
        f.call(&mut Sink(self));
    }

    fn update(&mut self, blocks: &[Block<Self>]) {
        self.progress.update(&self.mac.0, Backend::active(), Array::slice_as_flattened(blocks));
    }

    fn finalize(self) -> Block<Self> {
        self.progress.finish(&self.mac.0, Backend::active()).to_le_bytes().into()
    }
}

impl Reset for Universal {
    fn reset(&mut self) {
        self.progress.wipe();
    }
}

struct Sink<'a>(&'a mut Universal);

impl BlockSizeUser for Sink<'_> {
    type BlockSize = U16;
}

impl ParBlocksSizeUser for Sink<'_> {
    /// One pair for each lane.
    type ParBlocksSize = U16;
}

impl UhfBackend for Sink<'_> {
    fn proc_block(&mut self, block: &Block<Self>) {
        self.0.update(core::slice::from_ref(block));
    }

    fn proc_par_blocks(&mut self, blocks: &ParBlocks<Self>) {
        self.0.update(blocks);
    }
}
