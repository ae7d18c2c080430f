//! The encodings that a user can name.

use std::fmt;
use std::str::FromStr;

use encoding_rs as e;
use serde::{Deserialize, Serialize};

use super::guess::{guess, words};
use super::oddity::oddity;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Encoding(pub(super) &'static e::Encoding);

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error(
    "there is no encoding {0:?}; some names are utf-8, windows-1250, windows-1252, macintosh, \
     gbk, shift_jis and euc-kr"
)]
pub struct UnknownEncoding(String);

impl Encoding {
    /// The code pages worth offering in a list, each with what it is used for.
    const COMMON: [(Self, &'static str); 18] = [
        (Self(e::WINDOWS_1252), "Western"),
        (Self(e::MACINTOSH), "Western, Mac"),
        (Self(e::WINDOWS_1250), "Central European"),
        (Self(e::ISO_8859_2), "Central European, Unix"),
        (Self(e::WINDOWS_1254), "Turkish"),
        (Self(e::WINDOWS_1257), "Baltic"),
        (Self(e::WINDOWS_1251), "Cyrillic"),
        (Self(e::KOI8_U), "Cyrillic, Unix"),
        (Self(e::IBM866), "Cyrillic, DOS"),
        (Self(e::WINDOWS_1253), "Greek"),
        (Self(e::WINDOWS_1255), "Hebrew"),
        (Self(e::WINDOWS_1256), "Arabic"),
        (Self(e::WINDOWS_874), "Thai"),
        (Self(e::GBK), "Chinese, simplified"),
        (Self(e::BIG5), "Chinese, traditional"),
        (Self(e::SHIFT_JIS), "Japanese"),
        (Self(e::EUC_JP), "Japanese, Unix"),
        (Self(e::EUC_KR), "Korean"),
    ];

    /// The code pages and what each is used for, with those first in which the lines read best.
    pub fn ranked(lines: &[u8]) -> Vec<(Self, &'static str)> {
        let (likeliest, words) = (guess(lines, None).page, words(lines));
        let mut pages = Self::COMMON.to_vec();
        pages.sort_by_cached_key(|(page, _)| (page.0 != likeliest, oddity(page.0, &words)));
        pages
    }

    pub fn name(self) -> &'static str {
        self.0.name()
    }

    /// What some bytes say in it, with `�` for those that mean nothing.
    pub fn text(self, bytes: &[u8]) -> String {
        self.0.decode_without_bom_handling(bytes).0.into_owned()
    }
}

/// Takes the web's labels, and the names that Windows and Python have for the same encodings.
impl FromStr for Encoding {
    type Err = UnknownEncoding;

    fn from_str(name: &str) -> Result<Self, UnknownEncoding> {
        let bare = name.to_ascii_lowercase().replace(['-', '_', ' '], "");
        let number = ["cp", "windows", "win"].iter().find_map(|start| bare.strip_prefix(start));
        let label = match number.unwrap_or(&bare) {
            "macroman" | "10000" => "macintosh",
            "932" => "shift_jis",
            "936" => "gbk",
            "949" => "euc-kr",
            "950" => "big5",
            "65001" => "utf-8",
            "utf16" | "utf16le" => "utf-16le",
            "utf16be" => "utf-16be",
            other => other,
        };
        let listed = || {
            let is_named = |page: &&'static e::Encoding| {
                page.name().replace(['-', '_'], "").eq_ignore_ascii_case(&bare)
            };
            Self::COMMON.iter().map(|(encoding, _)| encoding.0).find(is_named)
        };
        [name, label, &format!("windows-{label}")]
            .iter()
            .find_map(|label| e::Encoding::for_label_no_replacement(label.as_bytes()))
            .or_else(listed)
            .map(Self)
            .ok_or_else(|| UnknownEncoding(name.to_owned()))
    }
}

impl TryFrom<String> for Encoding {
    type Error = UnknownEncoding;

    fn try_from(name: String) -> Result<Self, UnknownEncoding> {
        name.parse()
    }
}

impl From<Encoding> for String {
    fn from(encoding: Encoding) -> Self {
        encoding.name().to_owned()
    }
}

impl fmt::Display for Encoding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}
