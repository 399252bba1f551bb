//! All work that could take more than a frame runs on a thread of its own, through these types.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{Receiver, channel};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, Weak};
use std::time::Instant;

use thread_priority::ThreadPriority;

use crate::{Error, Monitor, Result};

/// Compares by identity. It holds on to what it points at, so that an address cannot come to mean
/// something else.
#[derive(Debug)]
pub(crate) struct Same<T>(pub Arc<T>);

pub(crate) fn same<T>(shared: &Arc<T>) -> Same<T> {
    Same(shared.clone())
}

impl<T> PartialEq for Same<T> {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl<T> Clone for Same<T> {
    fn clone(&self) -> Self {
        same(&self.0)
    }
}

/// In place of a title, for a job that is not worth a place in the status bar.
pub(crate) const QUIET: Option<&str> = None;
/// On a scale to 100, with the usual priority in the middle.
const LOW_PRIORITY: u8 = 25;

/// A job whose result has not been taken yet.
pub(crate) struct Pending {
    pub title: Option<&'static str>,
    writes_a_file: bool,
    pub monitor: Monitor,
    pub started: Instant,
    cancelled: std::sync::OnceLock<Instant>,
}

impl Pending {
    pub fn cancel(&self) {
        self.cancelled.get_or_init(Instant::now);
        self.monitor.cancel();
    }
}

/// A lock whose holder panicked still holds a whole value here, since each is only ever replaced.
pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Turns a panic into an error, so that it costs the user nothing but that one result.
pub(crate) fn guarded<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|panic| {
        let cause = panic
            .downcast_ref::<String>()
            .map(String::as_str)
            .or(panic.downcast_ref::<&str>().copied())
            .unwrap_or("no cause given");
        Err(Error::invalid(format!(
            "this stopped on a fault in Coterie itself ({cause}). Your analysis is unharmed"
        )))
    })
}

/// So that the window's thread never waits for a core. Failing to costs only smoothness.
pub(crate) fn lower_priority() {
    if let Ok(level) = LOW_PRIORITY.try_into() {
        let _ = ThreadPriority::Crossplatform(level).set_for_current();
    }
}

/// Lowers the priority of the threads that share out long work. Only the first call has an effect.
pub(crate) fn prepare_pool() {
    let _ = rayon::ThreadPoolBuilder::new().start_handler(|_| lower_priority()).build_global();
}

#[derive(Clone)]
pub(crate) struct Runner {
    pub ctx: egui::Context,
    running: Arc<Mutex<Vec<Weak<Pending>>>>,
}

impl Runner {
    pub fn new(ctx: egui::Context) -> Self {
        Self { ctx, running: Arc::default() }
    }

    pub fn spawn<T: Send + 'static>(
        &self,
        title: Option<&'static str>,
        work: impl FnOnce(&Monitor) -> Result<T> + Send + 'static,
    ) -> Job<T> {
        self.start(title, false, work)
    }

    /// For work that writes a file, which is only cancelled when it is all there is to cancel.
    pub fn spawn_write<T: Send + 'static>(
        &self,
        title: Option<&'static str>,
        work: impl FnOnce(&Monitor) -> Result<T> + Send + 'static,
    ) -> Job<T> {
        self.start(title, true, work)
    }

    fn start<T: Send + 'static>(
        &self,
        title: Option<&'static str>,
        writes_a_file: bool,
        work: impl FnOnce(&Monitor) -> Result<T> + Send + 'static,
    ) -> Job<T> {
        let pending = Arc::new(Pending {
            title,
            writes_a_file,
            monitor: Monitor::default(),
            started: Instant::now(),
            cancelled: Default::default(),
        });
        let (sender, receiver) = channel();
        let job =
            Job { monitor: pending.monitor.clone(), pending: Arc::downgrade(&pending), receiver };
        lock(&self.running).push(job.pending.clone());
        let ctx = self.ctx.clone();
        // The thread holds the only strong reference, so the job counts as running until it ends.
        std::thread::spawn(move || {
            lower_priority();
            let result = guarded(|| work(&pending.monitor));
            if let Some(cancelled) = pending.cancelled.get() {
                let (phase, _) = pending.monitor.progress();
                super::timings::cancellation(phase, cancelled.elapsed());
            }
            if sender.send(result).is_ok() {
                ctx.request_repaint();
            }
        });
        job
    }

    /// The jobs that the status bar speaks of, and that its Cancel stops. Writes come last, so
    /// that stopping other work never costs a file.
    pub fn shown(&self) -> Vec<Arc<Pending>> {
        let mut jobs = self.running();
        jobs.retain(|job| job.title.is_some());
        if jobs.iter().any(|job| !job.writes_a_file) {
            jobs.retain(|job| !job.writes_a_file);
        }
        jobs
    }

    pub fn cancel_shown(&self) {
        for job in self.shown() {
            job.cancel();
        }
    }

    /// The jobs that are running and still wanted.
    pub fn running(&self) -> Vec<Arc<Pending>> {
        let mut running = lock(&self.running);
        running.retain(|job| job.strong_count() > 0);
        running.iter().filter_map(Weak::upgrade).filter(|job| job.monitor.check().is_ok()).collect()
    }
}

/// Dropping a job cancels it.
pub(crate) struct Job<T> {
    monitor: Monitor,
    pending: Weak<Pending>,
    receiver: Receiver<Result<T>>,
}

impl<T> Job<T> {
    /// A cancelled job ends here at once, even if its thread takes a moment longer to notice.
    pub fn poll(&self) -> Option<Result<T>> {
        match self.monitor.check() {
            Ok(()) => self.receiver.try_recv().ok(),
            Err(cancelled) => Some(Err(cancelled)),
        }
    }
}

impl<T> Drop for Job<T> {
    fn drop(&mut self) {
        if let Some(pending) = self.pending.upgrade() {
            pending.cancel();
        }
    }
}

/// `None` while it is being computed.
pub(crate) type Progress<T> = Option<Result<Arc<T>>>;

/// A value computed in the background from a key, and again whenever the key changes.
pub(crate) struct Derived<K, T> {
    key: Option<K>,
    job: Option<Job<T>>,
    value: Progress<T>,
    /// The last value that there was, to show in the meantime.
    pub latest: Option<Arc<T>>,
}

impl<K, T> Default for Derived<K, T> {
    fn default() -> Self {
        Self { key: None, job: None, value: None, latest: None }
    }
}

impl<K: PartialEq, T: Send + 'static> Derived<K, T> {
    /// `prepare` runs on this thread, only when the key has changed, and gives the work to do.
    pub fn get<W>(
        &mut self,
        runner: &Runner,
        title: impl Into<Option<&'static str>>,
        key: K,
        prepare: impl FnOnce() -> W,
    ) -> Progress<T>
    where
        W: FnOnce(&Monitor) -> Result<T> + Send + 'static,
    {
        self.poll();
        if self.key.as_ref() != Some(&key) {
            self.key = Some(key);
            self.value = None;
            self.job = Some(runner.spawn(title.into(), prepare()));
        }
        self.value.clone()
    }

    /// Takes a value that is at hand, in place of computing it.
    pub fn set(&mut self, key: K, value: T) {
        let value = Arc::new(value);
        *self =
            Self { key: Some(key), job: None, value: Some(Ok(value.clone())), latest: Some(value) };
    }

    /// Whether work is under way. Waiting for it, and not cancelling it, keeps results coming
    /// during a drag.
    pub fn is_busy(&mut self) -> bool {
        self.poll();
        self.job.is_some()
    }

    fn poll(&mut self) {
        if let Some(result) = self.job.as_ref().and_then(Job::poll) {
            let result = result.map(Arc::new);
            self.latest = result.clone().ok();
            self.value = Some(result);
            self.job = None;
        }
    }

    /// Makes the next `get` try again, if this one was cancelled.
    pub fn retry(&mut self) {
        if matches!(self.value, Some(Err(Error::Cancelled))) {
            self.key = None;
        }
    }
}
