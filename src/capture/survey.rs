//! A room's squares, sorted into groups that look alike, and what can be measured of each.

use super::cells::Cells;
use super::look::{Look, Material};
use super::rooms::Room;
use crate::puzzle::Square;

/// Looks within this distance are the same tile.
const SAME_LOOK: f32 = 3.5;
/// More groups than this are merged, nearest first.
pub(super) const MAX_GROUPS: usize = 12;
/// The floor is one of this many largest groups.
pub(super) const FLOORS_TRIED: usize = 4;

pub(super) struct Group<'a> {
    pub squares: Vec<Square>,
    pub look: &'a Look,
    /// The distance to the walls that it is most like.
    pub from_wall: f32,
    pub lopsidedness: f32,
    /// For each of the groups that may be the floor, the share of it that this one covers.
    pub cover: Vec<f32>,
    /// For each group, the share of this one's squares that have one of that group's beside them.
    pub company: [f32; MAX_GROUPS],
    /// Its share of the room's outermost squares.
    pub rim: f32,
}

pub(super) struct Survey<'a> {
    /// Largest first.
    pub groups: Vec<Group<'a>>,
    distances: Vec<Vec<f32>>,
    /// The largest distance from the commonest look: the skin's contrast.
    pub contrast: f32,
    pub wall_detail: f32,
    /// What it costs to believe that the merged looks are one tile each, and the walls one tile.
    pub misfit: f32,
    /// How many looks there were before any were merged.
    pub looks: usize,
}

impl<'a> Survey<'a> {
    /// `None` if the squares are too few in kind, or too various, to be a level's.
    pub fn of(cells: &'a Cells, room: &Room) -> Option<Self> {
        let mut sets = sort_by_look(cells, &room.squares)?;
        let looks = sets.len();
        let distance =
            |a: &Vec<Square>, b: &Vec<Square>| cells.look(a[0]).distance(cells.look(b[0]));
        let mut distances: Vec<Vec<f32>> =
            sets.iter().map(|a| sets.iter().map(|b| distance(a, b)).collect()).collect();
        let from_wall = cells.materials.at(sets[0][0]).distance(&room.wall);
        let contrast = distances[0].iter().copied().fold(from_wall, f32::max);

        let mut misfit = 0.0;
        while sets.len() > MAX_GROUPS {
            let pairs =
                (0..sets.len()).flat_map(|small| (0..small).map(move |large| (large, small)));
            let (large, small) =
                pairs.min_by(|a, b| distances[a.0][a.1].total_cmp(&distances[b.0][b.1]))?;
            misfit += misfit_of(distances[large][small], contrast);
            let merged = sets.remove(small);
            sets[large].extend(merged);
            distances.remove(small);
            distances.iter_mut().for_each(|row| _ = row.remove(small));
        }

        let (kinds, wall_misfit) = kinds_of_wall(cells, &room.walls, room.wall, contrast);
        let on_rim =
            |square: &&Square| square.neighbours().iter().any(|&next| !room.contains(next));
        let rim = room.squares.iter().filter(on_rim).count() as f32;
        let floors: Vec<_> = sets.iter().take(FLOORS_TRIED).map(|set| cells.look(set[0])).collect();
        let mut owners = room.area.blank::<Option<usize>>();
        for (index, set) in sets.iter().enumerate() {
            set.iter().for_each(|&square| owners.set(square - room.bounds.min, Some(index)));
        }
        let group = |squares: Vec<Square>| {
            let look = cells.look(squares[0]);
            let company = std::array::from_fn(|other| {
                let is_other = |next: Square| owners.at(next - room.bounds.min) == Some(other);
                let beside =
                    squares.iter().filter(|square| square.neighbours().into_iter().any(is_other));
                beside.count() as f32 / squares.len() as f32
            });
            let from = |wall: &&Look| {
                look.distance(wall).min(4.0 + look.material.distance(&wall.material))
            };
            Group {
                look,
                from_wall: kinds.iter().map(from).fold(f32::MAX, f32::min),
                lopsidedness: look.lopsidedness(),
                cover: floors.iter().map(|floor| look.cover(floor)).collect(),
                company,
                rim: squares.iter().filter(on_rim).count() as f32 / rim,
                squares,
            }
        };
        let groups = sets.into_iter().map(group).collect();
        Some(Self {
            groups,
            distances,
            contrast,
            wall_detail: room.wall.detail(),
            misfit: misfit + wall_misfit,
            looks,
        })
    }

    pub fn distance(&self, a: usize, b: usize) -> f32 {
        self.distances[a][b]
    }
}

/// What it costs to believe that two looks at this distance are one tile.
pub(super) fn misfit_of(distance: f32, contrast: f32) -> f32 {
    1.5 * (distance / (3.0 + 0.09 * contrast.min(100.0))).powi(2).ln_1p()
}

/// Sets of squares, largest first.
fn sort_by_look(cells: &Cells, squares: &[Square]) -> Option<Vec<Vec<Square>>> {
    let most = (6 + squares.len() / 3).min(48);
    // Scaling and compression scatter a tile's looks, so a wider bar is tried before giving up.
    [SAME_LOOK, 2.0 * SAME_LOOK].into_iter().find_map(|bar| {
        let mut sets: Vec<Vec<Square>> = Vec::new();
        for &square in squares {
            let look = cells.look(square);
            let is_like = |set: &&mut Vec<Square>| {
                let other = cells.look(set[0]);
                look.material.distance(&other.material) < 4.0 * bar && look.distance(other) < bar
            };
            if let Some(set) = sets.iter_mut().find(is_like) {
                set.push(square);
            } else if sets.len() == most {
                return None;
            } else {
                sets.push(vec![square]);
            }
        }
        sets.sort_by_key(|set| std::cmp::Reverse(set.len()));
        (sets.len() >= 3).then_some(sets)
    })
}

/// One wall of each material, and what it costs to believe that all are walls.
fn kinds_of_wall<'a>(
    cells: &'a Cells,
    walls: &[Square],
    typical: Material,
    contrast: f32,
) -> (Vec<&'a Look>, f32) {
    let mut walls: Vec<_> =
        walls.iter().map(|&wall| (cells.materials.at(wall).distance(&typical), wall)).collect();
    walls.sort_by(|a, b| a.0.total_cmp(&b.0));
    let (mut kinds, mut misfit) = (Vec::<&Look>::new(), 0.0);
    for (_, wall) in walls {
        let material = cells.materials.at(wall);
        let nearest = kinds.iter().map(|kind| kind.material.distance(&material)).reduce(f32::min);
        if nearest.is_none_or(|nearest| nearest > 2.0 * SAME_LOOK) {
            misfit += misfit_of(nearest.unwrap_or(0.0), contrast);
            kinds.push(cells.look(wall));
        }
    }
    // Walls that join up have many kinds, and each further one is less of a surprise.
    (kinds, 10.0 * (misfit / 10.0).ln_1p())
}
