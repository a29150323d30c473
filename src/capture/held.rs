//! Bytes in memory that count against the budget for as long as they live.

use std::mem;

use bytes::Bytes;

use crate::site::{Reason, Reservation, Site};

pub(super) struct Held {
    /// A body that came as one shared chunk is never copied. It is empty once `copied` is not.
    shared: Bytes,
    copied: Vec<u8>,
    reservation: Reservation,
    max_body_size: usize,
    max_buffered_total: usize,
}

impl Held {
    pub fn new(site: &Site) -> Self {
        Self {
            shared: Bytes::new(),
            copied: Vec::new(),
            reservation: site.reservation(),
            max_body_size: site.options.max_body_size,
            max_buffered_total: site.options.max_buffered_total,
        }
    }

    pub fn len(&self) -> usize {
        self.as_ref().len()
    }

    /// Claims room for a body of `size` bytes in all.
    pub fn reserve(&mut self, size: usize) -> Result<(), Reason> {
        if size > self.max_body_size {
            Err(Reason::TooLarge { limit: self.max_body_size })
        } else if self.reservation.grow_to(size) {
            Ok(())
        } else {
            Err(Reason::BudgetSpent { limit: self.max_buffered_total })
        }
    }

    pub fn push(&mut self, chunk: &[u8]) -> Result<(), Reason> {
        self.reserve(self.len() + chunk.len())?;
        self.copied.extend_from_slice(&mem::take(&mut self.shared));
        self.copied.extend_from_slice(chunk);
        Ok(())
    }

    pub fn push_shared(&mut self, chunk: &Bytes) -> Result<(), Reason> {
        if self.len() > 0 {
            return self.push(chunk);
        }
        self.reserve(chunk.len()).map(|()| self.shared = chunk.clone())
    }

    /// The budget gets its share back when the last slice of these bytes has been sent.
    pub fn into_bytes(self) -> Bytes {
        Bytes::from_owner(self)
    }

    /// Other bytes that take the place of these, and keep their share of the budget.
    pub fn replaced_by(self, bytes: Vec<u8>) -> Self {
        Self { shared: Bytes::new(), copied: bytes, ..self }
    }
}

impl AsRef<[u8]> for Held {
    fn as_ref(&self) -> &[u8] {
        if self.copied.is_empty() { &self.shared } else { &self.copied }
    }
}
