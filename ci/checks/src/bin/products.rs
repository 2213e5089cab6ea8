//! Every kind of product, for a core that no emulator here runs. Its assembly is read, and never linked.
#![no_std]
#![no_main]

use core::hint::black_box;

use polychain::field::{self, Field};
use polychain::mac::{Mac, Mac127};

fn products<F: Field>() {
    let [a, b] = black_box([F::ONE; 2]);
    black_box((a * b + a - b, polychain::eval(black_box(&[a; 32]), b)));
}

#[unsafe(no_mangle)]
extern "C" fn _start() {
    if cfg!(feature = "control") {
        black_box(black_box(1u32) * black_box(1));
        return;
    }
    products::<field::Gf8>();
    products::<field::Binary32<0x1_0000_008d>>();
    products::<field::Gf64>();
    products::<field::Gf128>();
    products::<field::BabyBear>();
    products::<field::Mersenne31>();
    products::<field::Mersenne61>();
    products::<field::Goldilocks>();
    products::<field::Prime64<{ u64::MAX - 58 }>>();
    products::<field::Mersenne89>();
    products::<field::Secp256k1Scalar>();
    black_box(Mac::new(black_box(&[1; 64])).tag(&[0; 16], black_box(&[0; 64])));
    black_box(Mac127::new(black_box(&[1; 48])).tag(&[0; 16], black_box(&[0; 64])));
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    loop {
        core::hint::spin_loop();
    }
}
