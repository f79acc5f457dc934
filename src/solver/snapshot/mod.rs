//! Snapshots: a signature, a version, the model, the options, the solution, and a CRC-32 of it all.
//!
//! Every later release must read every version that was ever written.

mod codec;
mod model;

use std::fs::File;
use std::io::Read;
use std::path::Path;
use std::time::Duration;

use super::Network;
use crate::cause::Cause;
use crate::driver::with_driver;
use crate::error::{Error, ErrorKind, Result, error, fail};
use crate::flow::crossover;
use crate::memory::Grow;
use crate::options::{Balance, Method, Options, Pricing, Repair, Sense};
use crate::outcome::{Outcome, Statistics};
use crate::problem::Seed;
use crate::scale::{MAX_PLACES, Unit};
use codec::{Reader, Writer, damaged};

const SIGNATURE: &[u8; 8] = b"\x89NSX\r\n\x1a\n";
const VERSION: u32 = 1;

fn checksum(bytes: &[u8]) -> [u8; 4] {
    let mut crc = flate2::Crc::new();
    crc.update(bytes);
    crc.sum().to_le_bytes()
}

impl Network {
    /// The data, the options and the solution, in a form that is the same on every machine and
    /// that every later release reads.
    pub fn to_snapshot(&self) -> Result<Vec<u8>> {
        let mut out = Writer::default();
        out.bytes(SIGNATURE)?;
        out.bytes(&VERSION.to_le_bytes())?;
        model::write(&mut out, &self.model)?;
        write_options(&mut out, &self.options)?;
        let own = self
            .driver
            .as_ref()
            .map(|driver| with_driver!(driver, driver => driver.seed()))
            .transpose()?;
        out.optional(own.as_ref().or(self.seed.as_ref()), write_seed)?;
        out.optional(self.outcome().map(Outcome::code), Writer::integer)?;
        out.integer(
            self.driver.as_ref().is_some_and(
                |driver| with_driver!(driver, driver => driver.problem.state.is_basic),
            ),
        )?;
        write_statistics(&mut out, &self.statistics)?;
        out.optional(self.records.experience.cold_work, Writer::integer)?;
        out.bytes(&checksum(&out.0))?;
        Ok(out.0)
    }

    /// The network that a snapshot holds. Its solution is checked, and mended if need be.
    pub fn from_snapshot(bytes: &[u8]) -> Result<Self> {
        let Some((version, rest)) = bytes
            .strip_prefix(SIGNATURE)
            .and_then(<[u8]>::split_first_chunk)
        else {
            fail!(Snapshot, "this is no netsimplex snapshot");
        };
        let Some((body, _)) = rest
            .split_last_chunk()
            .filter(|(_, sum)| **sum == checksum(&bytes[..bytes.len() - 4]))
        else {
            fail!(
                Snapshot,
                "the snapshot is cut off or damaged: its checksum does not match"
            );
        };
        match u32::from_le_bytes(*version) {
            VERSION => Self::read_snapshot(&mut Reader(body)).map_err(|error| {
                if error.kind() == ErrorKind::OutOfMemory {
                    error
                } else {
                    damaged()
                }
            }),
            later => fail!(
                Snapshot,
                "the snapshot has format version {later}, and needs a later release"
            ),
        }
    }

    fn read_snapshot(input: &mut Reader) -> Result<Self> {
        let mut network = Self::from_model(model::read(input)?);
        let options = read_options(input)?;
        network.seed = input.optional(read_seed)?;
        let outcome = input.optional(|input| input.choice(Outcome::from_code))?;
        let is_basic = input.integer::<u8>()? != 0;
        let statistics = read_statistics(input)?;
        let cold_work = input
            .optional(Reader::integer::<u64>)?
            .map(|work| work.min(1 << 60));
        if !input.0.is_empty() {
            return Err(damaged());
        }
        network.outcome = outcome.filter(|outcome| outcome.is_stop());
        if outcome.is_some_and(|outcome| !outcome.is_stop()) {
            // Paths leave a solution that is right exactly as it is.
            let repair = if outcome == Some(Outcome::Optimal) {
                Repair::Paths
            } else {
                Repair::Auto
            };
            network.options = Options {
                balance: options.balance,
                sense: options.sense,
                repair,
                ..Options::default()
            };
            // Another course may run into a bound too large to take at its word. That is no damage.
            let solved = match network.solve() {
                Err(error) if error.kind() == ErrorKind::Precision => None,
                solved => Some(solved?),
            };
            if solved == Some(Outcome::Optimal)
                && is_basic
                && let Some(driver) = &mut network.driver
            {
                with_driver!(driver, driver => {
                    let state = &mut driver.problem.state;
                    state.is_basic = crossover::spans_loose_arcs(state)?;
                });
            }
        }
        (network.options, network.statistics) = (options, statistics);
        let records = &mut network.records;
        (records.experience.cold_method, records.experience.cold_work) =
            (statistics.method, cold_work);
        records.log.clear();
        Ok(network)
    }

    /// Writes a snapshot to a file, which is replaced atomically.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        let bytes = self.to_snapshot()?;
        crate::atomic_file::replace(path.as_ref(), |file| file.write_all(&bytes))
    }

    /// Reads a snapshot from a file.
    pub fn load(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        let failure = |cause| error!(Io, "cannot read {}: {}", path.display(), Cause(&cause));
        let mut file = File::open(path).map_err(failure)?;
        let (mut bytes, mut len) = (Vec::new(), 0);
        // Stops at once on a file of another kind, which may have no end.
        while len < SIGNATURE.len() || bytes.starts_with(SIGNATURE) {
            bytes.try_pad(len + (1 << 16), 0)?;
            match file.read(&mut bytes[len..]) {
                Ok(0) => break,
                Ok(count) => len += count,
                Err(cause) if cause.kind() == std::io::ErrorKind::Interrupted => {}
                Err(cause) => return Err(failure(cause)),
            }
        }
        Self::from_snapshot(&bytes[..len]).map_err(|error| match error.kind() {
            ErrorKind::Snapshot => Error::new(
                ErrorKind::Snapshot,
                format_args!("{}: {error}", path.display()),
            ),
            _ => error,
        })
    }
}

fn write_options(out: &mut Writer, options: &Options) -> Result<()> {
    let choices = [
        options.balance.code(),
        options.sense.code(),
        options.method.code(),
        options.pricing.code(),
        options.repair.code(),
    ];
    choices.into_iter().try_for_each(|code| out.integer(code))?;
    out.integer(options.end_in_basis)?;
    out.optional(options.pivot_limit, Writer::integer)?;
    out.optional(options.time_limit, |out, limit| {
        out.integer(limit.as_secs())
            .and_then(|()| out.integer(limit.subsec_nanos()))
    })?;
    out.optional(options.work_limit, Writer::integer)?;
    out.integer(options.progress_interval)
}

fn read_options(input: &mut Reader) -> Result<Options> {
    Ok(Options {
        balance: input.choice(Balance::from_code)?,
        sense: input.choice(Sense::from_code)?,
        method: input.choice(Method::from_code)?,
        pricing: input.choice(Pricing::from_code)?,
        repair: input.choice(Repair::from_code)?,
        end_in_basis: input.integer::<u8>()? != 0,
        pivot_limit: input.optional(Reader::integer)?,
        time_limit: input.optional(|input| {
            Ok(Duration::new(
                input.integer()?,
                input.integer::<u32>()?.min(999_999_999),
            ))
        })?,
        work_limit: input.optional(Reader::integer)?,
        progress_interval: input.integer::<u64>()?.max(1),
    })
}

fn write_statistics(out: &mut Writer, statistics: &Statistics) -> Result<()> {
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

fn read_statistics(input: &mut Reader) -> Result<Statistics> {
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
    })
}

fn write_seed(out: &mut Writer, seed: &Seed) -> Result<()> {
    for unit in [seed.amount_unit, seed.cost_unit] {
        let (radix, exponent) = match unit {
            Unit::Decimal(places) => (10, places.into()),
            Unit::Binary(exponent) => (2, exponent),
        };
        out.integer(radix).and_then(|()| out.integer(exponent))?;
    }
    out.optional(seed.flows.as_ref(), |out, flows| {
        out.list(flows.iter(), |out, &(arc, flow)| {
            out.integer(arc).and_then(|()| out.wide(flow))
        })
    })?;
    out.optional(seed.prices.as_ref(), |out, prices| {
        out.list(prices.iter().copied(), Writer::wide)
    })?;
    out.list(seed.parents.iter().map(|&arc| arc as i32), Writer::integer)?;
    out.optional(seed.forest.as_ref(), |out, arcs| {
        out.list(arcs.iter().copied(), Writer::integer)
    })
}

fn read_seed(input: &mut Reader) -> Result<Seed> {
    let mut unit = || match (input.integer()?, input.integer()?) {
        (10u8, places) if (0..=MAX_PLACES.into()).contains(&places) => {
            Ok(Unit::Decimal(places as u8))
        }
        (2, exponent @ -2000..=2000) => Ok(Unit::Binary(exponent)),
        _ => Err(damaged()),
    };
    Ok(Seed {
        amount_unit: unit()?,
        cost_unit: unit()?,
        flows: input
            .optional(|input| input.list(|input| Ok((input.integer()?, input.units()?))))?,
        prices: input.optional(|input| input.list(Reader::units))?,
        parents: input.list(|input| Ok(input.integer::<i32>()? as u32))?,
        forest: input.optional(|input| input.list(Reader::integer))?,
    })
}
