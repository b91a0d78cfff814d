//! Tests of every solver. Those of one solver lie beside it.

mod by_hand;
mod contract;
mod huge;
mod non_metric;
