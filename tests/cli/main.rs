//! Tests of the built program.

mod support;

mod colony;
mod covering;
mod downloads;
mod files;
mod generate;
mod hybrid;
mod manual;
mod papers;
mod pickups;
mod recorded;
mod released;
mod reproduce;
mod solve;
mod studies;
mod time_windows;
