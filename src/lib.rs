//! Minimal bases of covariants and invariants of binary forms, with certificates.

mod algebra;
mod audit;
mod basis;
mod batch;
mod chain;
mod claim;
#[doc(hidden)]
pub mod cli;
mod diophantine;
mod error;
mod eval;
mod export;
mod family;
mod files;
mod identities;
mod linalg;
mod molecule;
mod prove;
mod random;
mod series;

pub use algebra::Space;
pub use error::{Error, ErrorKind};
pub use gordan_format::{Algebra, Certificate};

/// What the benchmarks and the integration tests need. It may change in any release.
#[doc(hidden)]
pub mod unstable {
    pub mod linalg {
        pub use crate::linalg::*;
    }
    pub use crate::claim::{Claim, render as render_claim};
    pub use crate::eval::{Convention, Evaluation, Reader};
    pub use crate::family::Family;
    pub use crate::prove::basis;
}
