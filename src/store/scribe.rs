//! Writing in the background.

use std::collections::HashMap;
use std::hash::Hash;
use std::sync::mpsc::{self, Sender};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

/// How long orders are gathered before they are written. With the time that a write takes, it
/// must stay well within the two seconds of work that a crash may cost.
const GATHERING: Duration = Duration::from_millis(300);

/// A thread that gathers orders for a moment and then writes each subject once.
/// Dropping it writes what is left, and waits for that.
pub(super) struct Scribe<K, T> {
    orders: Option<Sender<(K, T)>>,
    thread: Option<JoinHandle<()>>,
}

impl<K: Eq + Hash + Send + 'static, T: Send + 'static> Scribe<K, T> {
    /// `write` gets a subject and its orders, oldest first.
    pub fn new(mut write: impl FnMut(K, Vec<T>) + Send + 'static) -> Self {
        let (orders, inbox) = mpsc::channel::<(K, T)>();
        let thread = thread::spawn(move || {
            while let Ok(first) = inbox.recv() {
                let deadline = Instant::now() + GATHERING;
                let next =
                    || inbox.recv_timeout(deadline.saturating_duration_since(Instant::now())).ok();
                let mut subjects: HashMap<K, Vec<T>> = HashMap::new();
                for (subject, order) in std::iter::once(first).chain(std::iter::from_fn(next)) {
                    subjects.entry(subject).or_default().push(order);
                }
                subjects.into_iter().for_each(|(subject, orders)| write(subject, orders));
            }
        });
        Self { orders: Some(orders), thread: Some(thread) }
    }

    pub fn order(&self, subject: K, order: T) {
        if let Some(orders) = &self.orders {
            let _ = orders.send((subject, order));
        }
    }
}

impl<K, T> Drop for Scribe<K, T> {
    fn drop(&mut self) {
        self.orders = None;
        if let Some(thread) = self.thread.take() {
            let _ = thread.join();
        }
    }
}
