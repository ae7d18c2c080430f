use encoding_rs::{WINDOWS_1250, WINDOWS_1251};

use super::*;

const OWN_WAYS: &str = "\
:: My own legend
Collection: Cellars
Author: Ann


:: too easy?
Hall

######
#@$-.#
######
Author: Bo

Drawn on a train.
Still rough.

Best so far
RR


Yard

-#####
-#@$.#
######
";

#[test]
fn each_edit_changes_its_own_lines_and_no_others() {
    type Case = (fn(&mut Collection), &'static str, &'static str);
    let cases: [Case; 12] = [
        (|_| (), "", ""),
        (|c| c.title = "Vaults".into(), "Cellars", "Vaults"),
        (|c| c.author.clear(), "Author: Ann\n", ""),
        (|c| c.notes = "For Cy.".into(), "Ann\n", "Ann\n\nFor Cy.\n"),
        (|c| level(c, 0).title = "Porch".into(), "Hall", "Porch"),
        (|c| level(c, 0).author = "Cy".into(), "Bo", "Cy"),
        (|c| level(c, 0).notes = "Drawn on a bus.\nStill rough.".into(), "train", "bus"),
        (|c| level(c, 0).notes += "\nDone.", "rough.\n", "rough.\nDone.\n"),
        (|c| level(c, 0).snapshots.clear(), "\nBest so far\nRR\n", ""),
        (|c| level(c, 0).snapshots[0].title = "My solution".into(), "Best so far", "My solution"),
        (|c| mirror(level(c, 1)), "-#####\n-#@$.#\n", "#####\n#.$@#\n"),
        (|c| solve(level(c, 1), "R"), "$.#\n######\n", "$.#\n######\n\nSolution 1/1\nR\n"),
    ];
    for (edit, old, new) in cases {
        for end in ["\n", "\r\n", "\r"] {
            let expected = OWN_WAYS.replacen(old, new, 1).replace('\n', end);
            assert_eq!(saved(&OWN_WAYS.replace('\n', end), edit), expected);
        }
    }
}

#[test]
fn turning_a_level_changes_its_rows_and_its_moves() {
    let old =
        "; 1\n\n######\n#@$ .#\n######\n; Tight.\nSolution: RR\n\n; 2\n\n#####\n#@$.#\n#####\n";
    let new = saved(old, |collection| {
        mirror(level(collection, 0));
        level(collection, 0).snapshots[0].moves = Moves::parse("LL").unwrap();
    });
    assert_eq!(new, old.replace("@$ .", ". $@").replace("RR", "LL"));
}

#[test]
fn comments_move_with_their_level_and_outlast_it() {
    let (header, levels) = OWN_WAYS.split_once(":: too").unwrap();
    let (hall, yard) = levels.split_once("\n\nYard").unwrap();
    let swapped = saved(OWN_WAYS, |collection| collection.levels.reverse());
    assert_eq!(swapped, format!("{header}Yard{yard}\n\n:: too{hall}"));
    let removed = saved(OWN_WAYS, |collection| drop(collection.levels.remove(0)));
    assert_eq!(removed, format!("{header}:: too easy?\n\n\nYard{yard}"));
}

#[test]
fn a_new_level_takes_the_ways_of_the_others() {
    let layouts = [
        "; TITLE\n\n######\n#@$ .#\n######\n",
        "######\n#@$ .#\n######\nTitle: TITLE\n",
        "Title: TITLE\n  ######\n  #pb_.#\n  ######\n",
        "TITLE\n6#|#@$-.#|6#\n",
        "[soko=6,3]\nHHHHHH\nHa$_.H\nHHHHHH\n[/soko]\nTitle: TITLE\n",
        "> TITLE\n> ######\n> #@$ .#\n> ######\n",
    ];
    for layout in layouts {
        let file = |titles: &[&str]| {
            titles.iter().map(|title| layout.replace("TITLE", title)).collect::<Vec<_>>().join("\n")
        };
        let new = saved(&file(&["One", "Two"]), |c| c.levels.insert(1, titled("Fresh", HALL)));
        assert_eq!(new, file(&["One", "Fresh", "Two"]));
    }
}

#[test]
fn the_end_of_a_file_stays_its_end() {
    let old = "Hall\r\n######\r\n#@$ .#\r\n######\u{1a}";
    let new = saved(old, |collection| solve(level(collection, 0), "RR"));
    assert_eq!(new, old.replace('\u{1a}', "\r\n\r\nSolution 2/2\r\nRR\r\n\u{1a}"));
}

#[test]
fn a_name_in_a_wrongly_guessed_code_page_keeps_its_bytes() {
    let text = "Hall\n\n######\n#@$ .#\n######\nAuthor: Jiří Dvořák\n";
    let new = revised(&WINDOWS_1250.encode(text).0, |collection| {
        mirror(level(collection, 0));
        level(collection, 0).title = "Porch".into();
    });
    let expected = text.replace("Hall", "Porch").replace("@$ .", ". $@");
    assert_eq!((&*new.bytes, new.rewrite), (&*WINDOWS_1250.encode(&expected).0, None));
}

#[test]
fn text_that_a_code_page_cannot_hold_turns_the_file_into_utf8() {
    let text = ":: mine\r\n\r\nБольшой склад\r\n\r\n######\r\n#@$ .#\r\n######\r\n";
    let old = WINDOWS_1251.encode(text).0;
    let held = revised(&old, |collection| level(collection, 0).title = "Малый склад".into());
    assert_eq!(held.bytes, *WINDOWS_1251.encode(&text.replace("Большой", "Малый")).0);
    let new = revised(&old, |collection| level(collection, 0).author = "倉庫番".into());
    assert_eq!(new.rewrite, Some(Rewrite::Encoding("windows-1251")));
    assert_eq!(String::from_utf8(new.bytes).unwrap(), format!("{text}Author: 倉庫番\r\n"));
}

#[test]
fn what_would_not_come_back_is_written_afresh() {
    let old = "Try 6#|#@$-.#|6# some time.\r\n";
    let mut collection = read(old.as_bytes()).unwrap().collection;
    solve(level(&mut collection, 0), "RR");
    let new = revise(old.as_bytes(), &collection);
    assert_eq!((new.rewrite, new.losses), (Some(Rewrite::Layout), Vec::new()));
    assert_eq!(read(&new.bytes).unwrap().collection, collection);
    assert!(new.bytes.ends_with(b"RR\r\n"));
}

#[test]
fn a_damaged_level_stays_where_it_is_until_it_is_mended() {
    let old = "One\n\n#####\n#@$.#\n#####\n\nTwo\n\n######\n#@$x.#\n######\nAuthor: Bo\n\n\
               Three\n\n#####\n#.$@#\n#####\n";
    let new = saved(old, |collection| {
        level(collection, 0).title = "First".into();
        collection.title = "Set".into();
    });
    assert_eq!(new, format!("Collection: Set\n\n{}", old.replace("One", "First")));

    let loaded = read(old.as_bytes()).unwrap();
    let remains = loaded.warnings[0].remains.as_ref().unwrap();
    let mended = saved(old, |collection| {
        collection.notes.clear();
        collection
            .levels
            .insert(1, Arc::new(Level { board: board(HALL), ..remains.level.clone() }));
    });
    assert_eq!(mended, old.replace('x', " "));
}
