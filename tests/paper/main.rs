//! The commands that follow Olive's paper, run as a user runs them.

#[path = "../common/mod.rs"]
mod common;
mod molecules;
mod series;

use common::*;
