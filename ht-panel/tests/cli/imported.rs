//! An import that succeeded, and short ways to look at it.

use ht_layout::Panel;
use ht_layout::model::Bit;

use crate::TestDir;

pub(crate) const ONE: &str = "1A,1B,1C,1D,1E,1F,1G";
pub(crate) const TWO: &str = "2A,2B,2C,2D,2E,2F,2G";
pub(crate) const THREE: &str = "3A,3B,3C,3D,3E,3F,3G";

pub(crate) struct Imported {
    pub(crate) layout: String,
    pub(crate) panel: Panel,
    pub(crate) messages: String,
}

impl Imported {
    /// For an HT1622. The error is the message.
    pub(crate) fn new(table: impl AsRef<[u8]>, options: &str) -> Result<Self, String> {
        let call = format!("import pins --chip ht1622 {options}");
        let run = TestDir::new().with("pins", table).run(call.trim_end());
        let messages = run.err.trim_end().to_owned();
        match run.status {
            0 => Ok(Self { panel: Panel::parse("", &run.out).unwrap(), layout: run.out, messages }),
            1 | 2 => Err(messages),
            _ => panic!("{messages}"),
        }
    }

    /// Each pin is a SEG, from 0, with its labels from COM0 on.
    pub(crate) fn try_from_pins(pins: &[&str], options: &str) -> Result<Self, String> {
        let row = |(pin, labels): (usize, &&str)| {
            format!("{pin},{labels}{}\n", ",".repeat(7 - labels.matches(',').count().min(7)))
        };
        let rows = String::from_iter(pins.iter().enumerate().map(row));
        let table = format!("SEG,COM0,COM1,COM2,COM3,COM4,COM5,COM6,COM7\n{rows}");
        Self::new(table, &format!("--segs 0-{0}=0-{0} {options}", pins.len() - 1))
    }

    #[track_caller]
    pub(crate) fn from_pins(pins: &[&str], options: &str) -> Self {
        Self::try_from_pins(pins, options).unwrap_or_else(|error| panic!("{error}"))
    }

    /// The owners of the bits of one SEG.
    pub(crate) fn pin(&self, seg: u16) -> Vec<String> {
        let owners = self.panel.owners();
        let on_pin = owners.range(Bit { seg, com: 0 }..Bit { seg: seg + 1, com: 0 });
        on_pin.map(|(_, owners)| owners.join(" + ").replace("main digit ", "")).collect()
    }

    pub(crate) fn last_pin(&self) -> Vec<String> {
        self.pin(self.panel.owners().keys().last().unwrap().seg)
    }

    /// The marks of the first field, whose digits count from 0.
    pub(crate) fn marks(&self) -> String {
        let each = self.panel.fields[0].marks.keys().map(|(mark, at)| format!("{mark} after {at}"));
        Vec::from_iter(each).join(", ")
    }

    /// Asserts that a phrase is among the messages, once.
    #[track_caller]
    pub(crate) fn says(&self, phrase: &str) {
        assert_eq!(self.messages.matches(phrase).count(), 1, "{}", self.messages);
    }
}
