//! Overwriting secrets, under the `zeroize` feature.

/// Fills `values` with `blank` in a way that the optimizer keeps. Does nothing without the feature.
#[inline(always)]
pub fn wipe<T: Copy>(values: &mut [T], blank: T) {
    if cfg!(feature = "zeroize") {
        values.fill(blank);
    }
    #[cfg(feature = "zeroize")]
    zeroize::optimization_barrier(values);
}

/// Makes a type with a `wipe` method wipe itself when dropped, and gives it a `Debug` that shows
/// nothing. `Drop` is there without the feature too, so that turning it on breaks no program.
macro_rules! secret {
    ([$($generics:tt)*] $name:ident $(<$($argument:tt),*>)?) => {
        impl<$($generics)*> Drop for $name$(<$($argument),*>)? {
            #[inline]
            fn drop(&mut self) {
                self.wipe();
            }
        }

        #[cfg(feature = "zeroize")]
        impl<$($generics)*> zeroize::ZeroizeOnDrop for $name$(<$($argument),*>)? {}

        opaque!([$($generics)*] $name$(<$($argument),*>)?);
    };
}

/// Gives a type with a `wipe` method `Zeroize`, and a `Debug` that shows nothing.
macro_rules! opaque {
    ([$($generics:tt)*] $name:ident $(<$($argument:tt),*>)?) => {
        #[cfg(feature = "zeroize")]
        impl<$($generics)*> zeroize::Zeroize for $name$(<$($argument),*>)? {
            fn zeroize(&mut self) {
                self.wipe();
            }
        }

        impl<$($generics)*> core::fmt::Debug for $name$(<$($argument),*>)? {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                f.debug_struct(stringify!($name)).finish_non_exhaustive()
            }
        }
    };
}
