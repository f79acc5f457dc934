//! A model's data as 64-bit integers, to be minimised under exact balance.

use crate::error::Result;
use crate::memory::{filled, mapped};
use crate::network::{Column, Field, Model, Values};
use crate::number::Number;
use crate::options::{Balance, Options, Sense};
use crate::scale::{Assumptions, Scale, Unit};

/// A bound of this size counts as none, and the supplies must sum to less.
pub(super) const UNLIMITED: i64 = 1 << 56;

/// The columns that had to be converted, and their units.
pub(super) struct Converted {
    /// Costs, lower bounds and capacities. One value stands for all, and none for the model's own.
    columns: [Vec<i64>; 3],
    pub supply: Vec<i64>,
    /// The ends of the arcs after a contraction.
    pub listed: Option<Vec<[u32; 2]>>,
    pub cost_unit: Unit,
    pub amount_unit: Unit,
}

impl Converted {
    /// `None` if the data does not fit, or the supplies are not single values that sum to zero.
    pub fn new(model: &Model, options: &Options) -> Result<Option<Self>> {
        if !model.ranges.is_empty() {
            return Ok(None);
        }
        let columns = [&model.cost, &model.lower, &model.capacity];
        let is_whole = |column: &Column| match column.values() {
            Values::Same(value) => !value.is_finite() || value.to_i64().is_some(),
            values => matches!(values, Values::Integers(_)),
        };
        let is_plain = options.sense == Sense::Minimize && model.removed_arcs.is_unused();
        let converted = if is_plain && columns.into_iter().all(is_whole) && is_whole(&model.supply)
        {
            let whole = |value: Number| {
                value
                    .to_i64()
                    .unwrap_or(value.to_f64().signum() as i64 * i64::MAX)
            };
            let [cost, lower, upper] = columns.map(|column| match column.values() {
                Values::Same(value) => filled(1, whole(*value)),
                _ => Ok(Vec::new()),
            });
            Self {
                columns: [cost?, lower?, upper?],
                supply: mapped((0..model.nodes()).map(|node| whole(model.supply(node))))?,
                listed: None,
                cost_unit: Unit::WHOLE,
                amount_unit: Unit::WHOLE,
            }
        } else if model.topology.cells() == model.arcs() {
            // A copy would cost a good part of a matrix's solve, and its normal form is near.
            return Ok(None);
        } else {
            let scale = Scale::survey(model, options, Assumptions::default());
            if scale.bits != i64::BITS {
                return Ok(None);
            }
            Self::in_units(model, &scale)?
        };
        let (mut sum, mut size) = (0i128, 0i128);
        for &supply in &converted.supply {
            (sum, size) = (sum + i128::from(supply), size + i128::from(supply).abs());
        }
        // With such supplies, all modes but one mean the same.
        Ok(
            (sum == 0 && size < UNLIMITED.into() && options.balance != Balance::Most)
                .then_some(converted),
        )
    }

    fn in_units(model: &Model, scale: &Scale) -> Result<Self> {
        let (costs, amounts, arcs) = (&scale.costs, &scale.amounts, 0..model.arcs());
        let bound =
            |field: Field, arc: usize| match amounts.units::<i64>(field, model.value(field, arc)) {
                _ if costs.is_prohibitive(model.cost(arc)) => 0,
                units if units.abs() >= UNLIMITED => units.signum() * i64::MAX,
                units => units,
            };
        let has_no_lower =
            matches!(model.lower.values(), Values::Same(lower) if *lower == Number::ZERO);
        Ok(Self {
            columns: [
                mapped(arcs.clone().map(|arc| costs.rounded(model.cost(arc)).units))?,
                if has_no_lower {
                    filled(1, 0)?
                } else {
                    mapped(arcs.clone().map(|arc| bound(Field::Lower, arc)))?
                },
                mapped(arcs.map(|arc| bound(Field::Capacity, arc)))?,
            ],
            supply: mapped(
                (0..model.nodes()).map(|node| amounts.units(Field::Supply, model.supply(node))),
            )?,
            listed: None,
            cost_unit: costs.unit,
            amount_unit: amounts.unit,
        })
    }

    pub fn set_costs(&mut self, costs: Vec<i64>) {
        self.columns[0] = costs;
    }

    pub fn view<'a>(&'a self, model: &'a Model) -> View<'a> {
        let column = |converted: &'a Vec<i64>, own: &'a Column| {
            let values = match own.values() {
                Values::Integers(values) if converted.is_empty() => values,
                _ => converted,
            };
            Integers {
                values,
                mask: if values.len() == 1 { 0 } else { usize::MAX },
            }
        };
        View {
            model,
            cost: column(&self.columns[0], &model.cost),
            lower: column(&self.columns[1], &model.lower),
            upper: column(&self.columns[2], &model.capacity),
            supply: &self.supply,
            listed: self.listed.as_ref().unwrap_or(&model.topology.listed),
        }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Integers<'a> {
    pub values: &'a [i64],
    mask: usize,
}

impl Integers<'_> {
    #[inline(always)]
    pub fn at(self, arc: usize) -> i64 {
        self.values[arc & self.mask]
    }
}

#[derive(Clone, Copy)]
pub(super) struct View<'a> {
    pub model: &'a Model,
    pub cost: Integers<'a>,
    pub lower: Integers<'a>,
    pub upper: Integers<'a>,
    pub supply: &'a [i64],
    listed: &'a [[u32; 2]],
}

impl View<'_> {
    pub fn nodes(&self) -> usize {
        self.supply.len()
    }

    /// The arcs outside the model's matrix, with their ends.
    #[inline(always)]
    pub fn listed(&self) -> impl ExactSizeIterator<Item = (usize, [u32; 2])> + Clone {
        let (first, listed) = (self.model.topology.cells(), self.listed);
        (first..first + listed.len()).zip(listed.iter().copied())
    }

    #[inline(always)]
    pub fn ends(&self, arc: usize) -> [u32; 2] {
        match arc.checked_sub(self.model.topology.cells()) {
            Some(at) => self.listed[at],
            None => self.model.ends(arc).into(),
        }
    }
}
