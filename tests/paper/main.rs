//! The commands that follow Olive's paper, run as a user runs them.

mod chain;
#[path = "../common/mod.rs"]
mod common;
mod family;
mod molecules;
mod series;

use common::*;
