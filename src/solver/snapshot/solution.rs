//! The statistics, the warm start and the history in a snapshot.

use super::codec::{Reader, Writer, damaged};
use crate::answers::{History, Unlisted};
use crate::error::Result;
use crate::options::{Method, Repair};
use crate::outcome::Statistics;
use crate::problem::WarmStart;
use crate::scale::{Assumptions, MAX_PLACES, Unit};

pub(super) fn write_statistics(out: &mut Writer, statistics: &Statistics) -> Result<()> {
    let Statistics {
        pivots,
        degenerate_pivots,
        longest_degenerate_run,
        augmentations,
        work,
        ..
    } = *statistics;
    [
        pivots,
        degenerate_pivots,
        longest_degenerate_run,
        augmentations,
        work,
    ]
    .into_iter()
    .try_for_each(|count| out.integer(count))?;
    out.integer(statistics.method.code())?;
    out.integer(statistics.repair.code())?;
    out.integer(statistics.width)?;
    out.number(statistics.seconds.into())
}

pub(super) fn read_statistics(input: &mut Reader) -> Result<Statistics> {
    Ok(Statistics {
        pivots: input.integer()?,
        degenerate_pivots: input.integer()?,
        longest_degenerate_run: input.integer()?,
        augmentations: input.integer()?,
        work: input.integer()?,
        method: input.choice(Method::from_code)?,
        repair: input.choice(Repair::from_code)?,
        width: input.integer()?,
        seconds: input.number()?.to_f64(),
        longest_path: None,
    })
}

pub(super) fn write_start(out: &mut Writer, start: &WarmStart) -> Result<()> {
    write_unit(out, start.amount_unit)?;
    write_unit(out, start.cost_unit)?;
    out.optional(start.flows.as_ref(), |out, flows| {
        out.list(flows.iter(), |out, &(arc, flow)| {
            out.integer(arc).and_then(|()| out.wide(flow))
        })
    })?;
    out.optional(start.prices.as_ref(), |out, prices| {
        out.list(prices.iter().copied(), Writer::wide)
    })?;
    out.list(start.parents.iter().map(|&arc| arc as i32), Writer::integer)?;
    out.optional(start.forest.as_ref(), |out, arcs| {
        out.list(arcs.iter().copied(), Writer::integer)
    })
}

pub(super) fn read_start(input: &mut Reader) -> Result<WarmStart> {
    Ok(WarmStart {
        amount_unit: read_unit(input)?,
        cost_unit: read_unit(input)?,
        flows: input
            .optional(|input| input.list(|input| Ok((input.integer()?, input.units()?))))?,
        prices: input.optional(|input| input.list(Reader::units))?,
        parents: input.list(|input| Ok(input.integer::<i32>()? as u32))?,
        forest: input.optional(|input| input.list(Reader::integer))?,
        assumptions: None,
        is_pivoting: false,
    })
}

pub(super) fn write_unit(out: &mut Writer, unit: Unit) -> Result<()> {
    let (radix, exponent) = match unit {
        Unit::Decimal(places) => (10, places.into()),
        Unit::Binary(exponent) => (2, exponent),
    };
    out.integer(radix).and_then(|()| out.integer(exponent))
}

pub(super) fn read_unit(input: &mut Reader) -> Result<Unit> {
    match (input.integer()?, input.integer()?) {
        (10u8, places) if (0..=MAX_PLACES.into()).contains(&places) => {
            Ok(Unit::Decimal(places as u8))
        }
        (2, exponent @ -2000..=2000) => Ok(Unit::Binary(exponent)),
        _ => Err(damaged()),
    }
}

pub(super) fn write_assumptions(out: &mut Writer, assumptions: Assumptions) -> Result<()> {
    out.integer(assumptions.costs)?;
    out.integer(assumptions.bounds)
}

pub(super) fn read_assumptions(input: &mut Reader) -> Result<Assumptions> {
    Ok(Assumptions {
        costs: input.flag()?,
        bounds: input.flag()?,
        ..Assumptions::default()
    })
}

pub(super) fn write_history(out: &mut Writer, history: &History) -> Result<()> {
    out.list(history.earliest()?.into_iter(), |out, (arc, flow)| {
        out.integer(arc).and_then(|()| out.number(flow))
    })?;
    out.integer(match history.unlisted {
        Unlisted::Nothing => 0,
        Unlisted::AsNow => 1,
        Unlisted::Unknown => 2,
    })?;
    out.integer(history.is_closed)
}

pub(super) fn read_history(input: &mut Reader, arcs: usize) -> Result<History> {
    let entries = input.list(|input| Ok((input.index(arcs)?, input.number()?)))?;
    let unlisted =
        [Unlisted::Nothing, Unlisted::AsNow, Unlisted::Unknown][input.index(3)? as usize];
    Ok(History::new(entries, unlisted, input.flag()?))
}
