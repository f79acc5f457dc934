//! Measuring the features of a model, or of a reduced network.

use super::topology::{self, repeats};
use crate::error::Result;
use crate::flow::{FlowNetwork, Meter, Width, spread};
use crate::memory::{collected, filled, mapped};
use crate::network::{Model, Values};
use crate::number::Number;
use crate::options::Sense;
use crate::plan::{Feature, Features};

/// The arcs whose ends are sampled, and those whose values are.
const END_SAMPLE: usize = 2048;
const SAMPLE: usize = 256;
/// Runs of this many arcs are searched for parallel ones.
const RUN: usize = 32;
/// From this many arcs a node on, only samples are taken: a pass would be a good part of a solve.
const DENSE: usize = 20;

/// What a sample reads of an arc.
#[derive(Clone, Copy)]
struct Arc {
    ends: [u32; 2],
    cost: f64,
    /// Its residual capacities forward and backward.
    rooms: [f64; 2],
}

struct Network<'a> {
    arcs: usize,
    /// The ends of all arcs but those of a matrix.
    listed: &'a [[u32; 2]],
    ends: &'a dyn Fn(usize) -> [u32; 2],
    arc: &'a dyn Fn(usize) -> Arc,
    excess: Vec<f64>,
}

pub(super) fn of_model(model: &Model, sense: Sense, meter: &mut Meter) -> Result<Features> {
    let sign = if sense == Sense::Maximize { -1.0 } else { 1.0 };
    let ends = |arc: usize| model.ends(arc).into();
    let least_flow = |arc: usize| {
        0f64.max(model.lower.get(arc).to_f64())
            .min(model.capacity.get(arc).to_f64())
    };
    let arc = |arc: usize| {
        let ((lower, upper), flow) = (model.bounds(arc), least_flow(arc));
        Arc {
            ends: ends(arc),
            cost: sign * model.cost(arc).to_f64(),
            rooms: [upper.to_f64() - flow, flow - lower.to_f64()],
        }
    };
    let mut excess = mapped((0..model.nodes()).map(|node| model.supply(node).to_f64()))?;
    if !matches!(model.lower.values(), Values::Same(lower) if *lower == Number::ZERO) {
        for arc in (0..model.arcs()).filter(|&arc| model.lower.get(arc).to_f64() > 0.0) {
            let [start, end]: [u32; 2] = ends(arc);
            excess[start as usize] -= least_flow(arc);
            excess[end as usize] += least_flow(arc);
        }
    }
    Network {
        arcs: model.arcs(),
        listed: &model.topology.listed,
        ends: &ends,
        arc: &arc,
        excess,
    }
    .survey(meter)
}

pub(super) fn of_reduced<W: Width>(
    network: &FlowNetwork<W>,
    meter: &mut Meter,
) -> Result<Features> {
    let real = |room: W| {
        if room.is_unlimited() {
            f64::INFINITY
        } else {
            room.to_f64()
        }
    };
    let arc = |arc: usize| Arc {
        ends: network.ends[arc],
        cost: network.cost[arc].to_f64(),
        rooms: [
            network.upper[arc] - network.flow[arc],
            network.flow[arc] - network.lower(arc),
        ]
        .map(real),
    };
    let excess = mapped(network.excess.iter().map(|excess| excess.to_f64()))?;
    let whole = Network {
        arcs: network.arcs(),
        listed: &network.ends,
        ends: &|arc| network.ends[arc],
        arc: &arc,
        excess,
    };
    let mut features = whole.survey(meter)?;
    features.set_flag(Feature::Reduced, true);
    Ok(features)
}

impl Network<'_> {
    fn survey(&self, meter: &mut Meter) -> Result<Features> {
        let (mut features, nodes) = (Features::default(), self.excess.len());
        features.set_logarithm(Feature::Arcs, self.arcs as f64);
        features.set_logarithm(Feature::Density, self.arcs as f64 / nodes as f64);
        features.set_flag(Feature::Matrix, self.listed.len() < self.arcs);
        if self.arcs == 0 {
            return Ok(features);
        }
        self.sample_values(&mut features)?;
        self.sample_ends(&mut features)?;
        meter.add(nodes);
        if self.listed.len() == self.arcs && self.arcs < DENSE * nodes {
            topology::survey(self.listed, &self.excess, &mut features)?;
            meter.add(4 * (self.arcs + nodes));
        }
        Ok(features)
    }

    fn sample_values(&self, features: &mut Features) -> Result<()> {
        let sample = mapped(spread(self.arcs, SAMPLE).map(self.arc))?;
        let (mut counts, mut totals, mut largest) = ([0usize; 2], [0.0; 2], 0f64);
        for &excess in self.excess.iter().filter(|&&excess| excess != 0.0) {
            counts[usize::from(excess < 0.0)] += 1;
            totals[usize::from(excess < 0.0)] += excess.abs();
            largest = largest.max(excess.abs());
        }
        let room = |arc: &Arc| arc.rooms[0] + arc.rooms[1];
        let way_of_gain = |arc: &Arc| {
            if arc.cost == 0.0 {
                0.0
            } else {
                arc.rooms[usize::from(arc.cost > 0.0)]
            }
        };
        // What violated arcs would carry is to be sent too.
        let gained: f64 = sample
            .iter()
            .map(way_of_gain)
            .filter(|room| room.is_finite())
            .sum();
        let violated = sample.iter().filter(|arc| way_of_gain(arc) > 0.0).count();
        let [scale, nodes] = [
            self.arcs as f64 / sample.len() as f64,
            self.excess.len() as f64,
        ];
        let volume = totals[0].min(totals[1]) + gained * scale;
        let [common, rare] = [counts[0].max(counts[1]), counts[0].min(counts[1])]
            .map(|count| (count as f64 + violated as f64 * scale).clamp(1.0, nodes));
        let mut rooms = mapped(sample.iter().map(|arc| room(arc).min(volume)))?;
        let median = *rooms
            .select_nth_unstable_by(sample.len() / 2, f64::total_cmp)
            .1;
        features.set_logarithm(Feature::NodesPerTerminal, nodes / common);
        features.set_logarithm(Feature::NodesPerRareTerminal, nodes / rare);
        features.set_logarithm(Feature::Paths, (volume / median).max(common));
        features.set_logarithm(Feature::Roominess, median * common / volume);
        features.set_logarithm(Feature::Unevenness, (largest * common / volume).max(1.0));
        let amounts =
            (sample.iter().map(room)).chain(self.excess.iter().map(|excess| excess.abs()));
        let unit = amounts
            .filter(|&amount| amount > 0.0)
            .fold(f64::MAX, f64::min);
        let has_lines = |side: usize| {
            let sign = [1.0, -1.0][side];
            let excess = |arc: &Arc, end: usize| sign * self.excess[arc.ends[end ^ side] as usize];
            let of_lines = sample
                .iter()
                .filter(|arc| excess(arc, 0) == 1.0 && (-1.0..=0.0).contains(&excess(arc, 1)));
            totals[side] == counts[side] as f64
                && 3 * counts[side] <= 2 * self.excess.len()
                && 2 * of_lines.count() > sample.len()
        };
        features.set_flag(Feature::Assignment, has_lines(0) || has_lines(1));
        let mut share = |feature, holds: &dyn Fn(&Arc) -> bool| {
            features.set_share(
                feature,
                sample.iter().filter(|arc| holds(arc)).count() as f64 / sample.len() as f64,
            );
        };
        share(Feature::Unlimited, &|arc| room(arc) >= volume);
        share(Feature::Unit, &|arc| room(arc) <= unit);
        share(Feature::Free, &|arc| arc.cost == 0.0);
        share(Feature::Violated, &|arc| way_of_gain(arc) > 0.0);
        share(Feature::Direct, &|arc| {
            self.excess[arc.ends[0] as usize] > 0.0 && self.excess[arc.ends[1] as usize] < 0.0
        });
        share(Feature::Fixed, &|arc| {
            room(arc) == 0.0 || arc.ends[0] == arc.ends[1]
        });
        features.set_flag(
            Feature::MayBeUnbounded,
            sample.iter().any(|arc| way_of_gain(arc).is_infinite()),
        );
        let costly = sample
            .iter()
            .filter(|arc| arc.cost != 0.0 && room(arc) > 0.0);
        let is_hub = |hub: &u32| costly.clone().all(|arc| arc.ends.contains(hub));
        features.set_flag(
            Feature::Star,
            costly
                .clone()
                .next()
                .is_some_and(|first| first.ends.iter().any(is_hub)),
        );
        let mut costs = collected(costly.map(|arc| arc.cost.abs()))?;
        costs.sort_unstable_by(f64::total_cmp);
        let quantile = |percent: usize| {
            costs
                .get(costs.len() * percent / 100)
                .copied()
                .unwrap_or(1.0)
        };
        features.set_logarithm(Feature::CostSpread, quantile(95) / quantile(20));
        let steps = costs
            .windows(2)
            .map(|pair| pair[1] - pair[0])
            .filter(|&step| step > 0.0);
        features.set_logarithm(
            Feature::CostSteps,
            (quantile(95) / steps.fold(quantile(0), f64::min)).min(1e4),
        );
        features.set_logarithm(
            Feature::CostValues,
            1.0 + costs.chunk_by(|one, other| one == other).count() as f64,
        );
        Ok(())
    }

    fn sample_ends(&self, features: &mut Features) -> Result<()> {
        let sample =
            mapped(spread(self.arcs, END_SAMPLE.min(self.arcs / 32).max(1)).map(self.ends))?;
        let mut met = filled(self.excess.len(), 0u16)?;
        (sample.as_flattened().iter()).for_each(|&node| met[node as usize] += 1);
        let busier = |&[start, end]: &[u32; 2]| {
            if met[start as usize] > met[end as usize] {
                start
            } else {
                end
            }
        };
        let mut columns = mapped(sample.iter().map(busier))?;
        columns.sort_unstable();
        columns.dedup();
        let most = columns
            .iter()
            .map(|&node| met[node as usize])
            .max()
            .unwrap_or(0);
        features.set_share(Feature::Hub, f64::from(most) / sample.len() as f64);
        if 2 * columns.len() <= sample.len() {
            features.set_logarithm(
                Feature::RowsPerColumn,
                self.excess.len() as f64 / columns.len() as f64,
            );
        }
        // Within runs of arcs, which finds the bundles that are listed together.
        let runs = spread(self.arcs / RUN, 16).flat_map(|run| RUN * run..RUN * (run + 1));
        let mut pairs = collected(
            runs.map(self.ends)
                .map(|[start, end]| [start.min(end), start.max(end)]),
        )?;
        features.set_share(
            Feature::Parallel,
            repeats(&mut pairs) as f64 / pairs.len().max(1) as f64,
        );
        Ok(())
    }
}
