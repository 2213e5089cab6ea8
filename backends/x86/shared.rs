//! Routines that read the same at every register width.

/// The second fold of a reduction in GF(2^64), for each value of a product's top four bits.
pub const SECOND_FOLD: [u8; 16] = {
    let (mut table, mut top) = ([0; 16], 0);
    while top < 16 {
        // What the first fold pushes past X^63, times X^4 + X^3 + X + 1.
        let x = top ^ top >> 1 ^ top >> 3;
        table[top as usize] = x ^ x << 1 ^ x << 3 ^ x << 4;
        top += 1;
    }
    table
};

/// Every value of a byte's low half, and of its high half, in each of two blocks.
pub const HALF_BYTES: [[u8; 32]; 2] = {
    let (mut rows, mut i) = ([[0; 32]; 2], 0);
    while i < 32 {
        (rows[0][i], rows[1][i]) = (i as u8 & 0xf, (i as u8) << 4);
        i += 1;
    }
    rows
};

/// The methods of `Carryless` that stay within a block, from one width's intrinsics.
macro_rules! blockwise_methods {
    (
        $clmul:ident, $unpack_low:ident, $unpack_high:ident, $add:ident, $and:ident,
        $shl:ident, $shr:ident, $shuffle:ident $(,)?
    ) => {
        intrinsic_methods! {
            fn lows(self, a: Self::V, b: Self::V) -> Self::V { $unpack_low(a, b) }
            fn highs(self, a: Self::V, b: Self::V) -> Self::V { $unpack_high(a, b) }
            fn and(self, a: Self::V, b: Self::V) -> Self::V { $and(a, b) }
            fn add_words(self, a: Self::V, b: Self::V) -> Self::V { $add(a, b) }
            fn mul_lows(self, a: Self::V, b: Self::V) -> Self::V { $clmul::<0x00>(a, b) }
            fn mul_highs(self, a: Self::V, b: Self::V) -> Self::V { $clmul::<0x11>(a, b) }
            fn mul_low_high(self, a: Self::V, b: Self::V) -> Self::V { $clmul::<0x10>(a, b) }

            fn reduce64(self, product: Self::V) -> Self::V {
                let table = self.broadcast(self.narrow().load(&super::shared::SECOND_FOLD));
                // The two folds run side by side.
                let second = $shuffle(table, $shr::<60>(self.highs(product, product)));
                self.xor(self.xor(product, second), self.mul_highs(product, self.splat(0x1b)))
            }

            // Shifts and a byte shuffle leave the multiplier free for products.
            fn reduce64_pair(self, a: Self::V, b: Self::V) -> Self::V {
                let table = self.broadcast(self.narrow().load(&super::shared::SECOND_FOLD));
                let (low, high) = (self.lows(a, b), self.highs(a, b));
                // X^64 = (1 + X)(1 + X^3).
                let partial = self.xor(high, $add(high, high));
                let first = self.xor(self.xor(low, partial), $shl::<3>(partial));
                self.xor(first, $shuffle(table, $shr::<60>(high)))
            }
        }
    };
}

/// `Bytewise::gf8_mul` without GFNI: each bit of `a` selects a multiple of `b`.
macro_rules! gf8_by_shifts {
    ($v:ident, $a:ident, $b:ident, $add:ident, $greater:ident, $and:ident) => {{
        let (mut bits, mut multiples) = ($a, [$b; 8]);
        for i in 1..8 {
            let last = multiples[i - 1];
            let overflow = $and($greater(Self::ZERO, last), $v.splat(0x1b1b_1b1b_1b1b_1b1b));
            multiples[i] = $v.xor($add(last, last), overflow);
        }
        let mut product = Self::ZERO;
        for i in (0..8).rev() {
            product = $v.xor(product, $and($greater(Self::ZERO, bits), multiples[i]));
            bits = $add(bits, bits);
        }
        product
    }};
}

/// `Bytewise::gf8_scale` without GFNI: each half of a byte picks its product out of a register.
macro_rules! gf8_by_halves {
    ($v:ident, $a:ident, $factor:ident, $and:ident, $shr:ident, $shuffle:ident) => {{
        let (mask, [lows, highs]) = ($v.splat_byte(0xf), &super::shared::HALF_BYTES);
        let low = $shuffle($v.gf8_mul($v.load(lows), $factor), $and($a, mask));
        $v.xor(low, $shuffle($v.gf8_mul($v.load(highs), $factor), $and($shr::<4>($a), mask)))
    }};
}

/// The methods of `Words` that are one instruction, from one width's intrinsics.
macro_rules! word_methods {
    (
        $add:ident, $sub:ident, $and:ident, $shl:ident, $shr:ident, $mul:ident,
        $unpack_low:ident, $unpack_high:ident $(,)?
    ) => {
        intrinsic_methods! {
            fn add(self, a: Self::V, b: Self::V) -> Self::V { $add(a, b) }
            fn sub(self, a: Self::V, b: Self::V) -> Self::V { $sub(a, b) }
            fn mask(self, a: Self::V, mask: u64) -> Self::V { $and(a, self.splat(mask)) }
            fn shl(self, a: Self::V, bits: u32) -> Self::V { $shl(a, self.splat(bits.into())) }
            fn shr(self, a: Self::V, bits: u32) -> Self::V { $shr(a, self.splat(bits.into())) }
            fn mul32(self, a: Self::V, b: Self::V) -> Self::V { $mul(a, b) }
        }

        #[inline(always)]
        fn load_pairs<T: Plain>(self, items: &[T]) -> [Self::V; 2] {
            let (a, b) = (self.load(items), self.load(&items[Self::BYTES / size_of::<T>()..]));
            // SAFETY: `self` exists only if the CPU has the instructions.
            unsafe { [$unpack_low(a, b), $unpack_high(a, b)] }
        }

        #[inline(always)]
        fn store_pairs<T: Plain>(self, [low, high]: [Self::V; 2], items: &mut [T]) {
            // SAFETY: `self` exists only if the CPU has the instructions.
            let (a, b) = unsafe { ($unpack_low(low, high), $unpack_high(low, high)) };
            self.store(a, items);
            self.store(b, &mut items[Self::BYTES / size_of::<T>()..]);
        }
    };
}
