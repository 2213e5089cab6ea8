//! Optimization barriers, which keep the compiler from turning masks into branches and from reordering
//! sums.

use cfg_if::cfg_if;

use super::target::Limb;

/// An optimization barrier: the limb must be in a general register here, and the optimizer forgets what it
/// knew of it. LLVM would otherwise save several carry flags to add them later, or move sums to vectors and
/// back for each product.
#[inline(always)]
#[allow(unsafe_code, unused_mut)]
pub fn pinned(mut limb: Limb) -> Limb {
    #[cfg(any(
        all(feature = "x86-pclmul", target_arch = "x86_64"),
        all(feature = "aarch64-pmull", target_arch = "aarch64"),
        target_arch = "arm",
        target_arch = "riscv32",
    ))]
    // SAFETY: the assembly is empty.
    unsafe {
        core::arch::asm!("/* {} */", inout(reg) limb, options(pure, nomem, nostack, preserves_flags));
    }
    limb
}

/// Passes each limb through [`pinned`].
#[inline(always)]
pub fn all_pinned<const S: usize>(mut a: [Limb; S]) -> [Limb; S] {
    unroll!(i < S => a[i] = pinned(a[i]));
    a
}

/// A barrier that also keeps its order among the others of its kind. Without it, LLVM would start all of a
/// sum's products at once on these cores, and spill them.
#[inline(always)]
#[allow(unsafe_code, unused_mut)]
pub fn in_order(mut limb: Limb) -> Limb {
    #[cfg(any(
        all(feature = "x86-pclmul", target_arch = "x86_64"),
        all(feature = "aarch64-pmull", target_arch = "aarch64"),
        target_arch = "riscv32",
    ))]
    // SAFETY: the assembly is empty.
    unsafe {
        core::arch::asm!("/* {} */", inout(reg) limb, options(nostack, preserves_flags));
    }
    limb
}

/// Hides from the optimizer that a limb is all zeros or all ones. Unlike [`pinned`], this works on every
/// target.
#[inline(always)]
pub fn hidden(mask: Limb) -> Limb {
    const CAN_PIN: bool = cfg!(any(
        all(feature = "x86-pclmul", target_arch = "x86_64"),
        all(feature = "aarch64-pmull", target_arch = "aarch64"),
        target_arch = "arm",
        target_arch = "riscv32",
    ));
    if CAN_PIN { pinned(mask) } else { core::hint::black_box(mask) }
}

/// Returns all ones if the condition holds, and otherwise zero.
#[inline(always)]
pub fn mask(condition: bool) -> Limb {
    hidden(Limb::from(condition).wrapping_neg())
}

cfg_if! {
    if #[cfg(polychain_old_rustc)] {
        /// Hides a mask from the optimizer, in a `const fn`. On this compiler `black_box` is not `const`,
        /// so the mask goes through two calls that are never inlined, and that undo each other.
        #[inline(always)]
        pub const fn opaque(mask: u32) -> u32 {
            #[inline(never)]
            const fn swapped(word: u32) -> u32 {
                word.swap_bytes()
            }
            swapped(swapped(mask))
        }

        /// `a` if the condition holds, and otherwise `b`, without a branch.
        #[inline(always)]
        pub fn select(condition: bool, a: u64, b: u64) -> u64 {
            b ^ (a ^ b) & core::hint::black_box(u64::from(condition).wrapping_neg())
        }
    } else {
        /// Hides a mask from the optimizer, in a `const fn`. It would otherwise recover the condition, and
        /// might branch on it.
        #[inline(always)]
        #[clippy::msrv = "1.89"]
        pub const fn opaque(mask: u32) -> u32 {
            core::hint::black_box(mask)
        }

        /// `a` if the condition holds, and otherwise `b`, by a conditional move.
        #[inline(always)]
        #[clippy::msrv = "1.89"]
        pub fn select(condition: bool, a: u64, b: u64) -> u64 {
            core::hint::select_unpredictable(condition, a, b)
        }
    }
}

/// Ends a basic block, on WebAssembly with `simd128`. LLVM would otherwise pair up independent 64-bit products
/// in a vector, where engines emulate them. That target has no stable assembly to make a barrier of, but LLVM
/// pairs only within a block.
#[inline(always)]
#[allow(unsafe_code)]
pub fn end_block<T: Copy>(value: T) -> T {
    #[cfg(target_feature = "simd128")]
    {
        static NEVER: bool = false;
        // SAFETY: a reference is valid for a read.
        if unsafe { core::ptr::read_volatile(&NEVER) } {
            core::hint::black_box(value);
        }
    }
    value
}
