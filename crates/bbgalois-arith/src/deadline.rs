//! Interruptible work, for a caller that has no [`Control`].

use crate::{Control, TimedOut};

/// The result of `work` under a control that never stops it.
#[inline]
pub fn without_deadline<T>(work: impl FnOnce(&Control) -> Result<T, TimedOut>) -> T {
    work(&Control::default()).expect("the default control has no deadline")
}
