//! The parameters that the search reads as it goes. Each field has the name of its key.

use get_size2::GetSize;

use crate::solvers::Parameters;

#[derive(Clone, Copy, Debug, GetSize)]
pub(super) struct Options {
    pub eliminate: bool,
    pub prune: bool,
    pub relax: bool,
    pub walks: bool,
    pub edges: bool,
    pub cuts: bool,
    pub fitting: bool,
    pub remember: bool,
    pub root_only: bool,
    pub columns: usize,
    pub candidates: usize,
    /// In bytes.
    pub memory: usize,
}

impl Options {
    pub(super) fn new(parameters: &Parameters) -> Self {
        Self {
            eliminate: parameters.switch("eliminate"),
            prune: parameters.switch("prune"),
            relax: parameters.switch("relax"),
            walks: parameters.switch("walks"),
            edges: parameters.switch("edges"),
            cuts: parameters.switch("cuts"),
            fitting: parameters.switch("fitting"),
            remember: parameters.switch("remember"),
            root_only: parameters.switch("root_only"),
            columns: parameters.count("columns"),
            candidates: parameters.count("candidates"),
            memory: parameters.count("memory").saturating_mul(1 << 20),
        }
    }
}
