//! What is selected after an edit.

use std::collections::BTreeSet;

use super::edit::Edit;

/// Where a selection and its current level are after a reordering.
pub(super) fn followed(
    order: &[usize],
    selection: &BTreeSet<usize>,
    current: usize,
) -> (Vec<usize>, usize) {
    let selected = (0..order.len()).filter(|&new| selection.contains(&order[new]));
    (selected.collect(), order.iter().position(|&old| old == current).unwrap_or(0))
}

/// What to select after the edit that `inverse` undoes.
pub(super) fn touched(
    inverse: Option<&Edit>,
    selection: &BTreeSet<usize>,
    current: usize,
) -> (Vec<usize>, usize) {
    let indices: Vec<_> = match inverse {
        None | Some(Edit::Header(_) | Edit::Everything(_)) => selection.iter().copied().collect(),
        Some(Edit::WithHeader(_, edit)) => return touched(Some(edit), selection, current),
        Some(Edit::Replace(changes)) => changes.iter().map(|&(index, _)| index).collect(),
        Some(Edit::Remove(added)) => added.clone(),
        Some(Edit::Insert(removed)) => {
            removed.first().map(|&(index, _)| index.saturating_sub(1)).into_iter().collect()
        }
        Some(Edit::Reorder(new_places)) => {
            let place = |old: usize| new_places.get(old).copied().unwrap_or(0);
            return (selection.iter().map(|&old| place(old)).collect(), place(current));
        }
    };
    let current =
        if indices.contains(&current) { current } else { indices.first().copied().unwrap_or(0) };
    (indices, current)
}
