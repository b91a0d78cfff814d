//! Work that is in no file of the user's, and the JSON that keeps it.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::formats::InstanceJson;
use crate::model::{Instance, InstanceData, Solution};

const FORMAT: &str = "petals-recovery";
const VERSION: u64 = 1;

#[derive(Clone)]
pub struct Unsaved {
    /// The open instance.
    pub instance: Arc<Instance>,
    pub depot_index: usize,
    /// Whether that instance itself has edits.
    pub edited: bool,
    /// A later version of it, which may have no solution yet.
    pub draft: Option<Arc<Instance>>,
    /// Drawn by hand.
    pub routes: Option<Solution>,
}

#[derive(Debug, thiserror::Error)]
pub enum Unreadable {
    #[error("it was written in format version {0} by a newer Petals")]
    Newer(u64),
    #[error("it is damaged: {0}")]
    Damaged(String),
}

fn damaged(cause: impl ToString) -> Unreadable {
    Unreadable::Damaged(cause.to_string())
}

/// What every version starts with.
#[derive(Deserialize)]
struct Header {
    version: u64,
}

#[derive(Serialize, Deserialize)]
struct UnsavedJson {
    format: String,
    version: u64,
    instance: InstanceJson,
    depot_index: usize,
    edited: bool,
    draft: Option<InstanceJson>,
    routes: Option<Solution>,
}

/// Instances are compared by address, which is quick: every edit makes a new one.
impl PartialEq for Unsaved {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.instance, &other.instance)
            && self.draft.as_ref().map(Arc::as_ptr) == other.draft.as_ref().map(Arc::as_ptr)
            && self.edited == other.edited
            && self.routes == other.routes
    }
}

impl Unsaved {
    /// The instance with all its edits.
    pub fn latest(&self) -> &Instance {
        self.draft.as_ref().unwrap_or(&self.instance)
    }

    pub fn has_edits(&self) -> bool {
        self.edited || self.draft.is_some()
    }

    pub fn to_json(&self) -> serde_json::Result<Vec<u8>> {
        serde_json::to_vec(&UnsavedJson {
            format: FORMAT.to_owned(),
            version: VERSION,
            instance: self.instance.data().into(),
            depot_index: self.depot_index,
            edited: self.edited,
            draft: self.draft.as_ref().map(|draft| draft.data().into()),
            routes: self.routes.clone(),
        })
    }

    pub fn from_json(bytes: &[u8]) -> Result<Self, Unreadable> {
        let header: Header = serde_json::from_slice(bytes).map_err(damaged)?;
        if header.version > VERSION {
            return Err(Unreadable::Newer(header.version));
        }
        let json: UnsavedJson = serde_json::from_slice(bytes).map_err(damaged)?;
        let instance = laid_out(json.instance)?;
        instance.solvable().map_err(damaged)?;
        let draft = json.draft.map(laid_out).transpose()?;
        Ok(Self { instance, depot_index: json.depot_index, edited: json.edited, draft, routes: json.routes })
    }
}

/// Has the layout computed here, since scaling a large matrix would stall a frame.
fn laid_out(json: InstanceJson) -> Result<Arc<Instance>, Unreadable> {
    let data = InstanceData::try_from(json).map_err(damaged)?;
    let instance = Instance::draft(data).map_err(damaged)?;
    instance.layout();
    Ok(Arc::new(instance))
}
