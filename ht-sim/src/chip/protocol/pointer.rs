//! The address pointer of the chips whose RAM is made of bytes.

use crate::chip::device::Device;
use crate::chip::{Model, Violation};

pub(super) fn set(device: &mut Device, address: u8) -> Result<(), Violation> {
    if usize::from(address) >= device.map().len() {
        return Err(Violation::AddressOutOfRange(address));
    }
    device.pointer = address.into();
    Ok(())
}

pub(super) fn write(device: &mut Device, bytes: &[u8]) -> Result<(), Violation> {
    for &byte in bytes {
        let index = step(device)?;
        device.ram.write(index, 0xFF, byte);
    }
    Ok(())
}

pub(in crate::chip) fn read(device: &mut Device) -> u8 {
    match step(device) {
        Ok(index) => device.ram.bytes[index],
        Err(violation) => {
            device.report(violation);
            0xFF
        }
    }
}

/// Returns the pointer and moves it on.
fn step(device: &mut Device) -> Result<usize, Violation> {
    let (index, len) = (device.pointer, device.map().len());
    if index >= len {
        return Err(Violation::PastEndOfRam);
    }
    device.pointer = match device.model {
        Model::Ht16c21 | Model::Ht16c23 | Model::Ht16c24 => index + 1,
        _ => (index + 1) % len,
    };
    Ok(index)
}
