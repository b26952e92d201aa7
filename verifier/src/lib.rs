//! The checker of gordan's certificates. `docs/proof.md` proves the rules that it applies, and each
//! check names its step there.
//!
//! It works in two phases. [`plan`] derives every obligation from the certificate, checks all that
//! needs no large computation, and bounds the cost of the rest. The remaining tasks are ranks and exact
//! identities, which `run` hands to FLINT. The theorem holds when both phases pass.
#![deny(unsafe_code)]

mod bundle;
#[doc(hidden)]
pub mod cli;
mod dimension;
mod evaluate;
mod failure;
mod family;
#[allow(unsafe_code)]
mod flint;
mod limits;
mod options;
mod plan;
mod rules;
mod run;
mod sample;
mod shard;
mod theorem;

pub use failure::{Failure, Verdict};
pub use limits::Limits;
pub use theorem::Theorem;

/// Checks a certificate in either encoding, and returns the theorem that it proves.
pub fn verify(bytes: &[u8], limits: &Limits) -> Result<Theorem, Failure> {
    let certificate = limits.decode(bytes)?;
    let plan = plan::Plan::new(&certificate, limits)?;
    run::run(plan.tasks.iter().collect(), &plan.memory, limits.threads)?;
    Ok(plan.theorem)
}

/// What the tests compare with the prover. It may change in any release.
#[doc(hidden)]
pub mod unstable {
    pub use crate::dimension::dimension;
    pub use crate::evaluate::coefficients;
    pub use crate::limits::Budget;
}
