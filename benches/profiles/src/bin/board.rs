//! Prints each case's instructions on a microcontroller.
#![no_std]
#![no_main]

use polychain_firmware::{entry, instructions};

#[entry]
fn main() -> ! {
    let overhead = instructions(&mut || {});
    for (name, case) in polychain_profiles::CASES {
        case(&mut |size, call| {
            semihosting::println!("{name} {size} {}", instructions(call) - overhead)
        });
    }
    semihosting::process::exit(0)
}
