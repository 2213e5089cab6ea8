//! Keys and streams, in the opaque structs that a caller owns.

use core::mem::MaybeUninit;
use core::ops::Range;

use polychain::Error;

use crate::memory::{Span, polychain_wipe};
use crate::status::Refusal;

/// What lies at the start of an opaque struct of `SIZE` bytes.
#[repr(C)]
pub struct Object<T, const SIZE: usize> {
    /// Tells a value from zeroed or wiped memory, and from a struct of another size.
    mark: u32,
    value: MaybeUninit<T>,
}

impl<T, const SIZE: usize> Object<T, SIZE> {
    const MARK: u32 = {
        assert!(
            size_of::<Self>() <= SIZE && align_of::<Self>() <= 16,
            "the header's struct is too small"
        );
        0x9c4a_0000 + SIZE as u32
    };

    /// Builds the value. `build` must write nothing if it fails.
    ///
    /// # Safety
    ///
    /// The span must be writable, and nothing else may use it meanwhile.
    pub unsafe fn init(
        span: &Span<Self>,
        build: impl FnOnce(&mut MaybeUninit<T>) -> Result<&mut T, Error>,
    ) -> Result<(), Refusal> {
        // SAFETY: the caller's, and neither field is read.
        unsafe {
            build(&mut (*span.start()).value)?;
            (&raw mut (*span.start()).mark).write(Self::MARK);
        }
        Ok(())
    }

    /// The value, if `init` made one.
    ///
    /// # Safety
    ///
    /// The span must be readable, and hold zeros or what `init` and later calls left there.
    pub unsafe fn value(span: &Span<Self>) -> Result<*mut T, Refusal> {
        // SAFETY: the caller's.
        unsafe {
            let is_marked = (*span.start()).mark == Self::MARK;
            is_marked.then_some((&raw mut (*span.start()).value).cast()).ok_or(Refusal::State)
        }
    }

    /// Moves the value out, and wipes its place.
    ///
    /// # Safety
    ///
    /// As for both `init` and `value`.
    pub unsafe fn take(span: &Span<Self>) -> Result<T, Refusal> {
        // SAFETY: the caller's, and with its mark gone the value is not read again.
        unsafe {
            let value = Self::value(span)?.read();
            polychain_wipe(span.start().cast(), size_of::<Self>());
            Ok(value)
        }
    }
}

/// A stream, and the key that it borrows.
pub struct Keyed<K, S> {
    pub key: *const K,
    pub stream: S,
}

/// Defines a key, its stream, and the three functions that hashes and MACs have alike.
macro_rules! keyed {
    (
        $key:ident[$key_size:literal] = $rust_key:ty, $stream:ident[$stream_size:literal] = $rust_stream:ty;
        $init:ident, $start:ident, $update:ident
    ) => {
        pub type $key = Object<$rust_key, $key_size>;
        pub type $stream = Object<Keyed<$key, $rust_stream>, $stream_size>;

        #[unsafe(no_mangle)]
        pub unsafe extern "C" fn $init(key: *mut $key, bytes: *const u8, len: usize) -> c_int {
            status(|| {
                let (key, bytes) = (Span::one(key)?, Span::new(bytes, len)?);
                key.avoid(&bytes)?;
                // SAFETY: the caller gives both, and they lie apart.
                unsafe {
                    Object::init(&key, |place| {
                        <$rust_key>::from_key_bytes_in(place, Backend::active(), bytes.read())
                    })
                }
            })
        }

        #[unsafe(no_mangle)]
        pub unsafe extern "C" fn $start(stream: *mut $stream, key: *const $key) -> c_int {
            status(|| {
                let (stream, span) = (Span::one(stream)?, Span::one(key)?);
                stream.avoid(&span)?;
                // SAFETY: the caller gives both, and keeps the key in place while the stream is used.
                unsafe {
                    let value = &*Object::value(&span)?;
                    Object::init(&stream, |place| {
                        Ok(place.write(Keyed { key, stream: value.stream() }))
                    })
                }
            })
        }

        #[unsafe(no_mangle)]
        pub unsafe extern "C" fn $update(
            stream: *mut $stream,
            bytes: *const u8,
            len: usize,
        ) -> c_int {
            status(|| {
                let (stream, bytes) = (Span::one(stream)?, Span::new(bytes, len)?);
                stream.avoid(&bytes)?;
                // SAFETY: the caller gives both, and they lie apart.
                unsafe { (*Keyed::stream(&stream, 0..0)?).update(bytes.read()) };
                Ok(())
            })
        }
    };
}
pub(crate) use keyed;

impl<K, S, const KEY_SIZE: usize> Keyed<Object<K, KEY_SIZE>, S> {
    /// The stream, unless it or its key has been wiped, or `output` overlaps the key.
    ///
    /// # Safety
    ///
    /// As for [`Object::value`], of both.
    pub unsafe fn stream<const SIZE: usize>(
        span: &Span<Object<Self, SIZE>>,
        output: Range<usize>,
    ) -> Result<*mut S, Refusal> {
        // SAFETY: the caller's.
        unsafe {
            let keyed = Object::value(span)?;
            let key = Span::one((*keyed).key)?;
            Object::value(&key)?;
            key.avoid_bytes(output)?;
            Ok(&raw mut (*keyed).stream)
        }
    }
}
