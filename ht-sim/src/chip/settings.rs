//! What a chip's commands have set.

/// A chip's registers. One that the chip lacks keeps a neutral value: off, zero or `None`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Settings {
    /// The system oscillator runs. It always does on a chip with no command for it.
    pub oscillator: bool,
    /// The display is switched on. It shows nothing without the oscillator.
    pub display: bool,
    /// The *n* of 1/*n* bias. HT1621 and HT1620 have none until they are told.
    pub bias: Option<u8>,
    /// The *n* of 1/*n* duty, which is the number of commons or of scanned digits. HT1621 and
    /// HT1620 have none until they are told.
    pub duty: Option<u8>,
    /// The frame rate, on chips that offer a choice. All ROHM chips have BU9795A's figures.
    pub frame_hz: Option<u16>,
    /// The DE bit: the shared pin is a segment, not VLCD.
    pub de: bool,
    /// The VE bit: the internal voltage adjustment is on.
    pub ve: bool,
    /// The step of the voltage adjustment, 0 to 15. With DE and no VE it has no effect.
    pub voltage_step: u8,
    /// The hardware blink.
    pub blink: Blink,
    /// An LED driver's own level: 0 to 15 on HT16K33 and MAX7219, 0 to 7 on Titan's chips and CH455,
    /// from the dimmest to the brightest.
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
    /// What HT16K33's ROW15 pin does, or the point's pin of TM1650 and CH455.
    pub int_pin: IntPin,
    /// NXP: the bank that data goes to, 0 or 1.
    pub input_bank: u8,
    /// NXP: the bank that is shown, 0 or 1.
    pub output_bank: u8,
    /// NXP: the blink alternates the banks.
    pub blink_alternates: bool,
    /// PCF8576: the power-saving mode.
    pub power_saving: bool,
    /// ROHM: the drive current, 0 to 3 for 0.5, 0.67, 1 and 1.8 times the normal.
    pub drive: u8,
    /// ROHM and PCF8553: the waveform inverts each frame, not each line.
    pub frame_inversion: bool,
    /// ROHM: every segment is lit, whatever RAM holds.
    pub all_pixels_on: bool,
    /// ROHM: every segment is dark. This wins over `all_pixels_on`.
    pub all_pixels_off: bool,
    /// MAX7219's display test, which lights everything, or a Titan chip's test mode.
    pub test_mode: bool,
    /// MAX7219: the digits that go through its font, one bit each.
    pub decoding: u8,
    /// PCF8553: the stronger drive, for a large glass.
    pub boost: bool,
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

/// The use of a SEG's pin that can also signal a key press.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum IntPin {
    /// It drives LEDs, and on HT16K33 reads K13.
    Row,
    /// It is low while a key press waits to be read.
    ActiveLow,
    /// It is high while a key press waits to be read.
    ActiveHigh,
}

impl Blink {
    /// Decodes the low two bits, in the order of Holtek and NXP.
    pub(super) fn from_bits(bits: u8) -> Self {
        [Self::Off, Self::TwoHz, Self::OneHz, Self::HalfHz][usize::from(bits & 0b11)]
    }

    /// The same in the order of ROHM and PCF8553.
    pub(super) fn from_bits_slowest_first(bits: u8) -> Self {
        [Self::Off, Self::HalfHz, Self::OneHz, Self::TwoHz][usize::from(bits & 0b11)]
    }
}

impl Settings {
    pub(super) const NEUTRAL: Self = Self {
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
        int_pin: IntPin::Row,
        input_bank: 0,
        output_bank: 0,
        blink_alternates: false,
        power_saving: false,
        drive: 0,
        frame_inversion: false,
        all_pixels_on: false,
        all_pixels_off: false,
        test_mode: false,
        decoding: 0,
        boost: false,
    };

    /// Whether the chip drives the glass.
    pub(crate) fn is_on(&self) -> bool {
        self.oscillator && self.display && !self.all_pixels_off
    }

    /// Decodes `DE VE DA3..DA0`, the low six bits of the HT16C2x voltage command.
    pub(super) fn set_voltage(&mut self, bits: u8) {
        self.de = bits & 0x20 != 0;
        self.ve = bits & 0x10 != 0;
        self.voltage_step = bits & 0x0F;
    }
}
