//! Rule 6: choosing invariants to work modulo, and the points for each choice.

use super::probe::Probe;
use super::session::Session;
use super::span::BLOCK;
use super::values::{BadPrime, Row, Values};
use super::zeros::Zeros;
use crate::algebra::{Cell, CellExt, LineId, MemberId, Order, Program, dimension};
use crate::basis::Basis;
use crate::linalg::{ByteField, Echelon, Field};
use crate::random::Random;
use gordan_format::{Point, Quotient, Sample};

/// The cost model's unit is that of a rank of size n costing n^3, to find and to check.
/// Searching a plane for zeros weighs this much.
const PLANE_COST: f64 = 4.0e6;
/// A choice serves later degrees too, so one degree bears only this share of its cost.
const SETUP_SHARE: f64 = 0.15;
/// Below this cost, a degree's cells are not worth a further invariant.
const WORTHWHILE: f64 = 3.0e8;
const MAX_INVARIANTS: usize = 8;
/// The most rounds of a search for points between two checkpoints.
const MAX_ROUNDS: u64 = 2048;

/// A regular sequence, and points where it vanishes.
pub struct Level {
    pub invariants: Vec<MemberId>,
    cells: Vec<Cell>,
    subspace: Vec<Point>,
    /// `None` for the empty sequence, where any point will do.
    zeros: Option<Zeros>,
    rounds: u64,
    /// Points that were found and are not evaluated yet.
    spare: Vec<Point>,
    pub values: Values<ByteField>,
}

/// Level s has s invariants, and each extends the one before.
pub struct Tower {
    field: ByteField,
    pub levels: Vec<Level>,
    /// How many levels may be used. A level whose points prove too special is given up.
    usable: usize,
    refused: Vec<MemberId>,
}

fn cube(n: usize) -> f64 {
    n as f64 * n as f64 * n as f64
}

impl Tower {
    pub fn new(field: ByteField) -> Self {
        Self {
            field,
            levels: vec![Level::new(field, Vec::new(), Vec::new(), None)],
            usable: MAX_INVARIANTS + 1,
            refused: Vec::new(),
        }
    }

    pub fn give_up(&mut self, level: usize) {
        self.usable = self.usable.min(level.max(1));
    }

    /// The cheapest level for these cells, extending the tower while that pays.
    pub fn choose(&mut self, basis: &Basis, cells: &[&Cell]) -> usize {
        let cost = |level: &Level, setup: f64| {
            let sizes: Vec<usize> = cells.iter().map(|cell| level.dimension(basis, cell)).collect();
            let points =
                sizes.iter().max().map_or(0, |size| size.saturating_sub(level.values.points().len()));
            let search = level
                .zeros
                .as_ref()
                .map_or(0.0, |zeros| points as f64 * zeros.planes_per_point() * PLANE_COST);
            sizes.into_iter().map(cube).sum::<f64>() + SETUP_SHARE * (setup + search)
        };
        let costs = self.levels.iter().take(self.usable).map(|level| cost(level, 0.0));
        let (mut best, mut least) =
            costs.enumerate().min_by(|a, b| a.1.total_cmp(&b.1)).expect("level 0 is usable");
        while least > WORTHWHILE && self.levels.len() < self.usable {
            let last = &self.levels[self.levels.len() - 1];
            let unused = |&m: &MemberId| !last.invariants.contains(&m) && !self.refused.contains(&m);
            // An invariant in forms that the largest cell lacks, such as a scalar, would not shrink it.
            let largest = cells.iter().max_by_key(|cell| last.dimension(basis, cell));
            let useful = |&m: &MemberId| {
                basis.cell(m).order == Order(0) && largest.is_some_and(|cell| basis.cell(m).divides(cell))
            };
            let Some(next) = basis.ids().filter(useful).find(unused) else { break };
            let invariants = [&last.invariants[..], &[next]].concat();
            let cells: Vec<Cell> = invariants.iter().map(|&m| basis.cell(m).clone()).collect();
            let setup = 2.0 * cube(macaulay_size(&cells));
            if SETUP_SHARE * setup > least {
                break;
            }
            let Ok(zeros) = Zeros::new(self.field, &basis.program, &basis.lines(&invariants)) else { break };
            let mut level = Level::new(self.field, invariants, cells, Some(zeros));
            let estimate = cost(&level, setup);
            if estimate >= least {
                break;
            }
            match regular(self.field, &basis.program, &basis.lines(&level.invariants)) {
                Some(subspace) => {
                    level.subspace = subspace;
                    (best, least) = (self.levels.len(), estimate);
                    self.levels.push(level);
                }
                None => self.refused.push(next),
            }
        }
        best
    }
}

impl Level {
    fn new(field: ByteField, invariants: Vec<MemberId>, cells: Vec<Cell>, zeros: Option<Zeros>) -> Self {
        Self {
            invariants,
            cells,
            subspace: Vec::new(),
            zeros,
            rounds: 0,
            spare: Vec::new(),
            values: Values::new(field),
        }
    }

    pub fn dimension(&self, basis: &Basis, cell: &Cell) -> usize {
        dimension::modulo(basis.program.space(), cell, &self.cells)
    }

    /// Evaluates every line at `count` points or more. `false` if the points are too rare to find.
    pub fn prepare(&mut self, session: &Session, program: &Program, count: usize) -> Result<bool, BadPrime> {
        self.values.update(program)?;
        let (known, prime) = (self.values.points().len(), self.values.field().prime());
        let wanted = count.saturating_sub(known);
        let Some(zeros) = &self.zeros else {
            let point = |number: usize| {
                let mut random = Random::new(&("point", number));
                (0..program.space().coordinates()).map(|_| random.below(prime) as i64).collect()
            };
            self.values.add_points((known..count).map(point));
            return Ok(true);
        };
        let rounds_per_point = zeros.rounds_per_point();
        while self.spare.len() < wanted {
            let found = known + self.spare.len();
            if self.rounds as f64 > 8.0 * rounds_per_point * (found + 4) as f64 + 4.0 {
                return Ok(false);
            }
            // Steps grow with success, so a hopeless search ends early.
            let step = (wanted - self.spare.len()).clamp(64, 64 + found) as f64 * rounds_per_point;
            let rounds = self.rounds..self.rounds + 1 + MAX_ROUNDS.min(step as u64);
            let key = ("zeros", program.space().orders(), &self.invariants, &self.cells, prime, &rounds);
            self.spare.extend(session.remember(&key, || zeros.points(rounds.clone())));
            self.rounds = rounds.end;
        }
        self.values.add_points(self.spare.drain(..wanted));
        Ok(true)
    }

    /// The first `count` points, for the certificate.
    pub fn sample(&self, count: usize) -> Sample {
        let quotient = Quotient { invariants: self.invariants.clone(), subspace: self.subspace.clone() };
        let (prime, points) = (self.values.field().prime(), self.values.points()[..count].to_vec());
        Sample { prime, points, quotient: self.zeros.as_ref().map(|_| quotient) }
    }
}

/// The degree in which a regular sequence in as many variables spans all forms.
fn macaulay_degree<'a>(cells: impl IntoIterator<Item = &'a Cell>) -> usize {
    1 + cells.into_iter().map(|cell| cell.degree() as usize - 1).sum::<usize>()
}

fn macaulay_size(cells: &[Cell]) -> usize {
    let degree = macaulay_degree(cells);
    (1..cells.len()).fold(1, |size: usize, i| size.saturating_mul(degree + i) / i)
}

/// The exponent vectors in `variables` variables of total degree at most `degree`.
fn exponents(variables: usize, degree: usize) -> Vec<Vec<usize>> {
    (0..variables).fold(vec![Vec::new()], |shorter, _| {
        let extend = |head: Vec<usize>| {
            (0..=degree - head.iter().sum::<usize>()).map(move |e| [&head[..], &[e]].concat())
        };
        shorter.into_iter().flat_map(extend).collect()
    })
}

/// A subspace on which the invariants pass the Macaulay test, if a few random ones include any.
fn regular(field: ByteField, program: &Program, lines: &[LineId]) -> Option<Vec<Point>> {
    let probe = Probe::new(field, program, lines).ok()?;
    let (variables, degree) =
        (lines.len() - 1, macaulay_degree(lines.iter().map(|&line| program.cell(line))));
    if degree as u64 >= field.prime() {
        return None;
    }
    // The first variable is set to 1, and the others run over the exponent vectors themselves.
    let grid = exponents(variables, degree);
    let axes: Vec<Row<ByteField>> =
        (0..variables).map(|v| grid.iter().map(|z| z[v] as u8).collect()).collect();
    (0..3).find_map(|attempt| {
        let mut random = Random::new(&("subspace", lines, attempt));
        let mut vector =
            || (0..program.space().coordinates()).map(|_| random.below(field.prime()) as i64).collect();
        let subspace: Vec<Point> = lines.iter().map(|_| vector()).collect();
        let coordinate = |k: usize| {
            let mut row = vec![subspace[0][k] as u8; grid.len()];
            axes.iter()
                .zip(&subspace[1..])
                .for_each(|(axis, vector)| field.add_scaled(&mut row, vector[k] as u8, axis));
            row
        };
        let restricted = probe.at(&(0..program.space().coordinates()).map(coordinate).collect::<Vec<_>>());
        let mut echelon = <ByteField as Field>::Echelon::new(field, grid.len());
        for (&line, restricted) in lines.iter().zip(restricted) {
            for block in exponents(variables, degree - program.cell(line).degree() as usize).chunks(BLOCK) {
                let multiple = |exponents: &Vec<usize>| {
                    let mut row = restricted.clone();
                    axes.iter()
                        .zip(exponents)
                        .for_each(|(axis, &e)| (0..e).for_each(|_| field.mul_row(&mut row, axis)));
                    row
                };
                echelon.absorb(&block.iter().map(multiple).collect::<Vec<_>>().concat());
            }
        }
        (echelon.rank() == grid.len()).then_some(subspace)
    })
}
