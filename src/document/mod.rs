//! Open collections: edits and their history.
