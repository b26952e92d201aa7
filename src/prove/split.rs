//! Choosing how to split a sum for the joint theorem.
//!
//! The estimate only ranks the splits. No proof depends on it.

use crate::algebra::{Algebra, Order, Space};
use rustc_hash::FxHashMap;

/// Beyond this many ways to split, only the splits into smaller and larger forms are weighed.
const MAX_SPLITS: usize = 256;

/// The forms of the two parts. The space has two forms or more, by increasing order.
pub fn cheapest(space: &Space, algebra: Algebra) -> [Vec<usize>; 2] {
    Estimates::default().best(space.orders(), algebra).1
}

#[derive(Default)]
struct Estimates(FxHashMap<Vec<Order>, f64>);

impl Estimates {
    fn best(&mut self, orders: &[Order], algebra: Algebra) -> (f64, [Vec<usize>; 2]) {
        let weighed = splits(orders).into_iter().map(|split| {
            let [left, right] =
                split.each_ref().map(|forms| forms.iter().map(|&form| orders[form]).collect::<Vec<_>>());
            (self.covariants(&left) + self.covariants(&right) + joint(&left, &right, algebra), split)
        });
        weighed.min_by(|a, b| a.0.total_cmp(&b.0)).expect("two forms can be split")
    }

    fn covariants(&mut self, orders: &[Order]) -> f64 {
        if let Some(&known) = self.0.get(orders) {
            return known;
        }
        let cost = if orders.len() == 1 {
            rank_cost(orders, degree(orders))
        } else {
            self.best(orders, Algebra::Covariants).0
        };
        self.0.insert(orders.to_vec(), cost);
        cost
    }
}

/// The splits, up to exchanging equal forms.
fn splits(orders: &[Order]) -> Vec<[Vec<usize>; 2]> {
    let (mut lefts, mut start) = (vec![Vec::new()], 0);
    for run in orders.chunk_by(|a, b| a == b) {
        let extend = |left: Vec<usize>| {
            (0..=run.len()).map(move |count| left.iter().copied().chain(start..start + count).collect())
        };
        lefts = lefts.into_iter().flat_map(extend).collect();
        start += run.len();
        if lefts.len() > MAX_SPLITS {
            lefts = (0..orders.len()).map(|count| (0..count).collect()).collect();
            break;
        }
    }
    let split =
        |left: Vec<usize>| [(0..orders.len()).filter(|form| !left.contains(form)).collect::<Vec<_>>(), left];
    lefts.into_iter().map(split).filter(|sides| sides.iter().all(|side| !side.is_empty())).collect()
}

/// A guess at the degree of a side's generators. Odd orders double it.
fn degree(orders: &[Order]) -> f64 {
    let largest = orders.iter().map(|order| order.0 * (1 + order.0 % 2)).max().unwrap_or(0);
    f64::from(largest) + orders.iter().filter(|order| order.0 > 0).count() as f64
}

/// A guess at the largest order among a side's generators.
fn order(orders: &[Order]) -> f64 {
    orders.iter().map(|order| f64::from(order.0.max(order.0 * (order.0 + 2) / 4))).fold(0.0, f64::max)
}

/// The cube of the number of monomials of this degree in the coefficients, less those that SL2 accounts for.
fn rank_cost(orders: &[Order], degree: f64) -> f64 {
    let variables =
        orders.iter().filter(|order| order.0 > 0).map(|order| order.0 + 1).sum::<u32>().saturating_sub(4);
    let size: f64 = (1..=variables.min(40)).map(|i| 1.0 + degree / f64::from(2 * i)).product();
    size * size * size
}

/// To balance a generator of one side takes several factors from the other, though dead cells cut that short.
fn joint(left: &[Order], right: &[Order], algebra: Algebra) -> f64 {
    let reach = degree(left) * (order(right) / 2.0).sqrt() + degree(right) * (order(left) / 2.0).sqrt();
    let orders = if algebra == Algebra::Covariants { 1.0 + order(left) + order(right) } else { 1.0 };
    orders * orders * rank_cost(&[left, right].concat(), reach / 2.0)
}
