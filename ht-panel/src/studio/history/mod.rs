//! The studio's edits of the layout's file, kept to undo them and to restore those that a save loses.

mod changes;

use std::collections::VecDeque;
use std::mem;

use self::changes::Changes;
use super::edit::{EditError, describe, edited};
use super::inputs::Inputs;
use super::protocol::{Edit, EditRequest, HistoryAction, HistoryRequest};
use crate::save::Replacement;

/// Each step keeps two copies of the layout.
const MOST_STEPS: usize = 256;

const CONFLICT: EditError = EditError::Conflict(
    "The layout, its base or its drawing was saved elsewhere just now, so nothing was written. Try again.",
);

#[derive(Debug, Default)]
pub(super) struct History {
    /// Another program may have saved the layout between two of them, or after the last.
    steps: VecDeque<Step>,
    /// Edits that were lost before the last step, and are still on offer.
    lost_earlier: Vec<Edit>,
}

/// An edit that was written.
#[derive(Debug)]
struct Step {
    edit: Edit,
    before: Vec<u8>,
    after: Vec<u8>,
    changes: Changes,
}

impl History {
    /// Returns `None` if another program was the last to write the layout.
    pub(super) fn undoable(&self, inputs: &Inputs) -> Option<&Edit> {
        let is_current = |step: &&Step| Some(&step.after) == inputs.files.layout.as_ref();
        self.steps.back().filter(is_current).map(|step| &step.edit)
    }

    /// The edits that another program's save has taken back, oldest first.
    pub(super) fn lost(&self, inputs: &Inputs) -> impl Iterator<Item = &Edit> {
        let lost_steps = self.steps.range(self.kept_steps(inputs)..);
        self.lost_earlier.iter().chain(lost_steps.map(|step| &step.edit))
    }

    pub(super) fn edit(
        &mut self,
        inputs: &mut Inputs,
        request: EditRequest,
    ) -> Result<(), EditError> {
        check_revision(inputs, &request.revision)?;
        self.write(inputs, &request.edit)
    }

    pub(super) fn act(
        &mut self,
        inputs: &mut Inputs,
        request: HistoryRequest,
    ) -> Result<(), EditError> {
        check_revision(inputs, &request.revision)?;
        match request.action {
            HistoryAction::Undo => self.undo(inputs),
            HistoryAction::Restore => self.restore(inputs),
            HistoryAction::Dismiss => {
                self.set_lost_aside(inputs);
                self.lost_earlier.clear();
                Ok(())
            }
        }
    }

    fn write(&mut self, inputs: &mut Inputs, edit: &Edit) -> Result<(), EditError> {
        let before = inputs.files.layout.clone().ok_or(CONFLICT)?;
        let after = edited(inputs, &before, edit)?;
        if after != before {
            self.set_lost_aside(inputs);
            replace(inputs, &before, &after)?;
            if self.steps.len() == MOST_STEPS {
                self.steps.pop_front();
            }
            let changes = Changes::between(&before, &after);
            self.steps.push_back(Step { edit: edit.clone(), before, after, changes });
        }
        self.lost_earlier.retain(|lost| lost != edit);
        Ok(())
    }

    fn undo(&mut self, inputs: &mut Inputs) -> Result<(), EditError> {
        let step = self.undoable(inputs).and(self.steps.back()).ok_or(EditError::Conflict(
            "The studio has made no edit since the layout was last saved elsewhere.",
        ))?;
        replace(inputs, &step.after, &step.before)?;
        self.steps.pop_back();
        Ok(())
    }

    /// An edit that no longer fits the layout stays on offer, and the error says why.
    fn restore(&mut self, inputs: &mut Inputs) -> Result<(), EditError> {
        self.set_lost_aside(inputs);
        let mut refused = Vec::new();
        for edit in mem::take(&mut self.lost_earlier) {
            if let Err(error) = self.write(inputs, &edit) {
                refused.push(format!("Could not {}. {error}", describe(&edit)));
                self.lost_earlier.push(edit);
            }
        }
        refused.into_iter().next().map_or(Ok(()), |first| Err(EditError::Other(first)))
    }

    /// Leaves only the steps that the layout has, so that a new one can follow them.
    fn set_lost_aside(&mut self, inputs: &Inputs) {
        let lost_steps = self.steps.drain(self.kept_steps(inputs)..);
        self.lost_earlier.extend(lost_steps.map(|step| step.edit));
    }

    /// How many of the first steps the layout has. One with mistakes is judged when it is mended.
    fn kept_steps(&self, inputs: &Inputs) -> usize {
        match inputs.files.layout.as_ref().filter(|_| !inputs.files.layout_has_errors()) {
            Some(layout) => {
                changes::kept(&Vec::from_iter(self.steps.iter().map(|it| &it.changes)), layout)
            }
            None => self.steps.len(),
        }
    }
}

fn check_revision(inputs: &mut Inputs, revision: &str) -> Result<(), EditError> {
    inputs.refresh();
    if inputs.revision == revision { Ok(()) } else { Err(CONFLICT) }
}

/// The file is compared last of all, so that only an instant is left in which a save could be lost.
fn replace(inputs: &mut Inputs, old: &[u8], new: &[u8]) -> Result<(), EditError> {
    let failed =
        |cause: std::io::Error| EditError::Other(format!("The layout cannot be written: {cause}."));
    let replacement = Replacement::new(&inputs.files.path, new).map_err(failed)?;
    ht_diagnostics::read_limited(&inputs.files.path)
        .ok()
        .filter(|now| now == old)
        .ok_or(CONFLICT)?;
    replacement.commit().map_err(failed)?;
    inputs.refresh();
    Ok(())
}
