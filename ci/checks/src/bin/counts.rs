//! On a microcontroller: each workload takes the same number of instructions for every secret.
#![no_std]
#![no_main]

use core::hint::black_box;

use polychain_checks::{SECRET_BYTES, Secret, WORKLOADS, leaky_branch};
use polychain_firmware::{entry, instructions};
use semihosting::println;

/// Zeros, ones, small words, and two unrelated patterns.
fn counts(work: fn(&Secret)) -> [u32; 5] {
    let patterns: [fn(u32) -> u8; 5] = [
        |_| 0,
        |_| 0xff,
        |i| u8::from(i % 8 == 0),
        |i| (i.wrapping_mul(0x9e37_79b9) >> 24) as u8,
        |i| ((i + 1).pow(2).wrapping_mul(0x85eb_ca6b) >> 19) as u8,
    ];
    let mut secret = [0; SECRET_BYTES];
    patterns.map(|pattern| {
        (0..).zip(&mut secret).for_each(|(i, byte)| *byte = pattern(i));
        instructions(&mut || work(black_box(&secret)))
    })
}

#[entry]
fn main() -> ! {
    let vary = |counts: [u32; 5]| counts.iter().any(|&count| count != counts[0]);
    assert!(vary(counts(leaky_branch)), "the leaky control went unnoticed");
    let mut leaks = 0;
    for &(name, work) in WORKLOADS {
        let counts = counts(work);
        if vary(counts) {
            println!("{name} leaks: {counts:?}");
            leaks += 1;
        }
    }
    println!("{} passed, {leaks} failed", WORKLOADS.len() - leaks);
    semihosting::process::exit(i32::from(leaks > 0))
}
