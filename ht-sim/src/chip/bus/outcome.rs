//! The end of a transaction, for blocking and async callers alike.

use super::error::BusError;

/// How a transaction ended. It has played out by the time the host learns of it.
pub(super) enum Outcome {
    Done(Result<(), BusError>),
    Stalled,
}

impl Outcome {
    pub(super) fn now(self) -> Result<(), BusError> {
        match self {
            Self::Done(result) => result,
            Self::Stalled => unreachable!("only awaited transfers are stalled"),
        }
    }

    pub(super) async fn eventually(self) -> Result<(), BusError> {
        match self {
            Self::Done(result) => result,
            Self::Stalled => std::future::pending().await,
        }
    }
}
