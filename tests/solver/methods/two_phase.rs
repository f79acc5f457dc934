//! `Method::TwoPhase` finds a feasible flow, or shows that there is none, before it looks at costs.

use netsimplex::{Balance, Field, Method, Outcome, Pricing};

use crate::certificate::{Answer, solve};
use crate::cold::network_with;
use crate::generate::{self, Size};
use crate::instance::configure;
use crate::random::for_seeds;

#[test]
fn the_first_phase_is_the_same_whatever_the_costs() {
    let (mut stopped, mut infeasible) = (0, 0);
    for_seeds(2000, |random| {
        let mut instance = generate::small_with(random, Size::Plain, Size::Tiny);
        instance.balance = Balance::Exact;
        for arc in &mut instance.arcs {
            (arc.lower, arc.capacity) = (0, arc.capacity.abs().min(9));
        }
        let mut costless = instance.clone();
        costless.arcs.iter_mut().for_each(|arc| arc.cost = 0);

        // Without costs, the second phase has nothing to do.
        let pricing = random.pick(Pricing::ALL);
        let mut first_phase = network_with(&costless, Method::TwoPhase, pricing);
        let answer = solve(&costless, &mut first_phase);
        let pivots = first_phase.statistics().pivots;

        let mut network = network_with(&instance, Method::TwoPhase, pricing);
        configure(&mut network, |options| options.pivot_limit = Some(pivots));
        if answer == Answer::Infeasible {
            assert_eq!(solve(&instance, &mut network), answer);
            assert_eq!(network.statistics().pivots, pivots);
            assert_eq!(network.infeasibility(), first_phase.infeasibility());
            infeasible += 1;
        } else if network.solve().unwrap() == Outcome::PivotLimit {
            // Taking the costs away shows the flow at which the second phase was to begin.
            let zeros = costless.column(|arc| arc.cost);
            for (arc, zero) in (instance.base..).zip(zeros) {
                network.set(Field::Cost, Some(&[arc]), &[zero]).unwrap();
            }
            solve(&costless, &mut network);
            assert_eq!(network.statistics().pivots, 0);
            assert_eq!(
                network.values::<i64>(Field::Flow),
                first_phase.values(Field::Flow)
            );
            stopped += 1;
        }
    });
    assert!(stopped > 100 && infeasible > 100, "{stopped} {infeasible}");
}
