use std::mem::ManuallyDrop;

use proptest::prelude::*;

use super::*;
use crate::format::arbitrary_files::{any_edits, any_file};
use crate::puzzle::arbitrary::seeded;

#[test]
fn two_copies_keep_each_others_settings_and_recent_files() {
    let (_folder, home, notices) = version_1();
    let [(mut one, mut mine), (mut two, mut theirs)] =
        [(); 2].map(|()| SettingsFile::open(&home, &notices));
    mine.theme = Theme::Light;
    mine.add_recent(Path::new("mine.sok"));
    mine.folders.push("mine".into());
    one.keep(&mine);
    one.flush();
    theirs.author = "Bo".into();
    theirs.add_recent(Path::new("theirs.sok"));
    theirs.folders = vec!["theirs".into()];
    two.keep(&theirs);
    two.flush();
    mine.animate = true;
    one.keep(&mine);
    drop((one, two));

    let both = SettingsFile::open(&home, &notices).1;
    assert_eq!((both.theme, &*both.author, both.animate), (Theme::Light, "Bo", true));
    assert_eq!(both.recent, ["theirs.sok", "mine.sok", "levels/halls.sok"].map(Path::new));
    assert_eq!(both.folders, ["mine", "theirs"].map(Path::new));
}

#[test]
fn a_failed_write_is_tried_again() {
    let (folder, _, notices) = fresh();
    let home = Home::at(folder.path().join("home"));
    let (progress, (mut file, settings)) =
        (Progress::open(&home, &notices), SettingsFile::open(&home, &notices));
    fs::write(&home.data, "in the way").unwrap();
    change(&progress, &nook(), Change::Solution(saved("", "RR")));
    file.keep(&Settings { ui_scale: 2.0, ..settings });
    progress.flush();
    file.flush();
    assert!(!notices.take().is_empty());

    fs::remove_file(&home.data).unwrap();
    let start = std::time::Instant::now();
    while !Progress::open(&home, &notices).record(&nook()).is_solved() {
        assert!(start.elapsed().as_secs() < 30, "it was never tried again");
        std::thread::sleep(std::time::Duration::from_millis(100));
    }
    drop(file);
    assert_eq!(SettingsFile::open(&home, &notices).1.ui_scale, 2.0);
}

#[test]
fn a_start_knows_where_the_last_one_died() {
    let (_folder, home, _) = fresh();
    let mut running = ManuallyDrop::new(Start::begin(&home));
    running.enter(Stage::Collections);
    let dying = std::thread::spawn({
        let home = home.clone();
        move || {
            let mut start = Start::begin(&home);
            start.enter(Stage::Skin);
            std::panic::resume_unwind(Box::new(start.died_at));
        }
    });
    assert_eq!(dying.join().unwrap_err().downcast_ref::<Option<Stage>>(), Some(&None));
    assert_eq!(Start::begin(&home).died_at, Some(Stage::Skin));
    assert_eq!(Start::begin(&home).died_at, None);
}

#[test]
fn a_draft_that_a_start_died_at_is_handed_over_as_a_file() {
    let (folder, home, notices) = version_1();
    let ended = folder.path().join("recovery/run-ended");
    fs::write(ended.join("7.opening"), "").unwrap();
    assert!(Recovery::open(&home, &notices).1.is_empty());
    assert!(notices.take()[0].ends_with("unsaved-1.sok"));
    assert_eq!(
        open_document(&ended.join("unsaved-1.sok"), Default::default()).unwrap().header().title,
        "Halls"
    );
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn a_save_after_a_kill_keeps_all_that_was_not_edited(file in any_file(), edits in any_edits()) {
        let (folder, home, notices) = fresh();
        let path = folder.path().join("levels");
        fs::write(&path, &file.bytes).unwrap();
        let opened = open_document(&path, Default::default()).unwrap();
        let mut after = opened.collection();
        edits.iter().for_each(|edit| edit.apply(&mut after, &file));
        let mut edited = Document::new(after.clone(), opened.source.clone());
        edited.set_saved(None);

        // What a kill leaves is the folder as it is, with its lock free.
        let (mut recovery, _) = Recovery::open(&home, &notices);
        recovery.keep_now(&[edited]);
        recovery.flush();
        let next = Home::at(folder.path().join("next"));
        copy_tree(&home.data.join("recovery"), &next.data.join("recovery"));
        let back = Recovery::open(&next, &notices).1.remove(0);

        let Source::File { format: Some(format), stamp, .. } = back.source else { panic!() };
        let options = SaveOptions { model: Some(path.clone()), expect: Some(stamp), ..SaveOptions::default() };
        save_collection(&back.collection(), &path, format, &options).unwrap();
        prop_assert_eq!(&open_document(&path, Default::default()).unwrap().collection(), &after);
        file.assert_kept(&opened.collection(), &after, &fs::read(&path).unwrap());
    }
}
