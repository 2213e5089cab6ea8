//! A row of products by MULX, with ADX's two carry chains.

use core::arch::asm;

/// Adds a row as `limbs::add_row` does. One carry chain joins the limbs of the product, and the other adds
/// them to the sum. The product's top limb is below 2^64 − 1, so it has room for the carry in.
///
/// # Safety
///
/// The CPU must have BMI2 and ADX.
#[inline(always)]
pub unsafe fn add_row(sum: &mut [u64], a: &[u64; 4], b: u64, mut carry: u64) -> u64 {
    let [s0, s1, s2, s3, s4, ..] = sum else { unreachable!() };
    // On x32 a pointer would leave the top half of its register undefined.
    let a = a.as_ptr().expose_provenance() as u64;
    // SAFETY: the caller has the instructions, which read the four limbs of `a` and write their operands.
    unsafe {
        asm!(
            "xor {low:e}, {low:e}",
            "mulx {even}, {low}, [{a}]", "adox {s0}, {low}",
            "mulx {odd}, {low}, [{a} + 8]", "adcx {low}, {even}", "adox {s1}, {low}",
            "mulx {even}, {low}, [{a} + 16]", "adcx {low}, {odd}", "adox {s2}, {low}",
            "mulx {odd}, {low}, [{a} + 24]", "adcx {low}, {even}", "adox {s3}, {low}",
            "adcx {odd}, {carry}", "adox {s4}, {odd}",
            "seto {carry:l}",
            s0 = inout(reg) *s0, s1 = inout(reg) *s1, s2 = inout(reg) *s2, s3 = inout(reg) *s3, s4 = inout(reg) *s4,
            carry = inout(reg) carry, a = in(reg) a, in("rdx") b,
            low = out(reg) _, even = out(reg) _, odd = out(reg) _,
            options(pure, readonly, nostack),
        );
    }
    carry
}
