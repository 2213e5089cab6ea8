//! For 64-bit targets with no OS. It makes Linux's calls itself, so it runs as a process.
//!
//! Its argument is `stack`, or else for valgrind `secrets`, `branch` or `index`.
#![no_std]
#![no_main]

use core::arch::{asm, global_asm};
use core::ffi::{CStr, c_char};
use core::fmt::{self, Write};

use polychain::Backend;
use polychain_secrets::{SECRET_BYTES, fill, meters};

const IS_X86: bool = cfg!(target_arch = "x86_64");

/// # Safety
///
/// The call must be sound with these arguments.
unsafe fn linux(number: usize, [a, b, c]: [usize; 3]) {
    // SAFETY: the caller's.
    unsafe {
        #[cfg(target_arch = "x86_64")]
        asm!("syscall", inout("rax") number => _, in("rdi") a, in("rsi") b, in("rdx") c, out("rcx") _, out("r11") _);
        #[cfg(target_arch = "aarch64")]
        asm!("svc 0", in("x8") number, inout("x0") a => _, in("x1") b, in("x2") c);
    }
}

struct Output;

impl Write for Output {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        // SAFETY: `write` reads the text.
        unsafe { linux(if IS_X86 { 1 } else { 64 }, [1, text.as_ptr() as usize, text.len()]) };
        Ok(())
    }
}

fn print(line: fmt::Arguments<'_>) {
    _ = writeln!(Output, "{line}");
}

fn exit(status: usize) -> ! {
    loop {
        // SAFETY: this ends the process.
        unsafe { linux(if IS_X86 { 60 } else { 93 }, [status, 0, 0]) };
    }
}

/// Bytes of stack that `work` writes to, up to 16 KiB.
#[inline(never)]
fn stack(work: &mut dyn FnMut()) -> usize {
    const PAINT: u64 = 0xa5c3_5a3c_0ff0_9669;
    let (top, mut depth): (*mut u64, usize);
    // SAFETY: what lies below the stack pointer is free, since these targets have no red zone, no
    // signal has a handler, and the loops call nothing.
    unsafe {
        #[cfg(target_arch = "x86_64")]
        asm!("mov {}, rsp", out(reg) top);
        #[cfg(target_arch = "aarch64")]
        asm!("mov {}, sp", out(reg) top);
        depth = 0;
        while depth < 2048 {
            depth += 1;
            top.sub(depth).write_volatile(PAINT);
        }
        work();
        while depth > 0 && top.sub(depth).read_volatile() == PAINT {
            depth -= 1;
        }
    }
    8 * depth
}

// The stack starts with the count of arguments, and then points to each.
#[cfg(target_arch = "x86_64")]
global_asm!(".globl _start", "_start: mov rdi, [rsp + 16]", "call {}", sym start);
#[cfg(target_arch = "aarch64")]
global_asm!(".globl _start", "_start: ldr x0, [sp, #16]", "b {}", sym start);

unsafe extern "C" fn start(argument: *const c_char) -> ! {
    assert!(!argument.is_null(), "an argument is missing");
    // SAFETY: an argument ends in a zero. A process owns its vector registers, and the job gives it
    // a CPU with the multiplier.
    let (argument, all) = unsafe {
        (
            CStr::from_ptr(argument).to_bytes(),
            [Backend::PORTABLE, Backend::kernel(), Backend::kernel_bulk()],
        )
    };
    // With hard floats both entry points give `pmull`.
    let backends = if all[1] == all[2] { &all[2..] } else { &all[..] };
    let mut secret = [0; SECRET_BYTES];
    fill(&mut secret, 1);
    if argument == b"stack" {
        exit(usize::from(!meters::check_stack(&secret, backends, 2048, stack, print)));
    }
    meters::mark_undefined(&mut secret);
    meters::run(&secret, backends, true, argument);
    print(format_args!("ran on {backends:?}"));
    exit(0)
}

#[panic_handler]
fn panic(info: &core::panic::PanicInfo) -> ! {
    print(format_args!("{info}"));
    exit(101)
}
