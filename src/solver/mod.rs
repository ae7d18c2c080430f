//! Finding and shortening solutions.
