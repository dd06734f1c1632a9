//! What a chip's commands have set.

use super::{DutyPin, Model};

/// A chip's registers. One that the chip lacks keeps a neutral value: off, zero or `None`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Settings {
    /// The system oscillator runs.
    pub oscillator: bool,
    /// The display is switched on. It shows nothing without the oscillator.
    pub display: bool,
    /// The *n* of 1/*n* bias. HT1621 has none until it is told.
    pub bias: Option<u8>,
    /// The *n* of 1/*n* duty, which is the number of commons. HT1621 has none until it is told.
    pub duty: Option<u8>,
    /// The frame rate, on chips that offer a choice.
    pub frame_hz: Option<u16>,
    /// The DE bit: the shared pin is a segment, not VLCD.
    pub de: bool,
    /// The VE bit: the internal voltage adjustment is on.
    pub ve: bool,
    /// The step of the voltage adjustment, 0 to 15. With DE and no VE it is ignored, and 0 here.
    pub voltage_step: u8,
    /// The hardware blink.
    pub blink: Blink,
    /// HT16K33: the LEDs are on for (`brightness` + 1) / 16 of the time.
    pub brightness: u8,
    /// The pitch of the buzzer, while it sounds.
    pub tone_hz: Option<u16>,
    /// The time base reaches the IRQ pin. On HT1621 either it or the watchdog does, never both.
    pub timer: bool,
    /// The watchdog runs.
    pub watchdog: bool,
    /// The rate of the time base. The watchdog times out after four of its periods.
    pub time_base_hz: Option<u16>,
    /// The IRQ output is enabled.
    pub irq: bool,
    /// HT1629G: the LED outputs are enabled.
    pub leds_on: bool,
    /// HT1629G: each LED's PWM duty, in sixteenths.
    pub led_levels: [u8; 4],
    /// HT1629G: the FS bit, which trims the oscillator for 3.3 V instead of 5 V.
    pub fs: bool,
    /// Where the system clock comes from.
    pub clock: ClockSource,
}

/// The rate at which a chip blinks its whole display.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Blink {
    /// Steady.
    Off,
    /// 2 Hz.
    TwoHz,
    /// 1 Hz.
    OneHz,
    /// 0.5 Hz.
    HalfHz,
}

/// The source of a chip's system clock.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ClockSource {
    /// The RC oscillator on the chip.
    Rc,
    /// A 32.768 kHz crystal.
    Crystal,
    /// A clock fed to a pin.
    External,
}

impl Blink {
    /// Decodes the low two bits, which mean the same on every chip that blinks.
    pub(super) fn from_bits(bits: u8) -> Self {
        [Self::Off, Self::TwoHz, Self::OneHz, Self::HalfHz][usize::from(bits & 0b11)]
    }
}

impl Settings {
    const NEUTRAL: Self = Self {
        oscillator: false,
        display: false,
        bias: None,
        duty: None,
        frame_hz: None,
        de: false,
        ve: false,
        voltage_step: 0,
        blink: Blink::Off,
        brightness: 0,
        tone_hz: None,
        timer: false,
        watchdog: false,
        time_base_hz: None,
        irq: false,
        leds_on: false,
        led_levels: [0; 4],
        fs: false,
        clock: ClockSource::Rc,
    };

    pub(super) fn after_reset(model: Model) -> Self {
        let drive =
            |bias, duty, frame_hz| Self { bias, duty: Some(duty), frame_hz, ..Self::NEUTRAL };
        let timed = |settings| Self { time_base_hz: Some(128), ..settings };
        match model {
            // The HT16C22 sheet contradicts itself on DE and VE; this reading costs a segment.
            Model::Ht16c22 | Model::Ht16c21 | Model::Ht16c23 | Model::Ht16c24 => {
                drive(Some(3), 4, Some(80))
            }
            Model::Ht16c22a => Self { de: true, ve: true, ..drive(Some(3), 4, Some(80)) },
            Model::Ht16k33 { .. } => Self { brightness: 15, ..drive(None, 8, None) },
            Model::Ht1629g { duty, .. } => match duty {
                DutyPin::Static => drive(Some(1), 1, Some(100)),
                DutyPin::Half => drive(Some(2), 2, Some(100)),
            },
            Model::Ht16220 { .. } => {
                Self { clock: ClockSource::Crystal, ..timed(drive(Some(4), 8, None)) }
            }
            Model::Ht1622 { .. } => timed(drive(Some(4), 8, None)),
            Model::Ht1621 { .. } | Model::Tm1621 { .. } => timed(Self::NEUTRAL),
        }
    }

    /// Decodes `DE VE DA3..DA0`, the low six bits of the HT16C2x voltage command.
    pub(super) fn set_voltage(&mut self, bits: u8) {
        self.de = bits & 0x20 != 0;
        self.ve = bits & 0x10 != 0;
        self.voltage_step = if self.de && !self.ve { 0 } else { bits & 0x0F };
    }
}
