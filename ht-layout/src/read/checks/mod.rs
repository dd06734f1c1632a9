//! What holds of every panel beyond the form of each element, one guarantee a file.

pub(crate) mod bits_are_used_once;
pub(crate) mod bits_exist;
pub(crate) mod digits_are_whole;
mod icons_have_one_field;
pub(crate) mod keys_agree;
pub(crate) mod names_are_identifiers;
mod numbers_read_true;
pub(crate) mod pixels_are_claimed_once;
pub(crate) mod rewired_lines_stay_apart;
pub(crate) mod whole_glass;

pub(crate) use self::icons_have_one_field::IconsHaveOneField;
pub(crate) use self::numbers_read_true::{NumberDigits, NumbersReadTrue};
