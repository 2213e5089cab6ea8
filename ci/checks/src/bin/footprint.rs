//! One evaluation and nothing else, so that the program's size is the evaluation's.
#![no_std]
#![no_main]

use polychain::Monic;
use polychain::field::Gf64;

#[unsafe(no_mangle)]
extern "C" fn _start(keys: &[u64; 21], x: u64) -> u64 {
    Monic::from_keys(keys.map(Gf64::new)).eval(Gf64::new(x)).value()
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    loop {
        core::hint::spin_loop();
    }
}
