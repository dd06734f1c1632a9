//! Code that a small firmware should not link, known by the names of its symbols.

use std::fmt;

/// A kind of code that `measure check` refuses.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Forbidden {
    /// Anything that can reach the panic handler.
    Panic,
    /// `core::fmt`, or an implementation of one of its traits.
    Formatting,
    /// Floating-point arithmetic, comparison or conversion.
    SoftFloat,
    /// A heap.
    Allocator,
}

impl Forbidden {
    /// Every kind.
    pub const ALL: [Self; 4] = [Self::Panic, Self::Formatting, Self::SoftFloat, Self::Allocator];

    /// Whether a demangled name belongs to this kind.
    pub fn matches(self, symbol: &str) -> bool {
        let under = |prefixes: &[&str]| {
            paths(symbol).any(|path| prefixes.iter().any(|prefix| path.starts_with(prefix)))
        };
        match self {
            // Every panic goes through `core::panicking::panic_fmt` or a sibling, none of which
            // is ever inlined. The handler itself usually is.
            Self::Panic => under(&["core::panicking::"]) || symbol.ends_with("rust_begin_unwind"),
            Self::Formatting => under(&["core::fmt::"]),
            Self::SoftFloat => {
                under(&["compiler_builtins::float::", "compiler_builtins::math::"])
                    || is_arm_float_routine(symbol)
                    || is_gcc_float_routine(symbol)
            }
            Self::Allocator => {
                let shim = symbol.strip_prefix("__rustc::").unwrap_or(symbol);
                under(&["alloc::", "core::alloc::"])
                    || (shim.starts_with("__r") && shim.contains("alloc"))
                    || matches!(symbol, "malloc" | "calloc" | "realloc")
            }
        }
    }
}

impl fmt::Display for Forbidden {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Panic => "a panic path",
            Self::Formatting => "core::fmt",
            Self::SoftFloat => "a soft-float routine",
            Self::Allocator => "an allocator",
        })
    }
}

/// The paths in a name such as `<f32 as core::fmt::Display>::fmt`.
fn paths(symbol: &str) -> impl Iterator<Item = &str> {
    symbol.split(|c: char| !c.is_alphanumeric() && !matches!(c, '_' | ':'))
}

/// Arm's run-time ABI starts with the operands' type (`fadd`, `cdcmple`) or converts (`ui2f`).
fn is_arm_float_routine(symbol: &str) -> bool {
    symbol.strip_prefix("__aeabi_").is_some_and(|routine| {
        routine.trim_start_matches('c').starts_with(['f', 'd']) || routine.contains('2')
    })
}

/// GCC's names spell the operands' mode: `sf` is `f32` and `df` is `f64`, as in `__addsf3`.
fn is_gcc_float_routine(symbol: &str) -> bool {
    symbol.strip_prefix("__").is_some_and(|routine| {
        routine.chars().all(|c| c.is_ascii_alphanumeric())
            && (routine.contains("sf") || routine.contains("df"))
    })
}

#[cfg(test)]
mod tests {
    use super::{Forbidden::*, *};

    #[track_caller]
    fn assert_kinds(expected: &[Forbidden], symbols: &[&str]) {
        for symbol in symbols {
            let mut kinds = Forbidden::ALL.to_vec();
            kinds.retain(|kind| kind.matches(symbol));
            assert_eq!(kinds, expected, "{symbol}");
        }
    }

    #[test]
    fn each_kind_is_recognised() {
        assert_kinds(&[Panic], &["core::panicking::panic_fmt", "__rustc::rust_begin_unwind"]);
        assert_kinds(&[Formatting], &["core::fmt::write", "<f32 as core::fmt::Display>::fmt"]);
        assert_kinds(
            &[SoftFloat],
            &[
                "__aeabi_fadd",
                "__aeabi_d2iz",
                "__aeabi_ul2f",
                "__aeabi_cfcmple",
                "__truncdfsf2",
                "compiler_builtins::float::cmp::cmp::<f32>",
            ],
        );
        assert_kinds(
            &[Allocator],
            &[
                "__rust_alloc",
                "__rustc::__rust_dealloc",
                "alloc::raw_vec::finish_grow",
                "<app::Heap as core::alloc::global::GlobalAlloc>::alloc",
                "malloc",
            ],
        );
    }

    #[test]
    fn integer_routines_and_look_alikes_are_allowed() {
        assert_kinds(
            &[],
            &[
                "__aeabi_uldivmod",
                "__aeabi_lmul",
                "__aeabi_memclr4",
                "__clzsi2",
                "__udivmoddi4",
                "compiler_builtins::int::mul::__muldi3",
                "core_fmt::__cortex_m_rt_main",
                "app::alloc::next_slot",
                "app::float::round::<f32>",
            ],
        );
    }
}
