//! ARMv7E-M's UMAAL: a long product and two addends, in one cycle on Cortex-M4.

/// Computes a·b + c + d, as `multiplier::mul_add` does. LLVM knows this instruction, but loses it once it
/// regroups the sums.
#[inline(always)]
#[allow(unsafe_code)]
pub fn mul_add(a: u32, b: u32, mut low: u32, mut high: u32) -> [u32; 2] {
    // SAFETY: every core of this target has the instruction, which writes these two registers alone.
    unsafe {
        core::arch::asm!(
            "umaal {}, {}, {}, {}",
            inout(reg) low, inout(reg) high, in(reg) a, in(reg) b,
            options(pure, nomem, nostack, preserves_flags),
        );
    }
    [low, high]
}
