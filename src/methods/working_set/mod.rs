//! The working set, or sifting: finding the inactive arcs that are eligible, and activating them.
//!
//! Other methods solve the problem on the active arcs. Their optimum is one for all arcs once no
//! inactive arc is *eligible*, which means that its reduced cost is negative. A round prices them
//! all in O(m) time, on costs quantised to 32 bits, and activates the best few at each node.
//! Quantised costs only rule arcs out, and exact costs settle the close calls. See Bixby and
//! others, "Very large-scale linear programming" (1992).

mod coarse;
mod doubles;
mod matrix;
mod pick;
mod pricer;
mod watch;

pub(crate) use coarse::Coarse;

use super::{Algorithm, Named, Subject};
use crate::error::Result;
use crate::flow::{Changes, Cut, Deadline, Ending, Meter, NONE, Run, State, Width, close_gaps};
use crate::memory::{Grow, collected, copied, filled, mapped};
use crate::network::{Incidence, Model};
use crate::problem::{CLOSED, HUBS, Inactive, Problem, QUANTISED_LIMIT, quantised};
use pricer::Pricer;
use watch::Watch;

/// An arc is nearly tight if its reduced cost is less than this many typical violations.
const REACH: i64 = 8;
/// If quantised costs leave a larger share of the arcs undecided, a pass in doubles is quicker than
/// their exact costs.
const MOST_UNDER_RESOLVED: f64 = 1.0 / 32.0;

/// Which inactive arcs are activated.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Task {
    /// Each node's cheapest under the state's prices.
    First,
    /// The same, after dropping the flow and the tree.
    Restart,
    /// Those that are nearly tight.
    NearlyTight,
    /// The eligible ones among all arcs, among those whose costs were edited, on the watch list, or
    /// at nodes whose prices have moved.
    PriceAll,
    PriceEdited,
    PriceWatched,
    PriceNearMoved,
    /// Those that would relieve the latest cut.
    PriceAcrossCut,
    /// None: it lists those that are closest to being eligible.
    MakeWatchList,
}

impl Named for Task {
    fn name(&self) -> &'static str {
        match self {
            Self::First => "working-set/first-arcs",
            Self::Restart => "working-set/restart",
            Self::NearlyTight => "working-set/nearly-tight-arcs",
            Self::PriceAll => "working-set/price-all",
            Self::PriceEdited => "working-set/price-edited",
            Self::PriceWatched => "working-set/price-watched",
            Self::PriceNearMoved => "working-set/price-near-moved",
            Self::PriceAcrossCut => "working-set/price-across-cut",
            Self::MakeWatchList => "working-set/watch-list",
        }
    }
}

/// Lists that spare a look at all inactive arcs, made when first needed. Each goes with the counts
/// of [`Inactive`] at that time.
#[derive(Default)]
pub(crate) struct WorkingSet {
    incidence: Option<(Incidence, [u64; 2])>,
    watch: Option<(Watch, [u64; 2])>,
}

impl<W: Width> Algorithm<W> for WorkingSet {
    type Task = Task;

    fn run(
        &mut self,
        task: Task,
        subject: Subject<W>,
        _: Deadline,
        meter: &mut Meter,
    ) -> Run<Ending> {
        let Subject::Problem(problem, model, cut) = subject else {
            return Ok(Ending::Declined);
        };
        let count = match task {
            Task::First => admit_cheapest(problem, model, meter)?,
            Task::Restart => restart(problem, model, meter)?,
            Task::NearlyTight => admit_tight(problem, model, meter)?,
            Task::PriceAll => admit_violators(problem, model, meter)?,
            Task::PriceEdited => admit_edited(problem, model, meter)?,
            Task::PriceWatched => match self.admit_watched(problem, model, meter)? {
                Some(count) => count,
                None => return Ok(Ending::Declined),
            },
            Task::PriceNearMoved => self.admit_near_moved(problem, model, meter)?,
            Task::PriceAcrossCut => {
                admit_across(problem, model, cut.expect("a cut was reported"), meter)?
            }
            Task::MakeWatchList => self.make_watch_list(problem, model, meter).map(|()| 0)?,
        };
        Ok(match count {
            0 => Ending::Done,
            count => Ending::Activated(count),
        })
    }

    /// The lists are of the model's arcs, and are checked when they are used.
    fn follow(&mut self, _: &State<W>, _: &Changes) -> Result<()> {
        Ok(())
    }
}

fn inactive<W>(problem: &Problem<W>) -> &Inactive<W> {
    problem
        .inactive
        .as_ref()
        .expect("the plan has inactive arcs")
}

fn is_eligible<W: Width>(problem: &Problem<W>, model: &Model, arc: usize, price: &[W]) -> bool {
    (problem.inactive_cost(model, arc, price)).is_some_and(|cost| cost < W::ZERO)
}

fn admit<W: Width>(
    problem: &mut Problem<W>,
    model: &Model,
    arcs: &[u32],
    meter: &mut Meter,
) -> Result<usize> {
    meter.add(20 * arcs.len());
    let before = problem.state.arcs();
    for arc in arcs.iter().map(|&arc| arc as usize) {
        if problem.slot(arc).is_none() {
            problem.activate(model, arc)?;
        }
    }
    Ok(problem.state.arcs() - before)
}

/// Activates what a pricing of all inactive arcs has picked. It picks only the best few, so others
/// may still be eligible unless it found none.
fn conclude<W: Width>(
    problem: &mut Problem<W>,
    model: &Model,
    arcs: &[u32],
    meter: &mut Meter,
) -> Result<usize> {
    match arcs {
        [] => problem.state.claim_inactive_priced(),
        _ => problem.state.doubt_inactive(),
    }
    problem.take_edited_inactive();
    admit(problem, model, arcs, meter)
}

/// The prices of the model's nodes in quantised units, unless they lie too far apart for that.
struct QuantisedPrices {
    price: Vec<i32>,
    shift: u32,
    margin: i32,
}

impl QuantisedPrices {
    fn new<W: Width>(problem: &Problem<W>, price: &[W]) -> Result<Option<Self>> {
        let (shift, price) = (problem.quantisation_shift(), &price[HUBS..]);
        let (Some(&lowest), Some(&highest)) = (price.iter().min(), price.iter().max()) else {
            return Ok(None);
        };
        let fits = |spread: W| spread >> shift < W::of(QUANTISED_LIMIT.into()) - W::of(2);
        let price = if fits(highest - lowest) {
            mapped(price.iter().map(|&price| quantised(price - lowest, shift)))?
        } else {
            // Parts that no flow joins lie a big-M apart. Any gap above all costs has that effect.
            let widest = problem.largest_cost + (W::of(4) << shift);
            let drawn = close_gaps(price, widest)?;
            if !drawn.iter().all(|&price| fits(price - lowest)) {
                return Ok(None);
            }
            mapped(drawn.iter().map(|&price| quantised(price - lowest, shift)))?
        };
        Ok(Some(Self {
            price,
            shift,
            margin: i32::from(shift > 0),
        }))
    }

    fn pricer<'a, W>(&'a self, problem: &'a Problem<W>) -> Pricer<'a> {
        Pricer {
            quantised_cost: &problem.place,
            quantised_price: &self.price,
            margin: self.margin,
        }
    }
}

/// The arcs with the most negative reduced costs at each node, under these prices.
fn violators<W: Width>(
    problem: &Problem<W>,
    model: &Model,
    price: &[W],
    meter: &mut Meter,
) -> Result<Vec<u32>> {
    let (mut best, mut looked_at) = (Vec::new(), 0);
    let enter = |arc: usize| {
        looked_at += 1;
        if let Some(cost) = problem
            .inactive_cost(model, arc, price)
            .filter(|&cost| cost < W::ZERO)
        {
            best.try_pad(2 * model.nodes(), (W::ZERO, NONE))?;
            let (start, end) = model.ends(arc);
            for at in [2 * start as usize, 2 * end as usize + 1] {
                best[at] = best[at].min((cost, pick::shuffled(arc as u32)));
            }
        }
        Ok(())
    };
    match QuantisedPrices::new(problem, price)? {
        None => (0..model.arcs()).try_for_each(enter)?,
        Some(quantised) => {
            let pricer = quantised.pricer(problem);
            let is_eligible = |arc| is_eligible(problem, model, arc, price);
            if doubles::under_resolved_share(model, &pricer) > MOST_UNDER_RESOLVED {
                let arcs =
                    doubles::violators(problem, model, price, quantised.shift, is_eligible, meter)?;
                if !arcs.is_empty() {
                    return Ok(arcs);
                }
            }
            let arcs = pick::violators(model, &pricer, is_eligible, meter)?;
            // If all picks are eligible by less than quantised costs can show, they were arbitrary.
            let resolution = W::of(-2 * i64::from(quantised.margin)) << quantised.shift;
            let is_under_resolved =
                |&arc: &u32| problem.inactive_cost(model, arc as usize, price) > Some(resolution);
            if arcs.len() < model.nodes() / 8 || !arcs.iter().all(is_under_resolved) {
                return Ok(arcs);
            }
            pick::each_below_margin(model, &pricer, enter)?;
        }
    }
    meter.add(6 * looked_at);
    let best = best.into_iter().filter(|best| best.0 < W::ZERO);
    collected(best.map(|best| pick::unshuffled(best.1)))
}

fn admit_cheapest<W: Width>(
    problem: &mut Problem<W>,
    model: &Model,
    meter: &mut Meter,
) -> Result<usize> {
    let price = match QuantisedPrices::new(problem, &problem.state.price)? {
        Some(quantised) => quantised.price,
        None => filled(model.nodes(), 0)?,
    };
    let place = &problem.place;
    let arcs = pick::cheapest(model, place, &price, |arc| place[arc] < CLOSED, meter)?;
    admit(problem, model, &arcs, meter)
}

fn restart<W: Width>(problem: &mut Problem<W>, model: &Model, meter: &mut Meter) -> Result<usize> {
    let network = problem.state.rewrite();
    network.reset_flows()?;
    network.parent.fill(NONE);
    meter.add(network.size());
    problem.state.claim_forest();
    admit_cheapest(problem, model, meter)
}

/// Admits each node's tightest arcs, of those that a few typical violations would make eligible.
fn admit_tight<W: Width>(
    problem: &mut Problem<W>,
    model: &Model,
    meter: &mut Meter,
) -> Result<usize> {
    let Some(prices) = QuantisedPrices::new(problem, &problem.state.price)? else {
        return Ok(0);
    };
    let reach = i64::from(quantised(problem.state.typical_violation()?, prices.shift)) * REACH;
    let pricer = Pricer {
        margin: reach.min(QUANTISED_LIMIT.into()) as i32,
        ..prices.pricer(problem)
    };
    let arcs = pick::tightest(model, &pricer, |arc| problem.place[arc] < CLOSED, meter)?;
    admit(problem, model, &arcs, meter)
}

/// Prices all inactive arcs.
fn admit_violators<W: Width>(
    problem: &mut Problem<W>,
    model: &Model,
    meter: &mut Meter,
) -> Result<usize> {
    let mut arcs = violators(problem, model, &problem.state.price, meter)?;
    if !arcs.is_empty() {
        pair_excesses(problem, model, &mut arcs)?;
    }
    conclude(problem, model, &arcs, meter)
}

/// Adds cells enough to carry the surpluses of a matrix to its deficits, by the north-west corner
/// rule. The most eligible cells may all meet at a few nodes, and would relieve only those.
fn pair_excesses<W: Width>(problem: &Problem<W>, model: &Model, arcs: &mut Vec<u32>) -> Result<()> {
    let Some(matrix) = model.topology.matrix else {
        return Ok(());
    };
    let side = |first: u32, count: u32, is_start: bool| {
        let excess = &problem.state.excess[HUBS + first as usize..][..count as usize];
        let amounts = excess
            .iter()
            .map(move |&excess| if is_start { excess } else { -excess });
        (0..).zip(amounts).filter(|&(_, amount)| amount > W::ZERO)
    };
    let mut places = side(matrix.first_place, matrix.width, !matrix.lines_are_starts);
    let (mut place, mut wanted) = (0, W::ZERO);
    for (line, mut amount) in side(matrix.first_line, matrix.lines, matrix.lines_are_starts) {
        while amount > W::ZERO {
            if wanted == W::ZERO {
                let Some(next) = places.next() else {
                    return Ok(());
                };
                (place, wanted) = next;
            }
            let (sent, cell) = (amount.min(wanted), line * matrix.width + place);
            (amount, wanted) = (amount - sent, wanted - sent);
            if problem.place[cell as usize] < CLOSED {
                arcs.try_push(cell)?;
            }
        }
    }
    Ok(())
}

/// Admits the best of the arcs that relieve a cut.
fn admit_across<W: Width>(
    problem: &mut Problem<W>,
    model: &Model,
    cut: &Cut,
    meter: &mut Meter,
) -> Result<usize> {
    let (lowest, highest) = problem.state.price_range();
    let lift = highest - lowest + problem.largest_cost + W::ONE;
    let mut lifted = copied(&problem.state.price)?;
    for &node in &cut.nodes {
        lifted[node as usize] += if cut.deficit { -lift } else { lift };
    }
    let arcs = violators(problem, model, &lifted, meter)?;
    problem.state.doubt_inactive();
    admit(problem, model, &arcs, meter)
}

/// Admits the arcs that an edit of their own cost has made eligible.
fn admit_edited<W: Width>(
    problem: &mut Problem<W>,
    model: &Model,
    meter: &mut Meter,
) -> Result<usize> {
    let mut edited = problem.take_edited_inactive();
    if edited.all {
        problem.state.doubt_inactive();
    }
    (edited.listed).retain(|&arc| is_eligible(problem, model, arc as usize, &problem.state.price));
    admit(problem, model, &edited.listed, meter)
}

impl WorkingSet {
    /// A list is outdated once an arc has become inactive or cheaper.
    pub fn has_watch_list<W>(&self, inactive: &Inactive<W>) -> bool {
        let counts = [inactive.additions, inactive.decreases];
        self.watch.as_ref().is_some_and(|(_, then)| *then == counts)
    }

    /// Other ends of an arc matter only once it is inactive.
    fn incidence<W>(
        &mut self,
        inactive: &Inactive<W>,
        model: &Model,
        meter: &mut Meter,
    ) -> Result<&Incidence> {
        let counts = [inactive.additions, inactive.rewirings];
        let lists = match self.incidence.take() {
            Some((lists, then))
                if lists.cells == model.topology.cells()
                    && (then[0] == counts[0] || then[1] == counts[1]) =>
            {
                (lists, then)
            }
            _ => {
                meter.add(2 * model.topology.listed.len());
                (Incidence::new(model)?, counts)
            }
        };
        Ok(&self.incidence.insert(lists).0)
    }

    /// Lists the arcs that are closest to being eligible. None may be eligible yet.
    fn make_watch_list<W: Width>(
        &mut self,
        problem: &Problem<W>,
        model: &Model,
        meter: &mut Meter,
    ) -> Result<()> {
        if let Some(quantised) = QuantisedPrices::new(problem, &problem.state.price)? {
            let counts = [inactive(problem).additions, inactive(problem).decreases];
            self.watch =
                Watch::new(model, &quantised.pricer(problem), meter)?.map(|watch| (watch, counts));
        }
        Ok(())
    }

    /// Prices the watch list in place of all inactive arcs. `None` if it no longer can.
    fn admit_watched<W: Width>(
        &mut self,
        problem: &mut Problem<W>,
        model: &Model,
        meter: &mut Meter,
    ) -> Result<Option<usize>> {
        let price = &problem.state.price;
        let (true, Some((mut watch, counts)), Some(quantised)) = (
            self.has_watch_list(inactive(problem)),
            self.watch.take(),
            QuantisedPrices::new(problem, price)?,
        ) else {
            return Ok(None);
        };
        let pricer = quantised.pricer(problem);
        let Some(drifted) = watch.drifted(&pricer)? else {
            return Ok(None);
        };
        for node in drifted {
            watch.relist(
                model,
                self.incidence(inactive(problem), model, meter)?,
                &pricer,
                node,
                meter,
            )?;
        }
        let is_eligible = |arc| is_eligible(problem, model, arc, price);
        let arcs = self
            .watch
            .insert((watch, counts))
            .0
            .violators(&pricer, is_eligible, meter)?;
        conclude(problem, model, &arcs, meter).map(Some)
    }

    /// Prices only the arcs at the nodes whose prices have moved.
    fn admit_near_moved<W: Width>(
        &mut self,
        problem: &mut Problem<W>,
        model: &Model,
        meter: &mut Meter,
    ) -> Result<usize> {
        let moved = problem.state.repriced().expect("the plan has counted them");
        let (mut nodes, shift) = (copied(moved)?, inactive(problem).shift);
        nodes.sort_unstable();
        nodes.dedup();
        let (incidence, price) = (
            self.incidence(inactive(problem), model, meter)?,
            &problem.state.price,
        );
        let mut arcs = Vec::new();
        for node in nodes
            .into_iter()
            .filter_map(|node| (node as usize).checked_sub(HUBS))
        {
            let mut looked_at = 0;
            incidence.each_arc(model, node, |arc, start, end| {
                looked_at += 2;
                let place = problem.place[arc];
                let gap = (price[start as usize + HUBS] - price[end as usize + HUBS]) >> shift;
                let may_be_eligible =
                    place < CLOSED && (place == -QUANTISED_LIMIT || W::of(place.into()) <= gap);
                if may_be_eligible && is_eligible(problem, model, arc, price) {
                    arcs.try_push(arc as u32)
                } else {
                    Ok(())
                }
            })?;
            meter.add(looked_at);
        }
        problem.state.claim_inactive_priced();
        admit(problem, model, &arcs, meter)
    }
}
