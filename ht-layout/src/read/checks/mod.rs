//! What holds of every panel beyond the form of each element, one guarantee a file.

mod bits_are_used_once;
mod bits_exist;
mod digits_are_whole;
mod icons_have_one_field;
mod keys_agree;
mod names_are_identifiers;
mod numbers_read_true;
mod pixels_are_claimed_once;

pub(crate) use self::bits_are_used_once::check as bits_are_used_once;
pub(crate) use self::bits_exist::check as bits_exist;
pub(crate) use self::digits_are_whole::check as digits_are_whole;
pub(crate) use self::icons_have_one_field::IconsHaveOneField;
pub(crate) use self::keys_agree::check as keys_agree;
pub(crate) use self::names_are_identifiers::check as names_are_identifiers;
pub(crate) use self::numbers_read_true::{NumbersReadTrue, Room};
pub(crate) use self::pixels_are_claimed_once::check as pixels_are_claimed_once;
