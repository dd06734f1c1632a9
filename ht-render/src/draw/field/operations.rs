//! What can be done to a field, whether it is one layout's or a family's.

use crate::draw::fit::Fit;
use crate::draw::strokes::Strokes;
use crate::draw::text::TextFit;

/// The field of whichever member of a family the frame belongs to. More members nest in `Second`.
#[derive(Clone, Copy, Debug)]
pub enum OneOf<A, B> {
    /// The first member's.
    First(A),
    /// A later member's.
    Second(B),
}

/// The field of a member that lacks it.
#[derive(Clone, Copy, Debug)]
pub struct Absent;

/// Declares the trait, with what each method returns for an [`Absent`] field after its `=`.
macro_rules! operations {
    ($($(#[$doc:meta])* fn $name:ident($($argument:ident: $type:ty),*) -> $output:ty = $absent:expr;)*) => {
        /// Those with no comment are as [`FieldMut`](crate::FieldMut) has them.
        pub trait Operations: Copy {
            $($(#[$doc])* fn $name(self, $($argument: $type),*) -> $output;)*
        }

        impl<A: Operations, B: Operations> Operations for OneOf<A, B> {
            $(
                #[inline(always)]
                fn $name(self, $($argument: $type),*) -> $output {
                    match self {
                        Self::First(field) => field.$name($($argument),*),
                        Self::Second(field) => field.$name($($argument),*),
                    }
                }
            )*
        }

        impl Operations for Absent {
            $(
                #[inline(always)]
                fn $name(self, $(_: $type),*) -> $output {
                    $absent
                }
            )*
        }
    };
}

operations! {
    /// What became of a text that lost nothing.
    fn best_fit() -> Fit = Fit::Absent;
    fn digits() -> usize = 0;
    fn clear(ram: &mut [u8]) -> () = ();
    /// Replaces what it shows with some UTF-8: at the layout's place if `aligned`, else at the left.
    fn write(ram: &mut [u8], text: &[u8], aligned: bool) -> TextFit = TextFit::whole(0);
    /// Replaces what it shows with a text, in which a number is whole or else dashes.
    fn write_guarded(ram: &mut [u8], text: &str) -> Fit = Fit::Absent;
    /// Shows the `rest` of a text from digit `start` on, and then `all` of it until the field is
    /// full, with `gap` blank digits before each.
    fn write_round(ram: &mut [u8], rest: &[u8], start: usize, all: &[u8], gap: usize) -> Fit = Fit::Absent;
    /// The bytes of a text that its first digit shows.
    fn first_length(text: &[u8]) -> usize = 1;
    fn set(ram: &mut [u8], text: &str) -> Fit = Fit::Absent;
    fn set_segments(ram: &mut [u8], segments: &[u8]) -> Fit = Fit::Absent;
    fn set_char(ram: &mut [u8], digit: usize, character: char) -> Fit = Fit::Absent;
    fn set_mark(ram: &mut [u8], mark: char, digit: usize, on: bool) -> Fit = Fit::Absent;
    fn set_strokes(ram: &mut [u8], digit: usize, strokes: Strokes) -> Fit = Fit::Absent;
}
