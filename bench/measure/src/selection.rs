//! The firmwares and profiles that a command is asked to keep to.

use anyhow::{Result, ensure};

use crate::{profile::Profile, rows::ROWS};

/// Some binaries and some profiles. None of either means all of them.
#[derive(Debug, Default)]
pub struct Selection {
    binaries: Vec<String>,
    profiles: Vec<Profile>,
}

impl Selection {
    /// Reads names of profiles and of rows, or of the `others`, in any order.
    pub fn parse(names: &[&str], others: &[&str]) -> Result<Self> {
        let mut selection = Self::default();
        for name in names {
            if let Some(profile) = Profile::named(name) {
                selection.profiles.push(profile);
            } else {
                let known = others.contains(name) || ROWS.iter().any(|row| row.binary == *name);
                ensure!(known, "`{name}` is neither a row nor a profile");
                selection.binaries.push((*name).to_owned());
            }
        }
        Ok(selection)
    }

    /// Whether it takes in a binary in a profile. A binary keeps to its `usual` profiles, unless
    /// both it and the profile are named.
    pub fn has(&self, binary: &str, usual: &[Profile], profile: Profile) -> bool {
        let binary_named = self.binaries.iter().any(|named| named == binary);
        let profile_named = self.profiles.contains(&profile);
        (binary_named || self.binaries.is_empty())
            && (profile_named || self.profiles.is_empty())
            && (usual.contains(&profile) || binary_named && profile_named)
    }
}

#[cfg(test)]
mod tests {
    use super::{Profile::*, *};

    #[test]
    fn a_row_leaves_its_usual_profiles_only_by_name() {
        let profiles = |names| {
            let selection = Selection::parse(names, &[]).unwrap();
            let mut profiles = Profile::ALL.to_vec();
            profiles.retain(|&profile| selection.has("ht_f64", &[S], profile));
            profiles
        };
        assert_eq!(profiles(&[]), [S]);
        assert_eq!(profiles(&["ht_f64"]), [S]);
        assert_eq!(profiles(&["ht_f32"]), []);
        assert_eq!(profiles(&["z"]), []);
        assert_eq!(profiles(&["z", "ht_f64", "default"]), [Z, Default]);
    }
}
