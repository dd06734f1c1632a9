//! Titan's and Maxim's chips.

use ht_layout_macros::panel;
use ht_render::backend::{Max7219, Tm1637, Tm1638, Tm1640};
use ht_sim::{Model, VirtualChip};

use super::{sent, zeros};

panel!(pub(crate) mod tm37 = "tests/wire/layouts/tm1637.toml");
panel!(pub(crate) mod tm38 = "tests/wire/layouts/tm1638.toml");
panel!(mod tm40 = "tests/wire/layouts/tm1640.toml");
panel!(pub(crate) mod max = "tests/wire/layouts/max7221.toml");
panel!(pub(crate) mod chain = "tests/wire/layouts/max7219-chain.toml");

#[test]
fn tm1637() {
    let chip = VirtualChip::new(Model::Tm1637);
    let pins = chip.pins();
    let mut display = tm37::Display::new(Tm1637::new(pins.wr, pins.data, chip.delay()));
    traffic! { display, chip:
        () => format!("80, 40, C0{}, 8F", zeros(6));
        display.show_bit(7, 5, true) => "40, C5 80";
        display.backend_mut().set_brightness(0) => "88";
        display.backend_mut().set_brightness(8) => "8F";
        display.backend_mut().read_keys() => "40, 42 -> FF";
        display.sleep() => "80";
        display.backend_mut().set_brightness(3) => "80";
        display.wake() => "8B";
    }
}

#[test]
fn tm1638() {
    let chip = VirtualChip::new(Model::Tm1638);
    let pins = chip.pins();
    let mut display = tm38::Display::new(Tm1638::new(pins.cs, pins.wr, pins.data, chip.delay()));
    traffic! { display, chip:
        () => format!("80, 40, C0{}, 8C", zeros(16));
        display.show_bit(9, 7, true) => "40, CF 02";
        display.backend_mut().read_keys() => "40, 42 -> 00 00 00 00";
    }
}

#[test]
fn tm1640() {
    let chip = VirtualChip::new(Model::Tm1640);
    let pins = chip.pins();
    let mut display = tm40::Display::new(Tm1640::new(pins.wr, pins.data, chip.delay()));
    traffic! { display, chip:
        () => format!("80, 40, C0{}, 8F", zeros(16));
        display.show_bit(0, 15, true) => "40, CF 01";
    }
}

#[test]
fn max7221() {
    let chip = VirtualChip::new(Model::Max7221);
    let mut display = max::Display::new(Max7219::new(chip.spi(10_000_000)));
    let settings = "0F 00, 09 00, 0B 03";
    traffic! { display, chip:
        () => format!("0C 00, {settings}, 0A 09, 01 00, 02 00, 03 00, 04 00, 0C 01");
        display.show_bit(7, 3, true) => "04 80";
        display.backend_mut().set_brightness(16) => "0A 0F";
        display.sleep() => "0C 00";
        display.wake() => "0C 01";
        display.refresh() => format!("{settings}, 0A 0F, 01 00, 02 00, 03 00, 04 80, 0C 01");
    }
}

#[test]
fn a_chain_gets_a_word_for_each_chip_with_the_farthest_first() {
    let chip = VirtualChip::chain(Model::Max7219, 3);
    let mut display = chain::Display::new(Max7219::new(chip.spi(1_000_000)).with_levels([1, 2]));
    display.flush().unwrap();
    assert_eq!([0, 1, 2].map(|index| chip.settings_of(index).brightness), [1, 2, 2]);
    chip.take_transfers();
    traffic! { display, chip:
        display.show_bit(0, 0, true) => "00 00 00 00 01 01";
        display.update(|frame| [(8, 7), (23, 1), (23, 2)].map(|(seg, com)| frame.set_bit(seg, com, true)))
            => "02 80 08 01 00 00, 03 80 00 00 00 00";
        display.backend_mut().set_levels([4, 5]) => "0A 05 0A 05 0A 04";
        display.backend_mut().set_brightness(7) => "0A 07 0A 07 0A 07";
        display.sleep() => "0C 00 0C 00 0C 00";
    }
}
