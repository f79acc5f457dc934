//! Which nodes are columns, and the arcs at each row.

use crate::error::Result;
use crate::flow::{Lists, Meter, NONE, Width};
use crate::memory::{collected, filled};
use crate::network::{Incidence, Model};
use crate::problem::{HUBS, Problem};

pub(super) struct Shape {
    /// Each node's number as a column; `NONE` for a row.
    pub column_of: Vec<u32>,
    pub columns: Vec<u32>,
    /// The slots at each row, and in a last list those between columns.
    pub slots: Lists<u32>,
    /// Of the model, if arcs are in reserve.
    pub incidence: Option<Incidence>,
}

impl Shape {
    /// Of the two ends of each arc, the one with more arcs is a column.
    pub fn new<W: Width>(problem: &Problem<W>, model: &Model, meter: &mut Meter) -> Result<Self> {
        let (state, topology) = (&problem.state, &model.topology);
        let in_reserve = problem.reserve.is_some();
        let listed = topology
            .listed
            .iter()
            .take_while(|_| in_reserve)
            .map(|ends| ends.map(|node| node + HUBS as u32));
        let arcs = state
            .ends
            .iter()
            .copied()
            .chain(listed)
            .filter(|[start, end]| start != end);
        let sides = topology.matrix.filter(|_| in_reserve).map(|matrix| {
            let nodes =
                |first: u32, count: u32| first as usize + HUBS..(first + count) as usize + HUBS;
            [
                nodes(matrix.first_line, matrix.lines),
                nodes(matrix.first_place, matrix.width),
            ]
        });
        let (mut degree, mut column_of) =
            (filled(state.nodes(), 0usize)?, filled(state.nodes(), NONE)?);
        arcs.clone()
            .flatten()
            .for_each(|node| degree[node as usize] += 1);
        if let Some([lines, places]) = sides {
            degree[lines.clone()]
                .iter_mut()
                .for_each(|degree| *degree += places.len());
            degree[places.clone()]
                .iter_mut()
                .for_each(|degree| *degree += lines.len());
            column_of[if lines.len() < places.len() {
                lines
            } else {
                places
            }]
            .fill(0);
        }
        for [start, end] in arcs.map(|ends| ends.map(|node| node as usize)) {
            let (larger, smaller) = if degree[start] > degree[end] {
                (start, end)
            } else {
                (end, start)
            };
            if column_of[smaller] == NONE {
                column_of[larger] = 0;
            }
        }
        let columns =
            collected((0..state.nodes() as u32).filter(|&node| column_of[node as usize] != NONE))?;
        (0..)
            .zip(&columns)
            .for_each(|(number, &node)| column_of[node as usize] = number);
        let by_row = state
            .ends
            .iter()
            .zip(0..)
            .filter(|([start, end], _)| start != end)
            .map(|(ends, slot)| {
                let row = ends.iter().find(|&&node| column_of[node as usize] == NONE);
                (row.map_or(state.nodes(), |&row| row as usize), slot)
            });
        let slots = Lists::new(state.nodes() + 1, by_row)?;
        meter.add(4 * (state.size() + usize::from(in_reserve) * topology.listed.len()));
        Ok(Self {
            incidence: in_reserve.then(|| Incidence::new(model)).transpose()?,
            column_of,
            columns,
            slots,
        })
    }
}
