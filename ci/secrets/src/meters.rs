//! The checks that several programs share.

use core::cell::Cell;
use core::fmt::Arguments;

use polychain::Backend;

use crate::{Call, Input, Secret, Stack, VERDICTS, Workload, deep, workloads};

/// Has valgrind hold the secret to be undefined, so that it reports any branch or address that
/// depends on it. On a real CPU the rotations add up to nothing.
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
pub fn mark_undefined(secret: &mut Secret) {
    let request = [0x4d43_0001, secret.as_mut_ptr() as usize, secret.len(), 0, 0, 0];
    // SAFETY: this is valgrind's client request, which changes only the registers named.
    unsafe {
        #[cfg(target_arch = "x86_64")]
        core::arch::asm!(
            "rol rdi, 3", "rol rdi, 13", "rol rdi, 61", "rol rdi, 51", "xchg rbx, rbx",
            in("rax") request.as_ptr(),
            inout("rdx") 0usize => _,
            out("rdi") _,
        );
        #[cfg(target_arch = "aarch64")]
        core::arch::asm!(
            "ror x12, x12, #3", "ror x12, x12, #13", "ror x12, x12, #51", "ror x12, x12, #61",
            "orr x10, x10, x10",
            in("x4") request.as_ptr(),
            inout("x3") 0usize => _,
            out("x12") _,
        );
    }
}

/// Runs every workload, or the control of that name, with no meter.
pub fn run(secret: &Secret, backends: &[Backend], is_brief: bool, control: &[u8]) {
    let input = Input { secret, backends, is_brief, meter: &|_, _, call| call() };
    match control {
        b"branch" => crate::leaky_branch(&input),
        b"index" => crate::leaky_index(&input),
        b"secrets" => workloads().for_each(|(_, work)| work(&input)),
        _ => panic!("no such argument"),
    }
}

/// Whether every call keeps its limit, given that for `Small` and a gauge of bytes.
pub fn check_stack(
    secret: &Secret,
    backends: &[Backend],
    small_limit: usize,
    gauge: fn(&mut dyn FnMut()) -> usize,
    print: fn(Arguments<'_>),
) -> bool {
    let (limits, deepest) = ([small_limit, 4096, 8192], [const { Cell::new(0) }; 3]);
    let measure = |&(workload, work): &Workload| {
        let worst = Cell::new(None);
        let meter = |stack, name, call: Call<'_>| {
            let kind = match stack {
                Stack::Small => 0,
                Stack::Recovery => 1,
                Stack::InPlace | Stack::Wide => 2,
                Stack::Any => return call(),
            };
            let bytes = gauge(call);
            deepest[kind].set(deepest[kind].get().max(bytes));
            if bytes >= limits[kind] {
                worst.set(worst.get().max(Some((bytes, name))));
            }
        };
        work(&Input { secret, backends, is_brief: true, meter: &meter });
        if let Some((bytes, name)) = worst.get() {
            print(format_args!("{workload}: {name} takes {bytes} bytes of stack"));
        }
        worst.get().is_none()
    };
    let failures = workloads().chain(VERDICTS).filter(|workload| !measure(workload)).count();
    let [small, recovery, in_place] = deepest.each_ref().map(Cell::get);
    print(format_args!(
        "bytes of stack: {small} at most, {recovery} in recovery, and {in_place} in place or over Prime256"
    ));
    failures == 0 && !measure(&("the control", deep))
}
