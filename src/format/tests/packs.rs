//! Folders and archives.

use std::io::{Cursor, Write as _};

use flate2::Compression;
use flate2::write::GzEncoder;
use zip::write::{SimpleFileOptions, ZipWriter};

use super::*;

fn zipped(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in files {
        zip.start_file(*name, SimpleFileOptions::default()).unwrap();
        zip.write_all(bytes).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

fn gzipped(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::default());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

fn tarred(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut tar = tar::Builder::new(Vec::new());
    for (name, bytes) in files {
        let mut header = tar::Header::new_gnu();
        header.set_size(bytes.len() as u64);
        tar.append_data(&mut header, name, *bytes).unwrap();
    }
    tar.into_inner().unwrap()
}

const FILES: [(&str, &[u8]); 6] = [
    ("set/screen.10", LANE.as_bytes()),
    ("set/screen.9", NOOK.as_bytes()),
    ("set/Annex.xsb", b"#######\n#. $@ #\n#######\nTitle: Lane\n"),
    ("set/README", b"Have fun."),
    ("set/.screen.9.swp", NOOK.as_bytes()),
    ("__MACOSX/set/screen.9", NOOK.as_bytes()),
];

#[test]
fn a_folder_or_any_archive_is_one_collection_in_natural_order() {
    let home = tempfile::tempdir().unwrap();
    for (name, bytes) in FILES {
        let path = home.path().join("Cellars").join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, bytes).unwrap();
    }
    std::fs::write(home.path().join("Cellars.zip"), zipped(&FILES)).unwrap();
    std::fs::write(home.path().join("Cellars.tar.gz"), gzipped(&tarred(&FILES))).unwrap();
    for (name, kind) in [("Cellars", "Folder"), ("Cellars.zip", "ZIP"), ("Cellars.tar.gz", "gzip")]
    {
        let loaded = read_file(&home.path().join(name), ReadOptions::default()).unwrap();
        assert_eq!(outline(&loaded), ["Cellars", "Lane", "screen.9", "screen.10"]);
        assert_eq!(boards(&loaded), [LANE, NOOK, LANE].map(board));
        assert_eq!((loaded.format, loaded.format_name()), (None, kind));
        assert_eq!(&*loaded.level_files[1], "set/screen.9");
        assert_warns(&loaded, "no level was found in set/README");
    }
}

#[test]
fn an_archive_of_one_file_is_that_collection() {
    let text = with_boards("Set: Cellars\nAuthor: Al\n\n<nook>\n<lane>");
    let packed = gzipped(text.as_bytes());
    for bytes in [&packed, &zipped(&[("a.txt", text.as_bytes())]), &zipped(&[("a.gz", &packed)])] {
        assert_eq!(read(bytes).unwrap().collection, load(&text).collection);
    }
}

#[test]
fn joined_collections_keep_their_credits() {
    let part =
        |name| with_boards(&format!("Set: {name}\nAuthor: {name}\nEnjoy {name}\n\n<nook>\n<lane>"));
    let bytes = zipped(&[("a", part("A").as_bytes()), ("b", part("B").as_bytes())]);
    let notes = "//Levels 1 to 2: A\n\nEnjoy A\n\nLevels 3 to 4: B\n\nEnjoy B";
    assert_eq!(outline(&read(&bytes).unwrap()), [notes, "/A", "/A", "/B", "/B"]);
}

#[test]
fn a_damaged_file_is_named_and_costs_no_other() {
    let bad = LANE.replace('$', "S");
    let loaded = read(&zipped(&[("1", NOOK.as_bytes()), ("2", bad.as_bytes())])).unwrap();
    assert_warns(&loaded, "2, line 2: 'S' is not a tile (column 4); the file is left out");
    assert!(loaded.warnings[0].concern.costs_a_level());

    let refusal = |bytes: &[u8]| read(bytes).unwrap_err().to_string();
    assert_eq!(
        refusal(&zipped(&[("2", bad.as_bytes())])),
        "2: line 2: 'S' is not a tile (column 4)"
    );
    assert_eq!(refusal(&zipped(&[("a", b"Hello")])), "no level was found in any of its files");
    for whole in [zipped(&FILES), gzipped(NOOK.as_bytes())] {
        assert!(refusal(&whole[..whole.len() - 12]).starts_with("it cannot be unpacked"));
    }
}

#[test]
fn the_choices_apply_to_every_file() {
    let options = ReadOptions { encoding: "cp1250".parse().ok(), legend: "X .$*@+".parse().ok() };
    let file = [b"Erd\xf5\n", LANE.replace('#', "X").as_bytes()].concat();
    let loaded = read_with(&zipped(&[("1", &file), ("2", &file)]), options).unwrap();
    assert_eq!(
        (outline(&loaded), loaded.warnings),
        (["", "Erdő", "Erdő"].map(String::from).into(), vec![])
    );
}

#[test]
fn limits_hold_for_what_is_unpacked() {
    let mut boasting = zipped(&[("a", NOOK.as_bytes())]);
    let directory = boasting.windows(4).position(|mark| mark == b"PK\x01\x02").unwrap();
    boasting[directory + 24..][..4].copy_from_slice(&(257_u32 << 20).to_le_bytes());
    // A gzip file may be several, end to end, and declares no size ahead.
    let swelling = gzipped(&[b'\n'; 1 << 20]).repeat(257);
    for bytes in [boasting, swelling] {
        let error = read(&bytes).unwrap_err();
        assert_eq!(error.to_string(), "its files are over the limit of 256 MiB, once unpacked");
    }
    let nested = (0..5).fold(NOOK.as_bytes().to_vec(), |inner, _| gzipped(&inner));
    assert!(read(&nested).unwrap_err().to_string().ends_with("over the limit of 4 deep"));
}
