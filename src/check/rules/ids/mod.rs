//! Ids, and the attributes that refer to them.

mod dangling_id;
mod duplicate_id;

pub(super) use dangling_id::DANGLING_ID;
pub(super) use duplicate_id::RULE as DUPLICATE_ID;

family!(Ids { duplicate_id: duplicate_id::DuplicateId, dangling_id: dangling_id::DanglingId });
