//! Not a contender: it uses all that firmware can, so that `measure check` sees what that links.
//!
//! Its buses can fail, and its values are hidden from the compiler, so that no path is dropped.

#![no_std]
#![no_main]

mod chips;

use core::hint::black_box;

use embedded_graphics::text::{Baseline, renderer::TextRenderer};
use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use firmware::bus::{Delay, I2c, Pin, Spi};
use firmware::{input, unreliable::Unreliable};
use ht_layout_macros::panel;
use ht_render::backend::{
    BlinkRate, Ht16c21, Ht16c22, Ht16c23, Ht16c24, Ht16k33, Ht1621, Ht1622, Ht1629g, Ht16220, Led,
    Tone,
};
use ht_render::bus::{ThreeWire, ThreeWireSpi};
use ht_render::{BlinkGroup, Decimal, Fixed, Marquee, Strokes, WrappingMarquee};

panel!(mod meter = "../layouts/sms1706.toml");
panel!(mod dashboard = "../layouts/dashboard-ht1629g.toml");
panel!(mod text10 = "../layouts/text10-ht16220.toml");
panel!(mod backpack = "../layouts/adafruit-7seg.toml");
panel!(mod six_digits = "../layouts/pdc6x1.toml");
panel!(mod ten_letters = "../layouts/dm8ba10.toml");
panel!(mod keys = "layouts/keys.toml");
panel!(mod c21 = "layouts/ht16c21.toml");
panel!(mod c23 = "layouts/ht16c23.toml");
panel!(mod c24 = "layouts/ht16c24.toml");
panel!(mod family { keys = "layouts/keys.toml", meter = "../layouts/sms1706.toml" });

fn any<T: Default>() -> T {
    black_box(T::default())
}

fn keep<T>(outcome: T) {
    black_box(outcome);
}

/// Shows a number of every type through some of a display's readouts.
macro_rules! numbers {
    ($display:ident: $($show:ident),*) => {$(
        numbers!($display.$show: u8, i8, u16, i16, u32, i32, u64, i64, usize, isize, f32, f64, Option<f32>);
        keep($display.$show(Fixed::new(any(), any())));
        keep($display.$show(Decimal::new(any(), any())));
    )*};
    ($display:ident.$show:ident: $($type:ty),*) => {$(keep($display.$show(any::<$type>()));)*};
}

/// What every display can do.
macro_rules! basics {
    ($display:expr) => {{
        let mut display = $display;
        keep(display.init(&mut Delay));
        keep(display.show_main(any()));
        keep(display.show_bit(any(), any(), any()));
        keep((display.sleep(), display.wake(), display.refresh(), display.clear()));
        display
    }};
}

fn meter() {
    let mut display = basics!(meter::Display::new(Ht16c22::new(Unreliable(I2c))));
    numbers!(display: show_kwh, show_total, show_watts);
    keep(display.show_icon(black_box(meter::Icon::Battery), any()));
    keep((display.frame().icon(black_box(meter::Icon::UnitW)), display.needs_flush()));
    keep(display.show_phase(black_box(Some(meter::Phase::L1))));
    display.backend_mut().set_voltage_step(any());
    display.backend_mut().set_blink(black_box(BlinkRate::Hz1));
    keep((display.flush(), display.verify()));
}

fn dashboard() {
    let display = basics!(dashboard::Display::new(Ht1629g::new(Unreliable(Spi))));
    let mut display = display.with_blink(any(), any());
    keep(display.show_time([any::<u8>(), any()]));
    keep(display.show_time([any::<i64>(), any()]));
    keep(display.show_level(any::<i32>()));
    keep(display.frame_mut().level_mut().set_fraction(any(), any()));
    keep(display.frame_mut().dial_mut().set_range(any(), any()));
    keep(display.frame_mut().caption_mut().set_strokes(any(), black_box(Strokes::A)));
    keep(Pixel(any(), black_box(BinaryColor::On)).draw(&mut display.canvas()));
    keep(Pixel(any(), black_box(BinaryColor::On)).draw(&mut display.raw_canvas()));
    keep(display.start_blink(dashboard::part::CLOCK.digit(any())));
    keep(display.start_blink(black_box(dashboard::Icon::Alarm)));
    keep((display.tick(), display.stop_blink(dashboard::part::LEVEL), display.stop_all_blinks()));
    display.backend_mut().set_led(black_box(Led::Led0), any());
    keep((display.flush(), display.verify()));
}

fn text10() {
    let pins =
        ThreeWire::new(Unreliable(Pin::<0>), Unreliable(Pin::<1>), Unreliable(Pin::<2>), Delay);
    let backend = Ht16220::new(pins.with_read(Unreliable(Pin::<3>)));
    let mut display = basics!(text10::Display::new(backend));
    numbers!(display: show_value);
    let mut marquee = black_box(Marquee::looping(any::<&str>()).with_pauses(any(), any()));
    keep(display.update(|frame| marquee.tick(frame.main_mut())));
    display.backend_mut().set_tone(black_box(Some(Tone::Khz2)));
    keep((display.backend_mut().clear_watchdog(), display.verify()));
}

fn keys() {
    let display = basics!(keys::Display::new(Ht16220::new(ThreeWireSpi::new(Unreliable(Spi)))));
    let groups = [BlinkGroup::new(any(), any()), BlinkGroup::new(any(), any())];
    let mut display = display.with_blink_groups(groups);
    numbers!(display: show_limited, show_left, show_huge);
    numbers!(display.show_hex: u8, i64, Option<u32>);
    keep(display.show_time([any::<i16>(), any()]));
    keep((display.show_status(black_box(keys::Status::Low)), display.show_long(any())));
    keep(display.show_dial(any::<u8>()));
    keep(display.update(|frame| {
        frame.fill();
        keep(frame.canvas().clear(black_box(BinaryColor::On)));
        keep(frame.dial_mut().set_step(any(), any()));
        keep(frame.main_mut().set_char(any(), any()));
        keep(frame.main_mut().set_mark(any(), any(), any()));
        keep(black_box(Marquee::once(any::<&str>())).tick(frame.main_mut()));
        keep((frame.main_mut().set(any()), frame.main_mut().set_segments(any())));
        let mut wrapping = black_box(WrappingMarquee::new(any::<&str>(), any()));
        wrapping.set_text(any());
        keep(wrapping.tick(frame.main_mut()));
        let (style, baseline) = (keys::style::MAIN, black_box(Baseline::Top));
        keep(style.draw_string(any(), any(), baseline, &mut frame.canvas()));
        keep(style.measure_string(any(), any(), baseline));
    }));
    display.blinks_mut()[1].set_phase(any());
    keep(display.move_blink(keys::part::MAIN.mark(any(), any()), keys::part::DIAL));
    keep(Decimal::new(any(), any()) < Decimal::new(any(), any()));
}

fn sleeping() {
    let backend = || Ht1629g::new(Unreliable(Spi)).with_glass_switch();
    keep(dashboard::Display::resume(backend()).flush());
    let frame = dashboard::Frame::from_bytes(black_box([0; dashboard::Frame::BYTES]));
    let mut display = dashboard::Display::resume_with(backend(), frame).with_blink(any(), any());
    display.backend_mut().set_glass(any());
    keep(display.update_with_blinks(|_, [group]| group.add(dashboard::part::level_step(any()))));
    keep((display.advance(any()), display.ticks_to_change(), display.release()));
}

fn family() {
    let (mut keys, mut meter) = (family::keys::Frame::new(), family::meter::Frame::new());
    let mut frame: family::AnyFrame<'_> =
        if any() { (&mut keys).into() } else { (&mut meter).into() };
    keep((frame.set_status(black_box(family::Status::Low)), frame.set_phase(any())));
    keep(frame.set_icon(black_box(family::Icon::Battery), any()));
    keep((frame.dial_mut().set_range(any(), any()), frame.code_mut().set_char(any(), any())));
    keep(black_box(Marquee::once(any::<&str>())).tick(frame.code_mut()));
    keep(frame);
}

fn the_rest() {
    let mut display = basics!(backpack::Display::new(Ht16k33::new(Unreliable(I2c))));
    numbers!(display: show_value);
    display.backend_mut().set_brightness(any());
    keep((display.flush(), display.verify()));
    for (seg, com) in backpack::Frame::walk() {
        keep(display.light_only(seg, com));
    }
    for pattern in backpack::Frame::survey() {
        keep(display.update(|frame| *frame = pattern));
    }

    let spi = || ThreeWireSpi::new(Unreliable(Spi));
    basics!(six_digits::Display::new(Ht1621::new(spi())));
    basics!(ten_letters::Display::new(Ht1622::new(spi())));
    keep(basics!(c23::Display::new(Ht16c23::new(Unreliable(I2c)))).verify());
    keep(basics!(c24::Display::new(Ht16c24::new(Unreliable(I2c)))).verify());
    let mut display = basics!(c21::Display::new(Ht16c21::new(Unreliable(I2c))));
    numbers!(display: show_clamped);
}

#[cortex_m_rt::entry]
fn main() -> ! {
    firmware::run(&input::F32, |_| {
        meter();
        dashboard();
        text10();
        keys();
        sleeping();
        family();
        the_rest();
        chips::all();
    })
}
