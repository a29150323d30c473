//! The filters and responses that Java has open.

use std::io::{self, Read};
use std::sync::{Arc, Mutex};

use html_validator::internal::{Capture, Finished, Request, Site, Spooler};

use crate::buffering::Buffering;
use crate::handles::{Handles, lock};
use crate::machine::{Machine, Outcome};
use crate::validator::Validator;

static FILTERS: Handles<Filter> = Handles::new();
static RESPONSES: Handles<OpenResponse> = Handles::new();

pub enum Filter {
    Validator(Arc<Site>),
    Buffering { spooler: Arc<Spooler>, has_callback: bool },
}

impl Filter {
    pub fn open(self) -> i64 {
        FILTERS.open(self)
    }

    /// Also frees the responses that a stopping container never finished.
    pub fn close(handle: i64) {
        if let Some(Self::Validator(site)) = FILTERS.close(handle).as_deref() {
            site.stop();
        }
        RESPONSES.close_where(|response| response.filter == handle);
    }

    pub fn admits_every_path(handle: i64) -> bool {
        matches!(FILTERS.get(handle).as_deref(), Some(Self::Validator(site)) if Capture::admits_every_path(site))
    }

    /// `None` once the filter is closed.
    pub fn site(handle: i64) -> Option<Arc<Site>> {
        match &*FILTERS.get(handle)? {
            Self::Validator(site) => Some(Arc::clone(site)),
            _ => None,
        }
    }

    /// The handle of a response, or `None` when it is to be left alone.
    pub fn begin(handle: i64, request: &Request<'_>) -> Option<i64> {
        let machine: Box<dyn Machine> = match &*FILTERS.get(handle)? {
            Self::Validator(site) => Box::new(Validator::begin(site, request)?),
            Self::Buffering { spooler, has_callback } => {
                Box::new(Buffering::begin(spooler, *has_callback, request)?)
            }
        };
        let response = Mutex::new(Response { machine, outgoing: Box::new(io::empty()) });
        Some(RESPONSES.open(OpenResponse { filter: handle, response }))
    }
}

struct OpenResponse {
    filter: i64,
    response: Mutex<Response>,
}

pub struct Response {
    pub machine: Box<dyn Machine>,
    /// The body of the last outcome, which Java fetches piece by piece.
    outgoing: Box<dyn Read + Send>,
}

impl Response {
    /// Runs `action` while no other thread can reach the response.
    pub fn with<T>(handle: i64, action: impl FnOnce(&mut Self) -> io::Result<T>) -> io::Result<T> {
        let open =
            RESPONSES.get(handle).ok_or_else(|| io::Error::other("The response is over."))?;
        action(&mut lock(&open.response))
    }

    pub fn close(handle: i64) {
        RESPONSES.close(handle);
    }

    /// Keeps the body of the outcome for [`read`](Self::read), and returns the rest of it.
    pub fn release(&mut self, outcome: Outcome) -> Vec<u8> {
        let fields = outcome.fields();
        self.outgoing = outcome.body;
        fields
    }

    pub fn finished(&mut self) -> io::Result<&mut Finished> {
        self.machine.finished().ok_or_else(|| io::Error::other("The body has been sent."))
    }

    /// Up to `most` more bytes of the body that is being sent, or that the callback works on.
    pub fn read(&mut self, most: usize) -> io::Result<Vec<u8>> {
        let body: &mut dyn Read = match self.machine.finished() {
            Some(finished) => finished.body(),
            None => &mut self.outgoing,
        };
        let mut piece = Vec::with_capacity(most);
        body.take(most as u64).read_to_end(&mut piece)?;
        Ok(piece)
    }
}
