//! Each workload takes the same number of instructions for every secret, and on Cortex-M4 each call
//! keeps its limit on stack.
#![no_std]
#![no_main]

use core::hint::black_box;

use polychain::Backend;
use polychain_firmware::{entry, instructions, stack};
use polychain_secrets::{Input, SECRET_BYTES, VERDICTS, fill, leaky_branch, meters, workloads};
use semihosting::println;

/// Built for size, LLVM keeps more in memory.
const LIMIT: usize = match option_env!("CARGO_PROFILE_RELEASE_OPT_LEVEL") {
    Some(level) if matches!(level.as_bytes(), b"s" | b"z") => 2048,
    _ => 1024,
};
const BACKENDS: &[Backend] = &[Backend::PORTABLE];

fn counts(work: fn(&Input<'_>)) -> [u32; 5] {
    let mut secret = [0; SECRET_BYTES];
    core::array::from_fn(|pattern| {
        fill(&mut secret, pattern);
        let input = Input {
            secret: &secret,
            backends: BACKENDS,
            is_brief: true,
            meter: &|_, _, call| call(),
        };
        instructions(&mut || work(black_box(&input)))
    })
}

#[entry]
fn main() -> ! {
    let vary = |counts: [u32; 5]| counts.iter().any(|&count| count != counts[0]);
    assert!(vary(counts(leaky_branch)), "the leaky control went unnoticed");
    let mut leaks = 0;
    for &(name, work) in workloads().chain(VERDICTS) {
        let counts = counts(work);
        if vary(counts) {
            println!("{name} leaks: {counts:?}");
            leaks += 1;
        }
    }
    println!("{leaks} of {} workloads leak", workloads().count() + VERDICTS.len());
    let fits = !cfg!(target_abi = "eabihf")
        || meters::check_stack(&[0; SECRET_BYTES], BACKENDS, LIMIT, stack, |line| {
            println!("{line}")
        });
    semihosting::process::exit(i32::from(leaks > 0 || !fits))
}
