//! The throughput of bare multiply instructions, which sets each row's limit.

use crate::cases::Group;

/// Adds a case for each multiplier that the active backend has. Its time is that of one product,
/// so a vector instruction's is divided by its lanes.
#[cfg(target_arch = "x86_64")]
pub fn add_to(group: &mut Group) {
    macro_rules! time {
        ($name:literal, $lanes:literal, $instruction:literal) => {
            group.add_items($name, 6400 * $lanes, || {
                for _ in 0..100 {
                    // SAFETY: the backend shows that the CPU has the instruction, and the C ABI
                    // lets a callee overwrite every register that it writes.
                    unsafe {
                        std::arch::asm!(
                            ".rept 8",
                            ".irp r,2,3,4,5,6,7,8,9",
                            $instruction,
                            ".endr",
                            ".endr",
                            "vzeroupper",
                            clobber_abi("sysv64"),
                        );
                    }
                }
            })
        };
    }
    match polychain::Backend::active().name() {
        "avx512" => {
            time!("wide clmul", 4, r"vpclmulqdq zmm\r, zmm0, zmm1, 0");
            time!("mul32", 8, r"vpmuludq zmm\r, zmm0, zmm1");
        }
        "avx2-vpclmul" | "avx2-gfni" => {
            time!("wide clmul", 2, r"vpclmulqdq ymm\r, ymm0, ymm1, 0");
            time!("mul32", 4, r"vpmuludq ymm\r, ymm0, ymm1");
        }
        "avx2" => {
            time!("wide clmul", 1, r"vpclmulqdq xmm\r, xmm0, xmm1, 0");
            time!("mul32", 4, r"vpmuludq ymm\r, ymm0, ymm1");
        }
        _ => return,
    }
    time!("clmul", 1, r"vpclmulqdq xmm\r, xmm0, xmm1, 0");
    time!("mul64", 1, "mov eax, 1; mul rsi");
}

#[cfg(not(target_arch = "x86_64"))]
pub fn add_to(_: &mut Group) {}
