//! For x86-64 Linux. The arguments are one of:
//!
//! - `secrets`, `branch` or `index`, for valgrind;
//! - `trace [BACKEND...]`, by default for those of the CPU's backends that valgrind cannot run;
//! - `threads` or its control `deep`, which make each call on a thread of 64 KiB.

mod trace;

use std::process::ExitCode;

use polychain::Backend;
use polychain_secrets::{
    Call, Input, SECRET_BYTES, Stack, Workload, deep, fill, meters, workloads,
};

fn on_small_thread(name: String, kib: usize, call: Call<'_>) {
    let builder = std::thread::Builder::new().name(name).stack_size(kib << 10);
    std::thread::scope(|scope| builder.spawn_scoped(scope, call).unwrap().join().unwrap());
}

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    let (backends, mut secret) = (Vec::from_iter(Backend::available()), [0; SECRET_BYTES]);
    fill(&mut secret, 1);
    match arguments[0].as_str() {
        "trace" => {
            let find = |name: &String| {
                *backends.iter().find(|b| b.name() == name).expect("no such backend")
            };
            let mut traced = Vec::from_iter(arguments[1..].iter().map(find));
            if traced.is_empty() {
                traced.extend(backends.iter().skip_while(|b| b.name() != "avx2").skip(1));
            }
            return ExitCode::from(u8::from(!traced.into_iter().all(trace::passes)));
        }
        mode @ ("threads" | "deep") => {
            let control: &[Workload] = if mode == "deep" { &[("control", deep)] } else { &[] };
            for (workload, work) in control.iter().copied().chain(workloads().copied()) {
                // What is built in place here is far beyond degree 21.
                let meter = &|stack, name, call: Call<'_>| match stack {
                    Stack::InPlace => call(),
                    Stack::Wide => on_small_thread(format!("{workload}: {name}"), 128, call),
                    _ => on_small_thread(format!("{workload}: {name}"), 64, call),
                };
                work(&Input { secret: &secret, backends: &backends, is_brief: true, meter });
            }
        }
        mode => {
            meters::mark_undefined(&mut secret);
            meters::run(&secret, &backends, false, mode.as_bytes());
        }
    }
    println!("{} workloads ran on {backends:?}", workloads().count());
    ExitCode::SUCCESS
}
