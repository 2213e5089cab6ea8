//! The key, and what is prepared from it.

use core::mem::MaybeUninit;

use rand_core::Rng;

use crate::backends::{Backend, Carryless, Integers, Job, Plain, Uses};
use crate::error::Error;
use crate::field::block::{Blockwise, InBlock};
use crate::field::{BinaryField, Gf64, Gf128};
use crate::hash::bound::{partial, probability};
use crate::hash::finalizer::Finalizer;
use crate::hash::key::{check_elements, key_words, next_element, split_mix, write_key};
use crate::ring::Ring;
use crate::wipe::wipe;

/// The recommended string hash: 64 bits over [`Gf64`], and 128 over [`Gf128`]. Digests agree with
/// the authors' C library.
///
/// ```
/// use polychain::{field::Gf64, hash::ChainHashV3};
///
/// let mut rng = polychain::rand_core::UnwrapErr(getrandom::SysRng);
/// let key = ChainHashV3::<Gf64>::random(&mut rng);
/// assert_ne!(key.hash(b"one message"), key.hash(b"another"));
/// assert!(ChainHashV3::<Gf64>::collision_bound(1 << 20) < 2f64.powi(-51));
///
/// let mut stored = [0; ChainHashV3::<Gf64>::KEY_BYTES];
/// key.write_key_bytes(&mut stored)?;
/// assert_eq!(ChainHashV3::<Gf64>::from_key_bytes(&stored)?.hash(b"a"), key.hash(b"a"));
/// # Ok::<(), polychain::Error>(())
/// ```
#[derive(Clone)]
pub struct ChainHashV3<F: BinaryField> {
    /// The masks that are added to the message: s¹, s³, …, s³¹ for the first halves of chunks, and s², s⁴,
    /// …, s³² for the second.
    pub(super) masks: [[F; 16]; 2],
    /// The powers y¹⁵ down to y⁰, each in a block of its own. Three blocks of zeros follow, so that a whole
    /// register can be loaded from any power.
    pub(super) powers: [[u64; 2]; 19],
    /// The first chunk's second mask, times y³ down to y⁰, with the same padding. A message of up to 64
    /// bytes has no second halves, so each of its blocks takes one product, by one of these.
    pub(super) weights: [[u64; 2]; 7],
    /// The value of the message of n zeros, for each n up to 16. That of any other message of n bytes is
    /// this plus a linear map of its bytes.
    pub(super) zeros: [F; 17],
    pub(in crate::hash) finalizer: Finalizer<F>,
}

/// Prepares a key in place, from eight elements. A `const fn` can call no trait's method, so the arithmetic
/// is passed in: a product with its first argument, and the conversions to and from `u128`.
macro_rules! prepare {
    ($key:expr, $elements:expr, $mul:ident($ring:expr), $bits:expr, $element:expr) => {{
        let ([s, y, c0, c1, c2, c3, c4, tau], key): (_, &mut ChainHashV3<_>) = ($elements, $key);
        (key.masks[0][0], key.finalizer) = (s, Finalizer([c0, c1, c2, c3, c4, tau]));
        // Each power is the product of two of about half its exponent, so that few wait for another.
        let mut i = 1;
        while i < 32 {
            let (left, right) = (i / 2, (i - 1) / 2);
            key.masks[i % 2][i / 2] = $mul($ring, key.masks[left % 2][left / 2], key.masks[right % 2][right / 2]);
            i += 1;
        }
        let mut i = 0;
        while i < 16 {
            let ([a0, a1], [b0, b1]) = (key.powers[15 - i / 2], key.powers[15 - i.div_ceil(2)]);
            let power = match i {
                0 => $element(1),
                1 => y,
                _ => $mul($ring, $element((a1 as u128) << 64 | a0 as u128), $element((b1 as u128) << 64 | b0 as u128)),
            };
            key.powers[15 - i] = [$bits(power) as u64, ($bits(power) >> 64) as u64];
            if i < 4 {
                let first = $bits($mul($ring, key.masks[1][0], power));
                let high = match size_of_val(&s) {
                    8 => $bits($mul($ring, key.masks[1][1], power)),
                    _ => first >> 64,
                };
                key.weights[3 - i] = [first as u64, high as u64];
            }
            i += 1;
        }
        // len·y is linear in the bits of len, so only the powers of two take a product.
        let mut len = 1usize;
        while len <= 16 {
            let rest = len & (len - 1);
            key.zeros[len] = match rest {
                0 => $mul($ring, $element(len as u128), y),
                _ => $element($bits(key.zeros[rest]) ^ $bits(key.zeros[len ^ rest])),
            };
            len += 1;
        }
        let (mut at, mut terms) = (0, 0);
        while at < 16 {
            if at % size_of_val(&s) == 0 {
                terms ^= $bits($mul($ring, key.masks[0][at / size_of_val(&s)], key.masks[1][at / size_of_val(&s)]));
            }
            at += 1;
            key.zeros[at] = $element($bits(key.zeros[at]) ^ terms);
        }
    }};
}

impl<F: BinaryField> ChainHashV3<F> {
    /// The length of a key: the elements s, y, c₀…c₄, τ.
    pub const KEY_BYTES: usize = 8 * F::BYTES;
    pub(crate) const UNKEYED: Self = Self {
        masks: [[F::ZERO; 16]; 2],
        powers: [[0; 2]; 19],
        weights: [[0; 2]; 7],
        zeros: [F::ZERO; 17],
        finalizer: Finalizer([F::ZERO; 6]),
    };
    pub(super) const COLUMNS: usize = F::BYTES / 2;
    pub(super) const CHUNK: usize = 16 * F::BYTES;
    pub(super) const REGION: usize = F::BYTES * Self::CHUNK;

    /// The hash with this key. **Every byte must be random.** Under a shorter key that was repeated,
    /// the digest still depends on every byte, but collisions are easy to find.
    ///
    /// # Errors
    ///
    /// [`Error::KeyLength`] unless there are [`KEY_BYTES`](Self::KEY_BYTES) bytes, and
    /// [`Error::ZeroKeyElement`] if s or y is zero, since bytes would be ignored.
    pub fn from_key_bytes(bytes: &[u8]) -> Result<Self, Error> {
        Self::from_key_bytes_with(Backend::active(), bytes)
    }

    /// Writes the bytes that [`from_key_bytes`](Self::from_key_bytes) reads.
    ///
    /// # Errors
    ///
    /// [`Error::BufferLength`] unless there is room for exactly [`KEY_BYTES`](Self::KEY_BYTES).
    pub fn write_key_bytes(&self, bytes: &mut [u8]) -> Result<(), Error> {
        write_key(&[&[self.masks[0][0], self.y()], &self.finalizer.0], bytes)
    }

    /// A uniform key.
    pub fn random<R: Rng + ?Sized>(rng: &mut R) -> Self {
        Self::from_words(Backend::active(), || rng.next_u64())
    }

    /// The key that SplitMix64 gives for a seed. The collision bound does not cover such keys.
    pub fn from_seed(seed: u64) -> Self {
        let mut words = (0..).map(|i| split_mix(seed, i));
        Self::from_words(Backend::active(), || words.next().unwrap_or(0))
    }

    /// The most probable that two different messages of at most `len` bytes are to collide, over a
    /// uniform key. It is the authors' (b + 32)/|F|, where b counts Horner steps: about one to 256
    /// bytes over `Gf64`, and one to 512 over `Gf128`.
    pub const fn collision_bound(len: u64) -> f64 {
        probability(Self::steps(len) + 32, 8 * F::BYTES)
    }

    /// The same for any `bits` fixed bits of the two digests: `collision_bound(len)` + 2^−bits. It
    /// also bounds their differing by any given value.
    ///
    /// Unless the messages collide before the final quintic, its five uniform keys give them
    /// independent, uniform digests.
    ///
    /// # Panics
    ///
    /// If a digest has fewer bits.
    #[track_caller]
    pub const fn partial_collision_bound(len: u64, bits: u32) -> f64 {
        assert!(bits as usize <= 8 * F::BYTES, "a digest has fewer bits than that");
        partial(Self::collision_bound(len), bits)
    }

    pub(super) const fn steps(len: u64) -> u64 {
        let (regions, blocks) =
            (len / Self::REGION as u64, (len % Self::REGION as u64).div_ceil(16));
        let columns = Self::COLUMNS as u64;
        regions * columns + if blocks < columns { blocks } else { columns }
    }

    pub(super) fn y(&self) -> F {
        F::from_words(self.powers[14])
    }

    pub(crate) fn from_words(backend: Backend, next_word: impl FnMut() -> u64) -> Self {
        let mut key = Self::UNKEYED;
        key.set_words(backend, next_word);
        key
    }

    pub(crate) fn from_bytes(backend: Backend, key: &[u8]) -> Self {
        Self::from_words(backend, key_words(key))
    }

    pub(crate) fn set_bytes(&mut self, backend: Backend, key: &[u8]) {
        self.set_words(backend, key_words(key));
    }

    fn set_words(&mut self, backend: Backend, mut next_word: impl FnMut() -> u64) {
        let elements: [F; 8] = core::array::from_fn(|_| next_element(&mut next_word));
        backend.run(Prepare(self, &elements));
    }

    pub(crate) fn wipe(&mut self) {
        wipe(self.masks.as_flattened_mut(), F::ZERO);
        wipe(&mut self.powers, [0; 2]);
        wipe(&mut self.weights, [0; 2]);
        wipe(&mut self.zeros, F::ZERO);
        wipe(&mut self.finalizer.0, F::ZERO);
    }
}

/// # On a chosen backend, or in place
impl<F: BinaryField> ChainHashV3<F> {
    /// [`from_key_bytes`](Self::from_key_bytes) on a given backend, with the same errors.
    pub fn from_key_bytes_with(backend: Backend, bytes: &[u8]) -> Result<Self, Error> {
        check_elements(bytes, [8, F::BYTES], 0..2, None)?;
        Ok(Self::from_words(backend, key_words(bytes)))
    }

    /// [`from_key_bytes_with`](Self::from_key_bytes_with), [built in place](crate::Backend#small-stacks).
    /// Its errors are those of `from_key_bytes`.
    pub fn from_key_bytes_in<'a>(
        place: &'a mut MaybeUninit<Self>,
        backend: Backend,
        bytes: &[u8],
    ) -> Result<&'a mut Self, Error> {
        check_elements(bytes, [8, F::BYTES], 0..2, None)?;
        let key = place.write(Self::UNKEYED);
        key.set_words(backend, key_words(bytes));
        Ok(key)
    }
}

/// Prepares a key in the given place. It is a single job, so that its products share one dispatch.
struct Prepare<'a, F: BinaryField>(&'a mut ChainHashV3<F>, &'a [F; 8]);

impl<F: BinaryField> Job for Prepare<'_, F> {
    type Output = ();
    const USES: Uses = Uses::Block;

    #[inline(always)]
    fn run<C: Carryless, W: Integers>(self, c: C, _: W) {
        let ring = Blockwise(c.narrow());
        prepare!(self.0, *self.1, product(ring), Plain::bits, F::from_bits);
    }
}

#[cfg_attr(not(any(polychain_small_flash, polychain_debug)), inline(always))]
fn product<F: BinaryField, R: Ring<F>>(ring: R, a: F, b: F) -> F {
    ring.first(ring.mul(ring.splat(&a), ring.splat(&b)), a)
}

string_hash!([F: BinaryField] ChainHashV3<F> -> F::Raw);

macro_rules! const_keys {
    ($field:ident, $raw:ty, $bytes:literal) => {
        impl ChainHashV3<$field> {
            /// [`from_key_bytes`](Self::from_key_bytes), for a `const` or a `static` in flash. It is
            /// meant for compile time: at run time it is slow, and not checked for constant time.
            /// **It refuses no key**: if s or y is zero, bytes of the message are ignored.
            pub const fn const_from_key_bytes(bytes: &[u8; $bytes]) -> Self {
                const fn mul((): (), a: $field, b: $field) -> $field {
                    let (mut product, mut bit): ($raw, _) = (0, <$raw>::BITS);
                    while bit > 0 {
                        bit -= 1;
                        let carry = (product >> (<$raw>::BITS - 1)).wrapping_neg();
                        product = product << 1 ^ carry & $field::WRAP as $raw ^ (b.0 >> bit & 1).wrapping_neg() & a.0;
                    }
                    $field(product)
                }
                const fn bits(element: $field) -> u128 {
                    element.0 as _
                }
                const fn element(bits: u128) -> $field {
                    $field(bits as _)
                }
                let (mut elements, mut i) = ([$field(0); 8], 0);
                while i < $bytes {
                    let size = size_of::<$raw>();
                    elements[i / size].0 |= (bytes[i] as $raw) << (i % size * 8);
                    i += 1;
                }
                let mut key = Self::UNKEYED;
                prepare!(&mut key, elements, mul(()), bits, element);
                key
            }

            /// [`from_seed`](Self::from_seed), for a `const` or a `static`.
            ///
            /// ```
            #[doc = concat!("use polychain::{field::", stringify!($field), " as F, hash::ChainHashV3};")]
            ///
            /// static KEY: ChainHashV3<F> = ChainHashV3::<F>::const_from_seed(7);
            /// assert_eq!(KEY.hash(b"flash"), ChainHashV3::<F>::from_seed(7).hash(b"flash"));
            /// ```
            pub const fn const_from_seed(seed: u64) -> Self {
                let (mut bytes, mut i) = ([0; $bytes], 0);
                while i < $bytes {
                    bytes[i] = split_mix(seed, i / 8).to_le_bytes()[i % 8];
                    i += 1;
                }
                Self::const_from_key_bytes(&bytes)
            }
        }
    };
}
const_keys!(Gf64, u64, 64);
const_keys!(Gf128, u128, 128);
