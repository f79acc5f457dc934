//! Every rule keeps the tree strongly feasible on networks where nearly everything ties.

use super::{any_flow, connected_arcs, supplies_of};
use crate::testing::for_seeds;
use crate::{Method, Network, Outcome, Pricing};

#[test]
fn every_rule_keeps_the_tree_strongly_feasible() {
    let mut pivots = vec![(0, 0); Pricing::ALL.len()];
    for_seeds(3000, |random| {
        // The larger networks run long enough to be renumbered.
        let most_nodes = if random.one_in(100) { 100 } else { 10 };
        let nodes = 2 + random.below(most_nodes);
        let extra = random.below(5 * nodes);
        let arcs = connected_arcs(random, nodes, extra);
        let flow = any_flow(random, &arcs);
        let mut supply = match random.one_in(3) {
            true => vec![0; nodes],
            false => supplies_of(nodes, &arcs, &flow),
        };
        let shift = random.pick(&[0, 0, 1, 3]);
        supply[random.below(nodes)] += shift;
        supply[random.below(nodes)] -= shift;

        // Each factor calls for another width of prices.
        let factor = random.pick(&[1, 1, 1, 1 << 35, 1 << 60]);
        let (mut start, mut end, mut cost, mut capacity) = (vec![], vec![], vec![], vec![]);
        for arc in &arcs {
            start.push(arc.ends[0] as i32);
            end.push(arc.ends[1] as i32);
            cost.push(arc.cost * factor);
            capacity.push(match random.one_in(2) && arc.cost > -3 {
                true => i64::MAX,
                false => arc.capacity,
            });
        }
        let (cost, capacity, supply) = (Some(&cost[..]), Some(&capacity[..]), Some(&supply[..]));
        for (&pricing, pivots) in Pricing::ALL.iter().zip(&mut pivots) {
            let mut network = Network::new(nodes, &start, &end, cost, capacity, supply, 0).unwrap();
            let mut options = network.options();
            options.method = random.pick(&[Method::Primal, Method::TwoPhase]);
            (options.pricing, options.pivot_limit) = (pricing, Some(1_000_000));
            network.set_options(options).unwrap();
            if random.one_in(4) {
                network.set_start(Some(&flow), None).unwrap();
            }
            assert_ne!(network.solve().unwrap(), Outcome::PivotLimit, "{pricing:?}");
            let check = network.verify_outcome().unwrap();
            assert!(check.holds, "{pricing:?}: {}", check.reason);
            pivots.0 += network.statistics().pivots;
            pivots.1 += network.statistics().degenerate_pivots;
        }
    });
    for (all, degenerate) in pivots {
        assert!(4 * degenerate > all, "{degenerate} of {all} are degenerate");
    }
}
