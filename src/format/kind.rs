//! The formats that can be written.

use std::path::Path;

#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, Hash, serde::Serialize, serde::Deserialize,
)]
#[serde(rename_all = "lowercase")]
pub enum Format {
    #[default]
    Sok,
    Xsb,
    Rle,
    Slc,
    Mf8,
}

impl Format {
    pub const ALL: [Self; 5] = [Self::Sok, Self::Xsb, Self::Rle, Self::Slc, Self::Mf8];

    pub fn name(self) -> &'static str {
        ["SOK", "XSB", "RLE", "SLC", "MF8"][self as usize]
    }

    /// Without the dot.
    pub fn extension(self) -> &'static str {
        ["sok", "xsb", "rle", "slc", "mf8"][self as usize]
    }

    /// One line to choose it by.
    pub fn summary(self) -> &'static str {
        match self {
            Self::Sok => "Holds everything. For Sokoban YASC and JSoko",
            Self::Xsb => "Plain text that the oldest programs read",
            Self::Rle => "One short line a board, for chat and mail",
            Self::Slc => "XML, for level sites and Sokoban for Windows",
            Self::Mf8 => "Tags for posts on the MF8 forum",
        }
    }

    /// Whether its boards may be written in any symbols.
    pub fn takes_legend(self) -> bool {
        matches!(self, Self::Sok | Self::Xsb)
    }

    /// The format that a file's extension names. Only for writing: reading goes by content.
    pub fn from_path(path: &Path) -> Option<Self> {
        let extension = path.extension()?;
        Self::ALL.into_iter().find(|format| extension.eq_ignore_ascii_case(format.extension()))
    }
}
