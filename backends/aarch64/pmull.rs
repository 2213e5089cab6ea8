//! 128-bit NEON registers with PMULL.

use core::arch::aarch64::*;
use core::arch::asm;

use crate::backends::{ByteMap, ByteMultiplier, Carryless, Integers, Plain, Vector, integers};

// The `aes` feature includes PMULL. Jobs on 64-bit words stay in general registers, where one 64-bit
// product is quicker than the four 32-bit ones that NEON needs for it.
backend! {
    name: "pmull",
    detect: ["aes"],
    enable: "neon,aes",
    improves: Block | Blocks | Byte | Bytes | Halves,
    registers: (Neon(()), Neon(())),
}

#[derive(Clone, Copy)]
pub struct Neon(pub(super) ());

/// Multiplies the low or the high words. The intrinsics take `u64` operands, and LLVM would then move their
/// sums through general registers.
#[target_feature(enable = "neon,aes")]
#[inline]
unsafe fn pmull<const HIGH: bool>(a: uint64x2_t, b: uint64x2_t) -> uint64x2_t {
    let product;
    // SAFETY: the instructions are enabled here, and write their output register alone.
    unsafe {
        if HIGH {
            asm!("pmull2 {:v}.1q, {:v}.2d, {:v}.2d", lateout(vreg) product, in(vreg) a, in(vreg) b,
                options(pure, nomem, nostack, preserves_flags));
        } else {
            asm!("pmull {:v}.1q, {:v}.1d, {:v}.1d", lateout(vreg) product, in(vreg) a, in(vreg) b,
                options(pure, nomem, nostack, preserves_flags));
        }
    }
    product
}

/// Apple's cores fuse a product with an EOR that follows it and overwrites it. In one block of assembly,
/// the compiler cannot part them.
#[target_feature(enable = "neon,aes")]
#[inline]
unsafe fn add_dot(sum: uint64x2_t, a: uint64x2_t, b: uint64x2_t) -> uint64x2_t {
    let total;
    // SAFETY: the instructions are enabled here, and write their two output registers alone.
    unsafe {
        asm!(
            "pmull {half:v}.1q, {a:v}.1d, {b:v}.1d",
            "eor {half:v}.16b, {half:v}.16b, {sum:v}.16b",
            "pmull2 {total:v}.1q, {a:v}.2d, {b:v}.2d",
            "eor {total:v}.16b, {total:v}.16b, {half:v}.16b",
            half = out(vreg) _, total = lateout(vreg) total,
            sum = in(vreg) sum, a = in(vreg) a, b = in(vreg) b,
            options(pure, nomem, nostack, preserves_flags),
        );
    }
    total
}

impl Vector for Neon {
    const INTERLEAVE: usize = 4;
    const REGISTERS: usize = 32;

    register!(uint64x2_t);

    intrinsic_methods! {
        fn splat(self, word: u64) -> Self::V { vdupq_n_u64(word) }
        fn xor(self, a: Self::V, b: Self::V) -> Self::V { veorq_u64(a, b) }
        fn and(self, a: Self::V, b: Self::V) -> Self::V { vandq_u64(a, b) }
        fn add(self, a: Self::V, b: Self::V) -> Self::V { vaddq_u64(a, b) }
        fn shl(self, a: Self::V, bits: u32) -> Self::V { vshlq_u64(a, vdupq_n_s64(bits.into())) }
        fn shr(self, a: Self::V, bits: u32) -> Self::V { vshlq_u64(a, vdupq_n_s64(-i64::from(bits))) }
    }
}

impl Carryless for Neon {
    type Narrow = Self;

    inline_methods! {
        fn narrow(self) -> Self { self }
        fn broadcast(self, block: Self::V) -> Self::V { block }
        fn fold(self, v: Self::V) -> Self::V { v }
    }

    intrinsic_methods! {
        fn first_block(self, v: Self::V) -> [u64; 2] {
            [vgetq_lane_u64::<0>(v), vgetq_lane_u64::<1>(v)]
        }
        fn lows(self, a: Self::V, b: Self::V) -> Self::V { vzip1q_u64(a, b) }
        fn highs(self, a: Self::V, b: Self::V) -> Self::V { vzip2q_u64(a, b) }
        fn mul_lows(self, a: Self::V, b: Self::V) -> Self::V { pmull::<false>(a, b) }
        fn mul_highs(self, a: Self::V, b: Self::V) -> Self::V { pmull::<true>(a, b) }
        fn mul_low_high(self, a: Self::V, b: Self::V) -> Self::V { pmull::<false>(a, self.highs(b, b)) }
        fn add_dot(self, sum: Self::V, a: Self::V, b: Self::V) -> Self::V { add_dot(sum, a, b) }
    }
}

impl Integers for Neon {
    const BYTE_MULTIPLIER: ByteMultiplier = ByteMultiplier::Widening;

    intrinsic_methods! {
        fn sub(self, a: Self::V, b: Self::V) -> Self::V { vsubq_u64(a, b) }
        fn mul32(self, a: Self::V, b: Self::V) -> Self::V { vmull_u32(vmovn_u64(a), vmovn_u64(b)) }
        // These take the low or the high half of a register, so no lane moves. From intrinsics, LLVM would
        // copy the high half of each factor to a register of its own.
        fn split_lanes(self, a: Self::V) -> [Self::V; 2] { [a, a] }
        fn mul_lanes(self, half: usize, a: Self::V, b: Self::V) -> Self::V {
            let product;
            if half == 0 {
                asm!("umull {:v}.2d, {:v}.2s, {:v}.2s", lateout(vreg) product, in(vreg) a, in(vreg) b,
                    options(pure, nomem, nostack, preserves_flags));
            } else {
                asm!("umull2 {:v}.2d, {:v}.4s, {:v}.4s", lateout(vreg) product, in(vreg) a, in(vreg) b,
                    options(pure, nomem, nostack, preserves_flags));
            }
            product
        }
        fn mul_add_lanes(self, half: usize, sum: Self::V, a: Self::V, b: Self::V) -> Self::V {
            let mut sum = sum;
            if half == 0 {
                asm!("umlal {:v}.2d, {:v}.2s, {:v}.2s", inout(vreg) sum, in(vreg) a, in(vreg) b,
                    options(pure, nomem, nostack, preserves_flags));
            } else {
                asm!("umlal2 {:v}.2d, {:v}.4s, {:v}.4s", inout(vreg) sum, in(vreg) a, in(vreg) b,
                    options(pure, nomem, nostack, preserves_flags));
            }
            sum
        }
        fn mul_low_lanes(self, products: [Self::V; 2], factor: u32) -> [Self::V; 2] {
            let lows = vreinterpretq_u32_u64(self.join_lanes(products, 0));
            self.split_lanes(vreinterpretq_u64_u32(vmulq_n_u32(lows, factor)))
        }
        fn join_lanes(self, products: [Self::V; 2], shift: u32) -> Self::V {
            let [low, high] = products;
            vreinterpretq_u64_u32(match shift {
                0 => vuzp1q_u32(vreinterpretq_u32_u64(low), vreinterpretq_u32_u64(high)),
                31 => vshrn_high_n_u64::<31>(vshrn_n_u64::<31>(low), high),
                _ => vuzp2q_u32(vreinterpretq_u32_u64(low), vreinterpretq_u32_u64(high)),
            })
        }
        fn below(self, a: Self::V, b: Self::V) -> Self::V { vcltq_u64(a, b) }
        fn transpose(self, a: Self::V, b: Self::V) -> [Self::V; 2] {
            [vzip1q_u64(a, b), vzip2q_u64(a, b)]
        }
        fn affine(self, a: Self::V, map: &ByteMap) -> Self::V {
            let [low, high] = integers::half_bytes(self, a);
            let low = vqtbl1q_u8(vreinterpretq_u8_u64(self.load(&[map.halves[0]])), vreinterpretq_u8_u64(low));
            let high = vqtbl1q_u8(vreinterpretq_u8_u64(self.load(&[map.halves[1]])), vreinterpretq_u8_u64(high));
            vreinterpretq_u64_u8(veorq_u8(low, high))
        }
        fn blend(self, low: Self::V, high: Self::V) -> Self::V {
            vbslq_u64(self.splat(u32::MAX.into()), low, high)
        }
        fn reduce_once_32(self, a: Self::V, modulus: u32) -> Self::V {
            let a = vreinterpretq_u32_u64(a);
            vreinterpretq_u64_u32(vminq_u32(a, vsubq_u32(a, vdupq_n_u32(modulus))))
        }
        fn double(self, a: Self::V, bits: u32) -> Self::V {
            match bits {
                8 => vreinterpretq_u64_u8(vshlq_n_u8::<1>(vreinterpretq_u8_u64(a))),
                _ => vreinterpretq_u64_u16(vshlq_n_u16::<1>(vreinterpretq_u16_u64(a))),
            }
        }
        fn spread_top(self, a: Self::V, bits: u32) -> Self::V {
            match bits {
                8 => vreinterpretq_u64_u8(vcltzq_s8(vreinterpretq_s8_u64(a))),
                _ => vreinterpretq_u64_u16(vcltzq_s16(vreinterpretq_s16_u64(a))),
            }
        }
        fn mul_bytes(self, a: Self::V, b: Self::V) -> [Self::V; 2] {
            let (a, b) = (vreinterpretq_p8_u64(a), vreinterpretq_p8_u64(b));
            let first = vreinterpretq_u8_p16(vmull_p8(vget_low_p8(a), vget_low_p8(b)));
            let second = vreinterpretq_u8_p16(vmull_high_p8(a, b));
            let (low, high) = (vuzp1q_u8(first, second), vuzp2q_u8(first, second));
            [vreinterpretq_u64_u8(low), vreinterpretq_u64_u8(high)]
        }
        fn splat_item<T: Plain>(self, item: T) -> Self::V {
            match size_of::<T>() {
                1 => vreinterpretq_u64_u8(vdupq_n_u8(item.bits() as u8)),
                2 => vreinterpretq_u64_u16(vdupq_n_u16(item.bits() as u16)),
                4 => vreinterpretq_u64_u32(vdupq_n_u32(item.bits() as u32)),
                _ => self.splat(item.bits() as u64),
            }
        }
    }
}
