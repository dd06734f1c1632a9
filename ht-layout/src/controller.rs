//! `[controller]`: which keys each chip has, and its defaults.

use ht_render::RamMap;
use ht_render::chip::{Clock, Settings, Supply, Vlcd, ram};

use crate::diagnostics::wording::{grouped, listed, quoted};
use crate::diagnostics::{Diagnostic, Report, Span};
use crate::limits::CUSTOM_RAM_BYTES;
use crate::model::Chip;
use crate::syntax::{self, Bias, Duty, Found, Int, Keyword, Table, Value, Word};

/// A controller whose SEGs and COMs are beyond doubt.
#[derive(Debug)]
pub(crate) struct Controller {
    pub(crate) chip: Chip,
    pub(crate) settings: Settings,
    /// The duties that the chip can run at; none if it has no such key.
    pub(crate) duties: &'static [Duty],
    /// Where the layout gives `duty`.
    pub(crate) duty: Option<Span>,
    /// The SEG whose pin carries VLCD instead, and where the layout says so.
    pub(crate) vlcd_pin: Option<(u16, Span)>,
}

/// What a chip can be set to. The first of each list is the default, and a list is empty where the
/// chip lacks the key.
#[derive(Default)]
struct Offer {
    keys: &'static [&'static str],
    duty: &'static [Duty],
    bias: &'static [Bias],
    frame_hz: &'static [u8],
    supply: &'static [Supply],
    clock: &'static [Clock],
    vlcd_pin: Option<u16>,
}

fn offer(chip: Chip) -> Offer {
    let ht16c2x = Offer {
        keys: &["duty", "bias", "frame_hz", "vlcd", "voltage_step"],
        duty: &[Duty(4), Duty(8)],
        bias: &[Bias(3), Bias(4)],
        frame_hz: &[80, 160],
        ..Offer::default()
    };
    let three_wire = Offer { supply: &[Supply::V3, Supply::V5], ..Offer::default() };
    match chip {
        Chip::Ht16c21 => Offer { vlcd_pin: Some(19), ..ht16c2x },
        Chip::Ht16c22 => Offer {
            keys: &["bias", "frame_hz", "vlcd", "voltage_step"],
            duty: &[],
            bias: &[Bias(3), Bias(2)],
            vlcd_pin: Some(43),
            ..ht16c2x
        },
        Chip::Ht16c23 => ht16c2x,
        Chip::Ht16c24 => Offer {
            duty: &[Duty(4), Duty(8), Duty(16)],
            bias: &[Bias(3), Bias(4), Bias(5)],
            ..ht16c2x
        },
        Chip::Ht16k33 => Offer { keys: &["brightness"], ..Offer::default() },
        Chip::Ht1621 => Offer {
            keys: &["duty", "bias", "clock", "supply"],
            duty: &[Duty(4), Duty(3), Duty(2)],
            bias: &[Bias(3), Bias(2)],
            clock: &[Clock::Rc, Clock::Crystal, Clock::External],
            ..three_wire
        },
        Chip::Ht1622 => {
            Offer { keys: &["clock", "supply"], clock: &[Clock::Rc, Clock::External], ..three_wire }
        }
        Chip::Ht16220 => Offer { keys: &["supply"], ..three_wire },
        Chip::Ht1629g => Offer {
            keys: &["duty", "frame_hz", "supply"],
            duty: &[Duty(1), Duty(2)],
            frame_hz: &[100, 200],
            supply: &[Supply::V5, Supply::V3],
            ..Offer::default()
        },
        Chip::Custom => Offer {
            keys: &["segs", "coms", "seg_stride", "com_stride", "msb_first"],
            ..Offer::default()
        },
    }
}

impl Chip {
    /// The chip's RAM when it drives so many commons; a custom chip has none of its own.
    pub(crate) fn ram(self, Duty(coms): Duty) -> Option<RamMap> {
        Some(match self {
            Self::Ht16c21 => ram::ht16c21(coms),
            Self::Ht16c22 => ram::HT16C22,
            Self::Ht16c23 => ram::ht16c23(coms),
            Self::Ht16c24 => ram::ht16c24(coms),
            Self::Ht16k33 => ram::HT16K33,
            Self::Ht1621 => ram::ht1621(coms),
            Self::Ht1622 | Self::Ht16220 => ram::HT1622,
            Self::Ht1629g => ram::ht1629g(coms),
            Self::Custom => return None,
        })
    }

    /// Its name as a data sheet prints it.
    pub(crate) fn title(self) -> String {
        match self {
            Self::Custom => "the custom chip".to_owned(),
            _ => self.name().to_ascii_uppercase(),
        }
    }
}

pub(crate) fn resolve(
    value: &Value<Table<syntax::Controller>>,
    report: &mut Report,
) -> Option<Controller> {
    let table = value.open(report)?;
    table.require("chip", "\"ht16c22\"", value.span, report);
    let &Word(chip) = table.chip.get(report)?;
    let offer = offer(chip);
    refuse_foreign_keys(table, chip, offer.keys, report);

    let duty = report.if_sound(|report| {
        if chip == Chip::Ht1629g && !table.duty.is_given() && !table.misspells("duty") {
            let error = Diagnostic::error("HT1629G needs `duty`").at(value.span, "");
            let error = error.note("a pin sets the duty, so only the board can tell");
            report.add(error.help("add `duty = \"static\"` or `duty = \"1/2\"`"));
        }
        let duty = pick(&table.duty, offer.duty, chip, report);
        (offer.duty.is_empty() || !table.misspells("duty")).then_some(duty.unwrap_or(Duty(0)))
    });
    let ram = match chip {
        Chip::Custom => custom_ram(table, value.span, report),
        _ => duty.and_then(|duty| chip.ram(duty)),
    };

    // The other keys are checked even if the RAM is in doubt.
    let mut settings = Settings::new(ram.unwrap_or(ram::HT16C22));
    if let Some(Bias(bias)) = pick(&table.bias, offer.bias, chip, report) {
        settings.bias = bias;
    }
    settings.supply = pick(&table.supply, offer.supply, chip, report).unwrap_or(settings.supply);
    settings.clock = pick(&table.clock, offer.clock, chip, report).unwrap_or(settings.clock);
    settings.frame_hz =
        frame_hz(&table.frame_hz, offer.frame_hz, chip, report).unwrap_or(settings.frame_hz);
    if offer.keys.contains(&"vlcd") {
        settings.vlcd = table.vlcd.get(report).map_or(settings.vlcd, |vlcd| vlcd.0);
        settings.voltage_step = table.voltage_step.get(report).map_or(0, |step| step.0 as u8);
    }
    if offer.keys.contains(&"brightness") {
        let brightness = table.brightness.get(report);
        settings.brightness = brightness.map_or(settings.brightness, |level| level.0 as u8);
    }

    let pin_is_vlcd = matches!(settings.vlcd, Vlcd::Monitor | Vlcd::External);
    ram.map(|_| Controller {
        chip,
        settings,
        duties: offer.duty,
        duty: (table.duty.is_given() && !offer.duty.is_empty()).then_some(table.duty.span),
        vlcd_pin: offer.vlcd_pin.filter(|_| pin_is_vlcd).map(|seg| (seg, table.vlcd.span)),
    })
}

fn refuse_foreign_keys(
    table: &Table<syntax::Controller>,
    chip: Chip,
    keys: &[&str],
    report: &mut Report,
) {
    for (key, span) in table.given().filter(|(key, _)| *key != "chip" && !keys.contains(key)) {
        let own = listed(keys.iter().map(|key| format!("`{key}`")), "and");
        let error = Diagnostic::error(format!("{} has no `{key}` setting", chip.title()));
        report.add(error.at(span, "").help(format!("remove it; this chip has {own}")));
    }
}

/// The setting that the layout picks from those `offered`, or else the default.
fn pick<T: Keyword>(
    value: &Value<Word<T>>,
    offered: &[T],
    chip: Chip,
    report: &mut Report,
) -> Option<T> {
    let &default = offered.first()?;
    let lacks = |word: &str| format!("{} has no {} {}", chip.title(), T::NOUN, quoted(word));
    let title = match (value.good(), value.mistake()) {
        (None, None) => return Some(default),
        (Some(&Word(picked)), _) if offered.contains(&picked) => return Some(picked),
        (Some(&Word(picked)), _) => lacks(picked.word()),
        (_, Some(Found::Text(word))) => lacks(word),
        (_, Some(found)) => format!("expected a {} in quotes, found {found}", T::NOUN),
    };
    let offered = listed(offered.iter().map(|word| format!("\"{}\"", word.word())), "or");
    report.add(Diagnostic::error(title).at(value.span, "").help(format!("use {offered}")));
    None
}

fn frame_hz(value: &Value<Int>, offered: &[u8], chip: Chip, report: &mut Report) -> Option<u8> {
    let &default = offered.first()?;
    let Some(&Int(hz)) = value.get(report) else { return Some(default) };
    let picked = offered.iter().copied().find(|&offered| i64::from(offered) == hz);
    report.ok(picked.ok_or_else(|| {
        Diagnostic::error(format!("{} has no frame rate of {hz} Hz", chip.title()))
            .at(value.span, "")
            .help(format!("use {}", listed(offered, "or")))
    }))
}

fn custom_ram(
    table: &Table<syntax::Controller>,
    span: Span,
    report: &mut Report,
) -> Option<RamMap> {
    for (key, example) in [("segs", "32"), ("coms", "4"), ("seg_stride", "4"), ("com_stride", "1")]
    {
        table.require(key, example, span, report);
    }
    let [segs, coms] = [&table.segs, &table.coms].map(|count| count.get(report).map(|n| n.0));
    let [seg_stride, com_stride] =
        [&table.seg_stride, &table.com_stride].map(|stride| stride.get(report).map(|n| n.0));
    let msb_first = table.msb_first.get(report) == Some(&true);
    let (segs, coms, seg_stride, com_stride) = (segs?, coms?, seg_stride?, com_stride?);

    // Every SEG and COM gets a RAM bit of its own or ends the walk, which bounds it.
    let mut owners = vec![None; 8 * CUSTOM_RAM_BYTES];
    for (seg, com) in (0..segs).flat_map(|seg| (0..coms).map(move |com| (seg, com))) {
        let bit = (seg * seg_stride + com * com_stride) as usize;
        let title = match owners.get_mut(bit).map(|owner| owner.replace((seg, com))) {
            Some(None) => continue,
            Some(Some((first_seg, first_com))) => {
                format!("[{first_seg}, {first_com}] and [{seg}, {com}] are both RAM bit {bit}")
            }
            None => format!(
                "[{seg}, {com}] lies past the limit of {} bytes of RAM",
                grouped(CUSTOM_RAM_BYTES)
            ),
        };
        let error = Diagnostic::error(title).at(table.seg_stride.span, "");
        let rule = "the RAM bit is SEG × seg_stride + COM × com_stride";
        report.add(error.at(table.com_stride.span, "").note(rule));
        return None;
    }
    Some(RamMap {
        first_seg: 0,
        end_seg: segs as u16,
        coms: coms as u16,
        seg_stride: seg_stride as u16,
        com_stride: com_stride as u16,
        msb_first,
    })
}
