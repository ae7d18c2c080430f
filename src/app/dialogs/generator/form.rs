//! What kind of levels to make.

use egui::{Slider, Ui};

use crate::app::kit::{menus, widgets};
use crate::design::{DIFFICULTIES, Recipe, Score, Target};
use crate::puzzle::Symmetry;

const COUNT: usize = 20;
/// The most floor squares.
const SIZES: [Option<usize>; 4] = [None, Some(24), Some(34), Some(48)];
const BOXES: [&str; 9] = [
    "Any number of boxes",
    "1 box",
    "2 boxes",
    "3 boxes",
    "4 boxes",
    "5 boxes",
    "6 boxes",
    "7 boxes",
    "8 boxes",
];

#[derive(Clone, Copy, PartialEq)]
pub struct Form {
    floor: Option<usize>,
    boxes: Option<usize>,
    symmetry: Option<Symmetry>,
    difficulty: f32,
    is_hardest: bool,
}

impl Default for Form {
    fn default() -> Self {
        Self { floor: None, boxes: None, symmetry: None, difficulty: 6.0, is_hardest: false }
    }
}

fn size_name(floor: Option<usize>) -> &'static str {
    match floor {
        None => "Any size",
        Some(..=24) => "Small",
        Some(25..=34) => "Medium",
        Some(_) => "Large",
    }
}

impl Form {
    pub fn recipe(self) -> Recipe {
        let aim = if self.is_hardest {
            Target::Most(Score::Difficulty)
        } else {
            Target::Difficulty(self.difficulty)
        };
        Recipe { floor: self.floor, boxes: self.boxes, aim, symmetry: self.symmetry, count: COUNT }
    }

    pub fn shape(&mut self, ui: &mut Ui) {
        menus::chooser(ui, &mut self.floor, &SIZES, size_name);
        let boxes: Vec<_> =
            (0..BOXES.len()).map(|count| Some(count).filter(|&count| count > 0)).collect();
        menus::chooser(ui, &mut self.boxes, &boxes, |count| BOXES[count.unwrap_or(0)]);
        let symmetries: Vec<_> = [None].into_iter().chain(Symmetry::ALL.map(Some)).collect();
        menus::chooser(ui, &mut self.symmetry, &symmetries, |kind| {
            kind.map_or("Any symmetry", Symmetry::name)
        });
    }

    pub fn difficulty(&mut self, ui: &mut Ui) {
        let label = widgets::weak(ui, "Difficulty");
        let slider = Slider::new(&mut self.difficulty, DIFFICULTIES).step_by(0.5).fixed_decimals(1);
        ui.add_enabled(!self.is_hardest, slider).labelled_by(label.id);
        ui.checkbox(&mut self.is_hardest, "As hard as possible");
    }
}
