//! Small random graphs.

use netsimplex::{Network, Value};

use crate::random::Random;

#[derive(Debug)]
pub struct Graph {
    pub nodes: usize,
    pub start: Vec<i32>,
    pub end: Vec<i32>,
    pub base: i32,
}

impl Graph {
    /// At least two nodes and one arc.
    pub fn new(random: &mut Random, most_nodes: usize) -> Self {
        let (nodes, base) = (2 + random.below(most_nodes - 1), random.pick(&[0, 1]));
        let arcs = 1 + random.below(4 * nodes);
        let [start, end] = [(); 2].map(|()| {
            (0..arcs)
                .map(|_| random.below(nodes) as i32 + base)
                .collect()
        });
        Self {
            nodes,
            start,
            end,
            base,
        }
    }

    pub fn per_arc<T>(&self, mut value: impl FnMut() -> T) -> Vec<T> {
        self.start.iter().map(|_| value()).collect()
    }

    pub fn index(&self, number: i32) -> usize {
        usize::try_from(number - self.base).unwrap()
    }

    /// Each arc's ends, counted from zero.
    pub fn ends(&self) -> Vec<(usize, usize)> {
        let numbers = self.start.iter().zip(&self.end);
        numbers
            .map(|(&start, &end)| (self.index(start), self.index(end)))
            .collect()
    }

    pub fn network<T: Value>(&self, cost: Option<&[T]>, capacity: Option<&[T]>) -> Network {
        Network::new(
            self.nodes,
            &self.start,
            &self.end,
            cost,
            capacity,
            None,
            self.base,
        )
        .unwrap()
    }

    /// Each node's outflow − inflow.
    pub fn outflows(&self, flow: &[f64]) -> Vec<f64> {
        let mut outflow = vec![0.0; self.nodes];
        for ((start, end), flow) in self
            .ends()
            .into_iter()
            .zip(flow)
            .filter(|((a, b), _)| a != b)
        {
            outflow[start] += flow;
            outflow[end] -= flow;
        }
        outflow
    }
}
