//! Takes the record of each page to the ledger, the logs and the callback.

use std::panic::{AssertUnwindSafe, catch_unwind};

use super::ledger::{News, Sample, Sightings};
use super::{LogLevel, LogLine, PageReport, Record, Site, lock, log};

impl Site {
    /// Remembers the page, writes what is new to `logFile`, and queues it for the callback. Returns
    /// the lines for the host's own log.
    pub fn log(&self, record: Record) -> Vec<LogLine> {
        // Fingerprints take a parse of the page, and no bug of ours may fail a response.
        catch_unwind(AssertUnwindSafe(|| self.journal(record))).unwrap_or_else(|_| {
            let text = "A page is not logged: internal error in html-validator; please report it";
            vec![LogLine { level: LogLevel::Error, text: text.to_owned() }]
        })
    }

    fn journal(&self, record: Record) -> Vec<LogLine> {
        let sightings = self.memo.sightings(&record);
        let sightings = sightings.as_deref().unwrap_or(Sightings::NONE);
        let (news, file_trouble) = self.enter(&record, sightings);
        let mut lines = vec![log::for_host(&record, sightings, &news)];
        lines.extend(file_trouble);
        let complaint = self.judge.baseline().and_then(|baseline| baseline.complaint());
        lines.extend(complaint.map(|text| LogLine { level: LogLevel::Error, text }));
        lines.extend(news.has_filled_up.then(|| log::filled_up(&record)));
        if let Some(queue) = self.reports.get().filter(|_| !record.verdict.is_outside_sample()) {
            lines.extend(queue.push(PageReport { record, is_new: !news.for_host.is_empty() }));
        }
        lines
    }

    fn enter(&self, record: &Record, sightings: &Sightings) -> (News, Option<LogLine>) {
        let is_worth_a_log = !sightings.is_empty() && !record.verdict.is_outside_sample();
        if !is_worth_a_log && self.dashboard.is_none() {
            return (News::default(), None);
        }
        // The file stays locked from the decision to the write, but the ledger does not.
        let mut file = self.log_file.as_ref().filter(|_| is_worth_a_log).map(lock);
        let generation = file.as_mut().map(|file| file.generation());
        let news = lock(&self.ledger).note(record, sightings, generation);
        let trouble = file.and_then(|mut file| file.append(record, sightings, &news.for_file));
        if self.dashboard.is_some() && !news.entered.is_empty() {
            let samples = Sample::all(record, &news.entered);
            lock(&self.ledger).illustrate(record.subject.route(), samples);
        }
        (news, trouble)
    }
}
