//! Random instances.

use netsimplex::{Balance, Sense};

use crate::instance::{Arc, Instance, UNLIMITED};
use crate::random::Random;

/// How large the costs or amounts of an instance get.
#[derive(Clone, Copy)]
pub enum Size {
    /// A few values around zero, so that nearly everything ties.
    Tiny,
    Plain,
    /// Some values lie at the edges of 32 and 64 bits.
    Extreme,
}

impl Size {
    pub fn any(random: &mut Random) -> Self {
        random.pick(&[Self::Tiny, Self::Tiny, Self::Plain, Self::Extreme])
    }

    /// A finite value that is not negative.
    pub fn draw(self, random: &mut Random) -> i64 {
        match self {
            Self::Plain => random.within(0..=100),
            Self::Extreme if random.one_in(3) => {
                let edge = random.pick(&[1 << 27, 1 << 31, 1 << 53, 1 << 59, 1 << 62, UNLIMITED]);
                edge - random.within(1..=2)
            }
            _ => random.within(0..=3),
        }
    }

    pub fn signed(self, random: &mut Random) -> i64 {
        self.draw(random) * random.pick(&[1, 1, -1])
    }
}

/// An arc with any kind of bounds.
pub fn arc(random: &mut Random, (start, end): (usize, usize), costs: Size, amounts: Size) -> Arc {
    let (a, b) = (amounts.signed(random), amounts.signed(random));
    let (lower, capacity) = match random.below(20) {
        0 => (-UNLIMITED, UNLIMITED),
        1 => (-UNLIMITED, a),
        2 => (a, UNLIMITED),
        3 => (a, a),
        4..=6 => (a.min(b), a.max(b)),
        7..=9 => (0, UNLIMITED),
        _ => (0, a.abs()),
    };
    let cost = match costs {
        Size::Extreme if random.one_in(20) => random.pick(&[i64::MIN, i64::MAX]),
        _ => costs.signed(random),
    };
    Arc {
        start,
        end,
        cost,
        lower,
        capacity,
    }
}

fn with_any_goal(random: &mut Random, supply: Vec<i64>, arcs: Vec<Arc>) -> Instance {
    let balance = random.pick(Balance::ALL);
    Instance {
        supply,
        arcs,
        balance: random.pick(&[Balance::Exact, balance, balance]),
        sense: random.pick(Sense::ALL),
        base: random.pick(&[0, 1]),
    }
}

/// Supplies that some flow meets, unless they overflow.
pub fn feasible_supplies(random: &mut Random, nodes: usize, arcs: &[Arc], size: Size) -> Vec<i64> {
    let mut supply = vec![0i64; nodes];
    for arc in arcs.iter().filter(|arc| arc.start != arc.end) {
        let wish = size.signed(random) * random.pick(&[0, 1]);
        let flow = wish.clamp(arc.lower, arc.capacity);
        supply[arc.start] = supply[arc.start].saturating_add(flow);
        supply[arc.end] = supply[arc.end].saturating_sub(flow);
    }
    supply
}

/// Up to nine nodes, with self-loops, parallel arcs and components, and any outcome.
pub fn small(random: &mut Random) -> Instance {
    let (costs, amounts) = (Size::any(random), Size::any(random));
    small_with(random, costs, amounts)
}

pub fn small_with(random: &mut Random, costs: Size, amounts: Size) -> Instance {
    let nodes = random.below(10);
    let count = random.below(3 * nodes + 1);
    let arcs = (0..count).map(|_| {
        let ends = (random.below(nodes), random.below(nodes));
        arc(random, ends, costs, amounts)
    });
    let arcs: Vec<_> = arcs.collect();
    let mut supply = feasible_supplies(random, nodes, &arcs, amounts);
    if nodes > 0 && random.one_in(3) {
        let shift = amounts.draw(random);
        for shift in [shift, random.pick(&[-shift, -shift, 0])] {
            let node = random.below(nodes);
            supply[node] = supply[node].saturating_add(shift);
        }
    }
    with_any_goal(random, supply, arcs)
}

/// A complete bipartite network without limits and with balanced totals, in row or column order.
pub fn transportation(random: &mut Random, rows: usize, columns: usize) -> Instance {
    let (costs, amounts) = (Size::any(random), random.pick(&[Size::Tiny, Size::Plain]));
    let by_rows = random.one_in(2);
    let arcs = (0..rows * columns).map(|cell| Arc {
        start: if by_rows { cell / columns } else { cell % rows },
        end: rows + if by_rows { cell % columns } else { cell / rows },
        cost: costs.signed(random),
        lower: 0,
        capacity: UNLIMITED,
    });
    let arcs = arcs.collect();
    let mut supply = vec![0; rows + columns];
    for turn in 0..rows.max(columns) {
        let amount = 1 + amounts.draw(random);
        supply[turn % rows] += amount;
        supply[rows + turn % columns] -= amount;
    }
    let mut instance = with_any_goal(random, supply, arcs);
    instance.balance = Balance::Exact;
    instance
}

/// A bounded network that is mostly feasible: a two-way ring, and `degree` further arcs a node.
pub fn medium(random: &mut Random, nodes: usize, degree: usize) -> Instance {
    let (costs, amounts) = (Size::any(random), random.pick(&[Size::Tiny, Size::Plain]));
    let reach = random.pick(&[nodes, 12]);
    let plain = random.one_in(2);
    let arcs = (0..nodes * (2 + degree)).map(|at| {
        let (start, turn) = (at % nodes, at / nodes);
        let jump = [1, nodes - 1].get(turn).copied();
        let end = (start + jump.unwrap_or_else(|| random.below(reach))) % nodes;
        let mut arc = arc(random, (start, end), costs, amounts);
        (arc.lower, arc.capacity) = (arc.lower.max(-500), arc.capacity.min(500));
        if plain {
            (arc.cost, arc.lower, arc.capacity) = (costs.draw(random), 0, arc.capacity.abs());
        }
        if jump.is_some() {
            arc.capacity = 1000;
        }
        arc
    });
    let arcs: Vec<_> = arcs.collect();
    let mut supply = vec![0; nodes];
    if plain {
        for _ in 0..random.pick(&[1, 5, nodes]) {
            let amount = amounts.draw(random);
            supply[random.below(nodes)] += amount;
            supply[random.below(nodes)] -= amount;
        }
    } else {
        supply = feasible_supplies(random, nodes, &arcs, amounts);
    }
    with_any_goal(random, supply, arcs)
}

/// Some dozens to hundreds of nodes: sparse, dense or a matrix.
pub fn any_medium(random: &mut Random, most_nodes: usize) -> Instance {
    let nodes = most_nodes / 4 + random.below(most_nodes * 3 / 4);
    match random.below(4) {
        0 => {
            let mut instance = transportation(random, nodes / 3, nodes / 2);
            if random.one_in(2) {
                instance.balance = random.pick(Balance::ALL);
                instance.supply[0] += random.within(-1..=9);
            }
            instance
        }
        1 => medium(random, nodes / 2, 50),
        _ => medium(random, nodes, 3),
    }
}
