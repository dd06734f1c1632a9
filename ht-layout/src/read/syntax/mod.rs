//! Layout format 1 as it is written. Editors show the comments on keys, through the JSON Schema.

mod bits;
mod document;
mod keyword;
mod merge;
mod named;
mod node;
mod number;
mod part_number;
mod scalar;
#[cfg(feature = "schema")]
pub(crate) mod schema;
mod table;
mod value;

use ht_diagnostics::Report;
use ht_diagnostics::wording::nearest;
use ht_render::__private::Align as TextAlign;
use ht_render::chip::{Clock, Inversion, Level, Power, Supply, Vlcd};

pub(crate) use self::bits::{
    Bits, BitsOr, DigitSpan, MarkPlaces, Pair, PairOrIcon, Point, Size, Step,
};
pub(crate) use self::document::parse;
pub(crate) use self::keyword::{Align, Bias, Duty, Font, Keyword, Pad, Rounding, Sign, Word};
pub(crate) use self::merge::merge;
pub(crate) use self::node::Node;
pub(crate) use self::number::{Bound, Crop, Limits, Magnitude};
pub(crate) use self::part_number::PartNumber;
pub use self::part_number::suggest_chip;
pub(crate) use self::scalar::{Int, Radix};
pub(crate) use self::table::{Entries, Entry, Keys, List, Numbers, Table};
pub(crate) use self::value::{Found, Value, unknown};
use crate::model::artwork::ShapeTarget;
use crate::model::{Kind, Overflow};

pub(crate) type Icon = BitsOr<IconKeys>;

/// Declares structs whose every field is a [`Value`]. The reader asks for the required keys
/// itself, so the list after a struct's name is for the schema.
macro_rules! tables {
    ($(
        $(#[$attribute:meta])*
        struct $name:ident requires $required:tt { $($(#[$doc:meta])* $key:ident: $type:ty,)* }
    )*) => {$(
        #[derive(Debug, Default)]
        #[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
        #[cfg_attr(feature = "schema", schemars(extend("required" = $required)))]
        #[cfg_attr(feature = "schema", schemars(default, deny_unknown_fields))]
        $(#[$attribute])*
        pub(crate) struct $name {
            $($(#[$doc])* pub(crate) $key: Value<$type>,)*
        }

        impl Keys for $name {
            const ALLOWED: &[&str] = &[$(stringify!($key)),*];

            fn set(&mut self, key: &str, node: Node) {
                match key {
                    $(stringify!($key) => self.$key = Value::new(node),)*
                    _ => {}
                }
            }
        }
    )*};
}

tables! {
    /// A segment display's glass, and how it is wired to its controller.
    struct Layout requires ["format"] {
        /// The version of the layout format.
        format: Int<1, 1>,
        /// The layout that this one adds to and changes, relative to this file.
        extends: String,
        /// This board's SEGs and COMs for those of the layout that it extends.
        rewire: Table<Rewire>,
        /// What people call this panel.
        name: String,
        /// The bits that are used more than once on purpose.
        shared: List<Pair>,
        /// What is lit in every frame.
        always_on: Bits,
        /// The ways to a wrong number that the program allows for, as their warnings name them.
        accept_risk: Entries<Entries<bool>>,
        /// The chip and its settings.
        controller: Table<Controller>,
        /// Rows of characters, by name.
        fields: Entries<Table<Field>>,
        /// Symbols that are lit or not, by name.
        icons: Entries<Icon>,
        /// Steps that fill in order, by name.
        bars: Entries<Table<Bar>>,
        /// Sets of options of which at most one is lit, by name.
        choices: Entries<Table<Choice>>,
        /// Grids of dots, by name.
        matrices: Entries<Table<Matrix>>,
        /// Ways to show a value on a field, by name.
        readouts: Entries<Table<Readout>>,
        /// Sets of fixed texts for a field, by name.
        words: Entries<Table<Words>>,
        /// A drawing of the glass, for pictures. Firmware builds never read it.
        artwork: Table<Artwork>,
    }

    struct Rewire requires [] {
        /// The base's SEGs, each with the board's: `"4-7=0-3,12=4"`. Others keep their numbers.
        segs: String,
        /// The board's COM for the base's COM0, COM1 and so on.
        coms: Numbers,
    }

    struct Artwork requires ["file"] {
        /// The drawing's SVG file, relative to this file.
        file: String,
        /// The id of the element to take segments from. Segments outside it are hidden.
        group: String,
        /// The part to show and to take segments from: [x, y, width, height], in the drawing's units.
        crop: Crop,
        /// Whether a closed outline with no fill is filled when it is lit.
        fill_outlines: bool,
        /// What each shape is, by its id or its label: a [SEG, COM] pair, or a name such as `"main.0.a"`.
        shapes: Entries<ShapeTarget>,
    }

    struct Controller requires ["chip"] {
        /// The controller's part number.
        chip: Word<PartNumber>,
        /// How many chips of that kind there are. SEG numbers run on from one to the next.
        count: Int<1, 32>,
        /// The duty, which gives the number of commons.
        duty: Word<Duty>,
        /// The bias that the glass is made for.
        bias: Word<Bias>,
        /// The frame rate, from those that the chip has.
        frame_hz: Int,
        /// Where the LCD voltage comes from.
        vlcd: Word<Vlcd>,
        /// A higher step gives a lower LCD voltage.
        voltage_step: Int<0, 15>,
        /// The chip's supply voltage.
        supply: Word<Supply>,
        /// The chip's clock source.
        clock: Word<Clock>,
        /// The brightness of LEDs: up to 15, or 7 on Titan's chips and CH455.
        brightness: Int<0, 15>,
        /// How hard the chip drives the glass.
        power: Word<Power>,
        /// How often the chip changes the polarity of its drive.
        inversion: Word<Inversion>,
        /// The level on a SEG that lights its LEDs, on plain pins or a 74HC595.
        segs_on: Word<Level>,
        /// The level on a COM that lights its LEDs, on plain pins.
        coms_on: Word<Level>,
        /// The number of SEGs of a custom chip, an STM32 or a glass on plain pins.
        segs: Int<1>,
        /// The number of COMs of a custom chip or a glass on plain pins, or of digits that an LED chip scans.
        coms: Int<1>,
        /// The RAM bits from one SEG of a custom chip to the next.
        seg_stride: Int<0, 65_535>,
        /// The RAM bits from one COM of a custom chip to the next.
        com_stride: Int<0, 65_535>,
        /// Whether a custom chip's RAM runs from bit 7 of each byte down.
        msb_first: bool,
    }

    #[cfg_attr(feature = "schema", schemars(transform = schema::require_digits_or_of))]
    struct Field requires [] {
        /// The kind of its digits.
        kind: Word<Kind>,
        /// The digits, left to right as the viewer sees them.
        digits: List<Table<Digit, Pair>>,
        /// Characters between digits: for each, its bits by the digit that it follows, from 0.
        /// Or the mark that stands in for it: `"." = ":"`.
        marks: Entries<MarkPlaces>,
        /// A sign segment of its own.
        minus: Bits,
        /// A plus sign of its own, which may include the bits of the minus.
        plus: Bits,
        /// Extra strokes that light with any of some others: `x1 = "a f"`.
        follows: Entries<String>,
        /// The field whose digits it shows, in place of `kind` and `digits`.
        of: String,
        /// The first and the last of that field's digits that it shows.
        span: DigitSpan,
        /// Whether it reads that field's digits upside down.
        turned: bool,
        /// Where text goes.
        align: Word<TextAlign>,
        /// With "complete", a letter that a digit cannot draw gets a stand-in.
        font: Word<Font>,
        /// Characters to add or replace, each with its strokes: `"7" = "a b c f"`.
        glyphs: Entries<String>,
        /// Its top left pixel on the canvas.
        at: Point,
    }

    /// The [SEG, COM] of each stroke that the digit has.
    #[cfg_attr(feature = "schema", schemars(transform = schema::add_strokes))]
    struct Digit requires [] {
        /// The point after this digit.
        dp: Pair,
        /// How many digits this entry stands for.
        repeat: Int<1>,
        /// What each repeat adds to every SEG.
        seg_step: Int,
        /// What each repeat adds to every COM.
        com_step: Int,
        /// Characters to add or replace in this digit alone.
        glyphs: Entries<String>,
        /// Its kind, in place of the field's.
        kind: Word<Kind>,
        /// Extra strokes that light with any of some others, in this digit alone.
        follows: Entries<String>,
    }

    struct IconKeys requires ["bits"] {
        /// What it lights.
        bits: Bits,
        /// What pictures print in place of its name.
        label: String,
        /// Its pixel on the canvas.
        at: Point,
    }

    struct Bar requires ["steps"] {
        /// The steps, in the order in which they fill.
        steps: List<Bits>,
        /// What is lit whenever the bar is set, even to 0.
        outline: Bits,
        /// Whether only the step that is reached lights.
        needle: bool,
        /// The pixel of its first step on the canvas.
        at: Point,
    }

    struct Choice requires ["options"] {
        /// What each option lights, by its name.
        options: Entries<BitsOr<OptionKeys>>,
    }

    struct OptionKeys requires ["bits"] {
        /// What it lights.
        bits: Bits,
        /// What pictures print, and its `label()` gives, in place of its name.
        label: String,
    }

    struct Words requires ["field", "options"] {
        /// The name of the field that shows them.
        field: String,
        /// The text of each word, by its name.
        options: Entries<String>,
        /// The names of the icons that light with any of them.
        icons: List<String>,
    }

    struct Matrix requires ["size", "first", "x_step", "y_step"] {
        /// Its width and height in dots.
        size: Size,
        /// The top left dot.
        first: Pair,
        /// What a dot to the right adds to the SEG and the COM.
        x_step: Step,
        /// What a dot down adds to the SEG and the COM.
        y_step: Step,
        /// Its top left pixel on the canvas.
        at: Point,
    }
}

/// Declares `NumberKeys`, and the two tables that have those keys after their own.
macro_rules! number_tables {
    (shared $shared:tt $(struct $name:ident requires $required:tt $own:tt)*) => {
        number_tables!(@keys $shared);
        $(number_tables!(@table $name $required $own $shared);)*
    };
    (@keys { $($(#[$doc:meta])* $key:ident: $type:ty,)* }) => {
        /// The keys that a readout and a range have in common.
        pub(crate) struct NumberKeys<'a> {
            $(pub(crate) $key: &'a Value<$type>,)*
        }
    };
    (@table $name:ident $required:tt { $($own:tt)* } { $($(#[$doc:meta])* $key:ident: $type:ty,)* }) => {
        tables! { struct $name requires $required { $($own)* $($(#[$doc])* $key: $type,)* } }

        impl $name {
            pub(crate) fn number_keys(&self) -> NumberKeys<'_> {
                NumberKeys { $($key: &self.$key,)* }
            }
        }
    };
}

number_tables! {
    shared {
        /// The digits after the point.
        decimals: Int<0, 9>,
        /// The fewest decimals that a number too large for all of them may keep.
        min_decimals: Int<0, 9>,
        /// How the digits that are not shown affect the last one that is.
        rounding: Word<Rounding>,
        /// What a number that does not fit shows.
        overflow: Word<Overflow>,
        /// What fills the digits left of the number.
        pad: Word<Pad>,
        /// The names of the icons that light with it.
        icons: List<String>,
        /// The value is divided by ten to this power.
        exponent: Int<{ -9 }, 18>,
        /// Text in the field's first digits.
        prefix: String,
        /// Text in the field's last digits, such as `"°C"`.
        suffix: String,
    }

    struct Readout requires ["field"] {
        /// The name of the field that shows it.
        field: String,
        /// Whole numbers among fixed text, as in `"#0:00"`, in place of one number.
        pattern: String,
        /// Other formats for larger numbers, in rising order.
        ranges: List<Table<Range>>,
        /// Whether a positive number has a plus.
        sign: Word<Sign>,
        /// The base in which the number is written. Any but 10 is for integers.
        radix: Radix,
        /// The mark between each three whole digits, such as `","`.
        group: char,
        /// The side that the number goes to.
        align: Word<Align>,
        /// The lowest and the highest value that is shown. Any other is an overflow.
        limits: Limits,
        /// Text in place of the dashes of an overflow upward.
        too_high: String,
        /// Text in place of the dashes of an overflow downward.
        too_low: String,
        /// Text in place of the dashes for NaN and `None`.
        missing: String,
    }

    struct Range requires ["from"] {
        /// The magnitude at which this range starts.
        from: Magnitude,
    }
}

impl Layout {
    /// Also reports the keys that it does not know.
    pub(crate) fn new(tree: Node, report: &mut Report) -> Option<Table<Self>> {
        let layout = Value::<Table<Self>>::new(tree);
        layout.open(report)?;
        layout.content?.ok()
    }
}

/// Reports a key of a file that is meant to be `wanted`, but is misspelt.
pub(crate) fn refuse_misspelt(wanted: &str, file: &Node, report: &mut Report) {
    for (key, _) in file.entries() {
        if nearest(&key.name, Layout::ALLOWED.iter().copied()) == Some(wanted) {
            report.add(unknown("key", &key.name, key.span, [wanted]));
        }
    }
}

impl Readout {
    /// Its own keys of a number's format, and then those of each range.
    pub(crate) fn formats(&self) -> impl Iterator<Item = NumberKeys<'_>> {
        let ranges = self.ranges.good().into_iter().flatten().filter_map(Value::good);
        std::iter::once(self.number_keys()).chain(ranges.map(|range| range.number_keys()))
    }
}

/// Where a key that is often misplaced belongs.
fn home(key: &str) -> Option<&'static str> {
    Some(match key {
        "format" | "extends" | "shared" | "always_on" | "accept_risk" => {
            "at the top of the file, above the first `[table]`"
        }
        "chip" => "under `[controller]`",
        "from" => "in one of a readout's `ranges`",
        "decimals" | "pattern" | "exponent" | "prefix" | "suffix" => {
            "in a readout: `[readouts.NAME]`"
        }
        "radix" | "limits" | "too_high" | "too_low" | "missing" => {
            "in a readout, outside its `ranges`: `[readouts.NAME]`"
        }
        "dp" | "repeat" | "seg_step" | "com_step" => "inside one of a field's `digits`",
        _ => return None,
    })
}
