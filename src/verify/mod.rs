//! Checks flows, prices and proofs against the model alone: no line of the solver takes part.

mod amounts;
pub(crate) mod bellman_ford;
mod claimed;
mod costs;
mod cycles;
mod feasibility;
mod outcome;
mod prices;
mod residual;
mod slopes;
mod sum;

use std::fmt;

use self::claimed::Claimed;
use self::costs::CostTolerance;
use self::feasibility::Balances;
pub use self::outcome::ProofCheck;
pub(crate) use self::prices::Finding;
use self::residual::Residual;
use self::slopes::{Slopes, cost_of};
use crate::error::{Result, fail, format};
use crate::network::{Field, Model};
use crate::number::{Number, Value};
use crate::options::{Balance, choice};
use crate::solver::Network;
use crate::threads::{allowed, worth};

choice! {
    /// What [`Network::verify`] found.
    VerdictKind {
        /// The flow is feasible and optimal, and the prices, if any, prove it.
        Optimal = 0, "optimal";
        /// The flow is feasible, but a better one exists or the prices given do not fit it.
        NotOptimal = 1, "not-optimal";
        /// The flow breaks a bound or a node's balance.
        Infeasible = 2, "infeasible";
    }
}

/// The judgement on a flow.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Verdict {
    /// The finding.
    pub kind: VerdictKind,
    /// The finding in words, naming the arc, node or cycle to blame.
    pub reason: String,
    /// The flow's total cost: an exact integer if costs and flows are whole and it fits 128 bits.
    pub cost: Number,
}

impl Verdict {
    /// Whether the flow passed every check.
    pub fn is_optimal(&self) -> bool {
        self.kind == VerdictKind::Optimal
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.reason)
    }
}

/// What a check objects to, in words; `None` if it passes.
type Objection = Option<String>;

/// Returns an [`Objection`] built from a format string.
macro_rules! object {
    ($($words:tt)+) => {
        return $crate::error::format(format_args!($($words)+)).map(Some)
    };
}

use object;

impl Network {
    /// Judges any flow, and any prices, under the network's balance mode, sense and tolerance.
    ///
    /// Without prices, a search for an improving cycle decides optimality. The check is exact for
    /// whole numbers. Otherwise a flow may miss by 1e-9 of the amounts at its own arc or node plus
    /// 4e-12 of the volume, and each cost counts as uncertain by twice what the solver may round it
    /// by. Huge prices, and huge flows round a free cycle, add no more than their own rounding. A convex
    /// cost counts with its slope 1e-6 of the flows further on, or a whole unit if flows must be whole.
    pub fn verify<T: Value>(&self, flow: &[T], price: Option<&[T]>) -> Result<Verdict> {
        let flows = |arc: usize| flow[arc].into();
        let prices = |node: usize| price.map_or(Number::ZERO, |price| price[node].into());
        let claimed = |at, len: usize| Claimed {
            at,
            len,
            is_single: T::IS_SINGLE,
            threads: worth(len, || allowed(self.options().threads)),
        };
        let price = price.map(|price| claimed(&prices, price.len()));
        self.verify_claimed(claimed(&flows, flow.len()), price)
    }

    fn verify_claimed(&self, flow: Claimed, price: Option<Claimed>) -> Result<Verdict> {
        let model = &self.model;
        check_given(model, Field::Flow, flow)?;
        if let Some(price) = price {
            check_given(model, Field::Price, price)?;
        }
        if model.is_nonlinear() {
            model.check_convex(self.options().sense, self.options().whole_flows)?;
        }
        let (kind, reason) = self.judge(flow, price)?;
        Ok(Verdict {
            kind,
            reason,
            cost: cost_of(model, flow)?.value(),
        })
    }

    fn judge(&self, flow: Claimed, price: Option<Claimed>) -> Result<(VerdictKind, String)> {
        let balances = Balances::new(&self.model, &self.options(), flow)?;
        if let Some(reason) = balances.check()? {
            return Ok((VerdictKind::Infeasible, reason));
        }
        let whole_flows = self.options().whole_flows && self.model.is_nonlinear();
        if whole_flows && let Some(arc) = flow.position(|_, amount| amount.to_f64().fract() != 0.0)
        {
            let (amount, arc) = (flow.get(arc), self.model.number(arc));
            return Ok((
                VerdictKind::Infeasible,
                format(format_args!(
                    "arc {arc} carries {amount}, which is not whole"
                ))?,
            ));
        }
        let slopes = Slopes::new(&self.model, &self.options(), flow)?;
        let residual = Residual::new(&balances, self.options().sense, slopes)?;
        Ok(match check_optimality(&residual, flow, price)? {
            Some(reason) => (VerdictKind::NotOptimal, reason),
            None => (
                VerdictKind::Optimal,
                format(format_args!("the flow is feasible and optimal"))?,
            ),
        })
    }
}

fn check_optimality(
    residual: &Residual<'_>,
    flow: Claimed,
    price: Option<Claimed>,
) -> Result<Objection> {
    if residual.balance == Balance::Most
        && let Some((from, to)) = residual.unused_route()?
    {
        object!("more can be routed, from node {from} to node {to}");
    }
    let costs = CostTolerance::new(residual, flow)?;
    match price.map(|price| prices::check(residual, costs, price, flow.threads)) {
        Some(Ok(Finding::Proof)) => Ok(None),
        Some(Ok(Finding::Misfit(reason))) => Ok(Some(reason)),
        Some(Err(error)) => Err(error),
        Some(Ok(Finding::TooCoarse)) | None => cycles::check(residual, costs),
    }
}

fn check_given(model: &Model, field: Field, values: Claimed) -> Result<()> {
    let (name, owner) = (field.name(), field.owner());
    let (given, expected) = (values.len, model.population(field));
    if given != expected {
        fail!(
            Argument,
            "the {name} array has {given} values for {expected} {owner}s"
        );
    }
    if let Some(index) = values.position(|_, value| !value.is_finite()) {
        let (number, value) = (model.number(index), values.get(index));
        fail!(Value, "the {name} of {owner} {number} is {value}");
    }
    Ok(())
}
