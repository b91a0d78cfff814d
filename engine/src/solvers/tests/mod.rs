//! Tests of every solver. Those of one solver lie beside it.
//!
//! Read `by_hand` first: it works a small case of each paper. `contract` is what all solvers must do
//! on random instances, and `huge` and `non_metric` are two hard kinds of instance.

mod by_hand;
mod contract;
mod huge;
mod non_metric;
