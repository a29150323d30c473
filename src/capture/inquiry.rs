//! A page that a remote service checks. It is asked and answered in two steps, so that a host can
//! wait between them in its own way.

use std::panic::{AssertUnwindSafe, catch_unwind};

use super::held::Held;
use super::{Page, Release};
use crate::remote::{Answer, Inquiry, Service};
use crate::site::Reason;

impl Page {
    pub(super) fn check_remotely(&self, service: &Service) -> Release {
        match self.ask(service) {
            Ok(inquiry) => self.conclude(service, inquiry.wait()),
            Err(reason) => self.unchecked(reason),
        }
    }

    /// The request shares the page's bytes, so they count against the budget until it ends.
    pub fn ask(&self, service: &Service) -> Result<Inquiry, Reason> {
        let ask = || {
            let html = self.decoded()?.map_or_else(|| self.body.clone(), Held::into_bytes);
            Ok(service.ask(&html, self.input(&html)?, self.format.charset()))
        };
        catch_unwind(AssertUnwindSafe(ask)).unwrap_or(Err(Reason::Panicked))
    }

    pub fn conclude(&self, service: &Service, answer: Answer) -> Release {
        self.check_by(|input| {
            let judge = |report: &mut _| self.sift(report, input);
            let settled = service.settle(answer, || self.built_in(input), judge);
            settled.map_err(|failure| Reason::Remote(failure.to_string()))
        })
    }
}
