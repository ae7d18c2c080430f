//! File names made from titles.

/// Leaves room for a folder and an extension within the 260 characters that Windows allows a path.
const MOST_BYTES: usize = 100;

/// A name, less its extension, that every system accepts: files travel between them.
pub fn legal_stem(title: &str) -> String {
    let is_gap = |c: char| c.is_whitespace() || c.is_control() || r"/\:|".contains(c);
    let title = title.replace(['*', '?', '"', '<', '>'], "");
    let words: Vec<_> = title.split(is_gap).filter(|word| !word.is_empty()).collect();
    let name = words.join(" ");
    let name = name[..name.floor_char_boundary(MOST_BYTES)].trim_matches(['.', ' ']);
    match name {
        "" => "Untitled".to_owned(),
        _ if is_device(name) => format!("_{name}"),
        _ => name.to_owned(),
    }
}

/// Windows keeps these names for devices, whatever follows the first dot.
fn is_device(name: &str) -> bool {
    let name = name.split('.').next().unwrap_or(name).trim_end().to_uppercase();
    let port = name.strip_suffix(|c: char| c.is_ascii_digit() || "¹²³".contains(c));
    ["CON", "PRN", "AUX", "NUL", "CONIN$", "CONOUT$"].contains(&&*name)
        || matches!(port, Some("COM" | "LPT"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_title_gives_a_name_that_windows_accepts() {
        for (title, stem) in [
            ("Pack Vol. 2", "Pack Vol. 2"),
            ("In/out: why?\t<3>", "In out why 3"),
            ("...and so on... ", "and so on"),
            ("con", "_con"),
            ("Aux. room", "_Aux. room"),
            ("LPT1", "_LPT1"),
            ("Console", "Console"),
            ("???", "Untitled"),
            (&"箱".repeat(99), &"箱".repeat(33)),
        ] {
            assert_eq!(legal_stem(title), stem);
        }
    }
}
