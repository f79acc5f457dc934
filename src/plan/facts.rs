//! All that the planner knows of a problem.

/// What is known after every step, at no more cost than the step.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Facts {
    pub nodes: usize,
    /// Without those in reserve.
    pub arcs: usize,
    pub model_arcs: usize,
    /// Whether the sum of the supplies rules out a feasible flow.
    pub is_imbalanced: bool,
    /// Whether more excess is left than is tolerated.
    pub has_excess: bool,
    /// The nodes with an excess, and their share of the volume.
    pub unbalanced: usize,
    pub excess_share: f64,
    /// At most this many arcs break complementary slackness. `None` if any may.
    pub suspects: Option<usize>,
    pub is_basic: bool,
    /// How often shortest paths have set a price since the simplex last ran.
    pub price_moves: usize,
    /// Whether they have carried prices far beyond the cost of any path.
    pub has_drifted: bool,
    pub reserve: Option<ReserveFacts>,
}

impl Facts {
    /// The work of one pass over the network.
    pub fn size(&self) -> u64 {
        (self.nodes + self.arcs) as u64
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct ReserveFacts {
    pub is_matrix: bool,
    /// Only arcs at this many nodes can have come to pay. `None` if any can.
    pub moved_nodes: Option<usize>,
    pub has_watch_list: bool,
}

/// What has changed since the last solve, before the problem takes it in.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Edit {
    pub is_of_sense: bool,
    pub is_of_balance: bool,
    /// Whether more data has changed than is worth listing, and whether more costs have.
    pub is_wide: bool,
    pub is_of_most_costs: bool,
    /// The mean share by which costs have moved, if the edit is wide.
    pub cost_change: f64,
}

/// What a survey finds in a pass or two.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Features {
    /// Whether a sample holds an arc that pays at once.
    pub has_paying_arcs: bool,
    /// The median of the arcs' rooms.
    pub room: f64,
    /// The total surplus.
    pub excess: f64,
    /// The nodes with a surplus, and those with a deficit.
    pub sides: [Side; 2],
    /// The most arcs from surplus to deficit that meet at one node.
    pub most_served: usize,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Side {
    pub nodes: usize,
    /// Whether all have the same amount.
    pub is_even: bool,
}
