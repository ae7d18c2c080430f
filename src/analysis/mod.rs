//! What can be told about a board or a position without solving it.
