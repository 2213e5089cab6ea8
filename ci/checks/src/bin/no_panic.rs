//! Links only if `Monic::eval` and the table decoders cannot panic, because the panic handler
//! calls a function that does not exist. It is never run.
#![no_std]
#![no_main]

use core::hint::black_box;

use polychain::Monic;
use polychain::field::{Field, Gf8, Gf64, Gf128, Goldilocks, Mersenne61, Mersenne89};

fn eval<F: Field, const N: usize>() {
    black_box(Monic::from_keys(black_box([F::ZERO; N])).eval(black_box(F::ZERO)));
}

fn decode<F: Field, const N: usize>() {
    black_box(Monic::from_coefficients(black_box(&[F::ZERO; N])));
}

macro_rules! each {
    ($check:ident: $($field:ident)*; $degrees:tt) => { $(each!(@one $check, $field, $degrees);)* };
    (@one $check:ident, $field:ident, [$($n:literal)*]) => { $($check::<$field, $n>();)* };
}

#[unsafe(no_mangle)]
extern "C" fn _start() {
    if cfg!(feature = "control") {
        black_box([0; 4][black_box(0)]);
        return;
    }
    each!(decode: Gf8 Gf64 Gf128; [2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26]);
    each!(eval: Gf64 Goldilocks; [0 1 2 3 4 5 7 9 11 13 15 17 19 23 25 27 29 31 32]);
    each!(eval: Gf8 Gf64 Gf128 Mersenne61 Mersenne89 Goldilocks; [21 63 1000]);
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    unsafe extern "C" {
        safe fn a_panic_is_reachable() -> !;
    }
    a_panic_is_reachable()
}
