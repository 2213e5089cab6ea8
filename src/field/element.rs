//! What the built-in fields have in common.

use super::Field;
use super::ring::{Kernel, Lanes};

/// One operator, as a kernel.
pub struct Operation<F, const SIGN: char>(pub F, pub F);

impl<F: Field, const SIGN: char> Kernel<F> for Operation<F, SIGN> {
    type Output = F;

    #[inline(always)]
    fn run<R: Lanes<F>>(self, ring: R) -> F {
        let (a, b) = (ring.splat(&self.0), ring.splat(&self.1));
        ring.first(match SIGN {
            '+' => ring.tidy(ring.add(a, b)),
            '-' => ring.tidy(ring.sub(a, b)),
            _ => ring.mul(a, b),
        })
    }
}

/// Defines a field's type, given that it has `new`, `sum` and `difference`.
macro_rules! element {
    ($(#[$doc:meta])* $name:ident($raw:ty)) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Default, Eq)]
        #[repr(transparent)]
        pub struct $name(pub(crate) $raw);

        impl $name {
            /// The canonical integer for this element.
            #[inline]
            pub const fn value(self) -> $raw {
                self.0
            }

            /// [`value`](Self::value), as little-endian bytes.
            #[inline]
            pub const fn to_le_bytes(self) -> [u8; size_of::<$raw>()] {
                self.0.to_le_bytes()
            }

            /// [`new`](Self::new), from little-endian bytes.
            #[inline]
            pub const fn from_le_bytes(bytes: [u8; size_of::<$raw>()]) -> Self {
                Self::new(<$raw>::from_le_bytes(bytes))
            }

            #[inline]
            fn times(self, other: Self) -> Self {
                let operation = super::element::Operation::<Self, '*'>(self, other);
                Self::run_one(crate::Backend::active(), operation)
            }

            /// Zero exactly if the two are equal. 32 bits, since wider comparisons may branch.
            #[inline]
            fn distance(self, other: Self) -> u32 {
                let bits = u128::from(self.0 ^ other.0);
                (bits | bits >> 32 | bits >> 64 | bits >> 96) as u32
            }
        }

        element!(@operator $name, Add::add, AddAssign::add_assign, sum);
        element!(@operator $name, Sub::sub, SubAssign::sub_assign, difference);
        element!(@operator $name, Mul::mul, MulAssign::mul_assign, times);

        impl core::ops::Neg for $name {
            type Output = Self;

            #[inline]
            fn neg(self) -> Self {
                Self::ZERO - self
            }
        }

        impl From<$raw> for $name {
            #[inline]
            fn from(raw: $raw) -> Self {
                Self::new(raw)
            }
        }

        impl From<$name> for $raw {
            #[inline]
            fn from(element: $name) -> Self {
                element.0
            }
        }

        impl PartialEq for $name {
            #[inline]
            fn eq(&self, other: &Self) -> bool {
                self.distance(*other) == 0
            }
        }

        impl core::hash::Hash for $name {
            fn hash<H: core::hash::Hasher>(&self, hasher: &mut H) {
                self.0.hash(hasher);
            }
        }

        impl subtle::ConstantTimeEq for $name {
            #[inline]
            fn ct_eq(&self, other: &Self) -> subtle::Choice {
                self.distance(*other).ct_eq(&0)
            }
        }

        impl subtle::ConditionallySelectable for $name {
            #[inline]
            fn conditional_select(a: &Self, b: &Self, choice: subtle::Choice) -> Self {
                let word = u128::from(u32::from(choice.unwrap_u8()).wrapping_neg());
                let mask = (word | word << 32 | word << 64 | word << 96) as $raw;
                Self(a.0 ^ mask & (a.0 ^ b.0))
            }
        }

        impl core::fmt::Debug for $name {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                write!(f, "{}({:#x})", stringify!($name), self.0)
            }
        }

        #[cfg(feature = "zeroize")]
        impl zeroize::DefaultIsZeroes for $name {}
    };
    (@operator $name:ident, $Op:ident::$op:ident, $Assign:ident::$assign:ident, $method:ident) => {
        impl core::ops::$Op for $name {
            type Output = Self;

            #[inline]
            fn $op(self, other: Self) -> Self {
                self.$method(other)
            }
        }

        impl core::ops::$Assign for $name {
            #[inline]
            fn $assign(&mut self, other: Self) {
                *self = self.$method(other);
            }
        }
    };
}

/// The items of `Field` for a field whose elements are the integers up to `$largest`.
macro_rules! field_items {
    ($raw:ty, $largest:expr) => {
        const ZERO: Self = Self(0);
        const ONE: Self = Self(1);

        fn invert(self) -> subtle::CtOption<Self> {
            let is_zero = subtle::ConstantTimeEq::ct_eq(&self, &Self::ZERO);
            subtle::CtOption::new(self.pow(u128::from($largest) - 1), !is_zero)
        }

        fn random<R: rand_core::Rng + ?Sized>(rng: &mut R) -> Self {
            loop {
                let mut bytes = [0; size_of::<$raw>()];
                rng.fill_bytes(&mut bytes);
                let raw = <$raw>::from_le_bytes(bytes) & <$raw>::MAX >> $largest.leading_zeros();
                if Self::new(raw) == Self(raw) {
                    return Self(raw);
                }
            }
        }
    };
}

/// Defines the type of GF(2^n), where n is the width of `$raw`.
macro_rules! binary_element {
    ($(#[$doc:meta])* $name:ident($raw:ty)) => {
        element!($(#[$doc])* $name($raw));

        impl $name {
            /// The polynomial whose coefficient of X^i is bit i.
            #[inline]
            pub const fn new(raw: $raw) -> Self {
                Self(raw)
            }

            /// The square root. Every element has exactly one.
            pub fn sqrt(self) -> Self {
                self.pow(1 << (<$raw>::BITS - 1))
            }

            inline_methods! {
                fn sum(self, other: Self) -> Self { Self(self.0 ^ other.0) }
                fn difference(self, other: Self) -> Self { self.sum(other) }
            }
        }
    };
}

/// Defines the type of a prime field.
macro_rules! prime_element {
    ($(#[$doc:meta])* $name:ident($raw:ty), $modulus:expr) => {
        element!($(#[$doc])* $name($raw));

        impl $name {
            /// The number of elements.
            pub const MODULUS: $raw = $modulus;

            inline_methods! {
                fn sum(self, other: Self) -> Self {
                    Self::run_scalar(super::element::Operation::<Self, '+'>(self, other))
                }
                fn difference(self, other: Self) -> Self {
                    Self::run_scalar(super::element::Operation::<Self, '-'>(self, other))
                }
            }
        }

        impl Field for $name {
            const CHARACTERISTIC: super::Characteristic = super::Characteristic::AtLeast(u32::MAX);

            field_items!($raw, (Self::MODULUS - 1));

            #[inline(always)]
            fn run_one<K: Kernel<Self>>(_: crate::Backend, kernel: K) -> K::Output {
                Self::run_scalar(kernel)
            }

            #[inline(always)]
            fn run_many<K: Kernel<Self>>(backend: crate::Backend, kernel: K) -> K::Output {
                super::prime::run_many(backend, kernel)
            }
        }
    };
}
