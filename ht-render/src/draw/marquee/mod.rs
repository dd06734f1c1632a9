//! Text that scrolls.

mod straight;
mod wrapping;

pub use straight::Marquee;
pub use wrapping::WrappingMarquee;

/// Replaces a marquee's text, and returns whether the new one differs.
fn replace<T: AsRef<str>>(text: &mut T, new: T) -> bool {
    // `!=` would link `memcmp`.
    let differs = text.as_ref().bytes().ne(new.as_ref().bytes());
    *text = new;
    differs
}
