//! Minimal bases of covariants and invariants of binary forms, with certificates.

mod linalg;
