//! Quartic fields unramified outside S.
