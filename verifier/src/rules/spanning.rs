//! Rule 3: the cells in which monomials of a given shape still have to be transvected.

use super::witness::Witnesses;
use crate::dimension::join;
use crate::failure::Result;
use crate::limits::Budget;
use gordan_format::{Cell, Index, Monomial, Order, Shape};
use std::collections::{BTreeMap, BTreeSet};

pub struct Sources<'a> {
    /// The cells of the members of each positive order.
    pub factors: BTreeMap<Order, Vec<&'a Cell>>,
    /// Step 3.1: for each witnessed cell, the shapes of the witness's monomials that have no invariant
    /// factor. If there are none, the cell is dead.
    shapes: BTreeMap<&'a Cell, BTreeSet<Shape>>,
    live: BTreeMap<Shape, BTreeSet<Cell>>,
}

impl<'a> Sources<'a> {
    pub fn new(witnesses: &'a Witnesses, budget: &Budget) -> Result<Self> {
        let family = &witnesses.family;
        budget.spend([family.groups.len(), 20])?;
        let mut factors: BTreeMap<Order, Vec<&Cell>> = BTreeMap::new();
        for cell in family.groups.keys().filter(|cell| cell.order > Order(0)) {
            factors.entry(cell.order).or_default().push(cell);
        }
        let shape = |monomial: &Monomial| {
            let mut shape: Shape = family.factors(monomial).iter().map(|line| family.cells[line.get()].order).collect();
            shape.sort();
            (shape[0] > Order(0)).then_some(shape)
        };
        let shapes = witnesses
            .by_cell
            .iter()
            .map(|(&cell, witness)| (cell, witness.monomials.iter().filter_map(shape).collect()));
        Ok(Self { factors, shapes: shapes.collect(), live: BTreeMap::new() })
    }

    /// Step 3.2: a set that holds the cell of every monomial of this nonempty shape with no divisor in
    /// a dead cell. Such a monomial is a factor times a smaller one, whichever factor is taken out.
    pub fn live(&mut self, shape: &[Order], budget: &Budget) -> Result<&BTreeSet<Cell>> {
        if !self.live.contains_key(shape) {
            let mut common: Option<BTreeSet<Cell>> = None;
            for position in (0..shape.len()).filter(|&i| i == 0 || shape[i] != shape[i - 1]) {
                let rest = [&shape[..position], &shape[position + 1..]].concat();
                let factors = self.factors.get(&shape[position]).cloned().unwrap_or_default();
                budget.spend([100 + 8 * shape.len() + 40 * factors.len()])?;
                let mut found = BTreeSet::new();
                if rest.is_empty() {
                    found.extend(factors.into_iter().cloned());
                } else {
                    for divisor in self.live(&rest, budget)? {
                        budget.spend([factors.len(), 30 + divisor.degrees.len()])?;
                        factors.iter().try_for_each(|factor| {
                            join(divisor, factor, Index(0)).map(|cell| drop(found.insert(cell)))
                        })?;
                    }
                }
                found.retain(|cell| common.as_ref().is_none_or(|common| common.contains(cell)));
                common = Some(found);
            }
            let mut cells = common.unwrap_or_default();
            cells.retain(|cell| !self.shapes.get(cell).is_some_and(BTreeSet::is_empty));
            self.live.insert(shape.to_vec(), cells);
        }
        Ok(&self.live[shape])
    }

    /// Step 3.3: the live cells of the shape, less those whose own witness does without it.
    pub fn needed(&mut self, shape: &[Order], budget: &Budget) -> Result<Vec<Cell>> {
        let live = self.live(shape, budget)?.clone();
        budget.spend([live.len(), 40])?;
        Ok(live.into_iter().filter(|cell| self.shapes.get(cell).is_none_or(|shapes| shapes.contains(shape))).collect())
    }
}
