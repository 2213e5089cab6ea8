//! Runs the hashes and the MACs on AArch64 with no OS, as a Linux process under QEMU. It prints each
//! case's name, and brackets the call with `mark`, so that QEMU's trace gives its instructions.
#![no_std]
#![no_main]

use core::arch::asm;
use core::fmt::{self, Write};

struct Output;

impl Write for Output {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        // SAFETY: this is Linux's `write`, which reads the text.
        unsafe {
            asm!("svc 0", in("x8") 64, inout("x0") 1 => _, in("x1") text.as_ptr(), in("x2") text.len())
        };
        Ok(())
    }
}

fn exit(status: usize) -> ! {
    // SAFETY: this is Linux's `exit`, which ends the process.
    unsafe { asm!("svc 0", in("x8") 93, in("x0") status, options(noreturn)) }
}

/// It has one instruction, which is its return.
#[unsafe(no_mangle)]
#[inline(never)]
fn mark() {
    // SAFETY: the assembly is empty.
    unsafe { asm!("", options(nostack)) };
}

#[unsafe(no_mangle)]
extern "C" fn _start() -> ! {
    for (name, case) in polychain_profiles::CASES {
        if !name.starts_with("eval") && !name.starts_with("batch") && !name.starts_with("prepared")
        {
            case(&mut |size, call| {
                _ = writeln!(Output, "{name} {size}");
                mark();
                call();
                mark();
            });
        }
    }
    exit(0)
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    exit(101)
}
