//! Tests of the built program.

mod support;
mod workspace;

mod changes;
mod colony;
mod covering;
mod downloads;
mod files;
mod generate;
mod hybrid;
mod manual;
mod outputs;
mod papers;
mod pickups;
mod recorded;
mod released;
mod reproduce;
#[cfg(target_os = "linux")]
mod signals;
mod solve;
mod students;
mod studies;
mod tables;
mod time_windows;
