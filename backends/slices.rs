//! Parts of slices, for inner loops.
//!
//! At `opt-level` z, `&slice[n..]` and `split_at` stay calls, which hide the lengths and spill every
//! vector register. These do the same, and are always inlined.

/// Each method panics if the slice is too short.
pub trait Slice {
    /// The first `n` items, and the rest.
    fn cut(&self, n: usize) -> (&Self, &Self);
    /// The first `n` items.
    fn before(&self, n: usize) -> &Self;
    /// The items after the first `n`.
    fn after(&self, n: usize) -> &Self;
    /// The first `n` items, to write.
    fn before_mut(&mut self, n: usize) -> &mut Self;
    /// The items after the first `n`, to write.
    fn after_mut(&mut self, n: usize) -> &mut Self;
}

impl<T> Slice for [T] {
    inline_methods! {
        fn cut(&self, n: usize) -> (&Self, &Self) { (self.before(n), self.after(n)) }
        fn before(&self, n: usize) -> &Self { required(self.get(..n)) }
        fn after(&self, n: usize) -> &Self { required(self.get(n..)) }
        fn before_mut(&mut self, n: usize) -> &mut Self { required(self.get_mut(..n)) }
        fn after_mut(&mut self, n: usize) -> &mut Self { required(self.get_mut(n..)) }
    }
}

/// The last `N` items, if there are so many.
#[inline(always)]
pub fn last<T, const N: usize>(items: &[T]) -> Option<&[T; N]> {
    if items.len() >= N { items.after(items.len() - N).first_chunk() } else { None }
}

#[inline(always)]
fn required<T>(part: Option<T>) -> T {
    match part {
        Some(part) => part,
        None => too_short(),
    }
}

#[cold]
#[inline(never)]
fn too_short() -> ! {
    panic!("a slice is too short")
}
