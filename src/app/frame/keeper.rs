//! Starting where the user left off, and keeping the store in step from then on.

use std::path::PathBuf;

use egui::{Context, ThemePreference, Vec2, vec2};

use crate::analysis::counted;
use crate::app::commands::{self, Desk};
use crate::app::state::Shared;
use crate::document::{Document, DocumentId, Source};
use crate::store::{
    self, Home, Notices, Place, Progress, Recovery, Session, SettingsFile, Theme, Verdicts, View,
    Watcher,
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
    pub fn restore(ctx: &Context, home: &Home, files: &[PathBuf]) -> (Self, Desk) {
        let waker = ctx.clone();
        let notices = Notices::new(move || waker.request_repaint());
        let (settings_file, settings) = SettingsFile::open(home, &notices);
        let session = settings.session.clone();
        let mut desk = Desk::new(
            ctx,
            settings,
            Progress::open(home, &notices),
            Verdicts::open(home, &notices),
        );
        let shared = &mut desk.shared;
        shared.choose_skin(shared.settings.skin.clone());

        let (recovery, recovered) = Recovery::open(home, &notices);
        if !recovered.is_empty() {
            let what = counted(recovered.len(), "collection", "collections");
            shared.toasts.success(format!("Restored unsaved work in {what}."));
        }
        for mut document in recovered {
            // Two runs may have left different edits of one file. Both are kept.
            if document.source.path().is_some_and(|path| shared.workspace.with_path(path).is_some())
            {
                document.source = Source::Untitled;
            }
            shared.workspace.add(document);
        }
        resume(shared, &session);
        let named: Vec<_> = files.iter().filter_map(|path| open_now(shared, path)).collect();
        for &id in named.iter().rev() {
            shared.workspace.activate(id);
            shared.workspace.active_mut().select(0);
            shared.view = View::Library;
        }
        let watcher = Watcher::new(&notices);
        (Self { notices, settings: settings_file, recovery, watcher, is_alarmed: false }, desk)
    }

    pub fn keep(&mut self, desk: &mut Desk) {
        let shared = &mut desk.shared;
        self.notices.take().into_iter().for_each(|message| shared.toasts.error(message));
        self.keep_settings(shared);
        if let Some(wait) = self.recovery.keep(shared.workspace.documents()) {
            shared.ctx.request_repaint_after(wait);
        }
        desk.can_keep_drafts = self.recovery.is_working();
        self.is_alarmed |= self.watcher.take_alarm();
        self.is_alarmed = self.is_alarmed && !commands::follow_outside_changes(desk);
        let shared = &desk.shared;
        self.watcher.watch(shared.workspace.documents());

        shared.ctx.set_theme(match shared.settings.theme {
            Theme::System => ThemePreference::System,
            Theme::Light => ThemePreference::Light,
            Theme::Dark => ThemePreference::Dark,
        });
        // The scale gives way in a window that is too small for it.
        let room = (window_size(&shared.ctx) / SMALLEST_LAYOUT).min_elem().max(1.0);
        shared
            .ctx
            .set_zoom_factor(shared.settings.ui_scale.min((room * 20.0 + 0.01).floor() / 20.0));
    }

    /// Call it only within a frame: at other times egui does not know the size.
    pub fn note_window_size(shared: &mut Shared) {
        let size = window_size(&shared.ctx);
        shared.settings.session.window = Some((size.x as u16, size.y as u16));
    }

    pub fn keep_now(&mut self, shared: &mut Shared) {
        self.keep_settings(shared);
        self.recovery.keep_now(shared.workspace.documents());
    }

    fn keep_settings(&mut self, shared: &mut Shared) {
        let documents = shared.workspace.documents().iter();
        let open = documents.filter_map(|d| Some((place(d)?, d.current()))).collect();
        let window = shared.settings.session.window;
        shared.settings.session =
            Session { open, active: place(shared.document()), view: shared.view, window };
        self.settings.keep(&shared.settings);
    }
}

fn place(document: &Document) -> Option<Place> {
    match &document.source {
        Source::Untitled => None,
        Source::Bundled(bundle) => Some(Place::Bundled(*bundle)),
        Source::File { path, .. } => path.to_str().map(|_| Place::File(path.clone())),
    }
}

fn resume(shared: &mut Shared, session: &Session) {
    let find = |shared: &Shared, wanted: Option<&Place>| {
        let mut documents = shared.workspace.documents().iter();
        documents.rfind(|document| place(document).as_ref() == wanted).map(Document::id)
    };
    for (place, current) in &session.open {
        let id = match place {
            Place::File(path) if path.exists() => open_now(shared, path),
            _ => find(shared, Some(place)),
        };
        if let Some(document) = id.and_then(|id| shared.workspace.document_mut(id)) {
            document.select(*current);
        }
    }
    let active = find(shared, session.active.as_ref());
    shared.view = if active.is_some() { session.view } else { View::Library };
    let first = shared.workspace.documents().iter().find(|d| d.is_unsaved());
    let first = first.or(shared.workspace.documents().first()).map(Document::id);
    if let Some(id) = active.or(first) {
        shared.workspace.activate(id);
    }
}

fn open_now(shared: &mut Shared, path: &std::path::Path) -> Option<DocumentId> {
    let open = shared.workspace.with_path(&store::absolute(path));
    open.or_else(|| commands::adopt(shared, path, store::open_document(path)))
}
