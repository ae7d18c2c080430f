//! Saying why there is no window.

use std::any::Any;

use rfd::{MessageDialog, MessageLevel};

/// Shows the system's message box, which needs no OpenGL, and waits until it is closed.
pub fn alert(message: &str) {
    let dialog = MessageDialog::new().set_level(MessageLevel::Error).set_title("Boxwright");
    dialog.set_description(message).show();
}

/// A sentence that follows the program's name.
pub fn explain(error: &eframe::Error) -> String {
    use eframe::Error::{Glutin, NoGlutinConfigs, OpenGL, WinitEventLoop};
    match error {
        WinitEventLoop(_) => no_window("no display was found"),
        // Their own words are a dump of settings, or even "Success".
        Glutin(_) | NoGlutinConfigs(..) | OpenGL(_) => no_window(
            "it needs OpenGL 2.0 or later, and found none.\nInstall the graphics card's driver or, \
             in a virtual machine, turn on 3D acceleration",
        ),
        _ => no_window(&error.to_string()),
    }
}

/// The same for a panic. eframe and winit have one for some drivers and missing libraries.
pub fn explain_panic(payload: &(dyn Any + Send), has_started: bool) -> String {
    let cause = payload.downcast_ref::<String>().map(String::as_str);
    let cause = cause.or(payload.downcast_ref::<&str>().copied()).unwrap_or("an unknown fault");
    match has_started {
        true => format!(
            "has stopped at a fault of its own: {cause}\nStart it again to restore unsaved work."
        ),
        false => no_window(cause),
    }
}

fn no_window(cause: &str) -> String {
    let cause = cause.trim_end_matches(['.', '\n']);
    format!("cannot open a window: {cause}.\nThe subcommands still work: see `boxwright --help`.")
}
