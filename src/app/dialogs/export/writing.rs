//! Writing an export's files, once it is clear that they replace nothing unawares.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::TITLE;
use super::plan::Plan;
use crate::app::dialogs::Question;
use crate::app::files::file_name;
use crate::app::levels::levels;
use crate::app::shell::{Shell, TaskKind, then};
use crate::format::Format;
use crate::store;

/// The first format goes to `chosen`, and the others beside it under their own extensions.
pub fn write_as(shell: &mut Shell, plan: Arc<Plan>, chosen: PathBuf) {
    let formats: Vec<_> = plan.files.iter().map(|&(format, _)| format).collect();
    let mut paths: Vec<_> = formats.iter().map(|f| chosen.with_extension(f.extension())).collect();
    let named = Format::from_path(&chosen);
    let place = formats.iter().position(|&format| Some(format) == named);
    if let (Some(named), None) = (named, place) {
        let text = format!(
            "You chose {}, but other programs will take {} for {}.",
            formats[0].name(),
            file_name(&chosen),
            named.name()
        );
        let answer = format!("Call it {}", file_name(&paths[0]));
        let question = Question::new("The name says another format", text);
        return shell.ask(question.answer(&answer, move |app| {
            confirm(&mut app.shell, plan, paths, &chosen);
        }));
    }
    paths[place.unwrap_or(0)] = chosen.clone();
    confirm(shell, plan, paths, &chosen);
}

/// The user has already agreed to replace `chosen`.
fn confirm(shell: &mut Shell, plan: Arc<Plan>, paths: Vec<PathBuf>, chosen: &Path) {
    let is_open = |path: &&PathBuf| shell.workspace.with_path(&store::absolute(path)).is_some();
    if let Some(name) = paths.iter().find(is_open).map(|path| file_name(path)) {
        return shell.toasts.refusal(format!(
            "Cannot export: {name} is open, and would be replaced. Choose another name."
        ));
    }
    let replaced = paths.iter().filter(|path| *path != chosen && path.exists());
    let names: Vec<_> = replaced.map(|path| file_name(path)).collect();
    let question = match &names[..] {
        [] => return write(shell, plan, paths),
        [name] => Question::new("Replace the file?", format!("{name} already exists.")),
        _ => Question::new("Replace the files?", format!("{} already exist.", names.join(", "))),
    };
    shell.ask(question.answer("Replace", move |app| write(&mut app.shell, plan, paths)));
}

fn write(shell: &mut Shell, plan: Arc<Plan>, paths: Vec<PathBuf>) {
    shell.start(TaskKind::Writing, "Exporting", move |_| {
        let written = paths.iter().zip(&plan.files).try_for_each(|(path, (_, written))| {
            let failure = |error| format!("Cannot export {}: {error}", file_name(path));
            store::write_atomically(path, written.text.as_bytes()).map_err(failure)
        });
        let names: Vec<_> = paths.iter().map(|path| file_name(path)).collect();
        let success = format!("Exported {} to {}", levels(plan.count), names.join(", "));
        then(move |app| match written {
            Ok(()) => {
                app.shell.close_dialog(TITLE);
                app.shell.toasts.retract("Cannot export");
                app.shell.toasts.success(success);
            }
            Err(message) => app.shell.toasts.error(message),
        })
    });
}
