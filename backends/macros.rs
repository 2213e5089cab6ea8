//! Shorthand for backends' one-line methods.

/// Marks each method `#[inline(always)]`.
macro_rules! inline_methods {
    ($(fn $name:ident $arguments:tt $(-> $output:ty)? { $($body:tt)* })*) => {$(
        #[inline(always)]
        fn $name $arguments $(-> $output)? { $($body)* }
    )*};
}

/// The methods of `Carryless` that are trivial when a register holds one block.
macro_rules! single_block {
    () => {
        inline_methods! {
            fn narrow(self) -> Self { self }
            fn broadcast(self, block: Self::V) -> Self::V { block }
            fn fold(self, v: Self::V) -> Self::V { v }
            fn unzip_blocks(self, a: Self::V, b: Self::V) -> [Self::V; 2] { [a, b] }
        }
    };
}

/// Methods whose bodies call intrinsics that work on registers alone.
#[allow(unused_macros, reason = "some targets have no vector backend")]
macro_rules! intrinsic_methods {
    ($(fn $name:ident $arguments:tt -> $output:ty $body:block)*) => {$(
        #[inline(always)]
        fn $name $arguments -> $output {
            // SAFETY: `self` exists only if the CPU has the instructions, and none touches memory.
            unsafe { $body }
        }
    )*};
}

/// `Vector::load` and `Vector::store`, for a register that is laid out as little-endian bytes.
#[allow(unused_macros, reason = "some targets have no vector backend")]
macro_rules! unaligned_access {
    () => {
        #[inline(always)]
        fn load<T: crate::backends::Plain>(self, items: &[T]) -> Self::V {
            let items = &items[..size_of::<Self::V>().div_ceil(size_of::<T>())];
            // SAFETY: the slice spans a register, and a `Plain` type has no padding.
            unsafe { items.as_ptr().cast::<Self::V>().read_unaligned() }
        }

        #[inline(always)]
        fn store<T: crate::backends::Plain>(self, v: Self::V, items: &mut [T]) {
            let items = &mut items[..size_of::<Self::V>().div_ceil(size_of::<T>())];
            // SAFETY: the slice spans a register, and any bits are a valid `Plain` value.
            unsafe { items.as_mut_ptr().cast::<Self::V>().write_unaligned(v) }
        }

        // SAFETY: any bits are a valid register.
        const ZERO: Self::V = unsafe { core::mem::zeroed() };
        const BYTES: usize = size_of::<Self::V>();
    };
}
