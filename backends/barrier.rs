//! Keeping the optimizer from turning masks into branches.

use cfg_if::cfg_if;

cfg_if! {
    if #[cfg(polychain_old_rustc)] {
        /// A mask that the optimizer cannot see to be a condition. Here `black_box` is not `const`, so
        /// two calls that it cannot look into undo each other.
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
        /// A mask that the optimizer cannot see to be a condition, on which it may branch.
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
