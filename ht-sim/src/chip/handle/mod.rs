//! The test's view of a chip.

mod glass;

use std::collections::BTreeSet;
use std::fmt;
use std::time::Duration;

use super::bus::{Delay, I2c, Lcd, Pins, Spi};
use super::fault::{Cut, Faults};
use super::leniency::Leniency;
use super::logic::Interface;
use super::models::Model;
use super::settings::Settings;
use super::simulation::Shared;
use super::transfer::Transfer;
use super::violation::Violation;
use super::waveform::Dump;

/// A chip that exists on the host only. Clones are handles to the same chip.
///
/// It starts with random RAM, and reports what its data sheet forbids:
///
/// ```
/// use embedded_hal::i2c::I2c;
/// use ht_sim::chip::{Model, Violation, VirtualChip};
///
/// let chip = VirtualChip::new(Model::Ht16k33 { address: 0x70 });
/// let mut i2c = chip.i2c();
/// i2c.write(0x70, &[0x00, 0x3F])?; // data, too early
/// i2c.write(0x70, &[0x21])?; // oscillator on
/// i2c.write(0x70, &[0x81])?; // display on
///
/// assert_eq!(chip.violations(), [Violation::OscillatorOff]);
/// assert!(chip.settings().display && chip.showed_random_ram());
/// assert_eq!(chip.transfers()[0].to_string(), "70: 00 3F");
/// # Ok::<(), ht_sim::chip::BusError>(())
/// ```
#[derive(Clone)]
pub struct VirtualChip(Shared);

impl VirtualChip {
    /// A chip that has finished its power-on reset, with RAM that is random but the same in
    /// every run. To test the wait for the reset, call [`power_cycle`](Self::power_cycle) first.
    ///
    /// # Panics
    ///
    /// If the model has an address or a number of commons that the chip cannot have.
    pub fn new(model: Model) -> Self {
        Self::with_seed(model, 0)
    }

    /// As [`new`](Self::new), with the random RAM that belongs to `seed`.
    pub fn with_seed(model: Model, seed: u64) -> Self {
        Self(Shared::new(model, 1, seed))
    }

    /// `count` chips on one bus: a daisy chain of MAX7219 or 74HC595, with chip 0 nearest the host,
    /// or an NXP cascade, with sub-addresses that count up from the model's.
    ///
    /// SEG numbers run on from chip to chip, so the second PCF8576 starts at SEG40.
    ///
    /// # Panics
    ///
    /// If `count` is 0, or more than can share a bus: 1 of any other model.
    pub fn chain(model: Model, count: usize) -> Self {
        Self(Shared::new(model, count, 0))
    }

    /// Which chip this is.
    pub fn model(&self) -> Model {
        self.0.lock().model
    }
}

/// # Buses
impl VirtualChip {
    /// An I²C bus at 100 kHz with only this chip on it.
    ///
    /// # Panics
    ///
    /// If the chip has no I²C interface.
    pub fn i2c(&self) -> I2c {
        self.expect_bus("i2c");
        I2c(self.0.clone())
    }

    /// An SPI device clocked at `hz`.
    ///
    /// # Panics
    ///
    /// If the chip has no chip select, or `hz` is 0.
    pub fn spi(&self, hz: u32) -> Spi {
        self.expect_bus("spi");
        Spi::new(self.0.clone(), hz)
    }

    /// The pins of the chip's bus, to be set one at a time.
    ///
    /// # Panics
    ///
    /// If the chip is on I²C or part of a microcontroller, or there is no chip.
    pub fn pins(&self) -> Pins {
        self.expect_bus("pins");
        Pins::new(&self.0)
    }

    /// The registers of a microcontroller's own LCD driver.
    ///
    /// # Panics
    ///
    /// If the chip is on a bus.
    pub fn lcd(&self) -> Lcd {
        self.expect_bus("lcd");
        Lcd(self.0.clone())
    }

    /// A delay that advances this chip's clock and returns at once.
    pub fn delay(&self) -> Delay {
        Delay(self.0.clone())
    }

    fn expect_bus(&self, method: &str) {
        let sim = self.0.lock();
        let (reason, methods): (_, &[&str]) = match sim.chips[0].interface {
            Interface::I2c(_) => ("is an I²C chip", &["i2c"]),
            Interface::Serial(spec, _) if spec.framing.has_stop() => {
                ("has no I²C interface and no chip select", &["pins"])
            }
            Interface::Serial(..) => ("has no I²C interface", &["spi", "pins"]),
            Interface::Lcd(_) => ("has no bus", &["lcd"]),
            Interface::Glass(_) => ("has no chip", &["seg_pins", "com_pins"]),
        };
        let (model, advice) = (sim.model, methods.join("` or `"));
        assert!(methods.contains(&method), "{model:?} {reason}: use `{advice}`, not `{method}`");
    }
}

/// # Keys
///
/// `ks` is the scan line and `k` the K line, both counted from 0.
///
/// | Chip | `ks` | `k` |
/// |---|---|---|
/// | HT16K33 | 0 to 2 | 0 to 12 |
/// | TM1637 | 0 to 7, its SEG | 0 or 1 |
/// | TM1638 | 0 to 7 | 0 to 2 |
/// | TM1628 | 0 to 9 | 0 or 1 |
/// | TM1618 | 0 to 4 | 1 |
/// | TM1650, CH455 | 0 to 3, its digit | 0 to 6, its SEG |
impl VirtualChip {
    /// Holds a key down until it is released.
    ///
    /// # Panics
    ///
    /// If the chip has no such key.
    pub fn press(&self, ks: u8, k: u8) {
        self.expect_key(ks, k);
        self.0.lock().each(|chip| {
            chip.state.held_keys.insert((ks, k));
            chip.interface.logic_mut().scan_keys(&mut chip.state);
        });
    }

    /// Lets go of a key.
    ///
    /// # Panics
    ///
    /// If the chip has no such key.
    pub fn release(&self, ks: u8, k: u8) {
        self.expect_key(ks, k);
        self.0.lock().each(|chip| {
            chip.state.held_keys.remove(&(ks, k));
        });
    }

    fn expect_key(&self, ks: u8, k: u8) {
        let sim = self.0.lock();
        assert!(
            sim.chips[0].interface.logic().has_key(ks, k),
            "{:?} has no key ({ks}, {k})",
            sim.model
        );
    }
}

/// # Observations
impl VirtualChip {
    /// The RAM in use at the current duty, from address 0. A chain gives each chip's in turn.
    ///
    /// | Chip | Form |
    /// |---|---|
    /// | Three-wire | Two nibbles a byte, the even one low, with D0 as a nibble's lowest bit |
    /// | PCF8576's kind, ROHM | The shown bank as a stream: bit `commons × SEG + COM`, from bit 7 down |
    /// | MAX7219 | A byte for each scanned digit |
    /// | 74HC595 | A set bit for each lit LED, whichever level lights it |
    /// | STM32 | Eight little-endian bytes a COM |
    /// | Glass with no chip | Empty |
    ///
    /// Bits that a chip lacks are zero. So is COM2 of an NXP chip's last SEG at 1:3, which only a
    /// write that overruns can reach: it is left out of every observation.
    pub fn ram(&self) -> Vec<u8> {
        self.0.lock().image()
    }

    /// The `(SEG, COM)` of every set bit at the current duty, whether or not it is shown.
    pub fn bits(&self) -> BTreeSet<(u16, u16)> {
        self.0.lock().bits()
    }

    /// The `(SEG, COM)` of every segment that the glass shows: none while the oscillator or the
    /// display is off, and none on a pin given to VLCD. A blinking glass counts as lit.
    pub fn lit(&self) -> BTreeSet<(u16, u16)> {
        self.0.lock().lit()
    }

    /// What the commands so far have set, on the first chip of a chain.
    pub fn settings(&self) -> Settings {
        self.settings_of(0)
    }

    /// The [`settings`](Self::settings) of any chip of a [`chain`](Self::chain).
    ///
    /// # Panics
    ///
    /// If the chain has no such chip.
    pub fn settings_of(&self, index: usize) -> Settings {
        let settings = self.0.lock().chips.get(index).map(|chip| chip.state.settings);
        settings.unwrap_or_else(|| panic!("the chain has no chip {index}"))
    }

    /// Whether the IRQ pin is low: after a watchdog time-out, or in the second half of each
    /// period of the time base. On an LED chip this is the pin that signals a key press.
    pub fn irq_is_low(&self) -> bool {
        let chip = &self.0.lock().chips[0];
        chip.interface.logic().irq_is_low(&chip.state)
    }

    /// Whether the glass was ever on while it had a bit not written since power-on.
    pub fn showed_random_ram(&self) -> bool {
        self.0.lock().log.showed_random_ram
    }

    /// How often the glass went from on to off, however briefly, power cycles included.
    pub fn blackouts(&self) -> usize {
        self.0.lock().log.blackouts
    }

    /// The time on the virtual clock.
    pub fn elapsed(&self) -> Duration {
        Duration::from_nanos(self.0.lock().log.now)
    }

    /// Every rule broken so far, in order, each at most once a transfer.
    pub fn violations(&self) -> Vec<Violation> {
        self.0.lock().log.violations.clone()
    }

    /// Each time that the traffic relied on what no data sheet promises, in order, each at most
    /// once a transfer.
    pub fn leniencies(&self) -> Vec<Leniency> {
        self.0.lock().log.leniencies.clone()
    }

    /// The transfers since [`take_transfers`](Self::take_transfers) was last called.
    pub fn transfers(&self) -> Vec<Transfer> {
        self.0.lock().log.transfers.clone()
    }

    /// Returns the [`transfers`](Self::transfers), and starts them and the [`vcd`](Self::vcd)
    /// afresh.
    pub fn take_transfers(&self) -> Vec<Transfer> {
        let mut sim = self.0.lock();
        sim.log.waveform.clear();
        std::mem::take(&mut sim.log.transfers)
    }

    /// The [`transfers`](Self::transfers) as a value change dump, for PulseView or GTKWave.
    ///
    /// The wires have the data sheets' names. `sigrok-cli -i FILE -P DECODER` reads them with:
    ///
    /// | Bus | `DECODER` |
    /// |---|---|
    /// | I²C, CH455 | `i2c:scl=SCL:sda=SDA` |
    /// | HT1629G | `spi:cs=CSB:clk=CLK:mosi=DIO:cpol=1:cpha=1` |
    /// | Three-wire | `spi:cs=CS:clk=WR:mosi=DATA:cpol=1:cpha=1`, and `:wordsize=1` for pins |
    /// | BU9795A | `spi:cs=CSB:clk=SCL:mosi=SD` |
    /// | TM1638, TM1628 | `spi:cs=STB:clk=CLK:mosi=DIO:cpol=1:cpha=1:bitorder=lsb-first` |
    /// | MAX7219 | `spi:cs=LOAD:clk=CLK:mosi=DIN,max7219`, with `cs=CS` for MAX7221 |
    /// | 74HC595 | `spi:cs=RCLK:clk=SRCLK:mosi=SER` |
    ///
    /// sigrok has no decoder for TM1637 or TM1640. STM32 has no bus, so its dump shows UDR. That
    /// of a glass with no chip shows its SEGs and COMs.
    pub fn vcd(&self) -> String {
        Dump { buses: std::slice::from_ref(&self.0.lock().log.waveform), numbered: false }
            .to_string()
    }

    /// One [`vcd`](Self::vcd) for chips with a bus each. A wire's name ends in its chip's index,
    /// as in `SCL0` and `SCL1`. Each chip has its own clock, so their transfers may overlap.
    pub fn vcd_of(chips: &[Self]) -> String {
        let buses = Vec::from_iter(chips.iter().map(|chip| chip.0.lock().log.waveform.clone()));
        Dump { buses: &buses, numbered: true }.to_string()
    }
}

/// # Faults
///
/// What follows from the cut alone, such as half a nibble or a torn MAX7219 word, takes effect
/// but is not held against the host.
///
/// ```
/// use embedded_hal::i2c::I2c;
/// use ht_sim::chip::{BusError, Model, VirtualChip};
///
/// let chip = VirtualChip::new(Model::Ht16c22);
/// let mut i2c = chip.i2c();
/// i2c.write(0x3F, &[0x00; 23])?; // clear the RAM
///
/// // The RAM address and one byte of data get through.
/// chip.fail_transfer(0, 2);
/// assert_eq!(i2c.write(0x3F, &[0x00, 0x12, 0x34]), Err(BusError::Injected));
/// assert_eq!(chip.ram()[..2], [0x12, 0x00]);
///
/// chip.flip_bit(2, 0);
/// assert_eq!(chip.ram()[..2], [0x12, 0x01]);
/// # Ok::<(), BusError>(())
/// ```
impl VirtualChip {
    /// Makes the `nth` transfer from now, counting from 0, return [`BusError::Injected`] once
    /// `after_bytes` bytes have crossed the bus, or at its end if it is shorter.
    ///
    /// The I²C address is not counted. I²C then sends STOP and SPI raises chip select. On pins,
    /// one call fails and leaves its pin as it was, so the transfer is the driver's to end.
    ///
    /// [`BusError::Injected`]: super::BusError::Injected
    pub fn fail_transfer(&self, nth: usize, after_bytes: usize) {
        self.0.lock().faults.add(nth, Cut::Fail, after_bytes);
    }

    /// Makes the `nth` awaited transfer from now, counting from 0, wait for ever once
    /// `after_bytes` bytes have crossed the bus, or at its end if it is shorter.
    ///
    /// Drop it with [`poll_and_drop`](super::poll_and_drop). On SPI that leaves chip select low
    /// until the end of the next transaction, as `embedded-hal-bus` does. On pins, a transfer is
    /// awaited if it awaits the [`delay`](Self::delay), and that is where it stalls.
    pub fn stall_transfer(&self, nth: usize, after_bytes: usize) {
        self.0.lock().faults.add(nth, Cut::Stall, after_bytes);
    }

    /// Calls off the failures and stalls that have not happened yet.
    pub fn cancel_faults(&self) {
        self.0.lock().faults = Faults::default();
    }

    /// Resets the settings and scrambles the RAM. Traffic before the end of the reset is a
    /// violation: it takes 1 ms on Holtek and NXP chips, 100 µs on ROHM chips, and 60 ms on TM1650
    /// and CH455.
    pub fn power_cycle(&self) {
        self.0.lock().power_cycle();
    }

    /// Inverts one bit of RAM, as static might.
    ///
    /// # Panics
    ///
    /// If the chip has no such bit at its current duty.
    pub fn flip_bit(&self, seg: u16, com: u16) {
        let found = self.0.lock().flip(seg, com);
        assert!(found, "{:?} has no SEG{seg}, COM{com} at this duty", self.model());
    }
}

impl fmt::Debug for VirtualChip {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("VirtualChip").field("model", &self.model()).finish_non_exhaustive()
    }
}
