//! Points of F_p at which given invariants all vanish.
//!
//! An invariant has weight zero, so its degree in the coefficients of highest weight is low. With the
//! other coefficients fixed at random, some invariants become linear and are solved; two more are
//! searched for on a plane; the rest must vanish by chance.

use super::values::{BadPrime, Row, Values};
use crate::algebra::{CellExt, LineId, Program, Space};
use crate::linalg::{ByteField, Echelon, Field};
use crate::random::Random;
use gordan_format::Point;
use rayon::prelude::*;

/// The planes searched in one batch, and the batches in one round.
const PLANES: usize = 128;
const BATCHES: u64 = 8;

pub struct Zeros {
    field: ByteField,
    space: Space,
    values: Values<ByteField>,
    /// A coordinate held at zero. It costs no generality, as each point is then moved by SL2.
    gauge: usize,
    /// The coordinates that are solved for.
    free: Vec<usize>,
    linear: Vec<LineId>,
    searched: Vec<LineId>,
    /// Row i extends the value at i of a polynomial of low degree to all of F_p.
    lagrange: Vec<Row<ByteField>>,
}

/// A point and two directions.
type Plane = [Vec<u8>; 3];

impl Zeros {
    pub fn new(field: ByteField, source: &Program, invariants: &[LineId]) -> Result<Self, BadPrime> {
        let space = source.space().clone();
        let mut program = Program::new(&space);
        let forms: Vec<LineId> = program.ids().collect();
        let lines = program.import(source, &forms, invariants).map_err(|_| BadPrime)?;
        let mut values = Values::new(field);
        values.update(&program)?;
        let involved = |form: &usize| lines.iter().any(|&line| program.cell(line).degrees[*form] > 0);
        let mut coordinates: Vec<(i64, usize)> = Vec::new();
        for form in (0..space.forms()).filter(involved) {
            let order = space.orders()[form].get();
            coordinates.extend((0..=order).map(|i| (order as i64 - 2 * i as i64, space.offset(form) + i)));
        }
        coordinates.sort_unstable();
        let gauge = coordinates.pop().ok_or(BadPrime)?.1;
        let top = lines.iter().map(|&line| program.cell(line).degree() as usize).max().unwrap_or(0);
        if top as u64 >= field.prime() {
            return Err(BadPrime);
        }
        let (free, linear, lagrange) = Default::default();
        let mut this = Self { field, space, values, gauge, free, linear, searched: lines.clone(), lagrange };
        let mut best = (0, Vec::new(), Vec::new(), lines.clone(), top);
        for count in 1..=coordinates.len() {
            this.free = coordinates[..count].iter().map(|&(_, coordinate)| coordinate).collect();
            let degrees = this.degrees(&lines, top);
            this.linear =
                lines.iter().zip(&degrees).filter(|&(_, &d)| d == 1).map(|(&line, _)| line).collect();
            let mut searched: Vec<(usize, LineId)> =
                degrees.into_iter().zip(lines.clone()).filter(|&(d, _)| d != 1).collect();
            searched.sort_by_key(|&(degree, _)| (degree == 0, degree));
            let varying = searched.iter().filter(|&&(degree, _)| degree > 0).count();
            let solved = this.linear.len() + count.saturating_sub(this.linear.len()).min(varying).min(2);
            if solved > best.0 && this.planes(&mut Random::new(&"trial")).len() > PLANES / 2 {
                let degree = searched.iter().map(|&(degree, _)| degree).max().unwrap_or(0);
                best = (
                    solved,
                    this.free.clone(),
                    this.linear.clone(),
                    searched.iter().map(|s| s.1).collect(),
                    degree,
                );
            }
        }
        (this.free, this.linear, this.searched) = (best.1, best.2, best.3);
        this.lagrange = lagrange_rows(field, best.4);
        Ok(this)
    }

    /// How many planes are searched for one point, on average.
    pub fn planes_per_point(&self) -> f64 {
        let dimension = self.free.len().saturating_sub(self.linear.len()).min(2);
        (dimension..self.searched.len()).map(|_| self.field.prime() as f64).product()
    }

    /// The points of one round of the search. They depend on its number alone.
    pub fn round(&self, number: u64) -> Vec<Point> {
        let batch = |batch: u64| {
            let mut random = Random::new(&("zeros", number, batch));
            let planes = self.planes(&mut random);
            let mut found = self.search(&planes, &mut random);
            found.iter_mut().for_each(|point| self.shift(point, &mut random));
            found
        };
        let batches: Vec<Vec<Vec<u8>>> = (0..BATCHES).into_par_iter().map(batch).collect();
        batches.into_iter().flatten().map(|point| point.into_iter().map(i64::from).collect()).collect()
    }

    pub fn planes_per_round() -> f64 {
        PLANES as f64 * BATCHES as f64
    }

    fn scalar(&self, random: &mut Random) -> u8 {
        random.below(self.field.prime()) as u8
    }

    /// Further zero coordinates would favour null forms, on which covariants of high degree vanish.
    fn base(&self, random: &mut Random) -> Vec<u8> {
        let coordinate = |k| if k == self.gauge { 0 } else { 1 + random.below(self.field.prime() - 1) as u8 };
        (0..self.space.coordinates()).map(coordinate).collect()
    }

    /// The degree of each line in the free coordinates, by finite differences along random lines.
    fn degrees(&self, lines: &[LineId], top: usize) -> Vec<usize> {
        let mut random = Random::new(&"degrees");
        let mut degrees = vec![0; lines.len()];
        for _ in 0..8 {
            let mut rows: Vec<Row<ByteField>> =
                self.base(&mut random).into_iter().map(|c| vec![c; top + 1]).collect();
            let steps: Vec<u8> = (0..=top as u8).collect();
            self.free
                .iter()
                .for_each(|&k| self.field.add_scaled(&mut rows[k], self.scalar(&mut random), &steps));
            let values = self.values.at(&rows);
            for (line, degree) in lines.iter().zip(&mut degrees) {
                let mut row = values[line.get()][0].clone();
                for order in 1..=top {
                    row =
                        row.windows(2).map(|pair| self.field.add(pair[1], self.field.neg(pair[0]))).collect();
                    if row.iter().any(|&difference| difference != 0) {
                        *degree = order.max(*degree);
                    }
                }
            }
        }
        degrees
    }

    /// Random planes on which the linear invariants vanish.
    fn planes(&self, random: &mut Random) -> Vec<Plane> {
        let (field, width) = (self.field, self.free.len() + 1);
        let bases: Vec<Vec<u8>> = (0..PLANES).map(|_| self.base(random)).collect();
        let coordinate = |k: usize| {
            let corner =
                |base: u8| (0..width).map(move |j| field.add(base, u8::from(self.free.get(j) == Some(&k))));
            bases.iter().flat_map(|base| corner(base[k])).collect()
        };
        let values = self.values.at(&(0..self.space.coordinates()).map(coordinate).collect::<Vec<_>>());
        let mut planes = Vec::new();
        for (number, base) in bases.into_iter().enumerate() {
            let mut equations = Vec::new();
            for line in &self.linear {
                let corners = &values[line.get()][0][number * width..][..width];
                equations.extend(
                    corners[..width - 1].iter().map(|&v| field.add(v, field.neg(corners[width - 1]))),
                );
                equations.push(corners[width - 1]);
            }
            let mut system = <ByteField as Field>::Echelon::new(field, width);
            if system.absorb(&equations).len() < self.linear.len() || system.pivots().contains(&(width - 1)) {
                continue;
            }
            let zero = vec![0; base.len()];
            planes.push([(base, 1), (zero.clone(), 0), (zero, 0)].map(|(mut vector, constant)| {
                let mut free: Vec<u8> = (system.rank() + 1..width).map(|_| self.scalar(random)).collect();
                free.push(constant);
                let solution = system.kernel_vector(&free);
                self.free.iter().zip(solution).for_each(|(&k, step)| vector[k] = field.add(vector[k], step));
                vector
            }));
        }
        planes
    }

    /// At most one common zero of the searched invariants on each plane.
    fn search(&self, planes: &[Plane], random: &mut Random) -> Vec<Vec<u8>> {
        let (field, side, p) = (self.field, self.lagrange.len(), self.field.prime() as usize);
        let at = |plane: &Plane, k: usize, s: usize, t: usize| {
            field.reduce(
                (usize::from(plane[0][k]) + s * usize::from(plane[1][k]) + t * usize::from(plane[2][k]))
                    as u64,
            )
        };
        let coordinate = |k: usize| {
            let mut row = Vec::with_capacity(planes.len() * side * side);
            for plane in planes {
                match self.free.contains(&k) {
                    true => (0..side).for_each(|s| row.extend((0..side).map(|t| at(plane, k, s, t)))),
                    false => row.resize(row.len() + side * side, plane[0][k]),
                }
            }
            row
        };
        let values = self.values.at(&(0..self.space.coordinates()).map(coordinate).collect::<Vec<_>>());
        // The value at (s, t) is the sum over the grid of grid[i][j] * lagrange[i][s] * lagrange[j][t].
        let spread =
            |row: &Row<ByteField>| row.iter().flat_map(|&entry| std::iter::repeat_n(entry, p)).collect();
        let spread: Vec<Row<ByteField>> = self.lagrange.iter().map(spread).collect();
        let (mut table, mut tiled, mut found) = (vec![0; p * p], Vec::new(), Vec::new());
        for (number, plane) in planes.iter().enumerate() {
            let along = |line: LineId, i: usize| {
                let mut row = vec![0; p];
                let grid = &values[line.get()][0][(number * side + i) * side..][..side];
                grid.iter()
                    .zip(&self.lagrange)
                    .for_each(|(&value, basis)| field.add_scaled(&mut row, value, basis));
                row
            };
            let mut zeros = vec![(0, 0)];
            if let [first, rest @ ..] = &self.searched[..] {
                table.fill(0);
                for (i, spread) in spread.iter().enumerate() {
                    let row = along(*first, i);
                    tiled.clear();
                    (0..p).for_each(|_| tiled.extend_from_slice(&row));
                    field.add_product(&mut table, 1, spread, &tiled);
                }
                zeros = memchr::memchr_iter(0, &table).map(|place| (place / p, place % p)).collect();
                for &line in rest {
                    if zeros.is_empty() {
                        break;
                    }
                    let rows: Vec<_> = (0..side).map(|i| along(line, i)).collect();
                    zeros.retain(|&(s, t)| {
                        let terms = rows
                            .iter()
                            .zip(&self.lagrange)
                            .map(|(row, basis)| u64::from(row[t]) * u64::from(basis[s]));
                        field.reduce(terms.sum()) == 0
                    });
                }
            }
            if !zeros.is_empty() {
                let (s, t) = zeros[random.index(zeros.len())];
                found.push((0..plane[0].len()).map(|k| at(plane, k, s, t)).collect());
            }
        }
        found
    }

    /// Substitutes y + c x for y in every form, which no invariant notices.
    fn shift(&self, point: &mut [u8], random: &mut Random) {
        let c = self.scalar(random);
        for form in 0..self.space.forms() {
            let coefficients = &mut point[self.space.offset(form)..self.space.offset(form + 1)];
            for done in 1..coefficients.len() {
                for i in (done..coefficients.len()).rev() {
                    coefficients[i - 1] =
                        self.field.add(coefficients[i - 1], self.field.mul(c, coefficients[i]));
                }
            }
        }
    }
}

/// The Lagrange polynomials of the nodes 0..=degree, at every element of the field.
fn lagrange_rows(field: ByteField, degree: usize) -> Vec<Row<ByteField>> {
    let vanishing = |node: u8, x: u8| {
        (0..=degree as u8)
            .filter(|&other| other != node)
            .fold(1, |all, other| field.mul(all, field.add(x, field.neg(other))))
    };
    let row = |node: u8| {
        let scale = field.inv(vanishing(node, node)).expect("the nodes are distinct");
        (0..field.prime() as u8).map(|x| field.mul(scale, vanishing(node, x))).collect()
    };
    (0..=degree as u8).map(row).collect()
}
