//! The cheapest changes of bounds and supplies that make a network feasible.

use super::Network;
use super::elastic::Elastic;
use crate::driver::with_workspace;
use crate::error::{Result, error, fail};
use crate::memory::{Grow, filled};
use crate::network::Field;
use crate::number::{Number, Value};
use crate::options::{Balance, Options};
use crate::outcome::{Outcome, Relaxation};

const FIELDS: [Field; 3] = [Field::Capacity, Field::Lower, Field::Supply];

/// An amount to add to one value, and the arc of the elastic network that finds it.
struct Change {
    /// A place in `FIELDS`.
    kind: usize,
    index: usize,
    is_negative: bool,
    arc: i32,
}

type Penalties<'a> = &'a dyn Fn(usize, usize) -> Number;
type Store<'a> = &'a mut dyn FnMut(usize, usize, Number) -> Result<()>;

impl Network {
    /// The changes of capacities, lower bounds and supplies that make the network feasible at the
    /// least total penalty. The network stays as it is, and need not have been solved.
    ///
    /// Each argument gives the penalty for a unit of change: one value for all, or one for each arc
    /// or node. Infinity forbids the change. What a held optimum fixes is not changed, and under
    /// [`Balance::Most`] no supply becomes a demand, or the reverse.
    pub fn relaxation<T: Value>(
        &self,
        capacity: &[T],
        lower: &[T],
        supply: &[T],
    ) -> Result<Relaxation<T>> {
        let penalties = [capacity, lower, supply];
        for (field, given) in FIELDS
            .into_iter()
            .zip(penalties)
            .filter(|it| it.1.len() != 1)
        {
            self.model.check_count(field, given.len())?;
        }
        let penalty =
            |kind: usize, index: usize| penalties[kind][index % penalties[kind].len()].into_bound();
        let fitted = |amount: Number| {
            let misfit = || {
                error!(
                    Range,
                    "the relaxation has the amount {amount}, which does not fit {}",
                    T::NAME
                )
            };
            T::from_number(amount).ok_or_else(misfit)
        };
        let [capacity, lower, supply] =
            FIELDS.map(|field| filled(self.model.population(field), T::ZERO));
        let mut amounts = [capacity?, lower?, supply?];
        let (outcome, cost) = self.relax(&penalty, &mut |kind, index, amount| {
            fitted(amount).map(|amount| amounts[kind][index] = amount)
        })?;
        let [capacity, lower, supply] = amounts;
        Ok(Relaxation {
            outcome,
            cost: fitted(cost)?,
            capacity,
            lower,
            supply,
        })
    }

    /// Gives `store` each change that is not zero, and returns their cost.
    fn relax(&self, penalty: Penalties<'_>, store: Store<'_>) -> Result<(Outcome, Number)> {
        let Options {
            tolerance,
            pivot_limit,
            time_limit,
            work_limit,
            threads,
            ..
        } = self.options;
        let options = Options {
            tolerance,
            pivot_limit,
            time_limit,
            work_limit,
            threads,
            ..Options::default()
        };
        let mut elastic = Elastic::new(self, options)?;
        let changes = self.add_changes(&mut elastic, penalty)?;
        let mut outcome = elastic.network.solve()?;
        if outcome != Outcome::Optimal {
            return Ok((outcome, Number::ZERO));
        }
        let cost = elastic.network.objective()?;
        // Changes without a penalty are kept as small as they can be.
        if changes
            .iter()
            .any(|change| penalty(change.kind, change.index) == Number::ZERO)
        {
            elastic.network.hold_optimum()?;
            for change in &changes {
                (elastic.network).set(Field::Cost, Some(&[change.arc]), &[Number::Integer(1)])?;
            }
            outcome = elastic.network.solve()?;
        }
        let Ok(any) = elastic.network.solved(Outcome::Optimal) else {
            return Ok((outcome, Number::ZERO));
        };
        let round_off = with_workspace!(any, workspace => {
            let (amounts, volume) = (&workspace.problem.scale.amounts, &workspace.problem.volume);
            let volume = amounts.number(volume.required(workspace.problem.balance));
            amounts.non_integer.map_or(0.0, |_| volume.to_f64() * f64::EPSILON)
        });
        for change in &changes {
            let amount = match elastic.flow(change.arc)? {
                amount if amount.to_f64() <= round_off => continue,
                Number::Integer(amount) if change.is_negative => Number::Integer(-amount),
                Number::Real(amount) if change.is_negative => Number::Real(-amount),
                amount => amount,
            };
            store(change.kind, change.index, amount)?;
        }
        Ok((outcome, cost))
    }

    /// Adds an arc for each change that is allowed and could help.
    fn add_changes(&self, elastic: &mut Elastic, penalty: Penalties<'_>) -> Result<Vec<Change>> {
        let (model, mut changes) = (&self.model, Vec::new());
        for (kind, field) in FIELDS.into_iter().enumerate() {
            for index in
                (0..model.population(field)).filter(|&index| !model.is_removed(field, index))
            {
                let (penalty, number) = (penalty(kind, index), model.number(index));
                if penalty < Number::ZERO || penalty.to_f64().is_nan() {
                    let (name, owner) = (field.name(), field.owner());
                    fail!(
                        Value,
                        "the penalty for the {name} of {owner} {number} is {penalty}, but must be at least 0"
                    );
                }
                let value = model.value(field, index);
                if !penalty.is_finite() || !value.is_finite() || self.is_held(field, index) {
                    continue;
                }
                // The ends of the arc that raises the value, and of the one that lowers it.
                let ways = match field {
                    Field::Supply => {
                        let [low, high] = model.outflow_range(self.options.balance, index);
                        let keeps_sign = self.options.balance == Balance::Most;
                        let may_rise = high.is_finite() && !(keeps_sign && value < Number::ZERO);
                        let may_fall = low.is_finite() && !(keeps_sign && value > Number::ZERO);
                        [
                            may_rise.then_some([elastic.source, number]),
                            may_fall.then_some([number, elastic.sink]),
                        ]
                    }
                    _ => {
                        let [start, end] = <[u32; 2]>::from(model.ends(index))
                            .map(|node| model.number(node as usize));
                        let is_capacity = field == Field::Capacity;
                        [
                            is_capacity.then_some([start, end]),
                            (!is_capacity).then_some([end, start]),
                        ]
                    }
                };
                for (ends, is_negative) in ways.into_iter().zip([false, true]) {
                    if let Some(ends) = ends {
                        let arc = elastic.add(ends, penalty)?;
                        changes.try_push(Change {
                            kind,
                            index,
                            is_negative,
                            arc,
                        })?;
                    }
                }
            }
        }
        Ok(changes)
    }
}
