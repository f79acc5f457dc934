//! The planner against a runner that makes up its reports.

use super::fitted::{OUTLOOK, PATIENCE};
use super::{Edit, Facts, Features, Opening, Planner, Report, Runner, Step};
use crate::flow::{Deadline, Halt, Meter, Run};
use crate::methods::{Named, Task};
use crate::options::{Options, Repair};
use crate::outcome::Outcome;

const FACTS: Facts = Facts {
    nodes: 100_000,
    arcs: 500_000,
    model_nodes: 100_000,
    model_arcs: 500_000,
    is_matrix: false,
    has_pending_edits: false,
    assumptions: crate::scale::Assumptions {
        costs: false,
        bounds: false,
        reach: None,
        routed: None,
        exact_costs: false,
        target: crate::scale::Target::Narrow,
    },
    is_imbalanced: false,
    has_excess: true,
    unbalanced: 2000,
    excess_share: 1.0,
    suspects: Some(0),
    is_basic: false,
    graph_work: 0,
    price_moves: 0,
    has_drifted: false,
    is_provisional: false,
    inactive: None,
};
const PASS: u64 = 600_000;

/// A network on which each method needs a given amount of work, and keeps what it has done.
struct Script {
    facts: Facts,
    /// What the simplex, scaling and paths still need.
    needs: [u64; 3],
    /// What they need instead once the solve has gone cold.
    cold_needs: Option<[u64; 3]>,
    steps: Vec<Step>,
}

impl Script {
    fn new(needs: [u64; 3]) -> Self {
        Self {
            facts: FACTS,
            needs,
            cold_needs: None,
            steps: Vec::new(),
        }
    }

    /// The work of all calls that it takes to solve.
    fn solve(&mut self, planner: &mut Planner, opening: Opening, options: &Options) -> u64 {
        let mut opening = Some(opening);
        loop {
            let meter = &mut Meter::new(options, None);
            meter.resume_at(planner.resumes_at(options).unwrap_or(0));
            planner.begin(opening.take(), self, meter).unwrap();
            match planner.resume(self, meter) {
                Err(Halt::Stopped(_)) => {}
                ending => {
                    assert_eq!(ending, Ok(Outcome::Optimal));
                    return meter.work();
                }
            }
        }
    }

    fn names(&self) -> Vec<&'static str> {
        self.steps.iter().map(Step::name).collect()
    }
}

impl Runner for Script {
    fn run(&mut self, step: Step, deadline: Deadline, meter: &mut Meter) -> Run<Report> {
        if step == Step::Presolve {
            self.needs = self.cold_needs.unwrap_or(self.needs);
        }
        let method = match step {
            Step::Method(Task::Simplex(_)) => Some(0),
            Step::Method(Task::Scaling(_)) => Some(1),
            Step::Method(Task::Paths(_) | Task::PrimalDual(_)) => Some(2),
            _ => None,
        };
        let mut report = if step == Step::Survey {
            Report::Surveyed(Features::default())
        } else if step == Step::Presolve {
            Report::Declined
        } else {
            Report::Done
        };
        if let Some(method) = method {
            while self.needs[method] > 0 && meter.work() <= deadline.at(0.0) {
                self.needs[method] -= 1;
                meter.add(PASS as usize);
                meter.poll()?;
            }
            match self.needs[method] {
                0 => {
                    (self.needs[0], self.facts.has_excess, self.facts.is_basic) =
                        (0, false, method == 0)
                }
                _ => report = Report::OverBudget(1.0),
            }
        }
        self.steps.push(step);
        Ok(report)
    }

    fn facts(&mut self) -> Run<Facts> {
        Ok(self.facts)
    }
}

#[test]
fn a_wrong_forecast_costs_a_bounded_factor() {
    for best in [3000, 50_000] {
        for quick in 0..3 {
            let needs = [0, 1, 2].map(|method| if method == quick { best } else { u64::MAX });
            let (mut script, planner) = (Script::new(needs), &mut Planner::default());
            let work = script.solve(planner, Opening::Nothing, &Options::default());
            // Each of the other rivals may get one turn more than the quick one.
            assert!(
                work / PASS <= 8 * (1 + PATIENCE * OUTLOOK) * best,
                "{needs:?}: {}",
                work / PASS
            );
        }
    }
}

#[test]
fn a_solve_in_slices_takes_the_steps_and_the_work_of_a_whole_one() {
    let [whole, sliced] = [None, Some(700 * PASS)].map(|work_limit| {
        let mut script = Script::new([20_000, 90_000, 50_000]);
        let work = script.solve(
            &mut Planner::default(),
            Opening::Nothing,
            &Options {
                work_limit,
                ..Options::default()
            },
        );
        (work, script.steps)
    });
    assert!(
        whole
            .1
            .iter()
            .any(|step| matches!(step, Step::Switch { .. }))
    );
    assert_eq!(whole, sliced);
}

#[test]
fn a_small_edit_goes_from_paths_to_pivots_to_a_cold_solve() {
    let (planner, options) = (&mut Planner::default(), Options::default());
    Script::new([100; 3]).solve(planner, Opening::Nothing, &options);
    let mut script = Script::new([5000, u64::MAX, u64::MAX]);
    script.facts = Facts {
        unbalanced: 2,
        excess_share: 1e-6,
        ..FACTS
    };
    script.solve(planner, Opening::Edited(Edit::default()), &options);
    let names = script.names();
    assert_eq!(names[..2], ["edits", "paths/route-excess"]);
    assert_eq!(
        names
            .iter()
            .filter(|name| ["simplex", "presolve"].contains(name))
            .take(2)
            .collect::<Vec<_>>(),
        [&"simplex", &"presolve"]
    );
}

#[test]
fn a_loop_that_has_gone_cold_comes_back() {
    let (planner, options) = (&mut Planner::default(), Options::default());
    Script::new([100; 3]).solve(planner, Opening::Nothing, &options);
    let mut goes_cold = |pivots: u64| {
        let mut script = Script::new([pivots, u64::MAX, u64::MAX]);
        script.cold_needs = Some([100; 3]);
        script.solve(planner, Opening::Edited(Edit::default()), &options);
        (script.names().contains(&"presolve"), script.names().len())
    };
    let far = Vec::from_iter((0..20).map(|_| goes_cold(10_000)));
    assert!(far.iter().all(|&(is_cold, _)| is_cold));
    assert!(
        far[19].1 < far[0].1,
        "it stops trying the other routes: {far:?}"
    );
    let near = Vec::from_iter((0..300).map(|_| goes_cold(10).0));
    assert!(near[0] && !near[250..].contains(&true), "{near:?}");
}

#[test]
fn a_route_that_is_asked_for_is_never_given_up() {
    for (repair, name) in [
        (Repair::Paths, "paths/route-excess"),
        (Repair::Pivots, "simplex"),
    ] {
        let (planner, options) = (
            &mut Planner::default(),
            Options {
                repair,
                ..Options::default()
            },
        );
        Script::new([100; 3]).solve(planner, Opening::Nothing, &options);
        let mut script = Script::new([50_000; 3]);
        script.solve(planner, Opening::Edited(Edit::default()), &options);
        let mut names = script.names();
        names.retain(|&name| name != "paths/grow-forest");
        assert_eq!(names, ["edits", name]);
    }
}
