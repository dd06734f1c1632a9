//! One piece of drawing code on the frames of a family's members.

use core::fmt::Write;

use fastrand::Rng;
use ht_render::{Field, FieldMut, Fit, Marquee, Strokes, WrappingMarquee};
use ht_sim::View;
use meter::{AnyFrame, Icon, Status, Unit, bare, large, small};

ht_layout_macros::panel!(mod meter {
    large = "tests/render/layouts/family-large.toml",
    bare = "examples/bare.toml",
    small = "tests/render/layouts/family-small.toml",
});

/// What `draw` returns on each member, and what the large and the small glass then show.
fn on_each<T>(draw: impl Fn(&mut AnyFrame<'_>) -> T) -> ([T; 3], [View; 2]) {
    let mut frames = (large::Frame::new(), small::Frame::new(), bare::Frame::new());
    let any = [(&mut frames.0).into(), (&mut frames.1).into(), (&mut frames.2).into()];
    let results = any.map(|mut frame| draw(&mut frame));
    (results, [View::of(&frames.0), View::of(&frames.1)])
}

fn texts(views: &[View; 2]) -> [String; 2] {
    views.each_ref().map(|view| view.text("main"))
}

#[test]
fn each_member_shows_a_value_in_its_own_way() {
    let (fits, views) = on_each(|frame| frame.set_value(123.456));
    assert_eq!(fits, [Fit::Shown, Fit::Shown, Fit::Absent]);
    assert_eq!(texts(&views), [" 123.46", "123"]);
}

#[test]
fn an_element_or_an_icon_that_a_member_lacks_changes_nothing() {
    let (fits, [large, small]) = on_each(|frame| {
        frame.set_main("888");
        let bar = [frame.set_battery(1), frame.battery_mut().set_step(2, true)];
        [frame.set_seconds(42), frame.set_icon(Icon::Lock, true), bar[0], bar[1]]
    });
    assert_eq!(fits, [[Fit::Shown; 4], [Fit::Absent; 4], [Fit::Absent; 4]]);
    assert_eq!((large.text("main"), large.icons()), ("888 42".into(), vec!["lock"]));
    assert_eq!(large.steps("battery"), [0, 2]);
    assert_eq!((small.text("main"), small.bits().len()), ("888".into(), 3 * 7));

    let (fits, _) = on_each(|frame| {
        let mut bar = frame.battery_mut();
        (bar.steps(), [bar.set(0), bar.set_fraction(1, 2), bar.set_range(5, 1)])
    });
    assert_eq!(fits[..2], [(3, [Fit::Shown; 3]), (0, [Fit::Absent; 3])]);
}

#[test]
fn an_icon_is_found_by_its_name() {
    let (lit, views) = on_each(|frame| {
        frame.set_icon(Icon::Bell, true);
        frame.set_icon(Icon::Moon, true);
        [Icon::Bell, Icon::Lock, Icon::Moon].map(|icon| frame.icon(icon))
    });
    assert_eq!(lit, [[true, false, false], [true, false, true], [false; 3]]);
    assert_eq!(views.each_ref().map(View::icons), [vec!["bell"], vec!["moon", "bell"]]);
}

#[test]
fn an_option_or_a_word_that_a_member_lacks_blanks_the_element() {
    let (fits, [large, small]) = on_each(|frame| {
        frame.set_unit(Some(Unit::Volts));
        frame.set_status(Status::Calibrate);
        [frame.set_unit(Some(Unit::Amps)), frame.set_status(Status::Low)]
    });
    assert_eq!(fits, [[Fit::Shown; 2], [Fit::Absent; 2], [Fit::Absent; 2]]);
    assert_eq!((large.text("main"), large.bits().contains(&(22, 1))), ("Lo bAt".into(), true));
    assert!(small.bits().is_empty());

    let (fits, _) = on_each(|frame| frame.set_unit(None));
    assert_eq!(fits, [Fit::Shown, Fit::Shown, Fit::Absent]);
}

#[test]
fn the_enums_have_the_variants_of_all_and_the_texts_of_the_first() {
    assert_eq!(Unit::ALL.map(Unit::label), ["V", "amps", "ohms"]);
    assert_eq!(Status::ALL.map(Status::text), ["Lo bAt", "CAL", "Err"]);
}

#[test]
fn filling_and_clearing_keep_to_each_layout() {
    let lit = |views: [View; 2]| views.map(|view| view.bits().len());
    assert_eq!(lit(on_each(|frame| frame.fill()).1), [6 * 8 + 8, 3 * 8 + 4]);
    assert_eq!(lit(on_each(|frame| (frame.fill(), frame.clear())).1), [1, 0]);
}

/// One of all that can be done with a handle, in code that is generic over the field.
fn any_call<F: Field, const N: usize>(mut field: FieldMut<'_, F, N>, seed: u64) -> Fit {
    let rng = &mut Rng::with_seed(seed);
    let text = String::from_iter(
        (0..rng.usize(..40)).map(|_| char::from(*rng.choice(b"18.-A K:").unwrap())),
    );
    let digit = rng.usize(..8);
    match rng.u8(..9) {
        0 => field.set(&text),
        1 => field.set_segments(text.as_bytes()),
        2 => field.set_char(digit, 'E'),
        3 => field.set_mark('.', digit, true),
        4 => field.set_strokes(digit, Strokes::A | Strokes::D),
        5 => Marquee::once(text).tick(field),
        6 => WrappingMarquee::new(text, 1).tick(field),
        7 => write!(field, "{digit}{text}").map(|()| field.fit()).unwrap(),
        _ => (field.clear(), field.fit()).1,
    }
}

#[test]
fn a_familys_handle_does_what_the_members_does() {
    let [mut large, mut large_twin] = [(); 2].map(|()| large::Frame::new());
    let [mut small, mut small_twin] = [(); 2].map(|()| small::Frame::new());
    for seed in 0..500 {
        let fit = any_call(AnyFrame::from(&mut large).main_mut(), seed);
        assert_eq!((fit, &large), (any_call(large_twin.main_mut(), seed), &large_twin));
        let fit = any_call(AnyFrame::from(&mut small).main_mut(), seed);
        assert_eq!((fit, &small), (any_call(small_twin.main_mut(), seed), &small_twin));

        let fit = any_call(AnyFrame::from(&mut small).tail_mut(), seed);
        assert_eq!((fit, &small), (Fit::Absent, &small_twin));
    }
    assert_eq!(on_each(|frame| frame.tail_mut().digits()).0, [2, 0, 0]);
}

#[test]
fn a_marquee_on_a_field_that_is_absent_ends() {
    let (finished, views) = on_each(|frame| {
        let mut marquee = Marquee::once("12345");
        (0..3).for_each(|_| _ = marquee.tick(frame.main_mut()));
        marquee.is_finished()
    });
    assert_eq!((finished, texts(&views)), ([true; 3], ["12345 ".into(), "345".into()]));
}
