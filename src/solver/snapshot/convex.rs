//! Convex costs and their optimum in a snapshot.

use super::codec::{Reader, Writer, damaged};
use crate::error::Result;
use crate::network::{Field, MarginalCost, Model};
use crate::number::Number;
use crate::options::Options;
use crate::outcome::Outcome;
use crate::solver::Network;
use crate::solver::convex::{Optimum, Point, Start};

/// Of a callback, only that there is one.
pub(super) fn write_costs(out: &mut Writer, model: &Model) -> Result<()> {
    out.integer(model.marginal_cost.is_some())?;
    out.list(
        (0..model.arcs()).map(|arc| model.quadratic.get(arc)),
        Writer::number,
    )
}

pub(super) fn read_costs(input: &mut Reader, model: &mut Model) -> Result<()> {
    model.marginal_cost = input.flag()?.then(MarginalCost::default);
    model.set(Field::Quadratic, None, &input.list(Reader::number)?)?;
    model.changes.clear();
    Ok(())
}

/// What a snapshot holds of the solution.
#[derive(Default)]
pub(super) struct Solution {
    /// The last optimum, and its changed arcs.
    pub optimum: Option<(Point, Vec<u32>)>,
    pub start: Option<Start>,
}

fn write_point(out: &mut Writer, Point { flow, price }: &Point) -> Result<()> {
    // A price that has outgrown a double is only a start.
    let number = |value: &f64| Number::Real(value.clamp(f64::MIN, f64::MAX));
    [flow, price]
        .into_iter()
        .try_for_each(|values| out.list(values.iter().map(number), Writer::number))
}

fn read_finite(input: &mut Reader) -> Result<f64> {
    let value = input.number()?.to_f64();
    value.is_finite().then_some(value).ok_or_else(damaged)
}

fn read_point(input: &mut Reader) -> Result<Point> {
    Ok(Point {
        flow: input.list(read_finite)?,
        price: input.list(read_finite)?,
    })
}

pub(super) fn write_optimum(out: &mut Writer, optimum: &Optimum) -> Result<()> {
    write_point(out, &optimum.point)?;
    out.indices(&optimum.changed)
}

pub(super) fn read_optimum(input: &mut Reader, model: &Model) -> Result<(Point, Vec<u32>)> {
    let (point, changed) = (read_point(input)?, input.indices()?);
    let is_sound = point.flow.len() <= model.arcs()
        && changed.iter().all(|&arc| (arc as usize) < model.arcs());
    is_sound.then_some((point, changed)).ok_or_else(damaged)
}

pub(super) fn write_start(out: &mut Writer, start: &Start) -> Result<()> {
    write_point(out, &start.point)?;
    out.number(start.width.unwrap_or(0.0).into())
}

pub(super) fn read_start(input: &mut Reader) -> Result<Start> {
    Ok(Start {
        point: read_point(input)?,
        width: Some(read_finite(input)?).filter(|&width| width > 0.0),
    })
}

impl Network {
    /// Takes a saved optimum if the verifier does, and otherwise finds the saved outcome again from it. Without
    /// its callback the network is unsolved.
    pub(super) fn restore_convex(
        &mut self,
        outcome: Option<Outcome>,
        saved: Solution,
    ) -> Result<()> {
        let Options {
            balance,
            sense,
            tolerance,
            whole_flows,
            ..
        } = self.options;
        let outcome =
            outcome.filter(|_| self.model.is_nonlinear() && self.model.marginal_cost.is_none());
        if outcome.is_some() {
            self.model.check_convex(sense, whole_flows)?;
        }
        let mut is_proven = false;
        if let Some((point, changed)) = saved.optimum {
            is_proven = outcome == Some(Outcome::Optimal)
                && self.verify(&point.flow, Some(&point.price))?.is_optimal();
            let optimum = match is_proven {
                true => Optimum::new(&self.model, &self.options, point, &[])?,
                false => Optimum::outdated(point),
            };
            self.convex.optimum.insert(optimum).changed = changed;
            self.convex.is_in_use = true;
        }
        self.convex.start = saved.start;
        self.outcome = outcome.filter(|outcome| is_proven || outcome.is_stop());
        if self.outcome != outcome {
            self.solve_aside(Options {
                balance,
                sense,
                tolerance,
                whole_flows,
                ..Options::default()
            })?;
        }
        Ok(())
    }
}
