//! The decoders of the characteristic-2 circuits. `derive.rs` makes them, and its test prints this
//! list if it finds another.

/// What a visit to a row does.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Row {
    /// The set of keys that gain the error.
    pub keys: u32,
    /// How many square roots to take of the error first.
    pub roots: u8,
}

pub struct Decoder {
    /// There is a row for each coefficient, from the highest down.
    pub rows: &'static [Row],
    /// The rows are visited in these ranges, each from its first index down to its second.
    pub visits: &'static [(u8, u8)],
}

macro_rules! decoder {
    ($([$($key:literal)+ $(roots $roots:literal)?])+; $($from:literal to $to:literal),+) => {
        Decoder {
            rows: &[$(Row { keys: 0 $(| 1 << $key)+, roots: 0 $(| $roots)? }),+],
            visits: &[$(($from, $to)),+],
        }
    };
}

#[rustfmt::skip]
pub const DECODERS: &[Decoder] = &[
    decoder!([2] [1] [0]; 2 to 0),
    decoder!([2] [0] [0 1] [3] [4]; 4 to 0),
    decoder!([4] [0 roots 1] [3] [2 roots 1] [0 1] [5] [6]; 6 to 2, 3 to 3, 1 to 0),
    decoder!([0] [1] [2] [2 3] [3 4] [5] [7] [5 6] [8]; 8 to 0),
    decoder!(
        [0] [3] [4] [1 roots 1] [5] [1 2 roots 1] [6] [9] [5 7] [7 8 9] [10];
        10 to 6, 7 to 7, 5 to 2, 3 to 3, 1 to 0),
    decoder!([5] [11] [11 12] [8] [1] [8 9] [8 10] [7] [3] [4] [2] [6] [0]; 12 to 0),
    decoder!(
        [2] [0] [0 1] [3] [4] [4 5] [8] [4 12] [6] [13] [9] [6 7] [8 10] [8 9 10 11] [14];
        14 to 0),
    decoder!(
        [0] [2] [7] [3 roots 1] [0 1] [3 4 roots 1] [6] [6 8 roots 1] [5 roots 1] [15] [8 14] [9]
        [13] [12] [11] [10] [16];
        16 to 12, 15 to 13, 11 to 8, 11 to 11, 9 to 9, 7 to 0),
    decoder!(
        [10] [11] [16] [2] [0] [0 1] [3] [8] [3 6] [6 7] [4] [4 5] [5 8 14] [8 15] [4 5 9] [17] [12]
        [13] [18];
        18 to 10, 11 to 11, 9 to 0),
    decoder!(
        [2] [0] [0 1] [3] [16] [10] [6] [8] [6 11] [6 7] [4] [4 5] [5 8 14] [8 15] [4 5 9] [19]
        [16 18] [17] [12] [13] [20];
        20 to 12, 13 to 13, 11 to 0),
    decoder!(
        [2] [0] [0 1] [3] [4] [3 4 18] [3 4 20] [4 5] [6] [8] [9] [7] [8 10] [8 9 10 11] [19]
        [8 10 12] [5 12 14] [13] [21] [10 11 13 16] [7 15] [8 9 10 11 17] [22];
        22 to 7, 8 to 8, 6 to 6, 13 to 8, 5 to 3, 8 to 8, 4 to 4, 2 to 2, 13 to 12, 10 to 8, 1 to 1,
        8 to 8, 0 to 0),
    decoder!(
        [2] [0] [0 1] [3] [4] [4 12] [6] [4 5] [12 23] [7] [9] [7 13] [7 8] [17] [10] [11] [10 15]
        [15 19] [11 19 21] [22] [4 18] [16] [7 8 9 13 14] [17 20] [24];
        24 to 13, 14 to 14, 12 to 8, 9 to 9, 7 to 4, 15 to 13, 14 to 14, 12 to 8, 9 to 9, 7 to 5,
        3 to 3, 15 to 15, 13 to 13, 14 to 14, 12 to 8, 9 to 9, 7 to 4, 15 to 13, 14 to 14, 12 to 8,
        9 to 9, 7 to 5, 2 to 2, 11 to 8, 9 to 9, 7 to 5, 1 to 1, 10 to 8, 9 to 9, 7 to 5, 0 to 0),
];
