//! A whole thermostat: a reading with its unit, sensor faults, a menu, a battery and a clock.
//!
//! `State` draws on a bare `Frame`, and knows no bus. `Thermostat` owns the display, on any backend.
//! Only `main` and `SCRIPT` belong to the simulation.

use std::error::Error;
use std::time::Duration;

use ht_render::{BlinkGroup, Fixed, backend::Ht16c22};
use ht_sim::{Glass, Model, Screen, VirtualChip};

use panel::{Frame, Icon, Mode, part, types};

ht_layout_macros::panel!(mod panel = "examples/thermostat.toml");

const TICK: Duration = Duration::from_millis(125);
const LOW_BATTERY_PERCENT: u8 = 20;

#[derive(Clone, Copy, Debug)]
enum Event {
    /// Sixteenths of a degree, or `None` if the sensor does not answer.
    Sensor(Option<i16>),
    /// The charge, in per cent.
    Battery(u8),
    Minute,
    MenuKey,
    UpKey,
    DownKey,
}

#[derive(Clone, Copy, PartialEq)]
enum Page {
    Room,
    Target,
    Mode,
}

struct State {
    page: Page,
    room: Option<Fixed>,
    target_tenths: i16,
    /// An index into `Mode::ALL`.
    mode: usize,
    battery_percent: u8,
    minutes: u16,
}

impl State {
    const AT_POWER_ON: Self = Self {
        page: Page::Room,
        room: None,
        target_tenths: 200,
        mode: 0,
        battery_percent: 100,
        minutes: 6 * 60 + 59,
    };

    fn apply(&mut self, event: Event) {
        let modes = Mode::ALL.len();
        match (event, self.page) {
            (Event::Sensor(raw), _) => self.room = raw.map(|raw| Fixed::new(raw.into(), 4)),
            (Event::Battery(percent), _) => self.battery_percent = percent,
            (Event::Minute, _) => self.minutes = (self.minutes + 1) % (24 * 60),
            (Event::MenuKey, Page::Room) => self.page = Page::Target,
            (Event::MenuKey, Page::Target) => self.page = Page::Mode,
            (Event::MenuKey, Page::Mode) => self.page = Page::Room,
            (Event::UpKey, Page::Target) => self.target_tenths = (self.target_tenths + 5).min(300),
            (Event::DownKey, Page::Target) => self.target_tenths = (self.target_tenths - 5).max(50),
            (Event::UpKey, Page::Mode) => self.mode = (self.mode + 1) % modes,
            (Event::DownKey, Page::Mode) => self.mode = (self.mode + modes - 1) % modes,
            (Event::UpKey | Event::DownKey, Page::Room) => {}
        }
    }

    /// Draws everything, every time: a flush sends only what differs.
    fn draw(&self, frame: &mut Frame) {
        let mut fault = false;
        if self.page == Page::Target {
            frame.set_target(self.target_tenths);
        } else {
            // The layout has the sensor's limits, and the words for what is outside them.
            fault = !frame.set_room(self.room).is_shown();
        }
        frame.set_icon(Icon::Fault, fault);
        frame.set_mode(Some(Mode::ALL[self.mode]));
        frame.battery_mut().set_fraction(self.battery_percent.into(), 100);
        frame.set_time([self.minutes / 60, self.minutes % 60]);
    }
}

struct Thermostat<B> {
    display: types::BlinkingDisplay<B, 3>,
    state: State,
}

impl<B: types::Backend> Thermostat<B> {
    fn new(backend: B) -> Self {
        let [cursor, mut colon, mut warnings] =
            [BlinkGroup::new(3, 1), BlinkGroup::new(4, 4), BlinkGroup::new(2, 2)];
        colon.start(part::CLOCK.mark(':', 1));
        // Blinking only hides, so this does nothing until the icon is lit.
        warnings.start(Icon::Fault);
        let display = panel::Display::new(backend).with_blink_groups([cursor, colon, warnings]);
        Self { display, state: State::AT_POWER_ON }
    }

    /// Shows what an event changes, and what blinks because of it, in one flush.
    fn handle(&mut self, event: Event) -> Result<(), types::Error<B>> {
        self.state.apply(event);
        let [cursor, _, warnings] = self.display.blinks_mut();
        match event {
            // `start` begins the period again, so a key shows its effect at once.
            Event::MenuKey | Event::UpKey | Event::DownKey => {
                cursor.stop_all();
                match self.state.page {
                    Page::Room => {}
                    Page::Target => (0..3).for_each(|digit| cursor.start(part::MAIN.digit(digit))),
                    Page::Mode => cursor.start(part::MODE),
                }
            }
            Event::Battery(..=LOW_BATTERY_PERCENT) => warnings.start(part::BATTERY),
            Event::Battery(_) => warnings.stop(part::BATTERY),
            Event::Sensor(_) | Event::Minute => {}
        }
        self.display.update(|frame| self.state.draw(frame))
    }

    fn tick(&mut self) -> Result<(), types::Error<B>> {
        self.display.tick()
    }
}

/// What happens to the thermostat, and what its main field must then read.
const SCRIPT: [(&str, Event, &str); 14] = [
    ("the first reading", Event::Sensor(Some(311)), "19.4°C"),
    ("a minute passes", Event::Minute, "19.4°C"),
    ("menu: the set point", Event::MenuKey, "20.0°C"),
    ("up", Event::UpKey, "20.5°C"),
    ("up", Event::UpKey, "21.0°C"),
    ("menu: the mode", Event::MenuKey, "19.4°C"),
    ("up", Event::UpKey, "19.4°C"),
    ("down", Event::DownKey, "19.4°C"),
    ("menu: done", Event::MenuKey, "19.4°C"),
    ("the sensor is unplugged", Event::Sensor(None), "--.-°C"),
    ("the sensor gives 85 °C", Event::Sensor(Some(85 * 16)), " Hi°C"),
    ("a frost", Event::Sensor(Some(-200)), "-12.5°C"),
    ("the battery runs low", Event::Battery(18), "-12.5°C"),
    ("the room is warm", Event::Sensor(Some(336)), "21.0°C"),
];

fn main() -> Result<(), Box<dyn Error>> {
    let glass = Glass::open(concat!(env!("CARGO_MANIFEST_DIR"), "/examples/thermostat.toml"))?;
    let chip = VirtualChip::new(Model::Ht16c22);
    let mut thermostat = Thermostat::new(Ht16c22::new(chip.i2c()));
    let mut screen = Screen::new();

    for (caption, event, expected) in SCRIPT {
        thermostat.handle(event)?;
        assert_eq!(glass.view(&chip).text("main"), expected);
        for _ in 0..8 {
            screen.show(&glass.view(&chip), caption, TICK)?;
            thermostat.tick()?;
        }
    }
    assert_eq!(chip.violations(), []);
    Ok(())
}
