//! The STM32L152's LCD driver, set up for the Discovery board through its registers.
//!
//! With a HAL or a register crate, only `LcdRam` is left to write.

use core::convert::Infallible;
use core::ptr::{read_volatile, write_volatile};

use ht_render::bus::LcdRam;

const RCC_AHBENR: Register = Register(0x4002_381C);
const RCC_APB1ENR: Register = Register(0x4002_3824);
const RCC_CSR: Register = Register(0x4002_3834);
const PWR_CR: Register = Register(0x4000_7000);
const LCD_CR: Register = Register(0x4000_2400);
const LCD_FCR: Register = Register(0x4000_2404);
const LCD_SR: Register = Register(0x4000_2408);
/// Two words for each COM, the low one first.
const LCD_RAM: usize = 0x4000_2414;

const SR_UPDATE: u32 = 1 << 2;
const SR_BOOSTER_READY: u32 = 1 << 4;
const SR_FRAME_CONTROL_TAKEN: u32 = 1 << 5;

/// Ports A, B and C, each with the pins that go to the glass.
const PINS: [(usize, &[u32]); 3] = [
    (0x4002_0000, &[1, 2, 3, 8, 9, 10, 15]),
    (0x4002_0400, &[3, 4, 5, 8, 9, 10, 11, 12, 13, 14, 15]),
    (0x4002_0800, &[0, 1, 2, 3, 6, 7, 8, 9, 10, 11]),
];

/// The running driver.
pub struct Lcd(());

impl Lcd {
    pub fn start() -> Self {
        start_clocks();
        for (port, pins) in PINS {
            for &pin in pins {
                // Alternate function 11 is the LCD.
                Register(port + 0x20 + pin as usize / 8 * 4).set(pin % 8 * 4, 4, 11);
                Register(port).set(pin * 2, 2, 0b10);
            }
        }
        // 37 kHz / 2³ / (16 + 2) / 4 commons is 64 frames a second. Then the contrast, and the pulse.
        LCD_FCR.write(3 << 22 | 2 << 18 | 4 << 10 | 4 << 4);
        LCD_SR.wait_for(SR_FRAME_CONTROL_TAKEN, true);
        // Multiplexed SEG pins, 1/3 bias and 1/4 duty, as the layout asks. Then it is switched on.
        LCD_CR.write(1 << 7 | 0b10 << 5 | 0b011 << 2);
        LCD_CR.set(0, 1, 1);
        LCD_SR.wait_for(SR_BOOSTER_READY, true);
        Self(())
    }
}

impl LcdRam for Lcd {
    type Error = Infallible;

    fn store(&mut self, ram: &[u8]) -> Result<(), Infallible> {
        // The RAM is locked until the last update is done.
        LCD_SR.wait_for(SR_UPDATE, false);
        for (address, word) in (LCD_RAM..).step_by(4).zip(ram.as_chunks().0) {
            Register(address).write(u32::from_le_bytes(*word));
        }
        LCD_SR.write(SR_UPDATE);
        Ok(())
    }
}

/// The driver runs on the real-time clock's source, which here is the internal 37 kHz oscillator.
fn start_clocks() {
    RCC_AHBENR.set(0, 3, 0b111); // ports A to C
    RCC_APB1ENR.set(9, 1, 1); // LCD
    RCC_APB1ENR.set(28, 1, 1); // power control
    PWR_CR.set(8, 1, 1); // unlocks the choice of that source
    for reset in [1, 0] {
        RCC_CSR.set(23, 1, reset);
    }
    RCC_CSR.set(0, 1, 1);
    RCC_CSR.wait_for(1 << 1, true);
    RCC_CSR.set(16, 2, 0b10);
    RCC_CSR.set(22, 1, 1);
}

/// The address of one of the registers that this file names.
#[derive(Clone, Copy)]
struct Register(usize);

impl Register {
    fn read(self) -> u32 {
        // SAFETY: it is a register of this chip, and reading it has no effect on memory.
        unsafe { read_volatile(self.0 as *const u32) }
    }

    fn write(self, value: u32) {
        // SAFETY: the same holds for writing, and no interrupt is enabled that could come between.
        unsafe { write_volatile(self.0 as *mut u32, value) }
    }

    /// Replaces `width` bits from bit `first` up.
    fn set(self, first: u32, width: u32, value: u32) {
        let mask = ((1 << width) - 1) << first;
        self.write(self.read() & !mask | value << first);
    }

    fn wait_for(self, flag: u32, set: bool) {
        while (self.read() & flag != 0) != set {}
    }
}
