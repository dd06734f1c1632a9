//! Fields that show the digits of another.

use ht_render::Fit;
use ht_sim::View;

use crate::odd::Frame;

#[test]
fn a_span_replaces_only_its_own_digits_and_their_marks() {
    let mut frame = Frame::new();
    frame.set_menu("P1.8.8.");
    assert_eq!(frame.set_setting("5"), Fit::Shown);
    assert_eq!(View::of(&frame).text("menu"), "P1.5 ");
}

#[test]
fn a_turned_number_reads_backward_from_the_other_side() {
    let mut frame = Frame::new();
    frame.set_menu("8.8.8.8.");
    assert_eq!(frame.set_upside_down(-65.9), Fit::Shown);
    assert_eq!(View::of(&frame).text("menu"), "6.59-");
}
