//! The matcher as a start for a network that is an assignment.
//!
//! It reads rounded costs, and the cells of a matrix in their quantised form, so the simplex has the
//! last word.

use multiversion::multiversion;

use super::shape::{Shape, signed};
use super::{Costs, Matcher, Shortlists, Status, transposed};
use crate::error::Result;
use crate::flow::{Changes, Deadline, Ending, Meter, Move, NONE, Run, State, Width, crossover};
use crate::memory::{Grow, mapped};
use crate::methods::{Algorithm, Named, Subject};
use crate::network::{Matrix, Model};
use crate::problem::{CLOSED, HUBS, Problem, SLACK_HUB, quantised};

/// The matcher's work for one unit of the meter's, and between two looks at the limits.
const WORK_RATIO: u64 = 2;
const SLICE: u64 = 1 << 14;
/// Shortlists repay spelling the lines out if one cell in this many has an arc.
const DENSE: usize = 4;
/// This many of each line's best cells become active, so that small changes of prices need no others.
const ACTIVE_CELLS: usize = 6;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Task;

impl Named for Task {
    fn name(&self) -> &'static str {
        "assignment"
    }
}

/// Until the matcher is done, the solution is not touched.
#[derive(Default)]
pub(crate) struct Assignment(Option<Running>);

struct Running {
    shape: Shape,
    matcher: Matcher,
    source: Source,
}

/// Where the matcher finds the cells that it has not listed.
enum Source {
    /// It has listed them all.
    Nowhere,
    Arcs(Shortlists),
    Matrix(Cells),
}

/// The inactive cells of the model's matrix.
struct Cells {
    matrix: Matrix,
    /// Their quantised costs by line, if the lines are not the matrix's own.
    transposed: Option<Vec<i32>>,
    exit_costs: Vec<f64>,
}

struct Reading<'a> {
    costs: &'a [i32],
    exit_costs: &'a [f64],
}

impl Costs for Reading<'_> {
    fn line<'a>(&'a self, line: usize, buffer: &'a mut [f64]) -> &'a [f64] {
        read(
            &self.costs[line * buffer.len()..][..buffer.len()],
            self.exit_costs,
            buffer,
        );
        buffer
    }
}

#[multiversion(targets("x86_64+avx2"))]
fn read(costs: &[i32], exit_costs: &[f64], buffer: &mut [f64]) {
    for ((read, &cost), &exit_cost) in buffer.iter_mut().zip(costs).zip(exit_costs) {
        *read = if cost < CLOSED {
            f64::from(cost) + exit_cost
        } else {
            f64::INFINITY
        };
    }
}

impl<W: Width> Algorithm<W> for Assignment {
    type Task = Task;

    fn run(
        &mut self,
        _: Task,
        mut subject: Subject<W>,
        deadline: Deadline,
        meter: &mut Meter,
    ) -> Run<Ending> {
        if self.0.is_none() {
            self.0 = Running::new(&mut subject, meter)?;
        }
        let Some(Running {
            matcher, source, ..
        }) = &mut self.0
        else {
            return Ok(Ending::Declined);
        };
        let costs: &dyn Costs = match (&*source, &subject) {
            (Source::Matrix(cells), Subject::Problem(problem, ..)) => &Reading {
                costs: cells.transposed.as_ref().unwrap_or(&problem.place),
                exit_costs: &cells.exit_costs,
            },
            (Source::Arcs(lists), _) => lists,
            _ => &(),
        };
        let status = loop {
            let before = matcher.pairs.work;
            let status = matcher.advance(costs, before + SLICE)?;
            meter.add(((matcher.pairs.work - before) / WORK_RATIO) as usize);
            if status != Status::Unfinished || matcher.pairs.work > matcher.budget() {
                break status;
            }
            meter.poll_setup()?;
            if meter.work() > deadline.at(0.0) {
                return Ok(Ending::OverBudget(0.0));
            }
        };
        match self.0.take().filter(|_| status == Status::Complete) {
            Some(running) => Ok(running.write(subject, meter).map(|()| Ending::Done)?),
            None => Ok(Ending::Declined),
        }
    }

    /// The pairs hold for as long as the network is the same.
    fn follow(&mut self, _: &State<W>, changes: &Changes) -> Result<()> {
        self.0.take_if(|_| changes.data || changes.numbering);
        Ok(())
    }
}

impl Running {
    /// `None` if the network is no assignment.
    fn new<W: Width>(subject: &mut Subject<W>, meter: &mut Meter) -> Result<Option<Self>> {
        let (state, first) = match subject {
            Subject::Problem(problem, model, _) if problem.inactive.is_some() => {
                return Self::of_matrix(problem, model, meter);
            }
            Subject::Problem(problem, ..) => (&problem.state, HUBS),
            Subject::State(state) => (&**state, 0),
        };
        meter.add(state.size());
        let Some(shape) = Shape::new(state, first, false)? else {
            return Ok(None);
        };
        meter.add(3 * state.size());
        let Some(complete) = shape.lists(state)? else {
            return Ok(None);
        };
        let (lines, places) = (complete.lines(), complete.places);
        let (lists, source) = match DENSE * complete.all_cells() >= lines * places {
            true => (
                Shortlists::of_matrix(lines, places)?,
                Source::Arcs(complete),
            ),
            false => (complete, Source::Nowhere),
        };
        Ok(Some(Self {
            shape,
            matcher: Matcher::new(lists)?,
            source,
        }))
    }

    fn of_matrix<W: Width>(
        problem: &mut Problem<W>,
        model: &Model,
        meter: &mut Meter,
    ) -> Result<Option<Self>> {
        let Some(matrix) = model.topology.matrix else {
            return Ok(None);
        };
        for arc in matrix.cells()..model.arcs() {
            if problem.place[arc] < CLOSED {
                problem.activate(model, arc)?;
            }
        }
        meter.add(8 * problem.state.size());
        let Some(mut shape) = Shape::new(&problem.state, HUBS, !matrix.lines_are_starts)? else {
            return Ok(None);
        };
        let side = |first: u32, count: u32| HUBS as u32 + first..HUBS as u32 + first + count;
        let mut sides = [
            side(matrix.first_line, matrix.lines),
            side(matrix.first_place, matrix.width),
        ];
        let is_transposed = shape.is_mirrored == matrix.lines_are_starts;
        sides.rotate_left(is_transposed.into());
        let [lines, places] = sides;
        shape.places.retain(|node| places.contains(node));
        if !shape.lines.iter().copied().eq(lines.clone())
            || shape.places.len() < places.len().max(lines.len())
        {
            return Ok(None);
        }
        let shift = problem.quantisation_shift();
        let exit_cost =
            |node: u32| quantised(shape.exit_cost(&problem.state, node as usize), shift).into();
        meter.add(usize::from(is_transposed) * matrix.cells() / 2);
        let transposed = || transposed(&problem.place[..matrix.cells()], lines.len(), |cost| cost);
        Ok(Some(Self {
            matcher: Matcher::new(Shortlists::of_matrix(lines.len(), places.len())?)?,
            source: Source::Matrix(Cells {
                matrix,
                transposed: is_transposed.then(transposed).transpose()?,
                exit_costs: mapped(places.map(exit_cost))?,
            }),
            shape,
        }))
    }

    fn write<W: Width>(self, subject: Subject<W>, meter: &mut Meter) -> Result<()> {
        let pairs = &self.matcher.pairs;
        let chosen = || {
            let complete = if let Source::Arcs(lists) = &self.source {
                lists
            } else {
                &pairs.lists
            };
            mapped((0..pairs.choice.len()).map(|line| pairs.tag(line, complete)))
        };
        let state = match (subject, &self.source) {
            (Subject::Problem(problem, model, _), Source::Matrix(cells)) => {
                let shift = problem.quantisation_shift();
                self.send(
                    &self.activate(cells, problem, model)?,
                    shift,
                    &mut problem.state,
                )?;
                problem.settle_hubs()?;
                meter.add(20 * problem.state.size());
                // Joining many trees by inactive arcs, as a basis would need, takes longer than the solve.
                return crossover::hang_on_shortest_paths(
                    problem.state.rewrite(),
                    SLACK_HUB as usize,
                );
            }
            (Subject::Problem(problem, ..), _) => {
                self.send(&chosen()?, 0, &mut problem.state)?;
                problem.settle_hubs()?;
                &mut problem.state
            }
            (Subject::State(state), _) => self.send(&chosen()?, 0, state).map(|()| state)?,
        };
        crossover::hang_on_tight_exits(state.rewrite());
        meter.add(3 * state.size());
        Ok(())
    }

    /// Activates each line's best cells, and returns the slots of the chosen ones.
    fn activate<W: Width>(
        &self,
        cells: &Cells,
        problem: &mut Problem<W>,
        model: &Model,
    ) -> Result<Vec<u32>> {
        let (pairs, width) = (&self.matcher.pairs, cells.matrix.width as usize);
        let (mut chosen, mut best) = (Vec::new(), Vec::new());
        for (line, choice) in pairs.choice.iter().enumerate() {
            let arc = |place: u32| match cells.transposed {
                Some(_) => place as usize * width + line,
                None => line * width + place as usize,
            };
            best.clear();
            best.try_reserve(pairs.lists.of(line).len())?;
            best.extend(
                pairs
                    .lists
                    .of(line)
                    .iter()
                    .map(|cell| (pairs.value(cell), cell.place)),
            );
            best.sort_unstable_by(|one, other| one.0.total_cmp(&other.0).then(one.1.cmp(&other.1)));
            chosen.try_push(problem.state.arcs() as u32)?;
            let others = best
                .iter()
                .map(|best| best.1)
                .filter(|&place| place != choice.place);
            for place in [choice.place].into_iter().chain(others).take(ACTIVE_CELLS) {
                if problem.place[arc(place)] < CLOSED {
                    problem.activate(model, arc(place))?;
                }
            }
        }
        Ok(chosen)
    }

    /// Sends each line's unit over its arc, and sets the prices, which lack `shift` low bits.
    fn send<W: Width>(&self, arcs: &[u32], shift: u32, state: &mut State<W>) -> Result<()> {
        let (shape, network) = (&self.shape, state.rewrite());
        let most = (W::data_limit() >> shift).to_f64();
        let mut price = mapped((0..network.nodes()).map(|node| shape.exit_cost(network, node)))?;
        for (&node, &own) in shape.places.iter().zip(&self.matcher.pairs.price) {
            price[node as usize] += W::from_f64(own.min(most)) << shift;
        }
        for arc in arcs.iter().map(|&arc| arc as usize) {
            let [line, place] = shape.ends(network, arc).expect("a chosen arc is open");
            price[line] = price[place] + network.cost[arc];
            for arc in [arc as u32, shape.exit[place]]
                .into_iter()
                .filter(|&arc| arc != NONE)
            {
                let step = Move::new(arc as usize, false);
                network.send(step, network.residual(step).min(W::ONE))?;
            }
        }
        price
            .iter_mut()
            .for_each(|price| *price = signed(shape.is_mirrored, *price));
        network.price = price;
        Ok(())
    }
}
