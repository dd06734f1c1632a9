//! Where traffic goes while instructions are counted: one volatile access a byte.

#![expect(unsafe_code)]

/// The data register of the nRF51's first I²C block, which nothing here enables.
const DATA: *mut u32 = 0x4000_351C as *mut u32;

pub fn begin(_kind: &str) {}

pub fn label(_number: u8) {}

pub fn put(byte: u8) {
    // SAFETY: the register is mapped and aligned, and no Rust object lives there.
    unsafe { DATA.write_volatile(byte.into()) }
}

pub fn get() -> u8 {
    // SAFETY: as in `put`.
    unsafe { DATA.read_volatile() as u8 }
}

pub fn end() {}
