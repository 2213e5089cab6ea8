//! The integers modulo any odd prime from 2^64 to 2^256, in Montgomery's form: a is stored as a·2^256.

mod digits;
#[cfg(feature = "ff")]
mod from_ff;
mod inverse;
mod modulus;
mod primality;
mod scalar;
mod small;

use core::marker::PhantomData;
use core::{fmt, hash};

use digits::FiveDigits;
use modulus::{Constants, Integer, N, equal, parse};
use scalar::{Montgomery, minus, plus};
use subtle::{Choice, ConditionallySelectable};

use super::definition::Field;
use crate::backends::Backend;
use crate::backends::limbs::{BITS, Limb, join, low, split, sub_borrow};
use crate::backends::portable::WORD;
use crate::error::Error;
use crate::ring::operations::Operation;

/// Names the modulus of a [`Prime256`].
pub trait Modulus256 {
    /// An odd prime from 2^64 to 2^256, in decimal or in hex after `0x`.
    const VALUE: &'static str;
}

/// The integers modulo a prime of up to 256 bits.
///
/// ```
/// use polychain::field::{Field, Modulus256, Prime256};
///
/// struct Mersenne127;
///
/// impl Modulus256 for Mersenne127 {
///     const VALUE: &'static str = "0x7fffffffffffffffffffffffffffffff";
/// }
///
/// type F = Prime256<Mersenne127>;
/// assert_eq!(F::new(2).pow(127), F::ONE);
/// ```
///
/// A modulus that fails the Baillie–PSW test does not compile. No composite is known to pass it.
///
/// ```compile_fail,E0080
/// # use polychain::field::{Modulus256, Prime256};
/// struct Pseudoprime;
///
/// impl Modulus256 for Pseudoprime {
///     const VALUE: &'static str = "3317044064679887385961981";
/// }
///
/// Prime256::<Pseudoprime>::new(1);
/// ```
pub struct Prime256<M>(Integer, PhantomData<fn() -> M>);

/// The orders of secp256k1, P-256, Curve25519's subgroup, BLS12-381 and BN254. A test tries them, so
/// that a user's build need not.
const NAMED: [&str; 5] = [
    "0xfffffffffffffffffffffffffffffffebaaedce6af48a03bbfd25e8cd0364141",
    "0xffffffff00000000ffffffffffffffffbce6faada7179e84f3b9cac2fc632551",
    "0x1000000000000000000000000000000014def9dea2f79cd65812631a5cf5d3ed",
    "0x73eda753299d7d483339d80809a1d80553bda402fffe5bfeffffffff00000001",
    "0x30644e72e131a029b85045b68181585d2833e84879b9709143e1f593f0000001",
];

/// One of those. Users cannot name this.
#[derive(Debug)]
pub struct Named<const I: usize>;

impl<const I: usize> Modulus256 for Named<I> {
    const VALUE: &'static str = NAMED[I];
}

/// The integers modulo the order of secp256k1.
pub type Secp256k1Scalar = Prime256<Named<0>>;
/// The integers modulo the order of NIST's P-256.
pub type P256Scalar = Prime256<Named<1>>;
/// The integers modulo the order of Ed25519's base point, and of Ristretto255.
pub type Curve25519Scalar = Prime256<Named<2>>;
/// The integers modulo the order of BLS12-381's groups.
pub type Bls12_381Scalar = Prime256<Named<3>>;
/// The integers modulo the order of BN254's groups.
pub type Bn254Scalar = Prime256<Named<4>>;

const fn checked(text: &str) -> Constants {
    let (m, mut i) = (Constants::new(parse(text)), 0);
    while i < NAMED.len() && (NAMED[i].len() != text.len() || !equal(&parse(NAMED[i]), &m.p)) {
        i += 1;
    }
    assert!(
        i < NAMED.len() || primality::is_probable_prime(&m),
        "the modulus of a Prime256 is not prime: it is composite"
    );
    m
}

const fn from_bytes(bytes: &[u8; 32]) -> Integer {
    let (mut limbs, mut i) = ([0; N], 0);
    while i < 32 {
        limbs[8 * i / BITS] |= (bytes[i] as Limb) << (8 * i % BITS);
        i += 1;
    }
    limbs
}

const fn to_bytes(limbs: &Integer) -> [u8; 32] {
    let (mut bytes, mut i) = ([0; 32], 0);
    while i < 32 {
        (bytes[i], i) = ((limbs[8 * i / BITS] >> (8 * i % BITS)) as u8, i + 1);
    }
    bytes
}

const fn reversed(mut bytes: [u8; 32]) -> [u8; 32] {
    let mut i = 0;
    while i < 16 {
        (bytes[i], bytes[31 - i], i) = (bytes[31 - i], bytes[i], i + 1);
    }
    bytes
}

#[allow(long_running_const_eval, reason = "the test of primality takes some 800 products")]
impl<M: Modulus256> Prime256<M> {
    const M: &'static Constants = &checked(M::VALUE);
    const MINUS_ONE: Self = Self::stored(sub_borrow(Self::M.p, Self::M.r[0]).0);

    /// The number of elements, as little-endian bytes.
    pub const MODULUS: [u8; 32] = to_bytes(&Self::M.p);

    #[inline(always)]
    const fn stored(limbs: Integer) -> Self {
        Self(limbs, PhantomData)
    }

    /// A small integer.
    #[inline]
    pub const fn new(raw: u64) -> Self {
        Self::stored(Self::M.small(raw))
    }

    /// The canonical integer for this element, as little-endian bytes.
    #[inline]
    pub const fn to_le_bytes(self) -> [u8; 32] {
        to_bytes(&Self::M.mul(&split(1), &self.0))
    }

    /// The same, big-endian.
    #[inline]
    pub const fn to_be_bytes(self) -> [u8; 32] {
        reversed(self.to_le_bytes())
    }

    /// A little-endian integer, modulo p.
    #[inline]
    pub const fn from_le_bytes(bytes: [u8; 32]) -> Self {
        Self::stored(Self::M.mul(&from_bytes(&bytes), &Self::M.r[1]))
    }

    /// A big-endian integer, modulo p.
    #[inline]
    pub const fn from_be_bytes(bytes: [u8; 32]) -> Self {
        Self::from_le_bytes(reversed(bytes))
    }

    /// The exact inverse of [`to_le_bytes`](Self::to_le_bytes). Time reveals whether it succeeds, and
    /// nothing else.
    ///
    /// # Errors
    ///
    /// [`Error::NotCanonical`] for bytes that `from_le_bytes` would reduce.
    pub fn from_canonical_bytes(bytes: [u8; 32]) -> Result<Self, Error> {
        let (_, is_below) = sub_borrow(from_bytes(&bytes), Self::M.p);
        is_below.then(|| Self::from_le_bytes(bytes)).ok_or(Error::NotCanonical)
    }

    /// The same for [`to_be_bytes`](Self::to_be_bytes).
    /// Its errors are those of `from_canonical_bytes`.
    pub fn from_canonical_be_bytes(bytes: [u8; 32]) -> Result<Self, Error> {
        Self::from_canonical_bytes(reversed(bytes))
    }

    #[inline(never)]
    fn operate<const SIGN: char>(self, other: Self) -> Self {
        match SIGN {
            '+' => Self::stored(plus::<M>(self.0, other.0)),
            '-' => Self::stored(minus::<M>(self.0, other.0)),
            _ => Self::run_one(Backend::active(), Operation::<_, '*'>(self, other)),
        }
    }

    /// Zero exactly if the two are equal.
    #[inline(always)]
    fn distance(&self, other: &Self) -> Limb {
        core::hint::black_box(self.0.iter().zip(&other.0).fold(0, |all, (a, b)| all | a ^ b))
    }
}

built_in! {
    [M: Modulus256] Prime256<M>,
    uses: [Uses::Rows, Uses::RowsOrDigits],
    rings: |_, w| { if W::IFMA => FiveDigits(w), else => Montgomery(w) },
    const CHARACTERISTIC: Characteristic = (Self::M, Characteristic::AtLeast(u32::MAX)).1;
    const ZERO: Self = (Self::M, Self::stored([0; N])).1;
    const ONE: Self = Self::stored(Self::M.r[0]);

    fn invert(self) -> CtOption<Self> {
        // The inverse of a·R is stored as R²/(a·R).
        CtOption::new(Self::stored(inverse::divide(Self::M, &Self::M.r[1], &self.0)), !self.ct_eq(&Self::ZERO))
    }

    fn random<R: rand_core::Rng + ?Sized>(rng: &mut R) -> Self {
        loop {
            let mut bytes = [0; 32];
            rng.fill_bytes(&mut bytes);
            // Montgomery's form of a uniform element is uniform.
            let limbs = low(&from_bytes(&bytes), Self::M.bits);
            if sub_borrow(limbs, Self::M.p).1 {
                return Self::stored(limbs);
            }
        }
    }

    const WORD_BITS: u32 = Limb::BITS - 4;

    inline_methods! {
        fn fingerprint(&self) -> u32 { join(&[small::multiple(self)]) as u32 }
        fn to_small(&self) -> Option<u32> { small::value(self) }
        fn dot_words(elements: &[Self], words: &[u64]) -> Self { Self::stored(Montgomery(WORD).dot_words(elements, words)) }
        fn over_word(self, word: u64) -> Option<Self> { Some(small::quotient(&self, word)) }
    }
}

impl<M> Clone for Prime256<M> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<M> Copy for Prime256<M> {}

impl<M: Modulus256> From<u64> for Prime256<M> {
    fn from(raw: u64) -> Self {
        Self::new(raw)
    }
}

impl<M: Modulus256> hash::Hash for Prime256<M> {
    fn hash<H: hash::Hasher>(&self, hasher: &mut H) {
        self.to_le_bytes().hash(hasher);
    }
}

impl<M: Modulus256> ConditionallySelectable for Prime256<M> {
    #[inline]
    fn conditional_select(a: &Self, b: &Self, choice: Choice) -> Self {
        Self::stored(core::array::from_fn(|i| Limb::conditional_select(&a.0[i], &b.0[i], choice)))
    }
}

impl<M: Modulus256> fmt::Debug for Prime256<M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Prime256(0x")?;
        self.to_be_bytes().iter().try_for_each(|byte| write!(f, "{byte:02x}"))?;
        f.write_str(")")
    }
}
