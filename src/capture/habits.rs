//! What skins tend to have in common. None of it is a rule, so each breach only has a cost.

use super::look::Look;
use super::survey::Survey;

/// The group of a survey that stands for each tile.
#[derive(Clone, Copy)]
pub(super) struct Cast {
    pub floor: usize,
    pub pusher: usize,
    pub loose_box: Option<usize>,
    pub goal: Option<usize>,
    pub packed_box: Option<usize>,
}

/// From 0 where `more` is far the larger, to 1 where `less` is. Values under `small` hardly count.
fn unless_above(more: f32, less: f32, small: f32) -> f32 {
    let (more, less) = ((more + small).powi(2), (less + small).powi(2));
    less / (more + less)
}

/// How unlike the habits of Sokoban's artists a cast is.
pub(super) fn oddness(survey: &Survey, cast: Cast) -> f32 {
    let Cast { floor, pusher, loose_box, goal, packed_box } = cast;
    let group = |index: usize| &survey.groups[index];
    let boldness = |index: usize| survey.distance(index, floor);
    let detail = |index: usize| group(index).look.material.detail();
    let plainer = |a: usize, b: usize| unless_above(detail(a), detail(b), 2.0);
    let lopsided = |index: usize| (group(index).lopsidedness / (boldness(index) + 4.0)).min(0.8);
    // From 0 at `share` of the skin's contrast, to 1 at no distance.
    let faint =
        |distance: f32, share: f32| (1.0 - distance / (share * survey.contrast.min(80.0))).max(0.0);

    // Floor is plainer than wall.
    let mut cost = 6.0 * (unless_above(survey.wall_detail, detail(floor), 2.0) - 0.5).max(0.0);
    cost += 6.0 * faint(group(floor).from_wall, 0.1);
    // Whatever stands on the floor stands out from it, and from the walls.
    for piece in [Some(pusher), loose_box, packed_box].into_iter().flatten() {
        cost += 8.0 * faint(boldness(piece), 0.35) + 4.0 * faint(group(piece).from_wall, 0.25);
        cost += 1.5 * plainer(piece, floor);
    }
    // The pusher is a figure, and the other pieces are much the same either way up.
    cost += 2.0 * (0.8 - lopsided(pusher));
    for piece in [loose_box, goal, packed_box].into_iter().flatten() {
        cost += 1.5 * lopsided(piece) + 3.0 * faint(survey.distance(piece, pusher), 0.2);
    }
    // A goal is a mark on the floor, and goals lie together.
    if let Some(goal) = goal {
        cost += 5.0 * faint(boldness(goal), 0.12) + 4.0 * faint(group(goal).from_wall, 0.2);
    }
    let slighter_than_goal = |piece: usize| {
        goal.map_or(0.3, |goal| {
            // A goal that is only a colour covers the floor, but hides nothing.
            let bulk = |index: usize| group(index).cover[floor] * (detail(index) / 8.0).min(1.0);
            let cues = unless_above(boldness(piece), boldness(goal), 2.0)
                + plainer(piece, goal)
                + 2.0 * unless_above(bulk(piece), bulk(goal), 0.05);
            cues / 4.0
        })
    };
    cost += 2.0 * slighter_than_goal(pusher);
    cost += match (loose_box, goal) {
        (Some(loose), Some(goal)) => {
            4.0 * slighter_than_goal(loose)
                + 0.5 * (1.0 + group(loose).company[loose] - group(goal).company[goal])
                + 4.0 * faint(survey.distance(loose, goal), 0.2)
        }
        _ => 2.5,
    };
    // A box on a goal is a box in other colours, or with a mark. It does not line the room.
    if let Some(packed) = packed_box {
        let likeness = loose_box.map_or(0.5, |loose| {
            let by_colour = 1.0 - survey.distance(packed, loose) / (boldness(packed) + 1.0);
            group(packed).look.likeness_of_shape(group(loose).look).max(by_colour)
        });
        cost += 2.5 * (1.0 - likeness.max(0.0)) + 4.0 * (slighter_than_goal(packed) - 0.4).max(0.0);
        // Where a goal is a colour of the floor, that colour shows around the box. And such a box
        // is more often beside other goals than a loose one is.
        if let Some((loose, goal)) = loose_box.zip(goal) {
            let pairs =
                [[loose, packed], [floor, goal]].map(|pair| pair.map(|index| group(index).look));
            cost += 0.5 * (group(loose).company[goal] - group(packed).company[goal]);
            cost -= 6.0 * (Look::likeness_of_change(pairs) - 0.5).max(0.0);
        }
        cost += 25.0 * (group(packed).rim - 0.4).max(0.0);
    }
    cost
}
