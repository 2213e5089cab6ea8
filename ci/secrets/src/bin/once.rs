//! Runs every workload once, and the control after them, on the pattern of secret that the emulator
//! has put in memory. `ci/secrets-small.sh` watches its multiplications.
#![no_std]
#![no_main]

use core::hint::black_box;

use polychain::Backend;
use polychain_firmware::entry;
use polychain_secrets::{Input, SECRET_BYTES, VERDICTS, fill, workloads};

#[entry]
fn main() -> ! {
    // SAFETY: the board has memory there, beyond what the linker uses.
    let pattern = unsafe { (0x2010_0000 as *const u8).read_volatile() };
    let mut secret = [0; SECRET_BYTES];
    fill(&mut secret, pattern.into());
    let input = Input {
        secret: &secret,
        backends: &[Backend::PORTABLE],
        is_brief: true,
        meter: &|_, _, call| call(),
    };
    workloads().chain(VERDICTS).for_each(|(_, work)| work(black_box(&input)));
    control(secret[1].into());
    semihosting::process::exit(0)
}

#[inline(never)]
fn control(secret: u32) {
    black_box(u64::from(black_box(secret)) * u64::from(black_box(u32::MAX)));
}
