//! The verifier's tests, in one program that does not build the prover.
//!
//! A forgery is a frozen sample or a hand-made certificate, altered and encoded again with a correct
//! checksum. Each test asserts the reason for the rejection, with its step in `docs/proof.md`.

mod common;
mod forger;
mod truth;

mod audit;
mod closure;
mod diophantine;
mod family;
mod identity;
mod joint;
mod minimality;
mod quotient;
mod spanning;
mod transfer;
mod witness;

mod bundle;
mod cli;
mod encoding;
mod limits;
mod properties;
mod samples;
mod shard;
