//! The end of a transaction, for blocking and async callers alike.

use super::error::BusError;

/// How a transaction ended. It has played out by the time the host learns of it.
pub(super) enum Completion {
    Done(Result<(), BusError>),
    Stalled,
}

impl Completion {
    pub(super) fn blocking(self) -> Result<(), BusError> {
        let Self::Done(result) = self else { unreachable!("only awaited transfers are stalled") };
        result
    }

    pub(super) async fn awaited(self) -> Result<(), BusError> {
        let Self::Done(result) = self else { return std::future::pending().await };
        result
    }
}
