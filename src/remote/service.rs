//! Asks a service about pages: from the cache, by joining a request in flight, or anew.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Instant;

use bytes::Bytes;
use tokio::sync::oneshot;

use super::caller::{Caller, Patience};
use super::endpoint::Endpoint;
use super::submission::{self, Submission};
use super::{Failure, Runtime};
use crate::cache::{Cache, Key};
use crate::check::{Checked, Input};
use crate::options::RemoteOptions;
use crate::report::{Author, Report};

pub(crate) type Answer = Result<Arc<Checked>, Failure>;

/// The service that `validatorUrl` names.
#[derive(Debug)]
pub(crate) struct Service {
    runtime: Arc<Runtime>,
    shared: Arc<Shared>,
    has_fallback: bool,
}

/// What requests hold. It is without the runtime, which could not join its thread from there.
#[derive(Debug)]
struct Shared {
    caller: Caller,
    cache: Arc<Cache>,
    waiting: Mutex<Waiting>,
}

/// Who waits for each page in flight.
type Waiting = HashMap<Key<Bytes>, Vec<oneshot::Sender<Answer>>>;

/// An answer that comes within the timeout, whether or not anyone polls for it.
pub(crate) struct Inquiry(oneshot::Receiver<Answer>);

impl Inquiry {
    fn answered(answer: Answer) -> Self {
        let (sender, receiver) = oneshot::channel();
        _ = sender.send(answer);
        Self(receiver)
    }

    pub async fn answer(self) -> Answer {
        self.0.await.unwrap_or(Err(Failure::Stopped))
    }

    /// For a thread that is not async.
    pub fn wait(self) -> Answer {
        self.0.blocking_recv().unwrap_or(Err(Failure::Stopped))
    }
}

impl Service {
    /// `None` without a `validatorUrl`. Nothing starts before the first page.
    pub fn new(
        options: &RemoteOptions,
        patience: Patience,
        runtime: Arc<Runtime>,
        cache: Arc<Cache>,
    ) -> Option<Self> {
        let endpoint = Endpoint::new(options.address.clone()?, options.protocol);
        let caller = Caller::new(endpoint, options, patience);
        let shared = Arc::new(Shared { caller, cache, waiting: Mutex::default() });
        Some(Self { runtime, shared, has_fallback: options.has_fallback })
    }

    /// Starts on a page without waiting for the network. `page` owns the bytes of `input`, and
    /// `charset` is the label that its `Content-Type` gave.
    pub fn ask(&self, page: &Bytes, input: Input<'_>, charset: Option<&str>) -> Inquiry {
        let (since, cache) = (Instant::now(), &self.shared.cache);
        let content_type = submission::content_type(&input, charset);
        let key = cache.key(&input, Some(content_type.clone())).holding(page.clone());
        if let Some(known) = cache.get(&key) {
            return Inquiry::answered(Ok(known));
        }
        let Some(submission) = Submission::new(page.clone(), input, content_type) else {
            return Inquiry::answered(Err(Failure::Fragment));
        };
        let mut waiting = self.shared.waiting();
        // A flight may have ended meanwhile. It fills the cache before it leaves `waiting`.
        if let Some(known) = cache.get(&key) {
            return Inquiry::answered(Ok(known));
        }
        let (sender, receiver) = oneshot::channel();
        let senders = waiting.entry(key.clone()).or_default();
        senders.push(sender);
        let is_first = senders.len() == 1;
        drop(waiting);
        if is_first {
            let flight = Flight { shared: Arc::clone(&self.shared), key: Some(key) };
            self.runtime.run(move |client| async move {
                let checked = submission.check(&flight.shared.caller, &client, since).await;
                flight.land(checked.map(Arc::new));
            });
        }
        Inquiry(receiver)
    }

    /// The page as checked and judged. `judge` says whether it is valid. Where the service failed,
    /// the `built_in` engine stands in with its own judgement, unless `fallback` is off.
    pub fn settle(
        &self,
        answer: Answer,
        built_in: impl FnOnce() -> Checked,
        judge: impl FnOnce(&mut Report) -> bool,
    ) -> Result<Checked, Failure> {
        let failure = match answer.map(Arc::unwrap_or_clone) {
            Ok(mut checked) => match judge(&mut checked.report) {
                // All that was found is silenced, but the rest of the page was never seen.
                true if checked.report.is_partial() => Failure::Incomplete,
                _ => return Ok(checked),
            },
            Err(failure) => failure,
        };
        if !self.has_fallback {
            return Err(failure);
        }
        let mut checked = built_in();
        checked.report = checked.report.by(Author::StandIn { reason: failure.to_string() });
        Ok(checked)
    }

    /// Fails the pages in flight and all later ones, and joins the thread.
    pub fn stop(&self) {
        self.runtime.stop();
    }
}

impl Shared {
    fn waiting(&self) -> MutexGuard<'_, Waiting> {
        self.waiting.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// A request that pages wait for. Dropping it, as a shutdown or a panic does, releases them too.
struct Flight {
    shared: Arc<Shared>,
    key: Option<Key<Bytes>>,
}

impl Flight {
    fn land(mut self, answer: Answer) {
        if let (Some(key), Ok(checked)) = (&self.key, &answer) {
            self.shared.cache.insert(key, Arc::clone(checked));
        }
        self.leave().into_iter().for_each(|sender| _ = sender.send(answer.clone()));
    }

    /// Lets go of the page first, so that its share of the budget is free when its owner wakes.
    fn leave(&mut self) -> Vec<oneshot::Sender<Answer>> {
        self.key.take().and_then(|key| self.shared.waiting().remove(&key)).unwrap_or_default()
    }
}

impl Drop for Flight {
    fn drop(&mut self) {
        self.leave();
    }
}
