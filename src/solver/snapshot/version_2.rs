//! Version 2: tagged records, the model first. Any other may be missing, and then has a default.
//!
//! A reader refuses an even tag that it does not know, and skips an odd one. So what changes the
//! answer gets an even tag, and is written only where it differs from its default; what only
//! steers the solver gets an odd one. A record that needs other content gets a new tag.

use super::codec::{Reader, Writer, damaged, unknown};
use super::contents::Contents;
use super::{convex, layout, model, options, restrictions, scale, solution};
use crate::error::Result;
use crate::outcome::Outcome;
use crate::solver::Network;

const MODEL: u32 = 2;
const OPTIONS: u32 = 4;
const OUTCOME: u32 = 6;
const START: u32 = 8;
const HISTORY: u32 = 10;
const STATISTICS: u32 = 12;
const SUPPLY_RANGES: u32 = 14;
const HELD: u32 = 16;
const CONVEX_COSTS: u32 = 18;

const WORK: u32 = 1;
/// These two are read, but no longer written. `ANSWER` holds what is still used of them.
const LEGACY_STATE: u32 = 3;
const PRECISION: u32 = 5;
const ROUNDED_FIELDS: u32 = 7;
const ANSWER: u32 = 9;
const CONVEX_OPTIMUM: u32 = 11;
const CONVEX_START: u32 = 13;

/// The tag of the word in `WORK` that tells what the last cold solve took.
const COLD_WORK: u32 = 2;

pub(super) fn write(out: &mut Writer, network: &Network) -> Result<()> {
    let (model, outcome) = (&network.model, network.outcome());
    out.record(MODEL, |out| {
        model::write_storage(out, model).and_then(|()| model::write(out, model))
    })?;
    if !model.ranges.is_empty() {
        out.record(SUPPLY_RANGES, |out| restrictions::write_ranges(out, model))?;
    }
    if let Some(held) = &network.held {
        out.record(HELD, |out| restrictions::write_held(out, held))?;
    }
    if model.is_nonlinear() {
        out.record(CONVEX_COSTS, |out| convex::write_costs(out, model))?;
    }
    if let Some(optimum) = &network.convex.optimum {
        out.record(CONVEX_OPTIMUM, |out| convex::write_optimum(out, optimum))?;
    }
    if let Some(start) = network.convex.start_of_copy()? {
        out.record(CONVEX_START, |out| convex::write_start(out, &start))?;
    }
    out.record(OPTIONS, |out| options::write(out, &network.options))?;
    if network.rounded_fields.0 != 0 {
        out.record(ROUNDED_FIELDS, |out| out.integer(network.rounded_fields.0))?;
    }
    if let Some(outcome) = outcome {
        out.record(OUTCOME, |out| out.integer(outcome.code()))?;
    }
    out.record(STATISTICS, |out| {
        solution::write_statistics(out, &network.statistics)
    })?;
    let saved = network
        .driver
        .save(&network.model, &network.options, outcome)?;
    if let Some(work) = saved.cold_work {
        out.record(WORK, |out| out.words(&[(COLD_WORK, work)]))?;
    }
    if let Some(start) = &saved.start {
        out.record(START, |out| {
            solution::write_start(out, start)?;
            out.optional(start.assumptions, solution::write_assumptions)?;
            out.integer(saved.is_basic)
        })?;
    }
    out.record(HISTORY, |out| solution::write_history(out, &saved.history))?;
    (saved.answer.iter())
        .try_for_each(|answer| out.record(ANSWER, |out| layout::write(out, answer)))
}

pub(super) fn read(input: &mut Reader) -> Result<Contents> {
    let mut contents =
        match input.record()? {
            (MODEL, mut body) => Contents::new(body.whole(|body| {
                model::read_storage(body).and_then(|kinds| model::read(body, kinds))
            })?),
            _ => return Err(damaged()),
        };
    while !input.0.is_empty() {
        let (tag, mut body) = input.record()?;
        body.whole(|body| read_record(body, tag, &mut contents))?;
    }
    Ok(contents)
}

fn read_record(input: &mut Reader, tag: u32, contents: &mut Contents) -> Result<()> {
    match tag {
        MODEL => return Err(damaged()),
        SUPPLY_RANGES => restrictions::read_ranges(input, &mut contents.model)?,
        HELD => contents.held = Some(restrictions::read_held(input, &contents.model)?),
        CONVEX_COSTS => convex::read_costs(input, &mut contents.model)?,
        CONVEX_OPTIMUM => {
            contents.convex.optimum = Some(convex::read_optimum(input, &contents.model)?)
        }
        CONVEX_START => contents.convex.start = Some(convex::read_start(input)?),
        OPTIONS => contents.options = options::read(input)?,
        OUTCOME => contents.outcome = Some(input.choice(Outcome::from_code)?),
        START => {
            let start = contents.saved.start.insert(solution::read_start(input)?);
            start.assumptions = input.optional(solution::read_assumptions)?;
            contents.saved.is_basic = input.flag()?;
        }
        HISTORY => contents.saved.history = solution::read_history(input, contents.model.arcs())?,
        STATISTICS => contents.statistics = solution::read_statistics(input)?,
        WORK => {
            let word = input.words()?.into_iter().find(|word| word.0 == COLD_WORK);
            contents.saved.cold_work = word.map(|word| word.1);
        }
        ANSWER => contents.saved.answer = Some(layout::read(input)?),
        LEGACY_STATE => contents.saved.answer = Some(layout::read_legacy_state(input)?),
        ROUNDED_FIELDS => contents.rounded_fields.0 = input.integer()?,
        PRECISION => match &mut contents.saved.answer {
            Some(answer) => scale::read_precision(input, &mut answer.layout.scale)?,
            None => unknown(input, "a record", tag)?,
        },
        _ => unknown(input, "a record", tag)?,
    }
    Ok(())
}
