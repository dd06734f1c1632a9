//! A microcontroller's own driver behind a function.

use std::cell::RefCell;

use ht_render::backend::OnChip;
use ht_sim::chip::poll_and_drop;

ht_layout_macros::panel!(mod panel = "tests/wire/layouts/stm32.toml");

#[test]
fn a_function_gets_a_word_for_each_com_when_something_has_changed() {
    let images = RefCell::new(Vec::new());
    let mut display = panel::Display::new(OnChip::from_fn(|ram| {
        let words = ram.as_chunks().0.iter().map(|&word| u64::from_le_bytes(word));
        images.borrow_mut().push(Vec::from_iter(words));
    }));
    let Ok(_) = display.update(|frame| [frame.set_bit(0, 0, true), frame.set_bit(47, 7, true)]);
    let lit = [1, 0, 0, 0, 0, 0, 0, 1 << 47];
    assert_eq!(images.take(), [lit]);

    let Ok(()) = display.flush();
    let Ok(()) = display.sleep();
    let Ok(_) = display.show_bit(0, 0, true);
    let (Ok(()), Ok(())) = (display.sleep(), display.refresh());
    let Ok(()) = display.wake();
    assert_eq!(images.take(), [[0; 8], lit]);

    let mut display = panel::AsyncDisplay::new(display.release());
    poll_and_drop(display.show_bit(33, 1, true));
    assert_eq!(images.take(), [[0, 1 << 33, 0, 0, 0, 0, 0, 0]]);
}
