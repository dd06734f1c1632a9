//! The test's view of a chip.

use std::collections::BTreeSet;
use std::fmt;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use super::bench::Bench;
use super::device::Device;
use super::fault::{Cut, Schedule};
use super::ram::Cell;
use super::{Delay, I2c, Model, Pins, Settings, Spi, Transfer, Violation};

/// A controller that exists on the host only. Clones are handles to the same chip.
///
/// See the [module](super) for an example.
#[derive(Clone)]
pub struct VirtualChip(Arc<Mutex<Bench>>);

impl VirtualChip {
    /// A chip that has finished its power-on reset, with RAM that is random but the same in
    /// every run. To test the wait for the reset, call [`power_cycle`](Self::power_cycle) first.
    ///
    /// # Panics
    ///
    /// If the model is an HT16K33 at an address that its pins cannot select.
    pub fn new(model: Model) -> Self {
        Self::with_seed(model, 0)
    }

    /// As [`new`](Self::new), with the random RAM that belongs to `seed`.
    pub fn with_seed(model: Model, seed: u64) -> Self {
        if let Model::Ht16k33 { address } = model {
            assert!(
                (0x70..=0x77).contains(&address),
                "an HT16K33's address is 0x70 to 0x77, not {address:#04X}"
            );
        }
        Self(Arc::new(Mutex::new(Bench::new(model, seed))))
    }

    /// Which controller this is.
    pub fn model(&self) -> Model {
        self.bench().device.model
    }

    pub(super) fn bench(&self) -> MutexGuard<'_, Bench> {
        // A test that has already panicked may still want to print the traffic.
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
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
        let model = self.model();
        assert!(
            model.i2c_address().is_some(),
            "{model:?} has no I²C interface: use `spi` or `pins`"
        );
        I2c::new(self.clone())
    }

    /// An SPI device clocked at `hz`, for HT1629G or a three-wire chip.
    ///
    /// # Panics
    ///
    /// If the chip is on I²C, or `hz` is 0.
    pub fn spi(&self, hz: u32) -> Spi {
        self.assert_chip_select();
        Spi::new(self.clone(), hz)
    }

    /// The pins of a three-wire chip, or of HT1629G, whose CLK is `wr` and which ignores `rd`.
    ///
    /// # Panics
    ///
    /// If the chip is on I²C.
    pub fn pins(&self) -> Pins {
        self.assert_chip_select();
        Pins::new(self)
    }

    /// A delay that advances this chip's clock and returns at once.
    pub fn delay(&self) -> Delay {
        Delay::new(self.clone())
    }

    fn assert_chip_select(&self) {
        let model = self.model();
        assert!(model.i2c_address().is_none(), "{model:?} is an I²C chip: use `i2c`");
    }
}

/// # Observations
impl VirtualChip {
    /// The RAM in use at the current duty. Three-wire chips have two nibbles a byte here, the
    /// even one low, with D0 as a nibble's lowest bit.
    pub fn ram(&self) -> Vec<u8> {
        let device = &self.bench().device;
        device.ram.bytes[..device.map().len()].to_vec()
    }

    /// The `(SEG, COM)` of every set bit at the current duty, whether or not it is shown.
    pub fn bits(&self) -> BTreeSet<(u16, u16)> {
        self.set_cells(|_, _| true)
    }

    /// The `(SEG, COM)` of every segment that the glass shows: none while the oscillator or the
    /// display is off, and none on a pin given to VLCD. A blinking glass counts as lit.
    pub fn lit(&self) -> BTreeSet<(u16, u16)> {
        self.set_cells(Device::shows)
    }

    /// What the commands so far have set.
    pub fn settings(&self) -> Settings {
        self.bench().device.settings
    }

    /// Whether the IRQ pin is low: after a watchdog time-out, or in the second half of each
    /// period of the time base.
    pub fn irq_is_low(&self) -> bool {
        let device = &self.bench().device;
        device.counter.pulls_irq_low(&device.settings)
    }

    /// Whether the glass was ever on while it had a bit not written since power-on.
    pub fn showed_random_ram(&self) -> bool {
        self.bench().device.history.showed_random_ram
    }

    /// How often the glass went from on to off, however briefly, power cycles included.
    pub fn blackouts(&self) -> usize {
        self.bench().device.history.blackouts
    }

    /// The time on the virtual clock.
    pub fn elapsed(&self) -> Duration {
        Duration::from_nanos(self.bench().device.now)
    }

    /// Every rule broken so far, in order, each at most once a transfer.
    pub fn violations(&self) -> Vec<Violation> {
        self.bench().device.history.violations.clone()
    }

    /// The transfers since [`take_transfers`](Self::take_transfers) was last called.
    pub fn transfers(&self) -> Vec<Transfer> {
        self.bench().transfers.clone()
    }

    /// Returns the [`transfers`](Self::transfers), and starts them and the [`vcd`](Self::vcd)
    /// afresh.
    pub fn take_transfers(&self) -> Vec<Transfer> {
        let mut bench = self.bench();
        bench.waveform.clear();
        std::mem::take(&mut bench.transfers)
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
    pub fn vcd(&self) -> String {
        self.bench().waveform.to_string()
    }

    fn set_cells(&self, include: impl Fn(&Device, Cell) -> bool) -> BTreeSet<(u16, u16)> {
        let device = &self.bench().device;
        let map = device.map();
        map.cells()
            .filter(|&cell| device.ram.is_set(cell) && include(device, cell))
            .map(|cell| (cell.seg, cell.com))
            .collect()
    }
}

/// # Faults
///
/// What follows from the cut alone, such as half a nibble, is not held against the host.
impl VirtualChip {
    /// Makes the `nth` transfer from now, counting from 0, return [`BusError::Injected`] once
    /// `after_bytes` bytes have crossed the bus, or at its end if it is shorter.
    ///
    /// The I²C address is not counted. I²C then sends STOP and SPI raises chip select. On pins,
    /// one call fails and leaves its pin as it was, so chip select is the driver's to raise.
    ///
    /// [`BusError::Injected`]: super::BusError::Injected
    pub fn fail_transfer(&self, nth: usize, after_bytes: usize) {
        self.bench().faults.add(nth, Cut::Fail, after_bytes);
    }

    /// Makes the `nth` awaited transfer from now, counting from 0, wait for ever once
    /// `after_bytes` bytes have crossed the bus, or at its end if it is shorter.
    ///
    /// Drop it with [`poll_and_drop`](super::poll_and_drop). On SPI that leaves chip select low
    /// until the end of the next transaction, as `embedded-hal-bus` does.
    pub fn stall_transfer(&self, nth: usize, after_bytes: usize) {
        self.bench().faults.add(nth, Cut::Stall, after_bytes);
    }

    /// Calls off the failures and stalls that have not happened yet.
    pub fn cancel_faults(&self) {
        let mut bench = self.bench();
        bench.faults = Schedule::default();
        bench.pins_fail_at = None;
    }

    /// Resets the settings and scrambles the RAM. Traffic in the next 1 ms is a violation.
    pub fn power_cycle(&self) {
        let mut bench = self.bench();
        bench.device.power_cycle();
        bench.port.power_cycle();
    }

    /// Inverts one bit of RAM, as static might.
    ///
    /// # Panics
    ///
    /// If the chip has no such bit at its current duty.
    pub fn flip_bit(&self, seg: u16, com: u16) {
        let device = &mut self.bench().device;
        let map = device.map();
        let Some(cell) = map.cells().find(|cell| (cell.seg, cell.com) == (seg, com)) else {
            panic!("{:?} has no SEG{seg}, COM{com} at this duty", device.model);
        };
        device.ram.flip(cell);
    }
}

impl fmt::Debug for VirtualChip {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("VirtualChip").field("model", &self.model()).finish_non_exhaustive()
    }
}
