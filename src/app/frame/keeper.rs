//! Starting where the user left off, and keeping the store in step from then on.

use std::path::PathBuf;

use egui::{Context, ThemePreference, Vec2, vec2};

use crate::analysis::counted;
use crate::app::commands::{self, Desk};
use crate::app::kit::words::file_name;
use crate::app::state::Shared;
use crate::document::{Bundle, Document, DocumentId, Source};
use crate::store::{
    self, Home, Notices, Place, Progress, Recovery, Session, SettingsFile, SkinChoice, Stage,
    Start, Theme, Verdicts, View, Watcher,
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
    /// With the frame by which all that was reopened has been drawn.
    start: Option<(Start, u64)>,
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
        let mut start = Start::begin(home);
        start.enter(Stage::Skin);
        restore_skin(shared, start.died_at == Some(Stage::Skin));
        start.enter(Stage::Collections);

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
        match start.died_at {
            Some(Stage::Collections) => start_afresh(shared, &session),
            _ => resume(shared, &session),
        }
        let named: Vec<_> = files.iter().filter_map(|path| open_now(shared, path)).collect();
        for &id in named.iter().rev() {
            shared.workspace.activate(id);
            shared.workspace.active_mut().select(0);
            shared.view = View::Library;
        }
        let watcher = Watcher::new(&notices);
        let start = Some((start, ctx.cumulative_frame_nr() + 3));
        (Self { notices, settings: settings_file, recovery, watcher, start }, desk)
    }

    pub fn keep(&mut self, desk: &mut Desk) {
        let shared = &mut desk.shared;
        self.notices.take().into_iter().for_each(|message| shared.toasts.error(message));
        self.keep_settings(shared);
        if let Some(wait) = self.recovery.keep(shared.workspace.documents()) {
            shared.ctx.request_repaint_after(wait);
        }
        desk.can_keep_drafts = self.recovery.is_working();
        commands::follow_outside_changes(desk, &self.watcher);
        let shared = &desk.shared;
        self.start.take_if(|(_, end)| shared.ctx.cumulative_frame_nr() >= *end);
        if self.start.is_some() {
            shared.ctx.request_repaint();
        }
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
        let (size, session) = (window_size(&shared.ctx), &mut shared.settings.session);
        session.is_maximized = shared.ctx.input(|input| input.viewport().maximized == Some(true));
        if !session.is_maximized {
            session.window = Some((size.x as u16, size.y as u16));
        }
    }

    pub fn keep_now(&mut self, shared: &mut Shared) {
        self.keep_settings(shared);
        self.recovery.keep_now(shared.workspace.documents());
        self.recovery.flush();
        shared.progress.flush();
        shared.assessor.verdicts.flush();
        self.settings.flush();
        self.start = None;
    }

    fn keep_settings(&mut self, shared: &mut Shared) {
        let documents = shared.workspace.documents().iter();
        let open = documents.filter_map(|d| Some((place(d)?, d.current()))).collect();
        let (active, view) = (place(shared.document()), shared.view);
        let session = &mut shared.settings.session;
        (session.open, session.active, session.view) = (open, active, view);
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

fn restore_skin(shared: &mut Shared, has_failed: bool) {
    if has_failed && let SkinChoice::File(path) = &shared.settings.skin {
        let name = file_name(path);
        shared
            .toasts
            .error(format!("The last start failed at the skin {name}, so it is not used."));
        shared.settings.skin = SkinChoice::Workshop;
    }
    shared.choose_skin(shared.settings.skin.clone());
}

/// Shows nothing that the last start could have died of. Unsaved work is there, but not in view.
fn start_afresh(shared: &mut Shared, session: &Session) {
    let closed = session.open.iter().filter_map(|(place, _)| match place {
        Place::File(path) if shared.workspace.with_path(path).is_none() => Some(path),
        _ => None,
    });
    let closed: Vec<_> = closed.collect();
    closed.iter().for_each(|path| shared.settings.add_recent(path));
    if !closed.is_empty() {
        let names: Vec<_> = closed.iter().map(|path| file_name(path)).collect();
        shared.toasts.error(format!(
            "The last start did not finish, so this one has not reopened {}. See the recent files.",
            names.join(", ")
        ));
    }
    resume(
        shared,
        &Session { active: Some(Place::Bundled(Bundle::FirstSteps)), ..Session::default() },
    );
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
    let options = shared.settings.readings.of(path);
    open.or_else(|| commands::adopt(shared, path, store::open_document(path, options)))
}
