//! A three-wire host that follows a script, with every wait adjustable.

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{InputPin, OutputPin};
use ht_sim::VirtualChip;
use ht_sim::chip::BusError;

/// Waits in nanoseconds.
#[derive(Clone, Copy)]
pub(crate) struct Host {
    pub(crate) cs_setup: u32,
    pub(crate) wr_low: u32,
    pub(crate) wr_high: u32,
    pub(crate) rd: u32,
    pub(crate) data_setup: u32,
    pub(crate) cs_hold: u32,
    pub(crate) cs_high: u32,
}

/// Exactly the limits at 3 V.
pub(crate) const HOST: Host = Host {
    cs_setup: 500,
    wr_low: 3340,
    wr_high: 3340,
    rd: 6670,
    data_setup: 60,
    cs_hold: 700,
    cs_high: 500,
};

impl Host {
    /// One transfer: `0` and `1` write a bit, `r` reads one. Returns the bits read.
    pub(crate) fn send(self, chip: &VirtualChip, script: &str) -> String {
        self.try_send(chip, script).unwrap()
    }

    pub(crate) fn try_send(self, chip: &VirtualChip, script: &str) -> Result<String, BusError> {
        let (mut pins, mut delay) = (chip.pins(), chip.delay());
        let (mut read, mut pause) = (String::new(), self.cs_setup);
        pins.cs.set_low()?;
        for step in script.chars().filter(|&step| step != ' ') {
            delay.delay_ns(pause);
            if step == 'r' {
                pins.data.set_high()?;
                pins.rd.set_low()?;
                delay.delay_ns(self.rd);
                pins.rd.set_high()?;
                read.push(if pins.data.is_high()? { '1' } else { '0' });
                pause = self.rd;
            } else {
                pins.wr.set_low()?;
                delay.delay_ns(self.wr_low - self.data_setup);
                pins.data.set_state((step == '1').into())?;
                delay.delay_ns(self.data_setup);
                pins.wr.set_high()?;
                pause = self.wr_high;
            }
        }
        delay.delay_ns(self.cs_hold);
        pins.cs.set_high()?;
        delay.delay_ns(self.cs_high);
        Ok(read)
    }

    pub(crate) fn command(self, chip: &VirtualChip, codes: &[u8]) {
        let words: String = codes.iter().map(|code| format!("{code:08b}0")).collect();
        self.send(chip, &format!("100{words}"));
    }

    pub(crate) fn clear(self, chip: &VirtualChip) {
        self.send(chip, &format!("101 000000 {}", "00000000".repeat(chip.ram().len())));
    }
}
