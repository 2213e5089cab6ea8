//! RISC-V's carry-less multiplier, of Zbkc or Zbc.

/// The low and the high half of a product.
#[inline(always)]
#[allow(unsafe_code)]
fn product(a: usize, b: usize) -> [u64; 2] {
    let (low, high): (usize, usize);
    // SAFETY: the target has both instructions, which write their outputs alone.
    unsafe {
        core::arch::asm!(
            "clmul {0}, {2}, {3}", "clmulh {1}, {2}, {3}",
            out(reg) low, lateout(reg) high, in(reg) a, in(reg) b,
            options(pure, nomem, nostack, preserves_flags),
        );
    }
    [low as u64, high as u64]
}

pub const IS_INSTRUCTION: bool = true;

#[inline(always)]
pub fn mul64(a: u64, b: u64) -> [u64; 2] {
    match crate::backends::WIDE_REGISTERS {
        true => product(a as usize, b as usize),
        false => super::software::karatsuba64(a, b, mul_halves),
    }
}

#[inline(always)]
pub fn mul_halves(a: u32, b: u32) -> u64 {
    let [low, high] = product(a as usize, b as usize);
    high << 32 | low
}

#[inline(always)]
pub fn mul16(a: u16, b: u16) -> u32 {
    mul_halves(a.into(), b.into()) as u32
}
