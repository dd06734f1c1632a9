//! The bus that the hand-written drivers are tested on.

use std::cell::{Cell, RefCell};

use embedded_hal::i2c::{ErrorKind, ErrorType, I2c, Operation};
use measure::trace::Transfer;

/// An I²C bus that keeps its traffic, and can fail once.
#[derive(Debug, Default)]
pub struct Recorder {
    pub transfers: RefCell<Vec<Transfer>>,
    pub fail_after: Cell<Option<usize>>,
}

impl ErrorType for &Recorder {
    type Error = ErrorKind;
}

impl I2c for &Recorder {
    fn transaction(&mut self, address: u8, operations: &mut [Operation]) -> Result<(), ErrorKind> {
        match self.fail_after.take() {
            Some(0) => return Err(ErrorKind::Bus),
            left => self.fail_after.set(left.map(|left| left - 1)),
        }
        let [Operation::Write(data)] = operations else {
            panic!("the driver only writes");
        };
        self.transfers.borrow_mut().push(Transfer::I2c([&[address << 1], *data].concat()));
        Ok(())
    }
}
