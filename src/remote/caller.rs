//! One request to the service, in its turn and in its time.

use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use tokio::sync::{Semaphore, SemaphorePermit};
use tokio::time;

use super::Failure;
use super::endpoint::{self, Endpoint};
use super::gate::Gate;
use super::http::{Client, Upload};
use super::verdict::Verdict;
use crate::options::RemoteOptions;

/// Nu's 1,000 messages take a tenth of this.
const LARGEST_REPLY: usize = 8 << 20;

/// A flood of pages must not use up the application's sockets.
const MOST_REQUESTS: usize = 64;

/// How long a page may wait for its turn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Patience {
    /// A client is waiting, so the timeout covers the wait too. The service gets at least half.
    Server,
    /// As long as the rate takes. The timeout begins with the request.
    Batch,
}

#[derive(Debug)]
pub(super) struct Caller {
    pub endpoint: Endpoint,
    timeout: Duration,
    patience: Patience,
    gate: Mutex<Gate>,
    requests: Semaphore,
}

impl Caller {
    pub fn new(endpoint: Endpoint, options: &RemoteOptions, patience: Patience) -> Self {
        let rates = options.rate.into_iter().chain(endpoint.public_rate()).collect();
        let (gate, requests) = (Mutex::new(Gate::new(rates)), Semaphore::new(MOST_REQUESTS));
        Self { endpoint, timeout: options.timeout, patience, gate, requests }
    }

    /// `since` is when the page began to wait.
    pub async fn call(
        &self,
        client: &Client,
        upload: &Upload,
        since: Instant,
    ) -> Result<Verdict, Failure> {
        let _turn = self.turn(since).await?;
        match self.attempt(client, upload, since).await {
            (Err(_), Some(wait)) if self.patience == Patience::Batch && wait <= self.timeout => {
                self.pass_gate(since).await?;
                self.attempt(client, upload, since).await.0
            }
            (outcome, _) => outcome,
        }
    }

    async fn turn(&self, since: Instant) -> Result<SemaphorePermit<'_>, Failure> {
        let permit = time::timeout(self.longest_wait(since), self.requests.acquire()).await;
        let permit = permit.ok().and_then(Result::ok).ok_or(Failure::Busy)?;
        self.pass_gate(since).await.map(|()| permit)
    }

    async fn pass_gate(&self, since: Instant) -> Result<(), Failure> {
        loop {
            let (now, wait) = (Instant::now(), self.longest_wait(since));
            let turn = self.gate().book(now, wait, wait.min(self.timeout))?;
            if turn > now {
                time::sleep_until(turn.into()).await;
            }
            if self.gate().enter(Instant::now())? {
                return Ok(());
            }
        }
    }

    /// The outcome, and the `Retry-After` of a failure.
    async fn attempt(
        &self,
        client: &Client,
        upload: &Upload,
        since: Instant,
    ) -> (Result<Verdict, Failure>, Option<Duration>) {
        let time_left = match self.patience {
            Patience::Server => self.timeout.saturating_sub(since.elapsed()),
            Patience::Batch => self.timeout,
        };
        let exchange = client.post(&self.endpoint.address, upload, LARGEST_REPLY);
        let (outcome, retry_after) = match time::timeout(time_left, exchange).await {
            Ok(Ok(reply)) => (self.endpoint.read(&reply), endpoint::retry_after(&reply)),
            Ok(Err(trouble)) => (Err(Failure::Transport(trouble)), None),
            Err(_) => (Err(Failure::TimedOut { limit: self.timeout }), None),
        };
        let retry_after = retry_after.filter(|_| outcome.is_err());
        let (mut gate, now) = (self.gate(), Instant::now());
        match &outcome {
            Err(failure) if failure.is_outage() => gate.note_failure(now),
            _ => gate.note_success(),
        }
        if let Some(wait) = retry_after {
            gate.note_retry_after(now, wait);
        }
        (outcome, retry_after)
    }

    fn longest_wait(&self, since: Instant) -> Duration {
        match self.patience {
            Patience::Server => (self.timeout / 2).saturating_sub(since.elapsed()),
            Patience::Batch => Duration::MAX,
        }
    }

    fn gate(&self) -> MutexGuard<'_, Gate> {
        self.gate.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
