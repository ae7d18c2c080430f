//! Work on another thread.

use std::sync::atomic::{AtomicU32, Ordering};
use std::sync::{Arc, mpsc};
use std::time::Duration;

use egui::Context;

use crate::cancel::Cancel;
use crate::solver::Limits;

/// A thread that sends results. Dropping the job cancels it, and its results with it.
pub struct Job<T> {
    results: mpsc::Receiver<T>,
    latest: Option<T>,
    is_over: bool,
    cancel: Cancel,
    progress: Arc<AtomicU32>,
}

/// The thread's end of a job.
pub struct Worker<T> {
    pub cancel: Cancel,
    results: mpsc::Sender<T>,
    progress: Arc<AtomicU32>,
    ctx: Context,
}

impl<T> Worker<T> {
    /// Sends a result ahead of the final one.
    pub fn send(&self, result: T) {
        if self.results.send(result).is_ok() {
            self.ctx.request_repaint();
        }
    }

    /// From 0 to 1.
    pub fn set_progress(&self, share: f32) {
        self.progress.store(share.to_bits(), Ordering::Relaxed);
    }
}

impl<T: Send + 'static> Job<T> {
    pub fn spawn(ctx: &Context, work: impl FnOnce(&Worker<T>) -> T + Send + 'static) -> Self {
        let (sender, results) = mpsc::channel();
        let (cancel, progress) = (Cancel::default(), Arc::<AtomicU32>::default());
        let worker = Worker {
            cancel: cancel.clone(),
            results: sender,
            progress: Arc::clone(&progress),
            ctx: ctx.clone(),
        };
        std::thread::spawn(move || {
            let result = work(&worker);
            let Worker { results, ctx, .. } = worker;
            let is_wanted = results.send(result).is_ok();
            drop(results);
            if is_wanted {
                ctx.request_repaint();
            }
        });
        Self { results, latest: None, is_over: false, cancel, progress }
    }

    /// Gives quick work the chance to show in this frame, rather than flicker in with the next.
    pub fn hurried(mut self) -> Self {
        self.latest = self.results.recv_timeout(Duration::from_millis(2)).ok();
        self
    }

    /// The newest result that has not been taken yet.
    pub fn take(&mut self) -> Option<T> {
        loop {
            match self.results.try_recv() {
                Ok(result) => self.latest = Some(result),
                Err(error) => {
                    self.is_over = error == mpsc::TryRecvError::Disconnected;
                    return self.latest.take();
                }
            }
        }
    }

    /// Whether the last call of `take` found that the thread had ended.
    pub fn is_over(&self) -> bool {
        self.is_over
    }

    /// Asks the work to stop, and still waits for what it has so far.
    pub fn cancel(&self) {
        self.cancel.cancel();
    }

    /// Stops the work from afar, as `cancel` does.
    pub fn canceller(&self) -> Cancel {
        self.cancel.clone()
    }

    pub fn progress(&self) -> f32 {
        f32::from_bits(self.progress.load(Ordering::Relaxed))
    }
}

impl<T> Drop for Job<T> {
    fn drop(&mut self) {
        self.cancel.cancel();
    }
}

/// Takes the result of a job that sends only one, and empties the slot with it.
pub fn finished<T: Send + 'static>(slot: &mut Option<Job<T>>) -> Option<T> {
    let job = slot.as_mut()?;
    let result = job.take();
    if result.is_some() || job.is_over() {
        *slot = None;
    }
    result
}

/// A value that is worked out in the background, anew whenever its key changes.
pub struct Derived<K, T> {
    wanted: Option<K>,
    job: Option<Job<T>>,
    value: Option<T>,
}

impl<K, T> Default for Derived<K, T> {
    fn default() -> Self {
        Self { wanted: None, job: None, value: None }
    }
}

impl<K: PartialEq, T: Send + 'static> Derived<K, T> {
    /// `start` is called only if the key is new. Returns whether a new value has arrived.
    pub fn update(&mut self, key: K, start: impl FnOnce() -> Job<T>) -> bool {
        if self.wanted.as_ref() != Some(&key) {
            (self.wanted, self.job) = (Some(key), Some(start().hurried()));
        }
        finished(&mut self.job).map(|value| self.value = Some(value)).is_some()
    }

    /// The newest value, which is for an older key while `is_pending`.
    pub fn value(&self) -> Option<&T> {
        self.value.as_ref()
    }

    pub fn is_pending(&self) -> bool {
        self.job.is_some()
    }
}

/// For a search that leaves one core to the window.
pub fn limits(time: Duration, cancel: &Cancel) -> Limits {
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    Limits { time, threads: (cores - 1).max(1), cancel: cancel.clone(), ..Limits::default() }
}
