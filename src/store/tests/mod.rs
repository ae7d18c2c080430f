mod lost_work;

use std::fs;
use std::path::Path;
use std::sync::Arc;

use super::*;
use crate::analysis::Fingerprint;
use crate::document::{Bundle, Document, Header, Source};
use crate::format::Format;
use crate::puzzle::{Board, Collection, Level, Metric, Mode, Moves, Transform};

fn fresh() -> (tempfile::TempDir, Home, Notices) {
    let folder = tempfile::tempdir().unwrap();
    let home = Home::at(folder.path());
    (folder, home, Notices::new(|| ()))
}

fn copy_tree(from: &Path, to: &Path) {
    fs::create_dir_all(to).unwrap();
    for entry in fs::read_dir(from).unwrap().map(Result::unwrap) {
        match entry.path().is_dir() {
            true => copy_tree(&entry.path(), &to.join(entry.file_name())),
            false if entry.file_name() == "lock" => {}
            false => drop(fs::copy(entry.path(), to.join(entry.file_name())).unwrap()),
        }
    }
}

fn version_1() -> (tempfile::TempDir, Home, Notices) {
    let (folder, home, notices) = fresh();
    copy_tree(&Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures/v1"), folder.path());
    (folder, home, notices)
}

fn nook() -> Board {
    Board::parse("######|#@$ .#|#  ###|####").unwrap()
}

fn saved(title: &str, moves: &str) -> Saved {
    Saved { title: title.into(), ..Saved::finished(Moves::parse(moves).unwrap()) }
}

fn change(progress: &Progress, board: &Board, change: Change) {
    progress.change(board, &Fingerprint::of(board), change);
}

fn draft(title: &str) -> Document {
    let levels = vec![Arc::default(), Arc::new(Level::from(Board::parse("$ #").unwrap()))];
    let mut document =
        Document::new(Collection { levels, ..Collection::default() }, Source::Untitled);
    document.set_header(Header { title: title.into(), ..Header::default() }, None);
    document
}

#[test]
fn version_1_of_every_file_is_read_whole() {
    let (_folder, home, notices) = version_1();
    let halls = || Path::new("levels/halls.sok").to_owned();
    let expected = Settings {
        theme: Theme::Dark,
        ui_scale: 1.25,
        skin: SkinChoice::File("skins/brick.png".into()),
        animate: false,
        steps_per_second: 20.0,
        author: "Boxwright".into(),
        path_metric: Metric::Moves,
        deadlock_warnings: false,
        live_verdict: false,
        solver_seconds: 30,
        export_legend: Default::default(),
        readings: Default::default(),
        sidebar_width: 260,
        export_formats: vec![Format::Slc, Format::Sok],
        folders: vec!["levels".into()],
        recent: vec![halls()],
        session: Session {
            open: vec![
                (Place::Bundled(Bundle::FirstSteps), 2),
                (Place::Bundled(Bundle::Workshop), 0),
                (Place::File(halls()), 5),
            ],
            active: Some(Place::File(halls())),
            view: View::Play,
            window: Some((1000, 700)),
            is_maximized: false,
        },
    };
    assert_eq!(SettingsFile::open(&home, &notices).1, expected);

    let record = Progress::open(&home, &notices).record(&nook());
    assert_eq!(record.game(Mode::Forward), Some(&Saved { place: 2, ..saved("", "duR") }));
    assert_eq!(record.game(Mode::Reverse), Some(&saved("", "[rr]L")));
    assert_eq!(record.snapshots, [saved("Half way", "R")]);
    assert_eq!(record.solutions().filter(|moves| moves.solves(&nook())).count(), 2);

    let (_recovery, documents) = Recovery::open(&home, &notices);
    let [document] = &documents[..] else { panic!("{documents:?}") };
    assert!(matches!(
        document.source,
        Source::File { format: Some(Format::Sok), stamp: Some(_), .. }
    ));
    assert_eq!(
        (&*document.header().title, &*document.entry().unwrap().level.title),
        ("Halls", "Second")
    );
    assert_eq!(document.entries()[0].level.solutions().count(), 1);
    assert_eq!(notices.take(), [""; 0]);
}

/// Opens every kind of file and tries to write it.
fn use_everything(home: &Home, notices: &Notices) {
    let (mut file, settings) = SettingsFile::open(home, notices);
    file.keep(&Settings { ui_scale: 2.0, ..settings });
    change(&Progress::open(home, notices), &nook(), Change::Game(saved("", "R")));
    assert!(Recovery::open(home, notices).1.is_empty());
}

fn fixture_files(home: &Home) -> Vec<std::path::PathBuf> {
    let drafts = home.data.join("recovery").join("run-ended");
    let folders = [home.data.clone(), home.data.join("progress"), drafts];
    folders.iter().flat_map(|folder| versioned::files_in(folder)).collect()
}

#[test]
fn damaged_files_are_set_aside_with_a_message() {
    let (_folder, home, notices) = version_1();
    let files = fixture_files(&home);
    files.iter().for_each(|file| fs::write(file, "(version: 1, da").unwrap());
    use_everything(&home, &notices);
    let messages = notices.take();
    for file in files {
        let aside = file.with_added_extension("damaged-1");
        assert_eq!(fs::read_to_string(&aside).unwrap(), "(version: 1, da");
        assert!(messages.iter().any(|message| message.contains(aside.to_str().unwrap())));
    }
}

#[test]
fn files_from_a_newer_version_are_left_alone() {
    let (_folder, home, notices) = version_1();
    let (files, newer) = (fixture_files(&home), "(version: 2, data: Novel(with: [Some(1)]))");
    files.iter().for_each(|file| fs::write(file, newer).unwrap());
    use_everything(&home, &notices);
    files.iter().for_each(|file| assert_eq!(fs::read_to_string(file).unwrap(), newer));
    assert_eq!(notices.take().iter().filter(|message| message.contains("newer")).count(), 3);
}

#[test]
fn progress_follows_a_board_however_it_is_turned() {
    let (_folder, home, notices) = fresh();
    let twins = Board::parse("#######|#@$. ##|# .$ @#|#######").unwrap();
    change(&Progress::open(&home, &notices), &twins, Change::Solution(saved("", "R{rrrd}lL")));
    let progress = Progress::open(&home, &notices);
    for turned in Transform::all().map(|transform| transform.board(&twins)) {
        assert!(progress.record(&turned).fewest_moves.unwrap().moves.solves(&turned));
    }
    assert!(!progress.record(&nook()).is_solved());
}

#[test]
fn two_copies_add_to_each_others_progress() {
    let (_folder, home, notices) = fresh();
    let (one, two) = (Progress::open(&home, &notices), Progress::open(&home, &notices));
    change(&one, &nook(), Change::Snapshot(saved("One", "d")));
    change(&two, &nook(), Change::Snapshot(saved("Two", "R")));
    change(&one, &nook(), Change::Solution(saved("", "RR")));
    change(&two, &nook(), Change::Solution(saved("", "duRR")));
    drop((one, two));
    let record = Progress::open(&home, &notices).record(&nook());
    assert_eq!((record.snapshots.len(), record.fewest_moves), (2, Some(saved("", "RR"))));
}

#[test]
fn drafts_come_back_but_not_from_a_copy_that_still_runs() {
    let (_folder, home, notices) = fresh();
    let (mut first, _) = Recovery::open(&home, &notices);
    let documents = [draft("Mine")];
    first.keep_now(&documents);
    while versioned::files_in(
        &fs::read_dir(home.data.join("recovery"))
            .unwrap()
            .flatten()
            .map(|e| e.path())
            .find(|p| p.is_dir())
            .unwrap(),
    )
    .is_empty()
    {
        std::thread::yield_now();
    }
    let (second, taken) = Recovery::open(&home, &notices);
    assert!(taken.is_empty());
    drop((first, second));

    // A run that ends before it changes anything must not cost the draft either.
    assert_eq!(Recovery::open(&home, &notices).1.len(), 1);
    let (mut third, mut back) = Recovery::open(&home, &notices);
    assert!(back[0].is_unsaved());
    assert_eq!(back[0].collection(), documents[0].collection());

    let state = back[0].state();
    back[0].set_saved(Some(state));
    third.keep_now(&back);
    drop(third);
    assert!(Recovery::open(&home, &notices).1.is_empty());
}

#[test]
fn saving_never_loses_or_overwrites_unasked() {
    let (folder, ..) = fresh();
    let path = folder.path().join("nook.xsb");
    let mut level = Level::from(nook());
    level.add_solution(Moves::parse("RR").unwrap());
    let collection = Collection { levels: vec![Arc::new(level)], ..Collection::default() };
    let save = |format, options| save_collection(&collection, &path, format, &options);
    assert!(matches!(save(Format::Xsb, SaveOptions::default()), Err(SaveError::Losses(_))));
    assert!(!path.exists());

    let Ok(Receipt { source: Source::File { stamp, .. }, .. }) =
        save(Format::Sok, SaveOptions::default())
    else {
        panic!()
    };
    fs::write(&path, "theirs").unwrap();
    let careful = SaveOptions { expect: Some(stamp), ..SaveOptions::default() };
    assert!(matches!(save(Format::Sok, careful), Err(SaveError::ChangedOutside)));
    assert_eq!(fs::read_to_string(&path).unwrap(), "theirs");
}

#[cfg(windows)]
#[test]
fn paths_are_spelled_as_users_know_them() {
    let (folder, home, notices) = fresh();
    let file = folder.path().join("halls.sok");
    assert!(!absolute(&file).to_str().unwrap().starts_with(r"\\?\"));

    let (mut stored, settings) = SettingsFile::open(&home, &notices);
    stored.keep(&Settings { recent: vec![r"\\?\C:\Levels\halls.sok".into()], ..settings });
    stored.flush();
    assert_eq!(SettingsFile::open(&home, &notices).1.recent, [Path::new(r"C:\Levels\halls.sok")]);
}
