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
