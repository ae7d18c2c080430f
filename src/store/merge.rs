//! Carrying one running copy's changes over to what another has stored meanwhile.

use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;

/// `theirs`, with each field in which `mine` differs from `base`.
pub fn fields<T: Serialize + DeserializeOwned>(base: &T, mine: &T, theirs: &T) -> Option<T> {
    let [base, mine, theirs] = [base, mine, theirs].map(|value| serde_json::to_value(value).ok());
    let (Value::Object(mine), base, mut merged) = (mine?, base?, theirs?) else { return None };
    let changed = mine.into_iter().filter(|(name, value)| base.get(name) != Some(value));
    merged.as_object_mut()?.extend(changed);
    serde_json::from_value(merged).ok()
}

/// `theirs`, without what `mine` has dropped and with what it has added.
pub fn set<T: Clone + PartialEq>(base: &[T], mine: &[T], theirs: &[T]) -> Vec<T> {
    let kept = theirs.iter().filter(|item| mine.contains(item) || !base.contains(item));
    let added = mine.iter().filter(|item| !base.contains(item) && !theirs.contains(item));
    kept.chain(added).cloned().collect()
}

/// The same for a list with the latest first: what `mine` has put in front goes in front.
pub fn latest_first<T: Clone + PartialEq>(base: &[T], mine: &[T], theirs: &[T]) -> Vec<T> {
    let mut older = base.iter().rev();
    let unmoved = mine.iter().rev().take_while(|item| older.any(|old| old == *item)).count();
    let fresh = &mine[..mine.len() - unmoved];
    let rest = set(base, mine, theirs).into_iter().filter(|item| !fresh.contains(item));
    fresh.iter().cloned().chain(rest).collect()
}
