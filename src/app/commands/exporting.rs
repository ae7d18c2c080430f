//! Writing an export's files, once it is clear that they replace nothing unawares.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::desk::{Desk, TaskKind, then};
use super::picking::pick;
use crate::app::dialogs::{Export, Pick, Plan, Question};
use crate::app::kit::words::{file_name, levels};
use crate::format::{Format, ReadOptions};
use crate::store;

pub fn ask(desk: &mut Desk) {
    desk.attend(Export::new(&desk.shared), |desk, plan| {
        let wanted = Pick::export(desk.shared.document(), &plan.formats());
        pick(desk, wanted, move |desk, path| write_as(desk, plan, path));
    });
}

/// The first format goes to `chosen`, and the others beside it under their own extensions.
fn write_as(desk: &mut Desk, plan: Arc<Plan>, chosen: PathBuf) {
    let formats = plan.formats();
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
        return desk
            .ask(question.answer(answer, ()), move |desk, ()| confirm(desk, plan, paths, &chosen));
    }
    paths[place.unwrap_or(0)] = chosen.clone();
    confirm(desk, plan, paths, &chosen);
}

/// The user has already agreed to replace `chosen`.
fn confirm(desk: &mut Desk, plan: Arc<Plan>, paths: Vec<PathBuf>, chosen: &Path) {
    let is_open =
        |path: &&PathBuf| desk.shared.workspace.with_path(&store::absolute(path)).is_some();
    if let Some(name) = paths.iter().find(is_open).map(|path| file_name(path)) {
        return desk.shared.toasts.refusal(format!(
            "Cannot export: {name} is open, and would be replaced. Choose another name."
        ));
    }
    let replaced = paths.iter().filter(|path| *path != chosen && path.exists());
    let names: Vec<_> = replaced.map(|path| file_name(path)).collect();
    let question = match &names[..] {
        [] => return write(desk, plan, paths),
        [name] => Question::new("Replace the file?", format!("{name} already exists.")),
        _ => Question::new("Replace the files?", format!("{} already exist.", names.join(", "))),
    };
    desk.ask(question.answer("Replace", ()), move |desk, ()| write(desk, plan, paths));
}

fn write(desk: &mut Desk, plan: Arc<Plan>, paths: Vec<PathBuf>) {
    desk.start(TaskKind::Writing, "Exporting", move |_| {
        let written = paths.iter().zip(&plan.files).try_for_each(|(path, (_, written))| {
            let failure = |error| format!("Cannot export {}: {error}", file_name(path));
            store::write_atomically(path, written.text.as_bytes()).map_err(failure)
        });
        let names: Vec<_> = paths.iter().map(|path| file_name(path)).collect();
        let success = format!("Exported {} to {}", levels(plan.count), names.join(", "));
        then(move |desk| match written {
            Ok(()) => {
                // So that the files open without a question.
                for (path, (format, _)) in paths.iter().zip(&plan.files) {
                    let legend = plan.legend.filter(|_| format.takes_legend());
                    desk.shared.settings.readings.set(path, ReadOptions { legend, encoding: None });
                }
                desk.close_dialog(Export::TITLE);
                desk.shared.toasts.retract("Cannot export");
                desk.shared.toasts.success(success);
            }
            Err(message) => desk.shared.toasts.error(message),
        })
    });
}
