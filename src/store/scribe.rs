//! Writing in the background.

use std::collections::HashMap;
use std::hash::Hash;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

/// How long orders are gathered before they are written. With the time that a write takes, it
/// must stay well within the two seconds of work that a crash may cost.
const GATHERING: Duration = Duration::from_millis(300);
/// How long a write that failed waits to be tried again, if nothing else is written sooner.
const RETRY: Duration = Duration::from_secs(2);

enum Message<K, T> {
    Order(K, T),
    /// It is dropped once all before it have been tried.
    Flush(Sender<()>),
}

/// A thread that gathers orders for a moment and then writes each subject once.
/// Dropping it writes what is left, and waits for that.
pub(super) struct Scribe<K, T> {
    messages: Option<Sender<Message<K, T>>>,
    thread: Option<JoinHandle<()>>,
}

impl<K: Eq + Hash + Send + 'static, T: Send + 'static> Scribe<K, T> {
    /// `write` gets a subject and its orders, oldest first. If it returns false they are kept, less
    /// any that it has taken out, and it is called again.
    pub fn new(write: impl FnMut(&K, &mut Vec<T>) -> bool + Send + 'static) -> Self {
        let (messages, inbox) = mpsc::channel();
        let thread = thread::spawn(move || serve(&inbox, write));
        Self { messages: Some(messages), thread: Some(thread) }
    }

    pub fn order(&self, subject: K, order: T) {
        self.send(Message::Order(subject, order));
    }

    /// Returns when all orders so far have been tried. It is for ways out that drop nothing.
    pub fn flush(&self) {
        let (waiter, done) = mpsc::channel();
        self.send(Message::Flush(waiter));
        let _ = done.recv();
    }

    fn send(&self, message: Message<K, T>) {
        if let Some(messages) = &self.messages {
            let _ = messages.send(message);
        }
    }
}

fn serve<K: Eq + Hash, T>(
    inbox: &Receiver<Message<K, T>>,
    mut write: impl FnMut(&K, &mut Vec<T>) -> bool,
) {
    let mut subjects: HashMap<K, Vec<T>> = HashMap::new();
    let mut due: Option<Instant> = None;
    loop {
        let wait = due.map_or(Duration::MAX, |due| due.saturating_duration_since(Instant::now()));
        let (waiter, is_last) = match inbox.recv_timeout(wait) {
            Ok(Message::Order(subject, order)) => {
                subjects.entry(subject).or_default().push(order);
                due = Some(Instant::now() + wait.min(GATHERING));
                if !wait.is_zero() {
                    continue;
                }
                (None, false)
            }
            Ok(Message::Flush(waiter)) => (Some(waiter), false),
            Err(error) => (None, error == RecvTimeoutError::Disconnected),
        };
        subjects.retain(|subject, orders| !write(subject, orders));
        due = (!subjects.is_empty()).then(|| Instant::now() + RETRY);
        drop(waiter);
        if is_last {
            return;
        }
    }
}

impl<K, T> Drop for Scribe<K, T> {
    fn drop(&mut self) {
        self.messages = None;
        if let Some(thread) = self.thread.take() {
            let _ = thread.join();
        }
    }
}
