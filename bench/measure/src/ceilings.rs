//! The most that each row may take, from `ceilings.txt`.

use std::fs;

use anyhow::{Context, Result, bail, ensure};

use crate::{cost::Cost, profile::Profile, rows};

const PATH: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../ceilings.txt");

/// The whole table.
#[derive(Debug)]
pub(crate) struct Ceilings(Vec<Ceiling>);

#[derive(Debug)]
struct Ceiling {
    binary: &'static str,
    profile: Profile,
    most: Cost,
}

impl Ceilings {
    pub(crate) fn read() -> Result<Self> {
        let text = fs::read_to_string(PATH).with_context(|| format!("cannot read {PATH}"))?;
        Self::parse(&text).context("ceilings.txt is wrong")
    }

    fn parse(text: &str) -> Result<Self> {
        let mut ceilings = Self(Vec::new());
        for line in text.lines().filter(|line| !line.is_empty() && !line.starts_with('#')) {
            let ceiling = Ceiling::parse(line).with_context(|| format!("cannot read {line:?}"))?;
            let Ceiling { binary, profile, .. } = ceiling;
            ensure!(ceilings.of(binary, profile).is_none(), "`{binary}` has two in `{profile}`");
            ceilings.0.push(ceiling);
        }
        Ok(ceilings)
    }

    fn of(&self, binary: &str, profile: Profile) -> Option<&Ceiling> {
        self.0.iter().find(|ceiling| ceiling.binary == binary && ceiling.profile == profile)
    }

    /// Each way in which a row's cost fails the table.
    pub(crate) fn faults(&self, binary: &str, profile: Profile, cost: Cost) -> Vec<String> {
        let Some(Ceiling { most, .. }) = self.of(binary, profile) else {
            return vec!["has no line in ceilings.txt".to_owned()];
        };
        [
            (cost.instructions, most.instructions, "instructions"),
            (cost.flash, most.flash, "B of flash"),
            (cost.stack, most.stack, "B of stack"),
        ]
        .into_iter()
        .filter(|(taken, most, _)| taken > most)
        .map(|(taken, most, unit)| format!("takes {taken} {unit}, over its ceiling of {most}"))
        .collect()
    }
}

impl Ceiling {
    fn parse(line: &str) -> Result<Self> {
        let words = Vec::from_iter(line.split_whitespace());
        let [binary, profile, instructions, flash, stack] = words[..] else {
            bail!("a line has a row, a profile, instructions, flash and stack");
        };
        Ok(Self {
            binary: rows::named(binary).context("no such row")?.binary,
            profile: Profile::named(profile).context("no such profile")?,
            most: Cost {
                instructions: instructions.parse()?,
                flash: flash.parse()?,
                stack: stack.parse()?,
            },
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_cost_may_reach_its_ceilings_but_not_pass_them() {
        let ceilings =
            Ceilings::parse("# Row\n\nht_f32 s 300 600 80\nht_f32 z 900 900 90").unwrap();
        let faults = |profile, instructions, flash, stack| {
            ceilings.faults("ht_f32", profile, Cost { instructions, flash, stack })
        };
        assert!(faults(Profile::S, 300, 600, 80).is_empty());
        assert!(faults(Profile::Z, 301, 601, 81).is_empty());
        assert_eq!(
            faults(Profile::S, 301, 601, 81),
            [
                "takes 301 instructions, over its ceiling of 300",
                "takes 601 B of flash, over its ceiling of 600",
                "takes 81 B of stack, over its ceiling of 80",
            ]
        );
        assert_eq!(faults(Profile::Default, 1, 1, 1), ["has no line in ceilings.txt"]);
    }

    #[test]
    fn a_mistaken_table_is_refused() {
        let error = |text| Ceilings::parse(text).unwrap_err().root_cause().to_string();
        assert_eq!(error("ht_f33 s 1 1 1"), "no such row");
        assert_eq!(error("ht_f32 3 1 1 1"), "no such profile");
        assert_eq!(
            error("ht_f32 s 1 1"),
            "a line has a row, a profile, instructions, flash and stack"
        );
        assert_eq!(error("ht_f32 s 1 1,000 1"), "invalid digit found in string");
        assert_eq!(error("ht_f32 s 1 1 1\nht_f32 s 2 2 2"), "`ht_f32` has two in `s`");
    }
}
