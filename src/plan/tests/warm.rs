//! The courses of warm solves.

use super::{FACTS, History, OPTIMAL};
use crate::flow::Goal;
use crate::options::Repair;
use crate::plan::family::Family;
use crate::plan::{Distance, Edit, Order, Priming, Report, Step, Verdict};

const PIVOTS: Step = Step::Simplex(Goal::Cost);

impl History {
    fn of(family: Family) -> Self {
        let mut history = Self::solved();
        (history.experience.family, history.facts.excess_share) = (family, 0.0);
        history
    }

    /// All costs move, and by any prices so many arcs for each node have crossed.
    fn move_costs(&mut self, crossed: f64) {
        self.call(Some(Edit {
            is_of_most_costs: true,
            ..Edit::default()
        }));
        self.facts.suspects = None;
        self.expect(Step::TakeEdits, 0, Report::Done);
        self.expect(Step::CountViolations, 0, Report::Estimated(FACTS.nodes));
        while let Order::Run(step @ (Step::Gauge | Step::GaugeByTree), _) = self.order {
            self.expect(step, 0, Report::Gauged(Distance { crossed, blur: 0.0 }));
        }
        self.facts.suspects = Some(0);
    }

    fn starts_cold(&self) -> bool {
        matches!(self.order, Order::End(Verdict::StartOver(_)))
    }

    /// Scaling goes on from the old prices, in so many passes.
    fn resume_scaling(&mut self, passes: u64) {
        self.expect(Step::Prime(Priming::Scaling), 0, Report::Done);
        self.expect(Step::Scaling, passes, Report::Done);
        self.expect(PIVOTS, 0, Report::Done);
        assert_eq!(self.order, OPTIMAL);
    }
}

#[test]
fn a_small_edit_goes_from_paths_to_pivots_to_a_cold_solve() {
    let mut history = History::solved();
    history.call(Some(Edit::default()));
    history.facts.suspects = Some(2);
    history.expect(Step::TakeEdits, 0, Report::Done);
    history.expect(Step::CountViolations, 0, Report::Done);
    assert!(history.passes() <= 250);
    history.expect(Step::Mend, 100, Report::OverBudget(0.5));
    assert!(history.passes() <= 1000);
    history.expect(PIVOTS, 900, Report::OverBudget(0.0));
    assert!(history.starts_cold());
}

#[test]
fn dear_pivots_earn_a_few_paths_no_more_than_a_quarter_of_a_cold_solve() {
    let mut history = History::solved();
    history.experience.record_pivots(900 * FACTS.size());
    history.call(Some(Edit::default()));
    (history.facts.has_excess, history.facts.unbalanced) = (true, 2);
    history.expect(Step::TakeEdits, 0, Report::Done);
    history.expect(Step::CountViolations, 0, Report::Done);
    assert_eq!((history.next().0, history.passes()), (Step::Route, 250));
}

#[test]
fn the_distance_chooses_between_pivots_the_cold_method_and_a_cold_solve() {
    let mut history = History::of(Family::Paths);
    history.move_costs(0.01);
    assert_eq!(history.next().0, PIVOTS);
    let mut history = History::of(Family::Paths);
    history.move_costs(0.4);
    assert_eq!(history.next().0, Step::Prime(Priming::Paths));
    let mut history = History::of(Family::Paths);
    history.move_costs(0.9);
    assert!(history.starts_cold());
}

#[test]
fn few_columns_go_on_from_prices_that_most_rows_still_follow() {
    let mut history = History::of(Family::FewColumns);
    history.move_costs(0.5);
    history.expect(Step::Prime(Priming::FewColumns), 1, Report::Done);
    assert_eq!(history.next().0, Step::FewColumns);
}

#[test]
fn a_route_that_is_asked_for_is_taken_at_any_distance() {
    let mut history = History::solved();
    history.options.repair = Repair::Pivots;
    history.call(Some(Edit::default()));
    history.facts.suspects = Some(FACTS.arcs);
    history.expect(Step::TakeEdits, 0, Report::Done);
    history.expect(Step::CountViolations, 0, Report::Done);
    assert!(matches!(history.next().0, Step::Simplex(_)));
    assert_eq!(history.next().1.fixed, u64::MAX);
}

#[test]
fn pivots_on_trial_get_a_small_share_and_hand_over_to_the_cold_method() {
    let mut history = History::of(Family::Scaling);
    history.move_costs(0.1);
    let passes = history.passes();
    assert!(passes <= 110);
    history.expect(PIVOTS, passes, Report::OverBudget(0.0));
    history.resume_scaling(400);
    history.move_costs(0.1);
    history.resume_scaling(400);
}

#[test]
fn a_repair_that_was_given_up_does_not_bar_a_shorter_one() {
    let mut history = History::of(Family::Scaling);
    history.move_costs(0.04);
    history.expect(PIVOTS, history.passes(), Report::OverBudget(0.0));
    history.resume_scaling(400);
    history.move_costs(0.002);
    assert_eq!(history.next().0, PIVOTS);
}

#[test]
fn a_resumed_method_has_a_limit() {
    let mut history = History::of(Family::FewColumns);
    history.move_costs(0.5);
    history.expect(Step::Prime(Priming::FewColumns), 1, Report::Done);
    assert!(history.passes() < 4000);
    history.expect(Step::FewColumns, history.passes(), Report::OverBudget(0.0));
    assert!(history.starts_cold());
}

#[test]
fn a_method_that_loses_by_old_prices_starts_cold() {
    let mut history = History::of(Family::Scaling);
    history.move_costs(0.1);
    history.expect(PIVOTS, history.passes(), Report::OverBudget(0.0));
    history.resume_scaling(2500);
    history.move_costs(0.2);
    assert!(history.starts_cold());
}

#[test]
fn a_cluster_of_excesses_is_tried_once_before_paths() {
    let mut history = History::of(Family::Simplex);
    history.call(Some(Edit::default()));
    (history.facts.has_excess, history.facts.unbalanced) = (true, 100);
    history.expect(Step::TakeEdits, 0, Report::Done);
    history.expect(Step::CountViolations, 0, Report::Done);
    history.expect(Step::Gauge, 0, Report::Gauged(Distance::default()));
    history.expect(Step::CountViolations, 0, Report::Done);
    assert!(history.passes() <= 10);
    history.expect(Step::Neighbourhood, 0, Report::Declined);
    assert_eq!(history.next().0, Step::Route);
}

#[test]
fn a_network_that_is_replaced_starts_cold_without_taking_in_the_edits() {
    for (is_of_most_arcs, misfit) in [(true, 0.5), (false, 0.5), (true, 0.05)] {
        let mut history = History::of(Family::Simplex);
        history.call(Some(Edit {
            is_of_most_costs: true,
            is_of_most_arcs,
            misfit,
            ..Edit::default()
        }));
        assert_eq!(history.starts_cold(), is_of_most_arcs && misfit > 0.25);
    }
}
