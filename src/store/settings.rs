//! Preferences, and where the user left off.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::files::simplify;
use super::readings::Readings;
use super::scribe::Scribe;
use super::versioned::{self, Stored, Versioned};
use super::{Home, Notices, merge};
use crate::document::Bundle;
use crate::format::{Format, Legend};
use crate::puzzle::Metric;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Settings {
    pub theme: Theme,
    pub ui_scale: f32,
    pub skin: SkinChoice,
    pub animate: bool,
    pub steps_per_second: f32,
    /// Of new collections.
    pub author: String,
    /// What a path made with the mouse has fewest of.
    pub path_metric: Metric,
    pub deadlock_warnings: bool,
    pub live_verdict: bool,
    /// For each level, when several are solved or optimized.
    pub solver_seconds: u32,
    /// Of the last export, the main one first. Never empty.
    pub export_formats: Vec<Format>,
    /// The last that an export was given.
    pub export_legend: Legend,
    pub readings: Readings,
    pub sidebar_width: u16,
    pub folders: Vec<PathBuf>,
    /// The latest first.
    pub recent: Vec<PathBuf>,
    pub session: Session,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            theme: Theme::System,
            ui_scale: 1.0,
            skin: SkinChoice::Workshop,
            animate: true,
            steps_per_second: 14.0,
            author: String::new(),
            path_metric: Metric::Pushes,
            deadlock_warnings: true,
            live_verdict: true,
            solver_seconds: 10,
            export_formats: vec![Format::Sok],
            export_legend: Legend::default(),
            readings: Readings::default(),
            sidebar_width: 215,
            folders: Vec::new(),
            recent: Vec::new(),
            session: Session::default(),
        }
    }
}

impl Settings {
    pub const UI_SCALES: std::ops::RangeInclusive<f32> = 0.75..=2.0;
    pub const SPEEDS: std::ops::RangeInclusive<f32> = 2.0..=60.0;
    const MOST_RECENT: usize = 12;

    pub fn add_recent(&mut self, path: &Path) {
        // RON holds only paths that are text, and one that is not must not block the rest.
        if path.to_str().is_some() {
            self.recent.retain(|recent| recent != path);
            self.recent.insert(0, path.to_owned());
            self.recent.truncate(Self::MOST_RECENT);
        }
    }

    /// `theirs`, with the changes that led from `base` to these.
    fn merged(&self, base: &Self, theirs: &Self) -> Self {
        let mut recent = merge::latest_first(&base.recent, &self.recent, &theirs.recent);
        recent.truncate(Self::MOST_RECENT);
        let folders = merge::set(&base.folders, &self.folders, &theirs.folders);
        Self {
            recent,
            readings: self.readings.merged(&base.readings, &theirs.readings),
            folders,
            ..merge::fields(base, self, theirs).unwrap_or_else(|| self.clone())
        }
    }

    /// The file may have been edited, and a wild number here would make the window unusable.
    fn tamed(mut self) -> Self {
        let tame = |value: f32, range: std::ops::RangeInclusive<f32>| {
            value.max(*range.start()).min(*range.end())
        };
        self.ui_scale = tame(self.ui_scale, Self::UI_SCALES);
        self.steps_per_second = tame(self.steps_per_second, Self::SPEEDS);
        if self.export_formats.is_empty() {
            self.export_formats.push(Format::Sok);
        }
        let Session { open, active, .. } = &mut self.session;
        for place in open.iter_mut().map(|(place, _)| place).chain(active) {
            if let Place::File(path) = place {
                simplify(path);
            }
        }
        self.recent.iter_mut().chain(&mut self.folders).for_each(simplify);
        self
    }
}

impl Versioned for Settings {
    const VERSION: u32 = 1;
    const WHAT: &'static str = "settings";
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Theme {
    System,
    Light,
    Dark,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum SkinChoice {
    Workshop,
    Flat,
    File(PathBuf),
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum View {
    #[default]
    Library,
    Edit,
    Play,
}

/// A collection that can be found again.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Place {
    Bundled(Bundle),
    File(PathBuf),
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Session {
    /// Each with the index of its current level.
    pub open: Vec<(Place, usize)>,
    /// `None` for an untitled collection, which recovery brings back.
    pub active: Option<Place>,
    pub view: View,
    /// The width and height of the window, when it is not maximized.
    pub window: Option<(u16, u16)>,
    pub is_maximized: bool,
}

const FILE: &str = "settings.ron";

/// Keeps `settings.ron` in step with the settings. Each running copy stores only what it has
/// changed, so the last wins only where two have changed the same setting.
pub struct SettingsFile {
    stored: Settings,
    scribe: Scribe<(), Settings>,
}

impl SettingsFile {
    pub fn open(home: &Home, notices: &Notices) -> (Self, Settings) {
        let (path, notices) = (home.config.join(FILE), notices.clone());
        let settings = match versioned::load::<Settings>(&path, &notices) {
            Stored::Found(settings) => settings.tamed(),
            Stored::Absent | Stored::Untouchable => Settings::default(),
        };
        let (folder, mut base) = (home.config.clone(), settings.clone());
        let scribe = Scribe::new(move |(), versions: &mut Vec<Settings>| {
            versions.drain(..versions.len().saturating_sub(1));
            let Some(mine) = versions.last() else { return true };
            let _turn = versioned::take_turn(&folder);
            let merged = match versioned::load::<Settings>(&path, &notices) {
                Stored::Found(theirs) => mine.merged(&base, &theirs),
                Stored::Absent => mine.clone(),
                Stored::Untouchable => return false,
            };
            let is_saved = versioned::save(&path, &merged, &notices);
            if is_saved {
                base.clone_from(mine);
            }
            is_saved
        });
        (Self { stored: settings.clone(), scribe }, settings)
    }

    /// For opening the window, which comes before anything can be shown or stored.
    pub fn session(home: &Home) -> Session {
        let settings = versioned::peek::<Settings>(&home.config.join(FILE));
        settings.map(|settings| settings.session).unwrap_or_default()
    }

    /// For recovery, which reads the files of its drafts.
    pub(super) fn readings(home: &Home) -> Readings {
        versioned::peek::<Settings>(&home.config.join(FILE)).unwrap_or_default().readings
    }

    pub fn flush(&self) {
        self.scribe.flush();
    }

    pub fn keep(&mut self, settings: &Settings) {
        if *settings != self.stored {
            self.stored = settings.clone();
            self.scribe.order((), settings.clone());
        }
    }
}
