//! Deciding, with a large prime, which of some covariants a minimal basis keeps.

use super::identity::Draw;
use super::monomials::{self, Among, Group, Monomials};
use super::session::{Failure, Session};
use super::span::Span;
use super::values::Values;
use crate::algebra::{Cell, CellExt, LineId, MemberId, Monomial, dimension};
use crate::basis::Basis;
use crate::linalg::{Field, WordField};
use crate::random::fingerprint;
use gordan_format::{Evidence, Recipe, Sample, Witness};
use std::collections::BTreeMap;

pub struct Settled {
    /// The kept members, in their order.
    pub basis: Basis,
    /// Where each stood among the candidates.
    pub positions: Vec<usize>,
    /// A witness for the cell of every candidate: products, then the kept members. It has one sample.
    pub evidence: Evidence,
}

/// Keeps each candidate that is independent of the products and of the candidates before it.
/// Together the candidates must generate the algebra.
pub fn settle(session: &Session, candidates: &Basis, draw: Draw) -> Result<Settled, Failure> {
    let (program, cells) = (&candidates.program, candidates.by_cell());
    let dimensions: BTreeMap<&Cell, usize> =
        cells.iter().map(|(cell, _)| (cell, dimension::of(program.space(), cell))).collect();
    let concurrent =
        session.memory.check::<u64>(program, dimensions.iter().map(|(&cell, &size)| (cell, size)))?;
    let mut values = Values::new(draw.field);
    values.update(program)?;
    let context = fingerprint(&(program.lines(), &candidates.members, draw.field.prime())).0;
    let (mut kept, mut witnesses): (Vec<Group>, Vec<Witness>) = Default::default();
    for layer in cells.chunk_by(|a, b| a.0.degree() == b.0.degree()) {
        let degree = layer[0].0.degree();
        session.progress.stage(format!("minimality, degree {degree}"), || {
            dimensions.iter().filter(|(cell, _)| cell.degree() >= degree).map(|(_, &size)| 3 * size).collect()
        });
        let mut pending: Vec<&Group> = layer.iter().collect();
        for round in 0.. {
            if pending.is_empty() {
                break;
            } else if round == 3 {
                return Err(Failure::BadPrime);
            }
            let sizes: Vec<usize> = pending.iter().map(|(cell, _)| dimensions[cell]).collect();
            // Sparse points are often dependent.
            let columns = |size: usize| (2 * size + 16) << round;
            let known = values.points().len();
            values.add_points(
                draw.points(program.space(), known..columns(sizes.iter().copied().max().unwrap_or(0))),
            );
            // A word costs about as much as 27 bytes.
            let found =
                session.each(&sizes.iter().map(|size| 3 * size).collect::<Vec<_>>(), concurrent, |job| {
                    let (group, size) = (pending[job], sizes[job]);
                    session.remember(&(context, &group.0, round), || {
                        witness(candidates, &values, &kept, group, size, columns(size))
                    })
                });
            pending = pending
                .into_iter()
                .zip(&found)
                .filter(|(_, found)| found.is_none())
                .map(|(group, _)| group)
                .collect();
            for witness in found.into_iter().flatten() {
                kept.push((
                    witness.cell.clone(),
                    witness.monomials.iter().filter(|m| m.len() == 1).map(|m| m[0]).collect(),
                ));
                witnesses.push(witness);
            }
        }
    }

    let members = monomials::sorted(kept.into_iter().flat_map(|(_, members)| members).collect());
    for member in witnesses.iter_mut().flat_map(|witness| witness.monomials.iter_mut().flatten()) {
        *member = MemberId(members.binary_search(member).expect("witnesses hold kept members") as u32);
    }
    witnesses.sort_by(|a, b| a.cell.cmp(&b.cell));
    let count =
        witnesses.iter().map(|witness| witness.monomials.len() + witness.skip.len()).max().unwrap_or(0);
    let sample =
        Sample { prime: draw.field.prime(), points: values.points()[..count].to_vec(), quotient: None };
    Ok(Settled {
        basis: Basis { members: candidates.lines(&members), ..candidates.clone() },
        positions: members.iter().map(|member| member.get()).collect(),
        evidence: Evidence { samples: vec![sample], witnesses },
    })
}

fn witness(
    basis: &Basis,
    values: &Values<WordField>,
    kept: &[Group],
    group: &Group,
    size: usize,
    columns: usize,
) -> Option<Witness> {
    let (cell, candidates) = group;
    let mut span = Span::new(basis, values, cell, size, columns);
    // A candidate that is written as a product gets that product as its relation.
    let written = candidates.iter().filter_map(|&candidate| as_product(basis, kept, basis.line(candidate)));
    span.offer(written.filter(|monomial| monomial.len() > 1));
    span.exhaust(&Monomials::new(kept, cell), Among::All);
    span.offer(candidates.iter().map(|&candidate| vec![candidate]));
    (span.missing() == 0).then(|| Witness {
        cell: cell.clone(),
        skip: span.skip(),
        monomials: span.monomials,
        sample: 0,
    })
}

/// The monomial in kept members of which a line is, by its recipe, a multiple.
fn as_product(basis: &Basis, kept: &[Group], line: LineId) -> Option<Monomial> {
    let (mut monomial, mut pending) = (Vec::new(), vec![line]);
    while let Some(line) = pending.pop() {
        let group = kept.iter().find(|(cell, _)| cell == basis.program.cell(line));
        match (
            group.and_then(|(_, members)| members.iter().find(|&&m| basis.line(m) == line)),
            basis.program.recipe(line),
        ) {
            (Some(&member), _) => monomial.push(member),
            (None, Recipe::Product(a, b)) => pending.extend([a, b]),
            (None, Recipe::Sum(terms)) if terms.len() == 1 => pending.push(terms[0].1),
            (None, _) => return None,
        }
    }
    Some(monomials::sorted(monomial))
}
