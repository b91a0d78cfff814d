//! The manual is true: its links lead somewhere, its commands run, and its guides state the right numbers.
//!
//! `page` reads the Markdown, and `terminal` runs a line of it. The other files hold the tests.

mod page;
mod terminal;

mod commands;
mod exercises;
mod guides;
mod links;
