//! The boards that QEMU models: their entry point, and meters for instructions and stack.
#![no_std]
#![warn(clippy::undocumented_unsafe_blocks)]

use core::arch::asm;

#[cfg(target_arch = "arm")]
pub use cortex_m_rt::entry;
#[cfg(target_arch = "riscv32")]
pub use riscv_rt::entry;

/// Makes every unaligned load or store a fault, as many operating systems for Cortex-M do, or no longer.
#[cfg(feature = "trap-unaligned")]
pub fn trap_unaligned(is_on: bool) {
    const CCR: *mut u32 = 0xe000_ed14 as *mut u32;
    const UNALIGN_TRP: u32 = 1 << 3;
    // SAFETY: this is the core's configuration register, and the bit only adds a check.
    unsafe {
        CCR.write_volatile(
            (CCR.read_volatile() & !UNALIGN_TRP) | if is_on { UNALIGN_TRP } else { 0 },
        );
        asm!("dsb", "isb");
    }
}

#[cfg(target_arch = "arm")]
#[cortex_m_rt::exception]
unsafe fn HardFault(frame: &cortex_m_rt::ExceptionFrame) -> ! {
    // Printing a number makes unaligned stores.
    #[cfg(feature = "trap-unaligned")]
    trap_unaligned(false);
    panic!("hard fault at {:#x}", frame.pc())
}

/// Instructions executed by `work`, under QEMU's `-icount`. On ARM they wrap at about five million.
#[cfg(target_arch = "arm")]
#[inline(never)]
pub fn instructions(work: &mut dyn FnMut()) -> u32 {
    const SYSTICK: *mut u32 = 0xe000_e010 as *mut u32;
    // Ticks in 1,000 instructions of 128 ns each: the MPS2 runs at 25 MHz, and the micro:bit at 16.
    const RATE: u64 = if cfg!(target_abi = "eabihf") { 3200 } else { 2048 };
    // SAFETY: these are SysTick's control, reload and current value, which nothing else uses.
    let ticks = unsafe {
        SYSTICK.add(1).write_volatile(0xff_ffff);
        SYSTICK.write_volatile(0b101);
        let start = SYSTICK.add(2).read_volatile();
        work();
        start.wrapping_sub(SYSTICK.add(2).read_volatile()) & 0xff_ffff
    };
    ((u64::from(ticks) * 1000 + RATE / 2) / RATE) as u32
}

/// Instructions executed by `work`, under QEMU's `-icount`.
#[cfg(target_arch = "riscv32")]
#[inline(never)]
pub fn instructions(work: &mut dyn FnMut()) -> u32 {
    let retired = || {
        let count: u32;
        // SAFETY: reading this counter in machine mode has no effect.
        unsafe { asm!("csrr {}, minstret", out(reg) count) };
        count
    };
    let start = retired();
    work();
    retired().wrapping_sub(start)
}

/// Bytes of stack that `work` writes to, up to 8 KiB.
#[inline(never)]
pub fn stack(work: &mut dyn FnMut()) -> usize {
    const PAINT: u32 = 0xa5c3_5a3c;
    let (top, mut depth): (*mut u32, usize);
    // SAFETY: the 8 KiB below the stack pointer are free RAM, since no interrupt is enabled and
    // the loops call nothing.
    unsafe {
        #[cfg(target_arch = "arm")]
        asm!("mov {}, sp", out(reg) top);
        #[cfg(target_arch = "riscv32")]
        asm!("mv {}, sp", out(reg) top);
        depth = 0;
        while depth < 2 * 1024 {
            depth += 1;
            top.sub(depth).write_volatile(PAINT);
        }
        work();
        while depth > 0 && top.sub(depth).read_volatile() == PAINT {
            depth -= 1;
        }
    }
    4 * depth
}
