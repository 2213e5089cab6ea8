//! Chains beside Horner, Estrin and Rabin–Winograd, under criterion: `cargo bench`.

#[allow(dead_code, reason = "the comparison in benches/compare uses the rest")]
mod baselines;
#[allow(dead_code, reason = "the comparison in benches/compare uses the rest")]
mod cases;

use std::time::Duration;

fn main() {
    let mut criterion = criterion::Criterion::default()
        .warm_up_time(Duration::from_millis(200))
        .measurement_time(Duration::from_millis(600))
        .nresamples(2000)
        .configure_from_args();
    for group in cases::binary_fields() {
        let mut bench = criterion.benchmark_group(group.name);
        for mut case in group.cases {
            bench.throughput(criterion::Throughput::Elements(case.items as u64));
            bench.bench_function(case.name, |b| b.iter_custom(&mut case.time));
        }
    }
    criterion.final_summary();
}
