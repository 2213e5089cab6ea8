//! A caller with no OS, no allocator and no floating point. On the bare targets it makes Linux's
//! exit call itself, so it can run as a process. With `control` it opts in to the multiplier.
#![no_std]
#![no_main]

#[path = "../../../../examples/firmware/src/known.rs"]
mod known;

use polychain::Backend;

/// Whether the hashes agree with the portable backend's, at lengths on both sides of every loop's
/// end, and in a stream whose pieces start anywhere.
#[cfg(feature = "control")]
fn agrees(backend: Backend) -> bool {
    use polychain::field::{Gf64, Gf128};
    use polychain::hash::{ChainHashV3, Injective};

    let data = known::bytes::<9000>(3);
    macro_rules! each {
        ($($hash:ty),*) => {$({
            let key = <$hash>::from_key_bytes(&data[..<$hash>::KEY_BYTES]).unwrap();
            (0..600).step_by(32).chain((600..9000).step_by(397)).all(|len| {
                let (message, mut stream) = (&data[len % 7..][..len], key.stream_with(backend));
                message.chunks(len / 3 + 1).for_each(|piece| stream.update(piece));
                [key.hash_with(backend, message), stream.finish()] == [key.hash_with(Backend::PORTABLE, message); 2]
            })
        })&&*};
    }
    each!(ChainHashV3<Gf64>, ChainHashV3<Gf128>, Injective<Gf128, 8>, Injective<Gf128, 3>, Injective<Gf64, 4>)
}

fn knows(backend: Backend, name: &str) -> bool {
    backend.name() == name && known::first_failure(backend).is_none()
}

fn passes() -> bool {
    #[cfg(feature = "control")]
    {
        // SAFETY: this runs as a process, whose vector registers are its own, on a CPU that has the
        // instruction.
        let (two, all) = unsafe { (Backend::kernel(), Backend::kernel_bulk()) };
        if !(knows(two, "kernel") && knows(all, "kernel-bulk") && agrees(two) && agrees(all)) {
            return false;
        }
    }
    knows(Backend::active(), "portable")
}

fn exit(status: usize) -> ! {
    // SAFETY: the call ends the process.
    unsafe {
        #[cfg(target_arch = "x86_64")]
        core::arch::asm!("syscall", in("rax") 60, in("rdi") status, options(noreturn));
        #[cfg(target_arch = "aarch64")]
        core::arch::asm!("svc 0", in("x8") 93, in("x0") status, options(noreturn));
        #[cfg(target_arch = "riscv64")]
        core::arch::asm!("ecall", in("a7") 93, in("a0") status, options(noreturn));
    }
}

// A process starts with its stack aligned for a call, and not as a called function expects it.
#[cfg(all(target_arch = "x86_64", not(target_os = "uefi")))]
core::arch::global_asm!(".globl _start", "_start: call {}", sym start);

#[cfg_attr(target_os = "uefi", unsafe(export_name = "efi_main"))]
#[cfg_attr(any(target_arch = "aarch64", target_arch = "riscv64"), unsafe(export_name = "_start"))]
extern "C" fn start() -> ! {
    exit(usize::from(!passes()))
}

/// A hosted target's `core` names this, though nothing unwinds.
#[cfg(target_os = "linux")]
#[unsafe(no_mangle)]
extern "C" fn rust_eh_personality() {}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    exit(101)
}
