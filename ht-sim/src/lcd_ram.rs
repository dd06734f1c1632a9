//! The virtual LCD driver as ht-render's `OnChip` takes it.

use ht_render::bus::{LcdRam, ReadLcdRam};

use crate::chip::{BusError, Lcd};

impl LcdRam for Lcd {
    type Error = BusError;

    fn store(&mut self, ram: &[u8]) -> Result<(), BusError> {
        Self::store(self, ram)
    }
}

impl ReadLcdRam for Lcd {
    fn load(&mut self, ram: &mut [u8]) {
        Self::load(self, ram);
    }
}

ht_render::__if_async! {
    impl ht_render::bus::AsyncLcdRam for Lcd {
        type Error = BusError;

        async fn store(&mut self, ram: &[u8]) -> Result<(), BusError> {
            self.store_async(ram).await
        }
    }
}
