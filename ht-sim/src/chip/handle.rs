//! The test's view of a chip.

use std::collections::BTreeSet;
use std::fmt;
use std::sync::MutexGuard;
use std::time::Duration;

use super::bench::{Bench, SharedBench};
use super::bus::{Delay, I2c, Lcd, Pins, Spi};
use super::controller::Chip;
use super::fault::{Cut, PinFaults, Schedule};
use super::models::Model;
use super::settings::Settings;
use super::transfer::Transfer;
use super::violation::Violation;
use super::waveform::{Dump, Waveform};
use super::wiring::Framing;

/// A controller that exists on the host only. Clones are handles to the same chip.
///
/// See the [module](super) for an example.
#[derive(Clone)]
pub struct VirtualChip(SharedBench);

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
        Self(SharedBench::new(model, 1, seed))
    }

    /// `count` chips on one bus: a MAX7219 daisy chain, with chip 0 nearest the host, or an NXP
    /// cascade, with sub-addresses that count up from the model's.
    ///
    /// SEG numbers run on from chip to chip, so the second PCF8576 starts at SEG40.
    ///
    /// # Panics
    ///
    /// If `count` is 0, or more than can share a bus: 1 of any other model.
    pub fn chain(model: Model, count: usize) -> Self {
        Self(SharedBench::new(model, count, 0))
    }

    /// Which controller this is.
    pub fn model(&self) -> Model {
        self.bench().model
    }

    fn bench(&self) -> MutexGuard<'_, Bench> {
        self.0.lock()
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
        self.expect_bus("i2c", |chip| matches!(chip, Chip::I2c(_)));
        I2c::new(self.0.clone())
    }

    /// An SPI device clocked at `hz`.
    ///
    /// # Panics
    ///
    /// If the chip has no chip select, or `hz` is 0.
    pub fn spi(&self, hz: u32) -> Spi {
        self.expect_bus("spi", |chip| match chip {
            Chip::Serial(chip) => !matches!(chip.wiring().framing, Framing::StartStop { .. }),
            Chip::I2c(_) | Chip::Lcd(_) => false,
        });
        Spi::new(self.0.clone(), hz)
    }

    /// The pins of the chip's bus, to be set one at a time.
    ///
    /// # Panics
    ///
    /// If the chip is on I²C, or part of a microcontroller.
    pub fn pins(&self) -> Pins {
        self.expect_bus("pins", |chip| matches!(chip, Chip::Serial(_)));
        Pins::new(&self.0)
    }

    /// The registers of a microcontroller's own LCD driver.
    ///
    /// # Panics
    ///
    /// If the chip is on a bus.
    pub fn lcd(&self) -> Lcd {
        self.expect_bus("lcd", |chip| matches!(chip, Chip::Lcd(_)));
        Lcd::new(self.0.clone())
    }

    /// A delay that advances this chip's clock and returns at once.
    pub fn delay(&self) -> Delay {
        Delay::new(self.0.clone())
    }

    fn expect_bus(&self, method: &str, suits: fn(&Chip) -> bool) {
        let bench = self.bench();
        let chip = &bench.board.first().chip;
        assert!(suits(chip), "{:?} {}, not `{method}`", bench.model, chip.advice());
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
impl VirtualChip {
    /// Holds a key down until it is released.
    ///
    /// # Panics
    ///
    /// If the chip has no such key.
    pub fn press(&self, ks: u8, k: u8) {
        self.expect_key(ks, k);
        self.bench().board.each(|chip, device| {
            device.held_keys.insert((ks, k));
            chip.scan_keys(device);
        });
    }

    /// Lets go of a key.
    ///
    /// # Panics
    ///
    /// If the chip has no such key.
    pub fn release(&self, ks: u8, k: u8) {
        self.expect_key(ks, k);
        self.bench().board.each(|_, device| {
            device.held_keys.remove(&(ks, k));
        });
    }

    fn expect_key(&self, ks: u8, k: u8) {
        let bench = self.bench();
        let (scan_lines, k_lines) = bench.board.first().chip.key_lines();
        assert!(ks < scan_lines && k < k_lines, "{:?} has no key ({ks}, {k})", bench.model);
    }
}

/// # Observations
impl VirtualChip {
    /// The RAM in use at the current duty, from address 0. A chain gives each chip's in turn.
    ///
    /// | Chip | Form |
    /// |---|---|
    /// | Three-wire | Two nibbles a byte, the even one low, with D0 as a nibble's lowest bit |
    /// | NXP, ROHM | The shown bank as a stream: bit `commons × SEG + COM`, from bit 7 down |
    /// | MAX7219 | A byte for each scanned digit |
    /// | STM32 | Eight little-endian bytes a COM |
    ///
    /// Bits that a chip lacks are zero. So is COM2 of an NXP chip's last SEG at 1:3, which only a
    /// write that overruns can reach: it is left out of every observation.
    pub fn ram(&self) -> Vec<u8> {
        self.bench().board.image()
    }

    /// The `(SEG, COM)` of every set bit at the current duty, whether or not it is shown.
    pub fn bits(&self) -> BTreeSet<(u16, u16)> {
        self.bench().board.bits()
    }

    /// The `(SEG, COM)` of every segment that the glass shows: none while the oscillator or the
    /// display is off, and none on a pin given to VLCD. A blinking glass counts as lit.
    pub fn lit(&self) -> BTreeSet<(u16, u16)> {
        self.bench().board.lit()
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
        let settings = self.bench().board.settings_of(index);
        settings.unwrap_or_else(|| panic!("the chain has no chip {index}"))
    }

    /// Whether the IRQ pin is low: after a watchdog time-out, or in the second half of each
    /// period of the time base. On HT16K33 this is the INT pin.
    pub fn irq_is_low(&self) -> bool {
        let bench = self.bench();
        let socket = bench.board.first();
        socket.chip.irq_is_low(&socket.device)
    }

    /// Whether the glass was ever on while it had a bit not written since power-on.
    pub fn showed_random_ram(&self) -> bool {
        self.bench().board.log.showed_random_ram
    }

    /// How often the glass went from on to off, however briefly, power cycles included.
    pub fn blackouts(&self) -> usize {
        self.bench().board.log.blackouts
    }

    /// The time on the virtual clock.
    pub fn elapsed(&self) -> Duration {
        Duration::from_nanos(self.bench().board.log.now)
    }

    /// Every rule broken so far, in order, each at most once a transfer.
    pub fn violations(&self) -> Vec<Violation> {
        self.bench().board.log.violations.clone()
    }

    /// The transfers since [`take_transfers`](Self::take_transfers) was last called.
    pub fn transfers(&self) -> Vec<Transfer> {
        self.bench().board.transfers.clone()
    }

    /// Returns the [`transfers`](Self::transfers), and starts them and the [`vcd`](Self::vcd)
    /// afresh.
    pub fn take_transfers(&self) -> Vec<Transfer> {
        let mut bench = self.bench();
        bench.board.waveform.clear();
        std::mem::take(&mut bench.board.transfers)
    }

    /// The [`transfers`](Self::transfers) as a value change dump, for PulseView or GTKWave.
    ///
    /// The wires have the data sheets' names. `sigrok-cli -i FILE -P DECODER` reads them with:
    ///
    /// | Bus | `DECODER` |
    /// |---|---|
    /// | I²C | `i2c:scl=SCL:sda=SDA` |
    /// | HT1629G | `spi:cs=CSB:clk=CLK:mosi=DIO:cpol=1:cpha=1` |
    /// | Three-wire | `spi:cs=CS:clk=WR:mosi=DATA:cpol=1:cpha=1`, and `:wordsize=1` for pins |
    /// | BU9795A | `spi:cs=CSB:clk=SCL:mosi=SD` |
    /// | TM1638 | `spi:cs=STB:clk=CLK:mosi=DIO:cpol=1:cpha=1:bitorder=lsb-first` |
    /// | MAX7219 | `spi:cs=LOAD:clk=CLK:mosi=DIN,max7219`, with `cs=CS` for MAX7221 |
    ///
    /// sigrok has no decoder for TM1637 or TM1640. STM32 has no bus, so its dump shows UDR.
    pub fn vcd(&self) -> String {
        Dump::single(&self.bench().board.waveform).to_string()
    }

    /// One [`vcd`](Self::vcd) for chips with a bus each. A wire's name ends in its chip's index,
    /// as in `SCL0` and `SCL1`. Each chip has its own clock, so their transfers may overlap.
    pub fn vcd_of(chips: &[Self]) -> String {
        let waveforms: Vec<Waveform> =
            chips.iter().map(|chip| chip.bench().board.waveform.clone()).collect();
        Dump::numbered(&waveforms).to_string()
    }
}

/// # Faults
///
/// What follows from the cut alone, such as half a nibble or a torn MAX7219 word, takes effect
/// but is not held against the host.
impl VirtualChip {
    /// Makes the `nth` transfer from now, counting from 0, return [`BusError::Injected`] once
    /// `after_bytes` bytes have crossed the bus, or at its end if it is shorter.
    ///
    /// The I²C address is not counted. I²C then sends STOP and SPI raises chip select. On pins,
    /// one call fails and leaves its pin as it was, so the transfer is the driver's to end.
    ///
    /// [`BusError::Injected`]: super::BusError::Injected
    pub fn fail_transfer(&self, nth: usize, after_bytes: usize) {
        self.bench().faults.add(nth, Cut::Fail, after_bytes);
    }

    /// Makes the `nth` awaited transfer from now, counting from 0, wait for ever once
    /// `after_bytes` bytes have crossed the bus, or at its end if it is shorter.
    ///
    /// Drop it with [`poll_and_drop`](super::poll_and_drop). On SPI that leaves chip select low
    /// until the end of the next transaction, as `embedded-hal-bus` does. On pins, a transfer is
    /// awaited if it awaits the [`delay`](Self::delay), and that is where it stalls.
    pub fn stall_transfer(&self, nth: usize, after_bytes: usize) {
        self.bench().faults.add(nth, Cut::Stall, after_bytes);
    }

    /// Calls off the failures and stalls that have not happened yet.
    pub fn cancel_faults(&self) {
        let mut bench = self.bench();
        bench.faults = Schedule::default();
        bench.pin_faults = PinFaults::default();
    }

    /// Resets the settings and scrambles the RAM. Traffic before the end of the reset is a
    /// violation: it takes 1 ms on Holtek and NXP chips, and 100 µs on ROHM chips.
    pub fn power_cycle(&self) {
        self.bench().power_cycle();
    }

    /// Inverts one bit of RAM, as static might.
    ///
    /// # Panics
    ///
    /// If the chip has no such bit at its current duty.
    pub fn flip_bit(&self, seg: u16, com: u16) {
        let found = self.bench().board.flip(seg, com);
        assert!(found, "{:?} has no SEG{seg}, COM{com} at this duty", self.model());
    }
}

impl fmt::Debug for VirtualChip {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("VirtualChip").field("model", &self.model()).finish_non_exhaustive()
    }
}
