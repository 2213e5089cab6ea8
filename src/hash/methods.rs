//! What the string hashes offer alike.

/// Writes the methods and traits that every string hash has. It also makes a reference to the key a
/// `BuildHasher`.
macro_rules! string_hash {
    ([$($generics:tt)*] $name:ident<$($argument:tt),*> -> $digest:ty) => {
        impl<$($generics)*> $name<$($argument),*> {
            /// The hash of a message.
            #[inline]
            pub fn hash(&self, message: &[u8]) -> $digest {
                self.hash_with(crate::backends::Backend::active(), message)
            }

            /// Starts a message that comes in pieces.
            #[inline]
            pub fn stream(&self) -> crate::hash::stream::Stream<'_, Self> {
                self.stream_with(crate::backends::Backend::active())
            }

            /// [`stream`](Self::stream), for a stream that owns the key.
            pub fn into_stream(self) -> crate::hash::stream::OwnedStream<Self> {
                crate::hash::stream::OwnedStream::new(self)
            }
        }

        /// # On a chosen backend
        impl<$($generics)*> $name<$($argument),*> {
            /// [`hash`](Self::hash) on a given backend.
            #[inline]
            pub fn hash_with(&self, backend: crate::backends::Backend, message: &[u8]) -> $digest {
                crate::hash::whole::digest(self, backend, message)
            }

            /// [`stream`](Self::stream) on a given backend.
            #[inline]
            pub fn stream_with(&self, backend: crate::backends::Backend) -> crate::hash::stream::Stream<'_, Self> {
                crate::hash::stream::Stream::new(self, backend)
            }
        }

        impl<'a, $($generics)*> core::hash::BuildHasher for &'a $name<$($argument),*> {
            type Hasher = crate::hash::stream::Stream<'a, $name<$($argument),*>>;

            inline_methods!(fn build_hasher(&self) -> Self::Hasher { self.stream() });
        }

        secret!([$($generics)*] $name<$($argument),*>);
    };
}
