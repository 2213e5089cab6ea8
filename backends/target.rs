//! The facts about the target and the build that choose between forms of the same code.
//!
//! Code asks for the fact that it depends on, and never for the width of a pointer. An attribute cannot
//! read a constant, so attributes ask for these settings, which `build.rs` makes:
//!
//! | `cfg` | meaning | effect |
//! |---|---|---|
//! | `polychain_debug` | The caller may be unoptimized. | Functions are not forced inline, since each copy would get stack of its own. |
//! | `polychain_unoptimized` | The same, except at `opt-level` 1, where the tests run. | `unroll!` is a loop, and a batch uses one register at a time. |
//! | `polychain_for_size` | The `opt-level` is s or z. | Inner steps are forced inline, since LLVM would leave them as calls. |
//! | `polychain_small_flash` | See [`SMALL_FLASH`]. | Long routines stay out of line. |
//!
//! Debug assertions alone imply none of these, because optimized kernels and services keep them on.

/// A digit of a long integer. It has 64 bits where the core has a carry flag, a conditional move and a
/// 128-bit product. Elsewhere it has 32, because LLVM compiles comparisons and carries of wider integers to
/// branches.
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
pub type Limb = u64;
#[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
pub type Limb = u32;

/// The bits of a limb.
pub const LIMB_BITS: usize = Limb::BITS as usize;
/// Whether a limb has 64 bits.
pub const WIDE_LIMBS: bool = LIMB_BITS == 64;

/// Whether a general register holds 64 bits.
pub const WIDE_REGISTERS: bool = usize::BITS == 64
    || cfg!(any(target_arch = "wasm32", target_arch = "x86_64", target_arch = "aarch64"));

/// Whether one instruction gives the 128-bit product of two words. WebAssembly has only the low half.
pub const WIDE_MULTIPLIER: bool = WIDE_REGISTERS && !cfg!(target_family = "wasm");

/// Whether a choice between two words is one instruction, and never a branch.
pub const HAS_SELECT: bool =
    cfg!(any(target_arch = "wasm32", target_arch = "x86_64", target_arch = "aarch64"));

/// Whether the core can turn a comparison into a number only by a branch. Cortex-M0 and M23 have no
/// conditional instructions, and the same is assumed of any ARM core that is not known to have Thumb-2.
pub const COMPARISONS_BRANCH: bool =
    cfg!(all(target_arch = "arm", not(any(target_abi = "eabihf", polychain_thumb2))));

/// Whether the program may be a microcontroller's, in which every KiB of code counts.
pub const SMALL_FLASH: bool = cfg!(polychain_small_flash);

/// Whether a call may have only a KiB or two of stack, as in firmware and in a kernel.
pub const SMALL_STACK: bool = !WIDE_REGISTERS || cfg!(any(target_os = "none", polychain_kernel));

/// Whether the compiler reads a word byte by byte unless it knows the address to be aligned.
pub const STRICT_ALIGNMENT: bool = cfg!(any(
    polychain_strict_align,
    target_arch = "riscv32",
    all(target_arch = "arm", not(target_has_atomic = "32")),
));
