//! Any edits to a file in any layout keep the other levels' bytes, and come back whole.

use std::cell::Cell;

use proptest::prelude::*;

use super::*;
use crate::format::arbitrary_files::{any_edits, any_file};
use crate::puzzle::Snapshot;
use crate::puzzle::arbitrary::seeded;

#[test]
fn a_save_keeps_all_that_was_not_edited() {
    let rewrites = Cell::new(0);
    proptest!(seeded(250), |(file in any_file(), edits in any_edits())| {
        let before = read(&file.bytes).unwrap().collection;
        let mut after = before.clone();
        edits.iter().for_each(|edit| edit.apply(&mut after, &file));
        let new = revise(&file.bytes, &after);
        prop_assert_eq!(&new.losses, &[]);
        prop_assert_eq!(&read(&new.bytes).unwrap().collection, &after);
        match new.rewrite {
            None => file.assert_kept(&before, &after, &new.bytes),
            Some(_) => rewrites.set(rewrites.get() + 1),
        }
    });
    // A layout is judged from the whole file, so in a short one odd new levels can tip it.
    assert!(rewrites.get() <= 1, "{} files were written afresh", rewrites.get());
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn adding_a_solution_only_adds_lines(file in any_file(), index in 0..6_usize) {
        prop_assume!(!file.is_slc);
        let new = revised(&file.bytes, |collection| {
            let level = level(collection, index % collection.levels.len());
            level.snapshots.push(Snapshot::solution(Moves::parse("R").unwrap()));
        });
        let mut bytes = new.bytes.iter();
        prop_assert_eq!(new.rewrite, None);
        prop_assert!(file.bytes.iter().all(|old| bytes.any(|new| new == old)));
    }
}
