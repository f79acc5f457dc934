//! Shortest-path trees: the origin sends one unit to each node that it reaches.

use super::adjacency::Adjacency;
use super::{Solve, add};
use crate::error::{Result, fail};
use crate::memory::{collected, filled, mapped, with_capacity};
use crate::network::Field;
use crate::number::{Number, Value};
use crate::options::Balance;
use crate::outcome::Outcome;
use crate::solver::Network;

/// The shortest paths from one origin, or the cycle that rules them out.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct ShortestPaths<T> {
    /// `Optimal` with a tree, `Unbounded` with a cycle, or a stop with neither.
    pub outcome: Outcome,
    /// Each node's distance; infinity, as for a capacity, if there is no path.
    pub distance: Vec<T>,
    /// The last arc of each node's path; the index base minus one if it has none.
    pub pred: Vec<i32>,
    /// The arcs, in order, of a cycle of negative length that the origin reaches.
    pub cycle: Vec<i32>,
}

/// The shortest paths from `origin`. Lengths may be negative.
pub fn shortest_paths<T: Value>(
    nodes: usize,
    start: &[i32],
    end: &[i32],
    length: &[T],
    origin: i32,
    index_base: i32,
) -> Result<ShortestPaths<T>> {
    Network::new(nodes, start, end, Some(length), None, None, index_base)?
        .solve_shortest_paths(origin)
}

impl Network {
    /// Finds the shortest paths from `origin` with the costs as lengths, or the longest if the
    /// network maximises. Another origin, or an edit, starts from the last tree.
    ///
    /// Each arc must have no limit, or be closed by a capacity of zero. The call replaces the
    /// supplies and sets [`Balance::Exact`], even if the solve then fails.
    pub fn solve_shortest_paths<T: Value>(&mut self, origin: i32) -> Result<ShortestPaths<T>> {
        self.solve_shortest_paths_by(origin, &mut Self::solve)
    }

    pub(crate) fn solve_shortest_paths_by<T: Value>(
        &mut self,
        origin: i32,
        solve: Solve<'_>,
    ) -> Result<ShortestPaths<T>> {
        let origin = self.model.live_index(Field::Supply, origin)?;
        let reached = self.reached_from(origin)?;
        let mut supply = mapped(reached.iter().map(|&reached| -i32::from(reached)))?;
        supply[origin] -= supply.iter().sum::<i32>();
        self.set(Field::Supply, None, &supply)?;
        self.set_goal(Balance::Exact, self.options().sense)?;
        let outcome = solve(self)?;
        let answer = self.read_paths(origin, outcome)?;

        let model = &self.model;
        let is_beyond = |&arc: &i32| !reached[model.ends((arc - model.base) as usize).0 as usize];
        if !answer.cycle.iter().any(is_beyond) {
            return Ok(answer);
        }
        // A cycle that the origin cannot reach does not matter, so a copy goes without that part.
        let arcs = (0..model.arcs()).map(|arc| model.number(arc));
        let beyond = collected(arcs.filter(|&arc| self.has_arc(arc)).filter(is_beyond))?;
        let mut part = self.try_clone()?;
        part.remove_arcs(&beyond)?;
        let outcome = solve(&mut part)?;
        part.read_paths(origin, outcome)
    }

    fn reached_from(&self, origin: usize) -> Result<Vec<bool>> {
        let model = &self.model;
        let mut open = with_capacity(model.arcs())?;
        for arc in 0..model.arcs() {
            let ((start, end), (lower, capacity)) = (model.ends(arc), model.bounds(arc));
            if lower != Number::ZERO || (capacity.is_finite() && capacity != Number::ZERO) {
                let arc = model.number(arc);
                fail!(
                    Shape,
                    "shortest paths need arcs without a limit, but arc {arc} has the bounds \
                     {lower} and {capacity}"
                );
            }
            if !capacity.is_finite() {
                open.push((start, end, arc));
            }
        }
        Adjacency::new(model.nodes(), open.iter().copied())?.search(origin, |_, _| {})
    }

    fn read_paths<T: Value>(&self, origin: usize, outcome: Outcome) -> Result<ShortestPaths<T>> {
        let (mut distance, mut pred, mut cycle) = (Vec::new(), Vec::new(), Vec::new());
        match outcome {
            Outcome::Optimal => (distance, pred) = self.read_tree(origin)?,
            Outcome::Unbounded => {
                cycle = mapped(self.unbounded_cycle()?.iter().map(|step| step.arc))?;
            }
            _ => {}
        }
        Ok(ShortestPaths {
            outcome,
            distance,
            pred,
            cycle,
        })
    }

    /// Sums the lengths along arcs that carry flow; differences of prices would round more.
    fn read_tree<T: Value>(&self, origin: usize) -> Result<(Vec<T>, Vec<i32>)> {
        let (model, flow) = (&self.model, self.values::<f64>(Field::Flow)?);
        let used = (0..model.arcs()).filter(|&arc| flow[arc] > 0.0);
        let links = used.map(|arc| (model.ends(arc).0, model.ends(arc).1, arc));
        let mut exact = filled(model.nodes(), Number::INFINITY)?;
        let mut pred = filled(model.nodes(), model.base - 1)?;
        exact[origin] = Number::ZERO;
        Adjacency::new(model.nodes(), links)?.search(origin, |from, exit| {
            let (to, arc) = (exit.to as usize, exit.arc as usize);
            (exact[to], pred[to]) = (add(exact[from], model.cost(arc)), model.number(arc));
        })?;
        let mut distance = with_capacity(exact.len())?;
        for (length, node) in exact.into_iter().zip(model.base..) {
            match T::from_bound(length) {
                Some(fitting) => distance.push(fitting),
                None => fail!(
                    Range,
                    "the distance to node {node} is {length}, which does not fit {}",
                    T::NAME
                ),
            }
        }
        Ok((distance, pred))
    }
}
