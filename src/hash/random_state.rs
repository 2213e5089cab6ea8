//! A hasher for maps that needs no set-up.

use core::hash::BuildHasher;
use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::key::key_words;
use super::progress::Progress;
use super::short::Short;
use super::stream::hasher;
use super::string::StringHash;
use super::v3::ChainHashV3;
use crate::backends::{Backend, Carryless};
use crate::field::Gf64;

type V3 = ChainHashV3<Gf64>;

/// A `HashMap` under [`RandomState`]. Make one with `default`.
#[cfg(feature = "std")]
pub type HashMap<K, V> = std::collections::HashMap<K, V, RandomState>;

/// A `HashSet` under [`RandomState`]. Make one with `default`.
#[cfg(feature = "std")]
pub type HashSet<T> = std::collections::HashSet<T, RandomState>;

/// [`ChainHashV3<Gf64>`] under a random key, for any map that takes a [`BuildHasher`].
///
/// The process draws one key from the system, on first use. Each new state adds a different number
/// to that key's τ, so that no map's order helps or hinders another. A clone hashes as its original.
///
/// ```
/// let mut map = std::collections::HashMap::<_, _, polychain::hash::RandomState>::default();
/// map.insert("degree", 21);
/// assert_eq!(map["degree"], 21);
/// ```
///
/// # The bound
///
/// Each state's key is uniform, so in each map any s bits of two hashes collide with probability at
/// most [`partial_collision_bound`](ChainHashV3::partial_collision_bound). That needs inputs which
/// were chosen without seeing the hashes, order or timing of **any map in the process**, or in one
/// forked from it. The maps are not independent: two inputs that collide before the final quintic
/// collide in all of them.
#[derive(Clone)]
pub struct RandomState(Salted);

impl RandomState {
    /// A state that hashes unlike the others.
    ///
    /// The first call in a process asks the system for randomness. **In early boot that can block**
    /// until the system has gathered some, which std's `RandomState` does not wait for.
    ///
    /// # Panics
    ///
    /// If the system has no randomness to give. A later call asks again.
    #[inline]
    pub fn new() -> Self {
        static KEY: spin::Once<V3> = spin::Once::new();
        static STATES: AtomicUsize = AtomicUsize::new(0);
        let key = KEY.get().unwrap_or_else(|| first_key(&KEY, getrandom::fill));
        Self(Salted { key, salt: STATES.fetch_add(1, Relaxed) as u64 })
    }
}

/// Draws the process's key. That happens outside the `Once`, which a panic would poison, and on which other
/// threads would spin.
#[cold]
fn first_key(
    key: &spin::Once<V3>,
    fill: impl FnOnce(&mut [u8]) -> Result<(), getrandom::Error>,
) -> &V3 {
    let mut bytes = [0; V3::KEY_BYTES];
    fill(&mut bytes).expect("the system gave no randomness");
    let key = key.call_once(|| V3::from_words(Backend::active(), key_words(&bytes)));
    crate::wipe::wipe(&mut bytes, 0);
    key
}

impl Default for RandomState {
    #[inline]
    fn default() -> Self {
        Self::new()
    }
}

impl core::fmt::Debug for RandomState {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("RandomState").finish_non_exhaustive()
    }
}

impl BuildHasher for RandomState {
    type Hasher = RandomHasher;

    #[inline]
    fn build_hasher(&self) -> RandomHasher {
        let Salted { key, salt } = self.0;
        RandomHasher { key, backend: Backend::active(), progress: Progress::new(), salt }
    }
}

/// The hasher of a [`RandomState`]. It takes writes as a [`Stream`](super::Stream) does.
#[derive(Clone)]
// The key and the salt lie apart, or LLVM would load as one vector what it has stored as two words.
#[repr(C)]
pub struct RandomHasher {
    key: &'static V3,
    backend: Backend,
    progress: Progress<Salted>,
    salt: u64,
}

impl RandomHasher {
    #[inline]
    fn wipe(&mut self) {
        self.progress.wipe();
    }
}

secret!([] RandomHasher);
// The job gets a copy of the key's address and the salt. A pointer into the hasher would keep the whole
// hasher out of registers.
hasher!([] RandomHasher, Salted, |hasher| &Salted { key: hasher.key, salt: hasher.salt });

#[derive(Clone, Copy)]
struct Salted {
    key: &'static V3,
    salt: u64,
}

impl Salted {
    #[inline(always)]
    fn digest<C: Carryless>(&self, c: C, value: C::V) -> u64 {
        self.key.finalizer.apply(c, c.add(value, c.splat(self.salt))).value()
    }
}

impl StringHash for Salted {
    type Digest = u64;
    type State = <V3 as StringHash>::State;
    type Unit = <V3 as StringHash>::Unit;
    const ZEROS: Self::Unit = V3::ZEROS;
    const BLANK: Self::State = V3::BLANK;

    inline_methods! {
        fn start<C: Carryless>(&self, c: C, len: Option<u64>) -> Self::State { self.key.start(c, len) }
        fn absorb<C: Carryless>(&self, c: C, state: &mut Self::State, position: u64, units: &[u8]) {
            self.key.absorb(c, state, position, units);
        }
        fn finish<C: Carryless>(&self, c: C, state: &mut Self::State, tail: &[u8], len: u64) -> u64 {
            self.digest(c.narrow(), self.key.value(c, state, tail, len))
        }
        fn short<C: Carryless>(&self, c: C, message: Short<'_>) -> u64 { self.digest(c, self.key.short_value(c, message)) }
    }
}

#[cfg(test)]
mod tests {
    extern crate std;

    use super::*;

    #[test]
    fn a_failure_to_draw_the_key_is_not_remembered() {
        static KEY: spin::Once<V3> = spin::Once::new();
        let fail = || _ = first_key(&KEY, |_| Err(getrandom::Error::UNEXPECTED));
        assert!(std::panic::catch_unwind(fail).is_err());
        assert_eq!(first_key(&KEY, getrandom::fill).hash(b"a"), KEY.get().unwrap().hash(b"a"));
    }
}
