//! Skins, and boards as images.
