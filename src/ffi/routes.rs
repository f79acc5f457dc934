//! SHORTEST PATHS, AND THE ROUTES OF A FLOW

use super::create::from_arrays;
use super::guard::guard;
use super::handle::{editing, nsx_network, reading};
use super::pointers::{self, Slot, input, whole_length};
use super::solve::solve_watched;
use crate::applications::ShortestPaths;
use crate::error::{Result, fail};
use crate::number::Value;
use crate::outcome::Outcome;
use crate::solver::Network;

/// Finds the shortest paths from `origin`. Lengths may be negative. Any output may be NULL.
///
/// With NSX_OK, `distance` gets each node's distance and `pred` the last arc of its path: infinity
/// and the index base minus one if there is none. With NSX_UNBOUNDED, `cycle`, which has room for
/// `nodes` entries, gets the arcs around a negative cycle that the origin reaches, and `*count`
/// their number.
pub(super) unsafe fn nsx_shortest_paths<T: Value>(
    nodes: i32,
    arcs: i32,
    start: *const i32,
    end: *const i32,
    length: *const T,
    origin: i32,
    index_base: i32,
    distance: *mut T,
    pred: *mut i32,
    cycle: *mut i32,
    count: *mut i32,
) -> i32 {
    guard(|| {
        let none = std::ptr::null();
        let network = from_arrays(nodes, arcs, start, end, length, none, none, index_base)?;
        let slots = PathSlots::new(network.node_count(), distance, pred, cycle, count)?;
        Ok(slots.write(network.into_shortest_paths(origin)?))
    })
}

/// As nsx_shortest_paths, with the network's costs as lengths and under its options and callback.
/// The last origin's tree guides the search from the next. `nodes` must equal that of nsx_get_size.
///
/// Each arc must have no limit, or be closed by a capacity of zero. The call may replace the
/// supplies and set NSX_BALANCE_EXACT, even if it then fails or is stopped.
pub(super) unsafe fn nsx_solve_shortest_paths<T: Value>(
    net: *mut nsx_network,
    origin: i32,
    nodes: i32,
    distance: *mut T,
    pred: *mut i32,
    cycle: *mut i32,
    count: *mut i32,
) -> i32 {
    editing(net, |network| {
        let nodes = whole_length(nodes, network.node_count(), "nodes")?;
        let slots = PathSlots::new(nodes, distance, pred, cycle, count)?;
        let solve = &mut |network: &mut Network| solve_watched(net, network);
        Ok(slots.write(network.solve_shortest_paths_by(origin, solve)?))
    })
}

/// Splits any flow into paths, from nodes that send more than they receive to nodes that receive
/// more, and then cycles. None visits a node twice. `arcs` must equal that of nsx_get_size.
///
/// The list of routes has each one's `first` and `last` node, which are the same for a cycle, its
/// positive `amount` and its `length` in steps. The list of steps has those of one route after
/// another: the arc, and in `forward` 1, or 0 if its flow is negative. Any output may be NULL.
pub(super) unsafe fn nsx_decompose<T: Value>(
    net: *const nsx_network,
    arcs: i32,
    flow: *const T,
    route_room: i32,
    first: *mut i32,
    last: *mut i32,
    amount: *mut T,
    length: *mut i32,
    routes: *mut i32,
    step_room: i32,
    step_arcs: *mut i32,
    forward: *mut i32,
    steps: *mut i32,
) -> i32 {
    reading(net, |network| {
        let arcs = whole_length(arcs, network.arc_count(), "arcs")?;
        let route_room = pointers::length(route_room, "route_room")?;
        let first = Slot::array(first, route_room, "first")?;
        let last = Slot::array(last, route_room, "last")?;
        let amount = Slot::array(amount, route_room, "amount")?;
        let length = Slot::array(length, route_room, "length")?;
        let routes = Slot::optional(routes, "routes")?;
        let step_room = pointers::length(step_room, "step_room")?;
        let step_arcs = Slot::array(step_arcs, step_room, "step_arcs")?;
        let forward = Slot::array(forward, step_room, "forward")?;
        let steps = Slot::optional(steps, "steps")?;

        let found = network.decompose(input(flow, arcs, "flow")?)?;
        let walk = found.iter().flat_map(|route| &route.arcs);
        let total = walk.clone().count();
        if i32::try_from(total).is_err() {
            fail!(TooLarge, "the routes have {total} steps in all");
        }
        amount.check_room(found.len())?;
        for slot in [&first, &last, &length] {
            slot.check_room(found.len())?;
        }
        step_arcs.check_room(total)?;
        forward.check_room(total)?;

        first.fill(found.iter().map(|route| route.start));
        last.fill(found.iter().map(|route| route.end));
        amount.fill(found.iter().map(|route| route.amount));
        length.fill(found.iter().map(|route| route.arcs.len() as i32));
        routes.write(found.len() as i32);
        step_arcs.fill(walk.clone().map(|step| step.arc));
        forward.fill(walk.map(|step| step.forward.into()));
        steps.write(total as i32);
        Ok(())
    })
}

struct PathSlots<T> {
    distance: Slot<T>,
    pred: Slot<i32>,
    cycle: Slot<i32>,
    count: Slot<i32>,
}

impl<T> PathSlots<T> {
    unsafe fn new(
        nodes: usize,
        distance: *mut T,
        pred: *mut i32,
        cycle: *mut i32,
        count: *mut i32,
    ) -> Result<Self> {
        Ok(Self {
            distance: Slot::array(distance, nodes, "distance")?,
            pred: Slot::array(pred, nodes, "pred")?,
            cycle: Slot::array(cycle, nodes, "cycle")?,
            count: Slot::optional(count, "count")?,
        })
    }

    /// The parts that the outcome rules out are empty.
    fn write(self, paths: ShortestPaths<T>) -> Outcome {
        if paths.outcome == Outcome::Unbounded {
            self.count.write(paths.cycle.len() as i32);
        }
        self.distance.fill(paths.distance);
        self.pred.fill(paths.pred);
        self.cycle.fill(paths.cycle);
        paths.outcome
    }
}
