//! The `read_ram` that every readable backend has.

/// Adds `read_ram` and its twin to a [`Readable`](super::Readable) backend with at most `$len` bytes of RAM.
macro_rules! read_ram {
    ($chip:ty, $bus:ty, $len:expr) => {
        /// Reads the display RAM from its start, and returns the part of `buffer` that it filled.
        ///
        /// A panel's `Frame::BYTES` is the size of the RAM at the layout's duty.
        pub fn read_ram<'a>(
            &mut self,
            buffer: &'a mut [u8],
        ) -> Result<&'a [u8], <$bus as $crate::bus::Bus>::Error>
        where
            $bus: $crate::bus::ReadBus,
        {
            let ram = $crate::drive::backend::at_most(buffer, $len);
            self.link.read(&<Self as Readable<$chip>>::read_request(), ram)?;
            Ok(ram)
        }

        /// [`read_ram`](Self::read_ram) on an async bus.
        #[cfg(feature = "async")]
        pub async fn read_ram_async<'a>(
            &mut self,
            buffer: &'a mut [u8],
        ) -> Result<&'a [u8], <$bus as $crate::bus::AsyncBus>::Error>
        where
            $bus: $crate::bus::AsyncReadBus,
        {
            let ram = $crate::drive::backend::at_most(buffer, $len);
            self.link.read_async(&<Self as Readable<$chip>>::read_request(), ram).await?;
            Ok(ram)
        }
    };
}

pub(crate) use read_ram;

pub(crate) fn at_most(buffer: &mut [u8], len: u16) -> &mut [u8] {
    let len = usize::from(len).min(buffer.len());
    buffer.get_mut(..len).unwrap_or_default()
}
