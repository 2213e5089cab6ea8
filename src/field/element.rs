//! The macros that define a built-in field, and the code that all such fields share.

use core::marker::PhantomData;

use super::definition::Field;
use crate::error::Error;

/// A field of this crate, whose bytes are a stored format. Users cannot name this.
pub trait BuiltIn: Field {
    /// Writes `to_le_bytes` to a slice of that length.
    fn write(&self, bytes: &mut [u8]);
    /// Calls `from_canonical_bytes` on a slice of that length.
    fn read(bytes: &[u8]) -> Result<Self, Error>;
}

/// [`BuiltIn::write`], in the form in which keys are written.
#[cfg(feature = "serde")]
pub fn write(element: &impl BuiltIn, bytes: &mut [u8]) -> Result<(), Error> {
    element.write(bytes);
    Ok(())
}

/// Wraps an algorithm as a backend's job. Every call on a built-in field goes through this, and `MANY` says
/// whether it wants a vector of elements or one.
pub struct Dispatch<F, A, const MANY: bool>(pub A, pub PhantomData<F>);

/// Gives zero exactly if the two are equal. The result has 32 bits, because a wider comparison may branch
/// on a small core.
#[inline(always)]
pub fn distance(a: u128, b: u128) -> u32 {
    let bits = a ^ b;
    (bits | bits >> 32 | bits >> 64 | bits >> 96) as u32
}

/// Implements `Field`, the operators and equality for a type. The type must have `to_le_bytes`,
/// `from_canonical_bytes`, `operate`, and a `distance` that is zero between equal elements.
///
/// `uses` names the instructions that set its speed, for one element and then for many. `rings` lists its
/// rings, each with the condition under which it is chosen. A condition may read `MANY`, and the backend's
/// registers `C` and `W`. The rest of `Field` comes last.
macro_rules! built_in {
    (
        [$($generics:tt)*] $type:ty,
        uses: $uses:expr,
        rings: |$c:pat_param, $w:pat_param| { $($rings:tt)* },
        $($field:tt)*
    ) => {const _: () = {
        use subtle::{Choice, ConstantTimeEq, CtOption};

        use crate::backends::{Backend, Carryless, Integers, Job, Uses};
        use crate::field::definition::{Characteristic, Field, Origin};
        use crate::field::element::{BuiltIn, Dispatch};
        use crate::ring::{Algorithm};

        impl<$($generics)*> Field for $type {
            const ORIGIN: Origin = Origin::BuiltIn;
            $($field)*

            #[inline(always)]
            fn run_one<A: Algorithm<Self>>(backend: Backend, algorithm: A) -> A::Output {
                backend.run(Dispatch::<Self, A, false>(algorithm, core::marker::PhantomData))
            }

            #[inline(always)]
            fn run_many<A: Algorithm<Self>>(backend: Backend, algorithm: A) -> A::Output {
                backend.run(Dispatch::<Self, A, true>(algorithm, core::marker::PhantomData))
            }
        }

        impl<A: Algorithm<$type>, const MANY: bool, $($generics)*> Job for Dispatch<$type, A, MANY> {
            type Output = A::Output;
            // A single product of bytes costs less in software than the call to a backend does.
            const USES: Uses = match $uses[MANY as usize] {
                Uses::Byte if A::IS_SHORT => Uses::Scalar,
                _ if A::IS_CONSTANT && crate::backends::PORTABLE_ONLY => Uses::Scalar,
                uses => uses,
            };

            #[inline(always)]
            fn run<C: Carryless, W: Integers>(self, $c: C, $w: W) -> A::Output {
                select!(A::run, self.0; $($rings)*)
            }
        }

        impl<$($generics)*> BuiltIn for $type {
            inline_methods! {
                fn write(&self, bytes: &mut [u8]) { bytes.copy_from_slice(&self.to_le_bytes()) }
                fn read(bytes: &[u8]) -> Result<Self, crate::error::Error> {
                    Self::from_canonical_bytes(bytes.try_into().map_err(|_| crate::error::Error::NotCanonical)?)
                }
            }
        }

        operators!([$($generics)*] $type);

        impl<$($generics)*> Default for $type {
            inline_methods!(fn default() -> Self { Self::ZERO });
        }

        impl<$($generics)*> PartialEq for $type {
            inline_methods!(fn eq(&self, other: &Self) -> bool { self.distance(other) == 0 });
        }

        impl<$($generics)*> Eq for $type {}

        impl<$($generics)*> ConstantTimeEq for $type {
            inline_methods!(fn ct_eq(&self, other: &Self) -> Choice { self.distance(other).ct_eq(&0) });
        }

        #[cfg(feature = "serde")]
        as_bytes!(
            32, size_of::<Self>(), crate::field::element::write, BuiltIn::read;
            [$($generics)*] $type
        );

        #[cfg(feature = "zeroize")]
        impl<$($generics)*> zeroize::DefaultIsZeroes for $type {}
    };};
}

/// Defines a field whose elements are the integers up to `largest`. `one` is the stored form of 1.
///
/// A prime field defines `new` and `value` itself. A binary field gives `reduced`, a `const fn` that
/// reduces a raw value, and gets them from here. Every way to make an element reads `characteristic`, so an
/// assertion there stops a program with an invalid modulus from compiling.
macro_rules! element {
    (
        $(#[$doc:meta])* $name:ident $(<const $p:ident: $t:ty>)? ($raw:ty),
        characteristic: $characteristic:expr,
        largest: $largest:expr,
        one: $one:expr,
        $(reduced: $reduced:expr,)?
        uses: $uses:expr,
        rings: |$c:pat_param, $w:pat_param| $rings:tt $(,)?
    ) => {
        plain!($(#[$doc])* #[derive(Clone, Copy)] $name $(<const $p: $t>)? ($raw));

        const _: () = {
            use core::{fmt, hash};

            use subtle::{Choice, ConditionallySelectable};

            use crate::backends::{Backend, Plain};
            use crate::field::definition::{Characteristic, Field};
            use crate::field::element::distance;
            use crate::ring::operations::{Operation};
            use crate::error::Error;

            built_in! {
                [$(const $p: $t)?] $name$(<$p>)?,
                uses: $uses,
                rings: |$c, $w| $rings,
                const CHARACTERISTIC: Characteristic = $characteristic;
                const ZERO: Self = (Self::CHARACTERISTIC, Self(0)).1;
                const ONE: Self = (Self::CHARACTERISTIC, Self($one)).1;

                #[inline]
                fn invert(self) -> CtOption<Self> {
                    CtOption::new(self.pow(Self::LARGEST.bits() - 1), !self.ct_eq(&Self::ZERO))
                }

                fn random<R: rand_core::Rng + ?Sized>(rng: &mut R) -> Self {
                    loop {
                        let mut bytes = [0; size_of::<$raw>()];
                        rng.fill_bytes(&mut bytes);
                        let mask = <$raw>::MAX >> Self::LARGEST.leading_zeros();
                        if let Some(element) = Self::exactly(<$raw>::from_le_bytes(bytes) & mask) {
                            return element;
                        }
                    }
                }

                inline_methods!(fn fingerprint(&self) -> u32 { self.0 as u32 ^ (self.bits() >> 32) as u32 });
            }

            impl$(<const $p: $t>)? $name$(<$p>)? {
                const LARGEST: $raw = (Self::CHARACTERISTIC, $largest).1;
                const BINARY: bool = matches!(Self::CHARACTERISTIC, Characteristic::Two { .. });
                $(
                    /// The polynomial whose coefficient of X^i is bit i, reduced if its degree is too high.
                    #[inline]
                    pub const fn new(raw: $raw) -> Self {
                        Self($reduced(raw as _) as $raw)
                    }

                    /// The canonical integer for this element.
                    #[inline]
                    pub const fn value(self) -> $raw {
                        self.0
                    }

                    /// The square root. Every element has exactly one.
                    #[inline]
                    pub fn sqrt(self) -> Self {
                        self.pow(u128::from(Self::LARGEST) / 2 + 1)
                    }
                )?

                /// [`value`](Self::value), as little-endian bytes.
                #[inline]
                pub const fn to_le_bytes(self) -> [u8; size_of::<$raw>()] {
                    self.value().to_le_bytes()
                }

                /// [`new`](Self::new), from little-endian bytes.
                #[inline]
                pub const fn from_le_bytes(bytes: [u8; size_of::<$raw>()]) -> Self {
                    Self::new(<$raw>::from_le_bytes(bytes))
                }

                /// The exact inverse of [`to_le_bytes`](Self::to_le_bytes). Time reveals whether it
                /// succeeds, and nothing else.
                ///
                /// # Errors
                ///
                /// [`Error::NotCanonical`] for bytes that `from_le_bytes` would reduce.
                #[inline]
                pub fn from_canonical_bytes(bytes: [u8; size_of::<$raw>()]) -> Result<Self, Error> {
                    Self::exactly(<$raw>::from_le_bytes(bytes)).ok_or(Error::NotCanonical)
                }

                #[inline]
                fn exactly(raw: $raw) -> Option<Self> {
                    let element = Self::new(raw);
                    let excess = raw & !Self::LARGEST;
                    let canonical = match Self::BINARY {
                        true => excess == 0,
                        false => distance(element.value().bits(), raw.bits()) == 0,
                    };
                    canonical.then_some(element)
                }

                #[inline(always)]
                fn operate<const SIGN: char>(self, other: Self) -> Self {
                    if const { Self::BINARY && SIGN != '*' } {
                        return Self(self.0 ^ other.0);
                    }
                    // Only binary fields wider than a byte multiply on a backend. The others skip the
                    // detection.
                    let backend = if Self::BINARY && size_of::<Self>() > 1 { Backend::active() } else { Backend::PORTABLE };
                    Self::run_one(backend, Operation::<_, SIGN>(self, other))
                }

                inline_methods!(fn distance(&self, other: &Self) -> u32 { distance(self.bits(), other.bits()) });
            }

            impl$(<const $p: $t>)? From<$raw> for $name$(<$p>)? {
                inline_methods!(fn from(raw: $raw) -> Self { Self::new(raw) });
            }

            impl$(<const $p: $t>)? From<$name$(<$p>)?> for $raw {
                inline_methods!(fn from(element: $name$(<$p>)?) -> Self { element.value() });
            }

            impl$(<const $p: $t>)? hash::Hash for $name$(<$p>)? {
                fn hash<H: hash::Hasher>(&self, hasher: &mut H) {
                    self.value().hash(hasher);
                }
            }

            impl$(<const $p: $t>)? ConditionallySelectable for $name$(<$p>)? {
                #[inline]
                fn conditional_select(a: &Self, b: &Self, choice: Choice) -> Self {
                    // The mask is applied limb by limb. LLVM would widen it by a multiplication, which may
                    // branch on a small core.
                    use crate::backends::barrier::all_pinned;
                    use crate::backends::limbs::{Limb, and, count, join, split};
                    let mask = Limb::from(choice.unwrap_u8()).wrapping_neg();
                    let change = split::<{ count(<$raw>::BITS as usize) }>(a.bits() ^ b.bits());
                    Self(a.0 ^ join(&all_pinned(and(change, mask))) as $raw)
                }
            }

            impl$(<const $p: $t>)? fmt::Debug for $name$(<$p>)? {
                fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                    write!(f, "{}({:#x})", stringify!($name), self.value())
                }
            }
        };
    };
}

/// Implements the operators, `Sum` and `Product` for a field that has an `operate::<SIGN>`.
macro_rules! operators {
    ([$($generics:tt)*] $type:ty) => {
        operators!([$($generics)*] $type, Add::add, AddAssign::add_assign, '+', Sum::sum from ZERO);
        operators!([$($generics)*] $type, Sub::sub, SubAssign::sub_assign, '-');
        operators!([$($generics)*] $type, Mul::mul, MulAssign::mul_assign, '*', Product::product from ONE);

        impl<$($generics)*> core::ops::Neg for $type {
            type Output = Self;

            #[inline]
            fn neg(self) -> Self {
                <Self as crate::field::Field>::ZERO - self
            }
        }
    };
    ([$($generics:tt)*] $type:ty, $Op:ident::$op:ident, $Assign:ident::$assign:ident, $sign:literal) => {
        impl<$($generics)*> core::ops::$Op for $type {
            type Output = Self;

            #[inline]
            fn $op(self, other: Self) -> Self {
                self.operate::<$sign>(other)
            }
        }

        impl<$($generics)*> core::ops::$Assign for $type {
            #[inline]
            fn $assign(&mut self, other: Self) {
                *self = self.operate::<$sign>(other);
            }
        }
    };
    ([$($generics:tt)*] $type:ty, $Op:ident::$op:ident, $Assign:ident::$assign:ident, $sign:literal, $Fold:ident::$fold:ident from $start:ident) => {
        operators!([$($generics)*] $type, $Op::$op, $Assign::$assign, $sign);

        impl<$($generics)*> core::iter::$Fold for $type {
            fn $fold<I: Iterator<Item = Self>>(items: I) -> Self {
                items.fold(<Self as crate::field::Field>::$start, Self::operate::<$sign>)
            }
        }

        impl<'a, $($generics)*> core::iter::$Fold<&'a Self> for $type {
            fn $fold<I: Iterator<Item = &'a Self>>(items: I) -> Self {
                items.copied().$fold()
            }
        }
    };
}
