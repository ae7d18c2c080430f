//! Starting where the user left off, and keeping the store in step from then on.

use std::path::PathBuf;

use egui::{Context, ThemePreference, Vec2, vec2};

use super::shell::Shell;
use crate::analysis::counted;
use crate::document::{Document, DocumentId, Source};
use crate::store::{
    self, Home, Notices, Place, Progress, Recovery, Session, SettingsFile, Theme, View, Watcher,
};

/// In points. Nothing is clipped in this.
const SMALLEST_LAYOUT: Vec2 = vec2(720.0, 480.0);

/// Whatever the interface's scale.
fn window_size(ctx: &Context) -> Vec2 {
    (ctx.content_rect().size() * ctx.zoom_factor()).round()
}

pub struct Keeper {
    notices: Notices,
    settings: SettingsFile,
    recovery: Recovery,
    watcher: Watcher,
    /// A file has changed, and the documents have yet to be compared with theirs.
    is_alarmed: bool,
}

impl Keeper {
    /// Files are read here and not in the background, so that the first key finds them open.
    pub fn restore(ctx: &Context, home: &Home, files: &[PathBuf]) -> (Self, Shell) {
        let waker = ctx.clone();
        let notices = Notices::new(move || waker.request_repaint());
        let (settings_file, settings) = SettingsFile::open(home, &notices);
        let session = settings.session.clone();
        let mut shell = Shell::new(ctx, settings, Progress::open(home, &notices));
        shell.choose_skin(shell.settings.skin.clone());

        let (recovery, recovered) = Recovery::open(home, &notices);
        if !recovered.is_empty() {
            let what = counted(recovered.len(), "collection", "collections");
            shell.toasts.success(format!("Restored unsaved work in {what}."));
        }
        for mut document in recovered {
            // Two runs may have left different edits of one file. Both are kept.
            if document.source.path().is_some_and(|path| shell.workspace.with_path(path).is_some())
            {
                document.source = Source::Untitled;
            }
            shell.workspace.add(document);
        }
        resume(&mut shell, &session);
        let named: Vec<_> = files.iter().filter_map(|path| open_now(&mut shell, path)).collect();
        for &id in named.iter().rev() {
            shell.workspace.activate(id);
            shell.workspace.active_mut().select(0);
            shell.view = View::Library;
        }
        let watcher = Watcher::new(&notices);
        (Self { notices, settings: settings_file, recovery, watcher, is_alarmed: false }, shell)
    }

    pub fn keep(&mut self, shell: &mut Shell) {
        self.notices.take().into_iter().for_each(|message| shell.toasts.error(message));
        self.keep_settings(shell);
        if let Some(wait) = self.recovery.keep(shell.workspace.documents()) {
            shell.ctx.request_repaint_after(wait);
        }
        shell.can_keep_drafts = self.recovery.is_working();
        self.is_alarmed |= self.watcher.take_alarm();
        self.is_alarmed = self.is_alarmed && !shell.follow_outside_changes();
        self.watcher.watch(shell.workspace.documents());

        shell.ctx.set_theme(match shell.settings.theme {
            Theme::System => ThemePreference::System,
            Theme::Light => ThemePreference::Light,
            Theme::Dark => ThemePreference::Dark,
        });
        // The scale gives way in a window that is too small for it.
        let room = (window_size(&shell.ctx) / SMALLEST_LAYOUT).min_elem().max(1.0);
        shell.ctx.set_zoom_factor(shell.settings.ui_scale.min((room * 20.0 + 0.01).floor() / 20.0));
    }

    /// Call it only within a frame: at other times egui does not know the size.
    pub fn note_window_size(shell: &mut Shell) {
        let size = window_size(&shell.ctx);
        shell.settings.session.window = Some((size.x as u16, size.y as u16));
    }

    pub fn keep_now(&mut self, shell: &mut Shell) {
        self.keep_settings(shell);
        self.recovery.keep_now(shell.workspace.documents());
    }

    fn keep_settings(&mut self, shell: &mut Shell) {
        let documents = shell.workspace.documents().iter();
        let open = documents.filter_map(|d| Some((place(d)?, d.current()))).collect();
        let window = shell.settings.session.window;
        shell.settings.session =
            Session { open, active: place(shell.document()), view: shell.view, window };
        self.settings.keep(&shell.settings);
    }
}

fn place(document: &Document) -> Option<Place> {
    match &document.source {
        Source::Untitled => None,
        Source::Bundled(bundle) => Some(Place::Bundled(*bundle)),
        Source::File { path, .. } => path.to_str().map(|_| Place::File(path.clone())),
    }
}

fn resume(shell: &mut Shell, session: &Session) {
    let find = |shell: &Shell, wanted: Option<&Place>| {
        let mut documents = shell.workspace.documents().iter();
        documents.rfind(|document| place(document).as_ref() == wanted).map(Document::id)
    };
    for (place, current) in &session.open {
        let id = match place {
            Place::File(path) if path.exists() => open_now(shell, path),
            _ => find(shell, Some(place)),
        };
        if let Some(document) = id.and_then(|id| shell.workspace.document_mut(id)) {
            document.select(*current);
        }
    }
    let active = find(shell, session.active.as_ref());
    shell.view = if active.is_some() { session.view } else { View::Library };
    let first = shell.workspace.documents().iter().find(|d| d.is_unsaved());
    let first = first.or(shell.workspace.documents().first()).map(Document::id);
    if let Some(id) = active.or(first) {
        shell.workspace.activate(id);
    }
}

fn open_now(shell: &mut Shell, path: &std::path::Path) -> Option<DocumentId> {
    let open = shell.workspace.with_path(&store::absolute(path));
    open.or_else(|| shell.adopt(path, store::open_document(path)))
}
