//! `petals benchmarks`.

#[derive(Debug, clap::Args)]
pub struct Args {}

pub fn run(_: &Args) -> super::Result {
    Err("not available yet".into())
}
