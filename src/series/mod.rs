//! Dimensions on request, and Hilbert series.

mod cost;
mod cyclotomic;
mod multigraded;
mod poles;
mod presentation;
mod rational;
mod single;

pub use multigraded::{cells, dimension};
pub use rational::{RationalFunction, polynomial};
pub use single::{Series, dimension_in_degree};
