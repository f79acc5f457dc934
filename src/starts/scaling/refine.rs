//! One phase: from any flow to one without surplus that no arc can improve by more than ε.

use std::collections::VecDeque;

use super::graph::Graph;
use super::update::Ranks;
use crate::flow::{Meter, Run, Width};
use crate::memory::copied;

/// Flow is pushed along paths of up to this many edges.
const PATH: usize = 4;

impl<F: Width, W: Width> Graph<F, W> {
    pub fn refine(&mut self, epsilon_bits: u32, meter: &mut Meter) -> Run<()> {
        let epsilon = 1i64 << epsilon_bits;
        self.saturate(epsilon);
        meter.add(self.edges.len());
        let mut active = VecDeque::new();
        active.try_reserve_exact(self.nodes())?;
        active
            .extend((0..self.nodes() as u32).filter(|&node| self.excess[node as usize] > W::ZERO));
        let mut current = copied(&self.begins)?;
        let mut ranks = Ranks::new(self.nodes())?;
        let interval = self.nodes() + 16;
        let mut relabels = interval;
        while let Some(node) = active.pop_front() {
            let node = node as usize;
            while self.excess[node] > W::ZERO {
                if relabels >= interval {
                    self.update_prices(epsilon_bits, &mut ranks, meter);
                    current.copy_from_slice(&self.begins);
                    relabels = 0;
                    continue;
                }
                let mut work = 0;
                relabels += self.advance(node, epsilon, &mut current, &mut active, &mut work);
                meter.add(work);
            }
            meter.poll()?;
        }
        Ok(())
    }

    fn saturate(&mut self, epsilon: i64) {
        for node in 0..self.nodes() {
            let threshold = self.price[node] - epsilon;
            for at in self.span(node) {
                let edge = self.edges[at];
                if (edge.room > F::ZERO)
                    & (i64::from(edge.cost) + self.price[edge.head()] < threshold)
                {
                    self.push(at, edge.room);
                    self.excess[node] -= edge.room.cast();
                    self.excess[edge.head()] += edge.room.cast();
                }
            }
        }
    }

    /// Finds a short admissible path from `source`, relabelling where it ends blind, and pushes
    /// along it. Returns the number of relabellings.
    #[inline(always)]
    fn advance(
        &mut self,
        source: usize,
        epsilon: i64,
        current: &mut [u32],
        active: &mut VecDeque<u32>,
        work: &mut usize,
    ) -> usize {
        let (mut nodes, mut path) = ([source; PATH + 1], [0; PATH]);
        let (mut len, mut relabels) = (0, 0);
        'extend: while len < PATH && self.excess[nodes[len]] >= W::ZERO {
            let tip = nodes[len];
            let (span, first, price) = (self.span(tip), current[tip] as usize, self.price[tip]);
            let mut least = i64::MAX;
            for (edge, at) in self.edges[first..span.end].iter().zip(first..) {
                let offer = if edge.room > F::ZERO {
                    i64::from(edge.cost) + self.price[edge.head()]
                } else {
                    i64::MAX
                };
                if offer < price {
                    *work += 4 + at - first;
                    (current[tip], path[len]) = (at as u32, at);
                    len += 1;
                    nodes[len] = edge.head();
                    if nodes[..len].contains(&edge.head()) {
                        break 'extend;
                    }
                    continue 'extend;
                }
                least = least.min(offer);
            }
            for edge in &self.edges[span.start..first] {
                least = least.min(if edge.room > F::ZERO {
                    i64::from(edge.cost) + self.price[edge.head()]
                } else {
                    i64::MAX
                });
            }
            *work += 4 + span.len();
            if len > 0 {
                // The way back is about to open.
                least = least
                    .min(self.price[nodes[len - 1]] - i64::from(self.edges[path[len - 1]].cost));
            } else if least == i64::MAX {
                self.excess[source] = W::ZERO;
                return relabels;
            }
            self.price[tip] = least + epsilon;
            current[tip] = span.start as u32;
            relabels += 1;
            if len == 0 && relabels > 64 {
                return relabels;
            }
            len = len.saturating_sub(1);
        }
        let is_cycle = nodes[..len].contains(&nodes[len]);
        if is_cycle {
            let begin = nodes
                .iter()
                .position(|&node| node == nodes[len])
                .unwrap_or(0);
            let amount = path[begin..len]
                .iter()
                .map(|&at| self.edges[at].room)
                .fold(F::MAX, F::min);
            path[begin..len]
                .iter()
                .for_each(|&at| self.push(at, amount));
            return relabels;
        }
        for step in 0..len {
            let (from, to) = (nodes[step], nodes[step + 1]);
            let amount = self.excess[from].min(self.edges[path[step]].room.cast());
            let was_active = self.excess[to] > W::ZERO;
            self.push(path[step], amount.cast());
            self.excess[from] -= amount;
            self.excess[to] += amount;
            let keeps_some =
                step + 1 == len || self.excess[to] > self.edges[path[step + 1]].room.cast();
            if !was_active
                && keeps_some
                && self.excess[to] > W::ZERO
                && active.len() < active.capacity()
            {
                active.push_back(to as u32);
            }
        }
        *work += 4 * len;
        relabels
    }
}
