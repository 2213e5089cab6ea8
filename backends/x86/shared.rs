//! Routines that read the same at every register width.

/// Whether the build itself needs AVX2. The lowest backend is then compiled as well as any for a
/// job of one block, which needs no further dispatch.
pub const BUILT_FOR_AVX2: bool = cfg!(target_feature = "avx2");

/// Writes the methods of `Carryless` that stay within a block, given one width's intrinsics.
macro_rules! carryless_methods {
    ($clmul:ident, $unpack_low:ident, $unpack_high:ident, $shuffle:ident $(,)?) => {
        const SHUFFLES: bool = true;

        intrinsic_methods! {
            fn lows(self, a: Self::V, b: Self::V) -> Self::V { $unpack_low(a, b) }
            fn highs(self, a: Self::V, b: Self::V) -> Self::V { $unpack_high(a, b) }
            fn mul_lows(self, a: Self::V, b: Self::V) -> Self::V { $clmul::<0x00>(a, b) }
            fn mul_highs(self, a: Self::V, b: Self::V) -> Self::V { $clmul::<0x11>(a, b) }
            fn mul_low_high(self, a: Self::V, b: Self::V) -> Self::V { $clmul::<0x10>(a, b) }
            fn shuffle(self, table: Self::V, indices: Self::V) -> Self::V { $shuffle(table, indices) }
        }
    };
}

/// Writes the methods of `Integers` that every width has, given one width's intrinsics.
macro_rules! integer_methods {
    (
        $sub:ident, $unpack_low:ident, $unpack_high:ident,
        $shuffle32:ident, $sub32:ident, $min32:ident, $add8:ident, $add16:ident,
        $sar16:ident, $splat8:ident, $splat16:ident, $splat32:ident $(,)?
    ) => {
        intrinsic_methods! {
            fn sub(self, a: Self::V, b: Self::V) -> Self::V { $sub(a, b) }
            fn high_halves(self, a: Self::V) -> Self::V { $shuffle32::<0xf5>(a) }
            fn transpose(self, a: Self::V, b: Self::V) -> [Self::V; 2] {
                [$unpack_low(a, b), $unpack_high(a, b)]
            }
            fn reduce_once_32(self, a: Self::V, modulus: u32) -> Self::V {
                $min32(a, $sub32(a, self.splat_item(modulus)))
            }
            fn double(self, a: Self::V, bits: u32) -> Self::V {
                if bits == 8 { $add8(a, a) } else { $add16(a, a) }
            }
            fn spread_top(self, a: Self::V, bits: u32) -> Self::V {
                if bits == 8 { self.negative_bytes(a) } else { $sar16::<15>(a) }
            }
            fn splat_item<T: Plain>(self, item: T) -> Self::V {
                match size_of::<T>() {
                    1 => $splat8(item.bits() as i8),
                    2 => $splat16(item.bits() as i16),
                    4 => $splat32(item.bits() as i32),
                    _ => self.splat(item.bits() as u64),
                }
            }
        }
    };
}
