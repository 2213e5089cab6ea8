//! All intrinsics and all unsafe code, and the choice among them.
//!
//! A backend is a zero-sized value whose existence proves that the CPU has its instructions, so
//! its methods are safe. It knows arithmetic, loads and stores, and no algorithm.

use core::fmt;

#[macro_use]
mod macros;
#[macro_use]
mod levels;
#[macro_use]
mod plain;

pub(crate) mod barrier;
mod carryless;
pub(crate) mod integers;
mod job;
pub(crate) mod limbs;
pub(crate) mod loops;
pub(crate) mod portable;
pub(crate) mod slices;
pub(crate) mod tail;
mod target;
mod vector;

pub use carryless::{Block, Carryless};
pub use integers::{ByteMap, ByteMultiplier, Integers};
pub use job::{Job, Uses};
pub use plain::Plain;
pub use slices::Slice;
pub use target::{
    HAS_SELECT, SMALL_FLASH, SMALL_STACK, STRICT_ALIGNMENT, WIDE_MULTIPLIER, WIDE_REGISTERS,
};
pub use vector::Vector;

// Intrinsics crash the compiler on soft-float targets, and the vector registers there are not ours
// to use. `+pclmulqdq` turns `sse2` on even for a kernel, hence the test of the OS. A Windows
// driver has the target of any program, hence `--cfg polychain_kernel`.
cfg_if::cfg_if! {
    if #[cfg(all(
        feature = "x86-pclmul",
        target_arch = "x86_64",
        target_feature = "sse2",
        not(any(target_os = "none", target_os = "uefi", polychain_kernel)),
    ))] {
        mod in_registers;
        mod x86;
        use x86 as arch;
    } else if #[cfg(all(
        feature = "aarch64-pmull",
        target_arch = "aarch64",
        target_endian = "little",
        target_feature = "neon",
        not(target_abi = "softfloat"),
        not(polychain_kernel),
    ))] {
        mod aarch64;
        mod in_registers;
        use aarch64 as arch;
    } else if #[cfg(any(
        all(feature = "x86-pclmul", target_arch = "x86_64"),
        all(feature = "aarch64-pmull", target_arch = "aarch64", target_endian = "little"),
    ))] {
        mod kernel;
        use kernel as arch;
    } else {
        mod absent;
        use absent as arch;
    }
}

/// Whether this build has no other backend to choose.
pub const PORTABLE_ONLY: bool = size_of::<arch::Level>() == 0;

/// A set of instructions that this CPU has.
///
/// Every backend gives the same results. Methods use [`Backend::active`], and each has a twin
/// ending in `_with` that takes the backend to use.
///
/// ```
/// use polychain::field::Gf64;
/// use polychain::{Backend, Chain, Monic};
///
/// let p = Monic::from_keys([1, 2, 3].map(Gf64::new));
/// let x = Gf64::new(5);
/// println!("running on {}", Backend::active());
/// assert_eq!(p.eval(x), p.eval_with(Backend::PORTABLE, x));
/// ```
///
/// # Small stacks
///
/// A constructor that ends in `_in` takes a backend too, and builds its value in a place that the
/// caller gives, so that an optimized build keeps no copy on the stack. Nothing drops that value, so
/// `zeroize` wipes it only when asked.
///
/// ```
/// use polychain::{Backend, field::Gf128, hash::ChainHashV3};
///
/// let mut place = Box::new_uninit(); // or a static
/// # let bytes: [u8; 128] = core::array::from_fn(|i| i as u8);
/// let key = ChainHashV3::<Gf128>::from_key_bytes_in(&mut place, Backend::active(), &bytes)?;
/// assert_eq!(key.hash(b"a"), ChainHashV3::<Gf128>::from_key_bytes(&bytes)?.hash(b"a"));
/// # Ok::<(), polychain::Error>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Backend(arch::Level);

impl Backend {
    /// Integer instructions only.
    pub const PORTABLE: Self = Self(arch::Level::PORTABLE);

    /// The fastest backend that the CPU, the target and the crate's features allow.
    #[inline]
    pub fn active() -> Self {
        Self(arch::Level::best())
    }

    /// Every usable backend, from the portable one up to the active one.
    pub fn available() -> impl Iterator<Item = Self> {
        arch::Level::available().map(Self)
    }

    /// One of `portable`, `pclmul`, `avx2`, `avx2-adx`, `avx2-vpclmul`, `avx2-gfni`, `avx512`, `pmull`,
    /// `kernel` and `kernel-bulk`. Later releases may add names.
    pub fn name(self) -> &'static str {
        self.0.name()
    }

    /// The carry-less multiplier, for a kernel that has saved two vector registers.
    /// [`kernel_bulk`](Self::kernel_bulk) is several times faster on long messages.
    ///
    /// On soft-float targets, on x86-64 UEFI and under `--cfg polychain_kernel`,
    /// [`Backend::active`] is portable. There, this backend multiplies in the binary fields of 16
    /// bits or more by inline assembly that overwrites `xmm0` and `xmm1`, or `v0` and `v1`. On other
    /// x86-64 targets it is the active backend, and on other AArch64 ones it is `pmull`.
    ///
    /// # Safety
    ///
    /// The CPU must have PCLMULQDQ or PMULL. During every call that is given the result, and every
    /// call on a stream or a [`Prepared`](crate::Prepared) that uses it, the vector unit must be
    /// enabled and those two registers free to overwrite.
    ///
    /// In Linux that is between `kernel_fpu_begin` and `kernel_fpu_end` on x86-64, and between
    /// `kernel_neon_begin` and `kernel_neon_end` on AArch64. New kernels pass those two a
    /// `struct user_fpsimd_state` of the caller's, which `scoped_ksimd()` provides. Ask
    /// `may_use_simd()` first, and use [`Backend::PORTABLE`] if it says no, as it does in an NMI and
    /// may in an interrupt. **Never begin one section inside another**: on AArch64, `may_use_simd()`
    /// does not notice that in recent kernels. Code inside a section must not sleep.
    #[cfg(any(
        all(feature = "x86-pclmul", target_arch = "x86_64"),
        all(feature = "aarch64-pmull", target_arch = "aarch64", target_endian = "little"),
    ))]
    #[inline]
    pub unsafe fn kernel() -> Self {
        Self(arch::Level::promised::<false>())
    }

    /// [`kernel`](Self::kernel), with the loops of [`ChainHashV3`](crate::hash::ChainHashV3) and the
    /// MACs as whole blocks of assembly.
    ///
    /// # Safety
    ///
    /// As for `kernel`, but it may overwrite any of `xmm0` to `xmm15`, or of `v0` to `v31`. Linux's
    /// calls save them all.
    #[cfg(any(
        all(feature = "x86-pclmul", target_arch = "x86_64"),
        all(feature = "aarch64-pmull", target_arch = "aarch64", target_endian = "little"),
    ))]
    #[inline]
    pub unsafe fn kernel_bulk() -> Self {
        Self(arch::Level::promised::<true>())
    }

    /// Runs a job. This is a call's only dispatch.
    #[inline(always)]
    pub(crate) fn run<J: Job>(self, job: J) -> J::Output {
        self.0.run(job)
    }
}

impl fmt::Display for Backend {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl fmt::Debug for Backend {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Backend({self})")
    }
}
