//! The names with which firmware keeps a display in a struct.

use std::any::TypeId;

use ht_render::Fit;
use ht_render::backend::Ht16c22;
use ht_sim::chip::BusError;
use ht_sim::{Glass, Model, VirtualChip};

use crate::shipped::sms1706::{self, AsyncDisplay, Display, part, types};

struct Meter<B> {
    display: types::BlinkingDisplay<B>,
}

impl<B: types::Backend> Meter<B> {
    fn new(backend: B) -> Self {
        Self { display: Display::new(backend).with_blink(1, 1) }
    }

    fn edit(&mut self, text: &str) -> Result<Fit, types::Error<B>> {
        self.display.start_blink(part::MAIN.digit(7))?;
        self.display.tick()?;
        self.display.show_main(text)
    }
}

struct AsyncMeter<B> {
    display: types::AsyncBlinkingDisplay<B, 2>,
}

impl<B: types::AsyncBackend> AsyncMeter<B> {
    fn new(backend: B) -> Self {
        let groups = [ht_render::BlinkGroup::new(1, 1), ht_render::BlinkGroup::new(5, 5)];
        Self { display: AsyncDisplay::new(backend).with_blink_groups(groups) }
    }

    async fn edit(&mut self, text: &str) -> Result<Fit, types::AsyncError<B>> {
        self.display.start_blink(part::MAIN.digit(0)).await?;
        self.display.move_blink(part::MAIN.digit(0), part::MAIN.digit(7)).await?;
        self.display.tick().await?;
        self.display.show_main(text).await
    }
}

fn reads(chip: &VirtualChip) -> String {
    Glass::new(sms1706::panel()).view(chip).text("main")
}

#[test]
fn a_struct_holds_a_blocking_display() {
    let chip = VirtualChip::new(Model::Ht16c22);
    let mut meter = Meter::new(Ht16c22::new(chip.i2c()));
    let outcome: Result<Fit, BusError> = meter.edit("12345678");
    assert_eq!((outcome, reads(&chip).as_str()), (Ok(Fit::Shown), "1234567 "));
}

#[test]
fn a_struct_holds_an_async_display() {
    let chip = VirtualChip::new(Model::Ht16c22);
    let mut meter = AsyncMeter::new(Ht16c22::new(chip.i2c()));
    let outcome: Result<Fit, BusError> = embassy_futures::block_on(meter.edit("12345678"));
    assert_eq!((outcome, reads(&chip).as_str()), (Ok(Fit::Shown), "1234567 "));
}

#[test]
fn the_chip_is_the_one_that_the_layout_names() {
    assert_eq!(TypeId::of::<types::Chip>(), TypeId::of::<ht_render::chip::Ht16c22>());
}
