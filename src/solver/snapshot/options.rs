//! The options in a snapshot: a record each, by the rules of `version_2`.

use std::time::Duration;

use super::codec::{Reader, Writer, damaged, unknown};
use crate::error::{Result, error};
use crate::options::{
    Balance, DEFAULT_TOLERANCE, Method, Options, Presolve, Pricing, Repair, Sense, is_tolerance,
};

const BALANCE: u32 = 2;
const SENSE: u32 = 4;
const METHOD: u32 = 6;
const PRICING: u32 = 8;
const REPAIR: u32 = 10;
const END_IN_BASIS: u32 = 12;
const PIVOT_LIMIT: u32 = 14;
const TIME_LIMIT: u32 = 16;
const WORK_LIMIT: u32 = 18;
const PROGRESS_INTERVAL: u32 = 20;
const TOLERANCE: u32 = 22;
const PRESOLVE: u32 = 1;
const WHOLE_FLOWS: u32 = 24;

pub(super) fn write(out: &mut Writer, options: &Options) -> Result<()> {
    // No `..`, so that a new option cannot be forgotten.
    let Options {
        balance,
        sense,
        method,
        presolve,
        pricing,
        repair,
        end_in_basis,
        pivot_limit,
        time_limit,
        work_limit,
        progress_interval,
        tolerance,
        whole_flows,
        // It suits the machine that saved, and a file must not start threads unasked.
        threads: _,
    } = *options;
    let integers: [(u32, Option<i128>); 10] = [
        (
            PRESOLVE,
            (presolve != Presolve::Auto).then(|| presolve.code().into()),
        ),
        (BALANCE, Some(balance.code().into())),
        (SENSE, Some(sense.code().into())),
        (METHOD, Some(method.code().into())),
        (PRICING, Some(pricing.code().into())),
        (REPAIR, Some(repair.code().into())),
        (END_IN_BASIS, Some(end_in_basis.into())),
        (PIVOT_LIMIT, pivot_limit.map(i128::from)),
        (WORK_LIMIT, work_limit.map(i128::from)),
        (PROGRESS_INTERVAL, Some(progress_interval.into())),
    ];
    for (tag, value) in integers {
        value.map_or(Ok(()), |value| out.record(tag, |out| out.integer(value)))?;
    }
    if whole_flows {
        out.record(WHOLE_FLOWS, |out| out.integer(whole_flows))?;
    }
    if tolerance != DEFAULT_TOLERANCE {
        out.record(TOLERANCE, |out| out.number(tolerance.into()))?;
    }
    time_limit.map_or(Ok(()), |limit| {
        out.record(TIME_LIMIT, |out| {
            out.integer(limit.as_secs())?;
            out.integer(limit.subsec_nanos())
        })
    })
}

pub(super) fn read(input: &mut Reader) -> Result<Options> {
    let mut options = Options::default();
    while !input.0.is_empty() {
        let (tag, mut body) = input.record()?;
        body.whole(|body| read_one(body, tag, &mut options))?;
    }
    Ok(options)
}

fn read_one(input: &mut Reader, tag: u32, options: &mut Options) -> Result<()> {
    match tag {
        BALANCE => options.balance = choice(input, "balance mode", Balance::from_code)?,
        SENSE => options.sense = choice(input, "sense", Sense::from_code)?,
        METHOD => options.method = choice(input, "method", Method::from_code)?,
        PRESOLVE => options.presolve = choice(input, "presolve", Presolve::from_code)?,
        PRICING => options.pricing = choice(input, "pricing rule", Pricing::from_code)?,
        REPAIR => options.repair = choice(input, "repair", Repair::from_code)?,
        END_IN_BASIS => options.end_in_basis = input.flag()?,
        PIVOT_LIMIT => options.pivot_limit = Some(input.integer()?),
        TIME_LIMIT => options.time_limit = Some(read_duration(input)?),
        WORK_LIMIT => options.work_limit = Some(input.integer()?),
        PROGRESS_INTERVAL => options.progress_interval = input.integer::<u64>()?.max(1),
        WHOLE_FLOWS => options.whole_flows = input.flag()?,
        TOLERANCE => {
            let share = Some(input.number()?.to_f64()).filter(|&share| is_tolerance(share));
            options.tolerance = share.ok_or_else(damaged)?;
        }
        _ => unknown(input, "an option", tag)?,
    }
    Ok(())
}

fn choice<T>(input: &mut Reader, name: &str, from_code: fn(i32) -> Option<T>) -> Result<T> {
    let code = input.integer()?;
    from_code(code).ok_or_else(|| {
        error!(
            Snapshot,
            "the snapshot has {name} {code}, and needs a later release"
        )
    })
}

pub(super) fn read_duration(input: &mut Reader) -> Result<Duration> {
    let (seconds, nanoseconds) = (input.integer()?, input.integer::<u32>()?);
    Ok(Duration::new(seconds, nanoseconds.min(999_999_999)))
}
