//! Linux has file dialogs through the desktop's portal, or else through zenity. rfd would fall back
//! on zenity by itself, but gives it no title. zenity takes no parent for a file dialog.

use std::ffi::OsStr;
use std::os::unix::ffi::OsStrExt as _;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use crate::app::dialogs::{Pick, PickKind};

pub fn has_portal() -> bool {
    let version = async {
        let (service, path) = ("org.freedesktop.portal.Desktop", "/org/freedesktop/portal/desktop");
        let properties = Some("org.freedesktop.DBus.Properties");
        let wanted = ("org.freedesktop.portal.FileChooser", "version");
        let bus = zbus::Connection::session().await?;
        bus.call_method(Some(service), path, properties, "Get", &wanted).await
    };
    zbus::block_on(version).is_ok()
}

pub fn ask_zenity(wanted: &Pick, folder: &Path) -> Option<PathBuf> {
    let output = zenity(wanted, folder).stderr(Stdio::null()).output().ok()?;
    let path = output.stdout.strip_suffix(b"\n").filter(|_| output.status.success())?;
    Some(OsStr::from_bytes(path).into())
}

fn zenity(wanted: &Pick, folder: &Path) -> Command {
    let mut command = Command::new("zenity");
    command.args(["--file-selection", "--modal", "--title", wanted.title]);
    command.arg("--filename").arg(folder.join(&wanted.name));
    command.args(match wanted.kind {
        PickKind::File(_) => &[][..],
        PickKind::Folder => &["--directory"],
        PickKind::Save(_) => &["--save", "--confirm-overwrite"],
    });
    for (name, extensions) in wanted.file_types() {
        let pattern =
            |extension| if extension == "*" { extension } else { format!("*.{extension}") };
        let patterns: Vec<_> = extensions.into_iter().map(pattern).collect();
        command.arg("--file-filter").arg(format!("{name} | {}", patterns.join(" ")));
    }
    command
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn zenity_gets_a_title_a_name_and_the_file_type() {
        let wanted = Pick::picture("Save the picture", "Hall", "png");
        let command = zenity(&wanted, Path::new("/levels"));
        let arguments: Vec<_> = command.get_args().map(OsStr::to_string_lossy).collect();
        assert_eq!(
            arguments.join(" "),
            "--file-selection --modal --title Save the picture --filename /levels/Hall.png \
             --save --confirm-overwrite --file-filter PNG pictures | *.png *.PNG"
        );
    }
}
