//! Running a case, for the clock or for the model.

use std::arch::asm;
use std::hint::black_box;
use std::time::{Duration, Instant};

use polychain::field::Field;

/// The points of a batch.
pub const POINTS: usize = 64;

pub struct Bench {
    pub is_traced: bool,
    pub filters: Vec<String>,
}

/// Nonzero elements. Time does not depend on their values, so a quick recurrence makes them.
pub fn elements<F: Field>(len: usize, new: fn(u64) -> F) -> Vec<F> {
    let words = (1..).map(|i: u64| i.wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(23));
    words.map(new).filter(|&element| element != F::ZERO).take(len).collect()
}

impl Bench {
    /// Whether any filter is part of a group's name. Set-up is traced too, so a caller asks first.
    pub fn wants(&self, group: &str) -> bool {
        self.filters.is_empty() || self.filters.iter().any(|filter| group.contains(filter))
    }

    /// Measures a call that handles `items` things.
    pub fn case<T>(&self, group: &str, name: &str, items: usize, mut call: impl FnMut() -> T) {
        if !self.wants(group) {
            return;
        }
        let mut repeat = |calls: u32| {
            let start = Instant::now();
            for _ in 0..calls {
                // SAFETY: cores run an unallocated hint as a no-op.
                unsafe { asm!("hint #126") };
                black_box(call());
                // SAFETY: the same.
                unsafe { asm!("hint #127") };
            }
            start.elapsed()
        };
        if self.is_traced {
            println!("{group}\t{name}\t{items}");
            // The model reads the second call, since the first may detect the CPU.
            repeat(black_box(2));
            return;
        }
        let calls = (0..31).map(|i| 1 << i).find(|&n| repeat(n) > Duration::from_micros(200));
        let calls = calls.expect("a call takes time");
        let best = (0..200).map(|_| repeat(calls)).min().expect("there are samples");
        let time = best.as_secs_f64() * 1e9 / f64::from(calls) / items as f64;
        println!("{group}\t{name}\t{time:.2}");
    }

    /// Measures a function of one point, and checks it against Horner's rule.
    pub fn one<F: Field>(&self, group: &str, name: &str, c: &[F], eval: impl Fn(F) -> F) {
        if self.wants(group) {
            let mut value = F::ZERO;
            self.case(group, name, 1, || value = eval(*black_box(&c[0])));
            assert!(value == horner(c, c[0]), "{group}: {name} is wrong");
        }
    }

    /// The same for a batch.
    pub fn many<F: Field>(&self, group: &str, name: &str, c: &[F], eval: impl Fn(&[F], &mut [F])) {
        if self.wants(group) {
            let (points, mut values) = ([c[0]; POINTS], [F::ZERO; POINTS]);
            self.case(group, name, POINTS, || eval(black_box(&points), black_box(&mut values)));
            assert!(values[POINTS - 1] == horner(c, c[0]), "{group}: {name} is wrong");
        }
    }
}

pub fn horner<F: Field>(coefficients: &[F], x: F) -> F {
    coefficients.iter().rfold(F::ZERO, |value, &c| value * x + c)
}
