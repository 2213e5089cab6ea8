//! Macros that unroll loops, choose code at compile time, and write the attributes of one-line methods.

/// Calls the first function whose constant condition holds, and compiles no other. With no `else`,
/// reaching a call whose conditions all fail is a bug.
///
/// An `if const` would not do: rustc still instantiates what its dead branch names, all the way
/// down, to evaluate every constant there. That is most of the time that a chain takes to compile.
macro_rules! select {
    (($($argument:expr),*) $(if $condition:expr => $function:expr,)+ else => $last:expr $(,)?) => {
        (const {
            let chosen: fn($(select!(@any $argument)),*) -> _ = $(if $condition { $function } else)+ { $last };
            chosen
        })($($argument),*)
    };
    (($($argument:expr),*) $(if $condition:expr => $function:expr),+ $(,)?) => {
        select!(($($argument),*) $(if $condition => $function,)+ else => |$(select!(@any $argument)),*| unreachable!())
    };
    // This form calls one function, whose last argument is the first value whose condition holds.
    ($function:path, $first:expr; $(if $condition:expr => $last:expr,)+ else => $otherwise:expr $(,)?) => {
        select!(@each $function, $first, true; $($condition => $last,)+ true => $otherwise,)
    };
    (@each $function:path, $first:expr, $open:expr; $condition:expr => $last:expr, $($rest:tt)*) => {
        if const { $open && $condition } {
            select!(($first, $last) if $open && $condition => $function)
        } else {
            select!(@each $function, $first, $open && !$condition; $($rest)*)
        }
    };
    (@each $function:path, $first:expr, $open:expr;) => { unreachable!() };
    (@any $argument:expr) => { _ };
}

/// Runs `$body` for each `$i` below a constant, in straight-line code for the first eight.
///
/// LLVM leaves long loops rolled, and in a build for size all loops, with their arrays in memory. A closure
/// would put intrinsics outside the caller's target features. With `or`, a constant of zero asks for a
/// loop up to that other count. A list after `;` names the steps to write out, and must cover the count.
/// With `const`, the index is a constant that a type can take, and exactly the listed steps run.
macro_rules! unroll {
    (const $i:ident => $body:expr; $($n:literal)*) => {$({
        const $i: usize = $n;
        $body;
    })*};
    ($i:ident < $count:ident, or $other:expr => $body:block) => {
        if const { $count == 0 } {
            #[allow(clippy::needless_range_loop, clippy::reversed_empty_ranges, reason = "it mirrors the steps")]
            for $i in 0..$other $body
        } else {
            unroll!($i < $count => $body; 0 1 2 3);
        }
    };
    ([$blank:expr; $count:ident], $i:ident => $value:expr) => {{
        let mut values = const { [$blank; $count] };
        unroll!($i < $count => values[$i] = $value; 0 1 2 3 4 5 6 7);
        values
    }};
    ($i:ident < $count:tt => $body:expr) => {{
        unroll!($i < { let count = $count; if count < 8 { count } else { 8 } } => $body; 0 1 2 3 4 5 6 7);
        #[allow(unused_braces, reason = "a count may be a block")]
        if const { 8 < $count } {
            unroll!(@loop $i in 8, $count => $body);
        }
    }};
    ($i:ident < $count:tt => $body:expr; $($n:literal)*) => {{
        #[allow(unused_braces, reason = "a count may be a block")]
        const { assert!([$($n),*].len() >= $count, "too few steps are listed") };
        #[cfg(polychain_unoptimized)]
        unroll!(@loop $i in 0, $count => $body);
        #[cfg(not(polychain_unoptimized))]
        #[allow(unconditional_panic, arithmetic_overflow, reason = "steps past the count never run")]
        #[allow(unused_assignments, unused_braces, reason = "the last step is like the others")]
        {$(
            if const { $n < $count } {
                let $i: usize = $n;
                $body;
            }
        )*}
    }};
    (@loop $i:ident in $start:literal, $count:tt => $body:expr) => {{
        let mut next = $start;
        #[allow(unconditional_panic, unused_braces, reason = "as above")]
        while next < $count {
            let $i: usize = next;
            $body;
            next += 1;
        }
    }};
}

/// Wraps a short run of instructions that has many copies, in a function with the register's target
/// features. LLVM then simplifies it once, before it inlines it. Otherwise each intrinsic stays a call
/// through memory until it reaches a backend's `run`, and undoing that in every copy takes most of a build.
/// A build for size would leave that function a call, so there the work is written in place.
macro_rules! once {
    ($register:expr => $work:expr) => {{
        #[cfg(polychain_for_size)]
        let result = $work;
        #[cfg(not(polychain_for_size))]
        let result = $register.once(
            #[cfg_attr(not(polychain_debug), inline(always))]
            || $work,
        );
        result
    }};
}

/// Marks each method `#[inline(always)]`. An unoptimized build gets only `#[inline]`, since there each
/// inlined copy would have stack of its own.
macro_rules! inline_methods {
    ($($(#[$doc:meta])* fn $name:ident $(<$t:ident: $bound:ident>)? ($($arguments:tt)*) $(-> $output:ty)? { $($body:tt)* })*) => {$(
        $(#[$doc])*
        #[cfg_attr(polychain_debug, inline)]
        #[cfg_attr(not(polychain_debug), inline(always))]
        fn $name$(<$t: $bound>)?($($arguments)*) $(-> $output)? { $($body)* }
    )*};
}

/// Does the same for methods that call intrinsics. Those must work on registers alone, and touch no memory.
#[allow(unused_macros, reason = "some targets have no vector backend")]
macro_rules! intrinsic_methods {
    ($($(#[$cfg:meta])? fn $name:ident $(<$t:ident: $bound:ident>)? ($($arguments:tt)*) -> $output:ty $body:block)*) => {$(
        $(#[$cfg])?
        #[cfg_attr(polychain_debug, inline)]
        #[cfg_attr(not(polychain_debug), inline(always))]
        fn $name$(<$t: $bound>)?($($arguments)*) -> $output {
            // SAFETY: `self` exists only if the CPU has the instructions, and they touch no memory but their operands.
            #[allow(unused_unsafe, reason = "a build for an older compiler leaves some out")]
            unsafe { $body }
        }
    )*};
}

/// Writes the items of `Vector` that follow from a register being laid out as little-endian bytes.
#[allow(unused_macros, reason = "some targets have no vector backend")]
macro_rules! register {
    ($register:ty) => {
        type V = $register;
        const BYTES: usize = size_of::<Self::V>();
        // SAFETY: any bits are a valid register.
        const ZERO: Self::V = unsafe { core::mem::zeroed() };

        #[inline(always)]
        fn load<T: crate::backends::Plain>(self, items: &[T]) -> Self::V {
            let items = crate::backends::Slice::before(
                items,
                const { Self::BYTES.div_ceil(size_of::<T>()) },
            );
            // SAFETY: the slice spans a register, and a `Plain` type has no padding.
            unsafe { (*items.as_ptr().cast::<crate::backends::plain::Unaligned<Self::V>>()).0 }
        }

        #[inline(always)]
        fn store<T: crate::backends::Plain>(self, v: Self::V, items: &mut [T]) {
            let items = crate::backends::Slice::before_mut(
                items,
                const { Self::BYTES.div_ceil(size_of::<T>()) },
            );
            // SAFETY: the slice spans a register, and any bits are a valid `Plain` value.
            unsafe {
                (*items.as_mut_ptr().cast::<crate::backends::plain::Unaligned<Self::V>>()).0 = v
            }
        }
    };
}
