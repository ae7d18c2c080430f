//! The same text in other bytes.

use encoding_rs::{Encoding, GBK, SHIFT_JIS, WINDOWS_1250, WINDOWS_1251, WINDOWS_1252};

use super::*;

fn titled(title: &str) -> String {
    format!("{LANE}Title: {title}\n")
}

fn title_and_encoding(bytes: &[u8]) -> (String, &'static str) {
    let loaded = read(bytes).unwrap();
    (loaded.collection.levels[0].title.clone(), loaded.encoding)
}

#[test]
fn unicode_is_read_with_or_without_a_mark() {
    let title = "Über 倉庫 📦";
    for mark in ["", "\u{feff}"] {
        let text = format!("{mark}{}", titled(title));
        let utf16 =
            |order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect::<Vec<_>>();
        assert_eq!(title_and_encoding(text.as_bytes()), (title.into(), "UTF-8"));
        assert_eq!(title_and_encoding(&utf16(u16::to_le_bytes)), (title.into(), "UTF-16LE"));
        assert_eq!(title_and_encoding(&utf16(u16::to_be_bytes)), (title.into(), "UTF-16BE"));
    }
    let text = format!("\u{feff}{}", titled(title));
    let utf32: Vec<u8> = text.chars().flat_map(|symbol| u32::from(symbol).to_le_bytes()).collect();
    assert_eq!(title_and_encoding(&utf32), (title.into(), "UTF-32LE"));
}

#[test]
fn code_pages_are_detected_from_one_title() {
    let cases: [(&Encoding, &[&str]); 5] = [
        (
            WINDOWS_1252,
            &[
                "Crème brûlée",
                "Nový šuplík",
                "Größe",
                "À l’étage",
                "© 2001",
                "Ação",
                "«Un»",
                "it’s",
            ],
        ),
        (WINDOWS_1250, &["Mała łódź płynie"]),
        (WINDOWS_1251, &["Склад", "Узкий проход", "Зал 2", "Юг", "Ёж"]),
        (GBK, &["小仓库", "第一关", "两个箱子", "仓库", "第1关", "迷宫"]),
        (SHIFT_JIS, &["せまい部屋", "ステージ1", "第一倉庫", "迷路", "1面", "山田"]),
    ];
    for (page, titles) in cases {
        for &title in titles {
            let found = title_and_encoding(&page.encode(&titled(title)).0);
            assert_eq!(found, (title.into(), page.name()));
        }
    }
}

#[test]
fn lines_from_different_sources_keep_their_own_encodings() {
    let bytes = [b"Set: \xa9 2001\n\n", &*GBK.encode(&titled("两个箱子")).0].concat();
    assert_eq!(outline(&read(&bytes).unwrap()), ["© 2001", "两个箱子"]);
    let bytes = [b"Set: Caf\xe9\n\n", titled("Pâté").as_bytes()].concat();
    assert_eq!(outline(&read(&bytes).unwrap()), ["Café", "Pâté"]);
}

#[test]
fn a_declared_encoding_is_only_a_hint() {
    let slc = |declared: &str, title: &str| {
        format!(
            "<?xml version=\"1.0\" encoding=\"{declared}\"?>\n<SokobanLevels>\n\
             <Level Id=\"{title}\"><L>@$.</L></Level></SokobanLevels>"
        )
    };
    for (declared, page, title) in [
        ("ISO-8859-1", encoding_rs::UTF_8, "Été"),
        ("UTF-8", WINDOWS_1252, "Été"),
        ("UTF-16", WINDOWS_1252, "Été"),
        ("ISO-8859-1", WINDOWS_1251, "Узкий проход"),
        ("windows-1250", WINDOWS_1250, "Dveře"),
    ] {
        assert_eq!(title_and_encoding(&page.encode(&slc(declared, title)).0).0, title);
    }
}

fn read_in(bytes: &[u8], name: &str) -> Loaded {
    read_with(bytes, ReadOptions { encoding: name.parse().ok(), legend: None }).unwrap()
}

#[test]
fn short_text_is_read_rightly_or_doubted() {
    use encoding_rs::*;
    // Whether the guess must be right. Otherwise a warning will do.
    for (page, title, is_clear) in [
        (WINDOWS_1250, "Jiří Dvořák", true),
        (WINDOWS_1250, "Dveře", false),
        (WINDOWS_1250, "Kovač", false),
        (WINDOWS_1250, "Erdő", false),
        (WINDOWS_1250, "Tűzfal", false),
        (WINDOWS_1250, "Wąż", true),
        (ISO_8859_2, "Těžký šuplík", true),
        (WINDOWS_1254, "Dar sığınak", true),
        (ISO_8859_2, "Šest", false),
        (WINDOWS_1256, "مخزن", false),
        (WINDOWS_1254, "Kapı", false),
        (WINDOWS_1253, "Αποθήκη", true),
        (WINDOWS_1253, "δύο", false),
        (WINDOWS_1257, "Sandėlis mažas", false),
        (WINDOWS_1255, "מחסן", false),
        (KOI8_U, "Склад", true),
        (IBM866, "Узкий проход", true),
        (EUC_KR, "좁은 방", true),
        (EUC_KR, "상자", true),
        (BIG5, "倉庫番", false),
        (EUC_JP, "せまい部屋", true),
        (MACINTOSH, "Pièce étroite", true),
        (MACINTOSH, "Köln", false),
        (MACINTOSH, "María", false),
    ] {
        let bytes = page.encode(&titled(title)).0.into_owned();
        let loaded = read(&bytes).unwrap();
        let found = &loaded.collection.levels[0].title;
        assert!(found == title || !is_clear, "{title} became {found}");
        if found != title {
            assert_warns(&loaded, "line 4: the encoding is a guess");
        }
        let chosen = read_in(&bytes, page.name());
        assert_eq!((outline(&chosen)[1].as_str(), chosen.encoding), (title, page.name()));
        assert_eq!(chosen.warnings, []);
    }
}

#[test]
fn a_doubt_quotes_both_readings() {
    let loaded = read(&WINDOWS_1250.encode(&titled("Az Erdő")).0).unwrap();
    let readings = "windows-1252 gives “Erdõ”, but windows-1250 gives “Erdő”";
    assert_warns(&loaded, &format!("line 4: the encoding is a guess: {readings}"));
    assert_eq!(loaded.warnings[0].concern, Concern::Encoding);
}

#[test]
fn text_with_one_sound_reading_is_not_doubted() {
    for (page, title) in [
        (WINDOWS_1252, "Café Müller"),
        (WINDOWS_1252, "François"),
        (WINDOWS_1252, "Año pequeño"),
        (WINDOWS_1252, "Ann’s “best” – © 2001"),
        (WINDOWS_1250, "Příliš těžká bedna"),
        (WINDOWS_1251, "Толкните ящик вправо и обойдите стену"),
        (GBK, "把两个箱子都推到右边的目标点上就可以过关"),
        (encoding_rs::EUC_KR, "상자 두 개를 오른쪽 목표 지점으로 밀어 넣으세요"),
    ] {
        let loaded = read(&page.encode(&titled(title)).0).unwrap();
        assert_eq!((outline(&loaded)[1].as_str(), &loaded.warnings[..]), (title, &[][..]));
    }
}

#[test]
fn a_chosen_encoding_spares_unicode_and_names_what_it_cannot_read() {
    assert_eq!(outline(&read_in(titled("Été").as_bytes(), "cp1250"))[1], "Été");
    let loaded = read_in(&WINDOWS_1252.encode(&titled("Été")).0, "utf8");
    assert_warns(&loaded, "line 4: this line is not UTF-8");
}

#[test]
fn encodings_go_by_their_usual_names() {
    for (name, meant) in [
        ("CP1250", "windows-1250"),
        ("1254", "windows-1254"),
        ("mac_roman", "macintosh"),
        ("cp949", "EUC-KR"),
        ("euc_kr", "EUC-KR"),
        ("latin-2", "ISO-8859-2"),
        ("utf-16-le", "UTF-16LE"),
    ] {
        assert_eq!(name.parse().map(super::Encoding::name), Ok(meant));
    }
    assert!("runes".parse::<super::Encoding>().unwrap_err().to_string().contains("windows-1250"));
}
