//! Prints each case's nanoseconds, where there is a clock.

use std::time::{Duration, Instant};

fn time(calls: u32, call: &mut dyn FnMut()) -> Duration {
    let start = Instant::now();
    (0..calls).for_each(|_| call());
    start.elapsed()
}

fn main() {
    for (name, case) in polychain_profiles::CASES {
        case(&mut |size, call| {
            let mut calls = 1;
            while time(calls, call).min(time(calls, call)) < Duration::from_micros(100) {
                calls *= 2;
            }
            // Noise only adds time.
            let best = (0..15).map(|_| time(calls, call)).min().unwrap_or_default();
            println!("{name} {size} {:.2}", best.as_secs_f64() * 1e9 / f64::from(calls));
        });
    }
}
