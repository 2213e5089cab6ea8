//! Evaluation, over the fields whose elements are laid out as their values.

use core::ffi::c_int;
use core::hint::black_box;

use polychain::field::{Gf8, Gf64, Goldilocks, Mersenne61};

use crate::memory::Span;
use crate::status::{Refusal, status};

trait Transparent: Sized {
    type Raw;

    /// The values as elements. Time reveals only whether all are below the modulus.
    fn view(values: &[Self::Raw]) -> Result<&[Self], Refusal>;
}

macro_rules! fields {
    ($($field:ident($raw:ty): $eval:ident, $eval_many:ident;)*) => {$(
        impl Transparent for $field {
            type Raw = $raw;

            fn view(values: &[$raw]) -> Result<&[Self], Refusal> {
                let changed = values.iter().fold(0, |changed, &raw| changed | raw ^ $field::new(raw).value());
                if black_box(changed) != 0 {
                    return Err(Refusal::Element);
                }
                // SAFETY: this field is a transparent wrapper of its value, and these are canonical.
                Ok(unsafe { core::slice::from_raw_parts(values.as_ptr().cast(), values.len()) })
            }
        }

        #[unsafe(no_mangle)]
        pub unsafe extern "C" fn $eval(coefficients: *const $raw, len: usize, x: $raw, value: *mut $raw) -> c_int {
            status(|| {
                let (coefficients, value) = (Span::new(coefficients, len)?, Span::one(value)?);
                // SAFETY: the caller gives both, and the value is written after all is read.
                unsafe {
                    value.start().write(polychain::eval($field::view(coefficients.read())?, $field::view(&[x])?[0]).value());
                }
                Ok(())
            })
        }

        #[unsafe(no_mangle)]
        pub unsafe extern "C" fn $eval_many(
            coefficients: *const $raw,
            len: usize,
            points: *const $raw,
            count: usize,
            values: *mut $raw,
        ) -> c_int {
            status(|| {
                let (coefficients, points) = (Span::new(coefficients, len)?, Span::new(points, count)?);
                let values = Span::<$field>::new(values.cast(), count)?;
                values.avoid(&coefficients).and(values.avoid(&points))?;
                // SAFETY: the caller gives all three, and the values lie apart. Zero is an element.
                unsafe {
                    let (coefficients, points) = ($field::view(coefficients.read())?, $field::view(points.read())?);
                    polychain::eval_many(coefficients, points, values.zeroed());
                }
                Ok(())
            })
        }
    )*};
}

fields! {
    Gf8(u8): polychain_gf8_eval, polychain_gf8_eval_many;
    Gf64(u64): polychain_gf64_eval, polychain_gf64_eval_many;
    Goldilocks(u64): polychain_goldilocks_eval, polychain_goldilocks_eval_many;
    Mersenne61(u64): polychain_mersenne61_eval, polychain_mersenne61_eval_many;
}
