//! Long edit sequences on real-valued data: each warm result is proven, and matches a cold one.

use netsimplex::{Balance, Field, Method, Network, Options, Outcome, Repair, Sense};

use crate::instance::configure;
use crate::random::{Random, for_seeds};

const NO_LIMIT: f64 = f64::INFINITY;

/// A removed arc is `Arc::default()`.
#[derive(Clone, Copy, Debug, Default)]
struct Arc {
    start: i32,
    end: i32,
    cost: f64,
    lower: f64,
    capacity: f64,
}

/// How the values of one kind are drawn.
#[derive(Clone, Copy, Debug)]
struct Style {
    divisor: f64,
    /// One value in this many has another divisor.
    odd: usize,
    /// Stands for "forbidden" or "no limit" in one value of `rarity`.
    huge: f64,
    rarity: usize,
}

impl Style {
    const DIVISORS: [f64; 9] = [1.0, 1.0, 4.0, 10.0, 1000.0, 3.0, 7.0, 7e5, 7e-5];

    fn new(random: &mut Random, huge: &[f64]) -> Self {
        Self {
            divisor: random.pick(&Self::DIVISORS),
            odd: random.pick(&[10, 100, usize::MAX]),
            huge: random.pick(huge),
            rarity: random.pick(&[4, 20, usize::MAX]),
        }
    }

    fn draw(self, random: &mut Random, low: i64, high: i64) -> f64 {
        let other = random.pick(&Self::DIVISORS);
        let is_odd = random.one_in(self.odd);
        random.within(low..=high) as f64 / if is_odd { other } else { self.divisor }
    }
}

/// A network, and the test's own record of its data.
struct Case {
    network: Network,
    arcs: Vec<Arc>,
    supply: Vec<f64>,
    costs: Style,
    amounts: Style,
    /// The flows of the last optimum.
    flows: Vec<f64>,
}

impl Case {
    fn blank(random: &mut Random, nodes: usize) -> Self {
        let mut network = Network::new::<f64>(0, &[], &[], None, None, None, 0).unwrap();
        configure(&mut network, |options| {
            options.balance = random.pick(Balance::ALL);
            options.sense = random.pick(Sense::ALL);
            options.repair = random.pick(&[Repair::Auto, Repair::Paths, Repair::Pivots]);
            options.end_in_basis = random.one_in(4);
        });
        Self {
            network,
            arcs: Vec::new(),
            supply: vec![0.0; nodes],
            costs: Style::new(random, &[1e32, 1e32, 1e20, 1e15]),
            amounts: Style::new(random, &[1e30, 1e30, 1e20, 1e300]),
            flows: Vec::new(),
        }
    }

    fn sparse(random: &mut Random, nodes: usize) -> Self {
        let mut case = Self::blank(random, nodes);
        for _ in 0..nodes * (1 + random.below(6)) {
            let ends = [0; 2].map(|_| random.below(nodes) as i32);
            case.arcs.push(case.arc(random, ends));
        }
        for _ in 0..nodes / 2 {
            case.shift_supply(random, [0, 1].map(|_| 0..nodes));
        }
        let method = random.pick(&[
            Method::Auto,
            Method::Auto,
            Method::WorkingSet,
            Method::Paths,
            Method::Scaling,
            Method::TwoPhase,
        ]);
        case.built(method)
    }

    fn matrix(random: &mut Random, rows: usize, columns: usize) -> Self {
        let mut case = Self::blank(random, rows + columns);
        let is_plain = random.one_in(2);
        for cell in 0..rows * columns {
            let ends = [cell / columns, rows + cell % columns].map(|node| node as i32);
            let mut arc = case.arc(random, ends);
            arc.lower = 0.0;
            if is_plain || arc.capacity < 0.0 {
                arc.capacity = NO_LIMIT;
            }
            case.arcs.push(arc);
        }
        for _ in 0..rows + columns {
            case.shift_supply(random, [0..rows, rows..rows + columns]);
        }
        let method = random.pick(&[Method::Auto, Method::WorkingSet]);
        case.built(method)
    }

    fn built(mut self, method: Method) -> Self {
        let mut options = self.network.options();
        options.method = method;
        self.network = self.fresh(options);
        self
    }

    fn column<T>(&self, field: impl Fn(&Arc) -> T) -> Vec<T> {
        self.arcs.iter().map(field).collect()
    }

    fn fresh(&self, options: Options) -> Network {
        let (start, end) = (self.column(|arc| arc.start), self.column(|arc| arc.end));
        let (nodes, cost) = (self.supply.len(), self.column(|arc| arc.cost));
        let (cost, supply) = (Some(&cost[..]), Some(&self.supply[..]));
        let mut network = Network::new(nodes, &start, &end, cost, None, supply, 0).unwrap();
        for (field, values) in [
            (Field::Lower, self.column(|arc| arc.lower)),
            (Field::Capacity, self.column(|arc| arc.capacity)),
        ] {
            network.set(field, None, &values).unwrap();
        }
        network.set_options(options).unwrap();
        network
    }

    fn cost(&self, random: &mut Random) -> f64 {
        let low = if random.one_in(10) { -10 } else { 0 };
        let cost = match random.one_in(self.costs.rarity) {
            true => self.costs.huge,
            false => self.costs.draw(random, low, 99),
        };
        match self.network.options().sense {
            Sense::Maximize => -cost,
            _ => cost,
        }
    }

    fn capacity(&self, random: &mut Random) -> f64 {
        match random.one_in(self.amounts.rarity) {
            true => self.amounts.huge,
            false if random.one_in(3) => NO_LIMIT,
            false => self.amounts.draw(random, 0, 40),
        }
    }

    fn lower(&self, random: &mut Random) -> f64 {
        match random.below(40) {
            0 => -self.capacity(random),
            1 | 2 => self.amounts.draw(random, -3, 3),
            _ => 0.0,
        }
    }

    fn arc(&self, random: &mut Random, [start, end]: [i32; 2]) -> Arc {
        let (cost, lower) = (self.cost(random), self.lower(random));
        Arc {
            start,
            end,
            cost,
            lower,
            capacity: self.capacity(random).max(lower),
        }
    }

    fn shift_supply(&mut self, random: &mut Random, among: [std::ops::Range<usize>; 2]) {
        let amount = self.amounts.draw(random, 0, 9);
        let [from, to] = among.map(|nodes| nodes.start + random.below(nodes.len()));
        if from != to {
            self.supply[from] += amount;
            self.supply[to] -= amount;
        }
    }

    /// An arc that has not been removed, and more often than not carries flow.
    fn some_arc(&self, random: &mut Random) -> Option<usize> {
        let (count, wants_flow) = (self.arcs.len(), !random.one_in(3));
        let first = random.below(count);
        (0..count)
            .map(|step| (first + step) % count)
            .find(|&arc| wants_flow && self.flows.get(arc).is_some_and(|&flow| flow != 0.0))
            .or(Some(first))
            .filter(|&arc| self.network.has_arc(arc as i32))
    }

    fn set(&mut self, field: Field, arc: usize, value: f64) {
        let numbers = [arc as i32];
        self.network.set(field, Some(&numbers), &[value]).unwrap();
    }

    fn edit_arc(&mut self, random: &mut Random, at: usize) {
        let mut arc = self.arcs[at];
        match random.below(10) {
            0..5 => {
                arc.cost = self.cost(random);
                self.set(Field::Cost, at, arc.cost);
            }
            5..7 => {
                arc.capacity = self.capacity(random).max(arc.lower);
                self.set(Field::Capacity, at, arc.capacity);
            }
            7 => {
                arc.lower = self.lower(random).min(arc.capacity);
                self.set(Field::Lower, at, arc.lower);
            }
            8 if random.one_in(3) => {
                arc.end = random.below(self.supply.len()) as i32;
                self.set(Field::End, at, arc.end.into());
            }
            9 if random.one_in(3) => {
                arc = Arc::default();
                self.network.remove_arcs(&[at as i32]).unwrap();
            }
            _ => {}
        }
        self.arcs[at] = arc;
    }

    fn add_arc(&mut self, random: &mut Random) {
        let ends = [0; 2].map(|_| random.below(self.supply.len()) as i32);
        let arc = self.arc(random, ends);
        let values = [[arc.cost], [arc.lower], [arc.capacity]];
        let [cost, lower, capacity] = values.each_ref().map(|value| Some(&value[..]));
        let added = self
            .network
            .add_arcs(&[arc.start], &[arc.end], cost, lower, capacity);
        let at = added.unwrap()[0] as usize;
        self.arcs.resize(self.arcs.len().max(at + 1), arc);
        self.arcs[at] = arc;
    }

    /// Changes a share of the costs or of the capacities, and passes the whole array.
    fn edit_column(&mut self, random: &mut Random) {
        let (share, kind) = (random.pick(&[1, 1, 5, 50]), random.below(4));
        for at in 0..self.arcs.len() {
            let mut arc = self.arcs[at];
            match kind {
                _ if !self.network.has_arc(at as i32) || !random.one_in(share) => {}
                0 => arc.cost = self.cost(random),
                1 => arc.cost *= 1.0 + random.fraction() / 50.0,
                2 => arc.cost = arc.cost.round(),
                _ => arc.capacity = self.capacity(random).max(arc.lower),
            }
            self.arcs[at] = arc;
        }
        for (field, values) in [
            (Field::Cost, self.column(|arc| arc.cost)),
            (Field::Capacity, self.column(|arc| arc.capacity)),
        ] {
            self.network.set(field, None, &values).unwrap();
        }
    }

    fn edit_supplies(&mut self, random: &mut Random) {
        let nodes = self.supply.len();
        match random.below(8) {
            0 => self.supply.fill(0.0),
            1 => {
                let factor = random.pick(&[0.1, 0.5, 1.0 / 3.0, 2.0, 1e-6]);
                self.supply.iter_mut().for_each(|supply| *supply *= factor);
            }
            2 if self.network.options().balance != Balance::Exact => {
                self.supply[random.below(nodes)] = self.amounts.draw(random, -9, 9);
            }
            _ => {}
        }
        if random.one_in(2) {
            self.shift_supply(random, [0..nodes / 2, nodes / 2..nodes]);
        }
        self.network.set(Field::Supply, None, &self.supply).unwrap();
    }

    /// Hands the warm state over in one of the ways that a caller can.
    fn hand_over(&mut self, random: &mut Random) {
        let network = &mut self.network;
        let is_optimal = network.outcome() == Some(Outcome::Optimal);
        let arc = random.below(self.arcs.len());
        if is_optimal && network.has_arc(arc as i32) {
            for (range, value) in [
                (network.cost_range(arc as i32), self.arcs[arc].cost),
                (network.capacity_range(arc as i32), self.arcs[arc].capacity),
            ] {
                let (range, value) = (range.unwrap(), netsimplex::Number::Real(value));
                assert!(
                    range.low <= value && value <= range.high,
                    "{value} {range:?}"
                );
            }
        }
        match random.below(4) {
            0 => *network = network.try_clone().unwrap(),
            1 if is_optimal => network.set_basis(&network.basis().unwrap()).unwrap(),
            2 if is_optimal => {
                let given = [Field::Flow, Field::Price]
                    .map(|field| (!random.one_in(3)).then(|| network.values(field).unwrap()));
                let [flow, price] = given.each_ref().map(Option::as_deref);
                network.set_start::<f64>(flow, price).unwrap();
            }
            _ => {
                *network = Network::from_snapshot(&network.to_snapshot().unwrap()).unwrap();
                self.flows.clear();
            }
        }
    }

    fn edit(&mut self, random: &mut Random) {
        match random.below(40) {
            0..3 => self.add_arc(random),
            3..6 => self.edit_column(random),
            6..13 => self.edit_supplies(random),
            13 => configure(&mut self.network, |options| {
                options.balance = random.pick(Balance::ALL);
            }),
            14 if random.one_in(4) => configure(&mut self.network, |options| {
                options.sense = random.pick(Sense::ALL);
            }),
            15 => self.costs = Style::new(random, &[self.costs.huge]),
            16 => self.amounts = Style::new(random, &[self.amounts.huge]),
            17..20 => self.hand_over(random),
            20 | 21 => {
                let limit = Some(1 + random.below(300) as u64);
                configure(&mut self.network, |options| options.work_limit = limit);
                if self.network.solve() == Ok(Outcome::Optimal) {
                    self.flows.clear();
                }
                configure(&mut self.network, |options| options.work_limit = None);
            }
            22 if random.one_in(3) => {
                self.supply.push(0.0);
                self.network.add_nodes(&[0.0]).unwrap();
            }
            _ => {
                if let Some(arc) = self.some_arc(random) {
                    self.edit_arc(random, arc);
                }
            }
        }
    }

    fn describe(&self) -> String {
        let arcs = &self.arcs[..self.arcs.len().min(40)];
        let (options, statistics) = (self.network.options(), self.network.statistics());
        format!("\n{options:?}\n{statistics:?}\n{:?}\n{arcs:?}", self.supply)
    }

    fn solve_and_check(&mut self) {
        let mut options = self.network.options();
        options.method = Method::Primal;
        let mut cold = self.fresh(options);
        let (outcome, expected) = (self.network.solve().unwrap(), cold.solve().unwrap());
        for (name, network) in [("cold", &cold), ("warm", &self.network)] {
            let check = network.verify_outcome().unwrap();
            assert!(check.holds, "{name}: {}{}", check.reason, self.describe());
        }
        assert_eq!(outcome, expected, "{}", self.describe());
        if outcome == Outcome::Optimal {
            self.check_optimum(&cold);
        }
    }

    fn check_optimum(&mut self, cold: &Network) {
        let networks = [&self.network, cold];
        let [flows, cold_flows] = networks.map(|one| one.values::<f64>(Field::Flow).unwrap());
        let [objective, expected] = networks.map(|one| one.objective::<f64>().unwrap());
        let volume: f64 = self.supply.iter().chain(&flows).map(|x| x.abs()).sum();
        let mut doubt = 0.0;
        for (at, arc) in self.arcs.iter().enumerate() {
            let flow = flows[at].abs().max(cold_flows[at].abs());
            if flow > 0.0 {
                doubt += arc.cost.abs() * (2e-6 * flow + 4e-12 * volume);
            }
        }
        assert!(
            objective == expected || (objective - expected).abs() <= doubt,
            "objective {objective}, but cold {expected}\n{flows:?}\n{cold_flows:?}{}",
            self.describe()
        );
        self.check_reduced_costs(&flows);
        let changed = self.network.changed_arcs().unwrap();
        for (at, (old, new)) in self.flows.iter().zip(&flows).enumerate() {
            let is_same = (old - new).abs() <= 1e-12 * old.abs();
            assert!(is_same || changed.contains(&(at as i32)), "unlisted {at}");
        }
        self.flows = flows;
    }

    fn check_reduced_costs(&self, flows: &[f64]) {
        let is_turned = self.network.options().sense == Sense::Maximize;
        let reduced = self.network.values::<f64>(Field::ReducedCost).unwrap();
        for (at, arc) in self.arcs.iter().enumerate() {
            let cost = if is_turned { -reduced[at] } else { reduced[at] };
            let bound = if cost < 0.0 { arc.capacity } else { arc.lower };
            let is_at_bound = (flows[at] - bound).abs() <= 1e-9 * flows[at].abs() + 1e-20;
            assert!(
                cost == 0.0 || is_at_bound,
                "arc {at} at {cost} {}{}",
                flows[at],
                self.describe()
            );
        }
    }

    fn run(mut self, random: &mut Random, solves: usize) {
        for _ in 0..solves {
            self.solve_and_check();
            for _ in 0..random.pick(&[1, 1, 2, 5]) {
                self.edit(random);
            }
        }
    }
}

fn edit_small_network(random: &mut Random) {
    let nodes = random.pick(&[2, 3, 4, 6, 12, 30]);
    Case::sparse(random, nodes).run(random, 40);
}

#[test]
fn small_networks_of_reals_stay_right_through_edits() {
    for_seeds(250, edit_small_network);
}

#[test]
fn scaling_ends_though_a_surplus_goes_in_circles() {
    edit_small_network(&mut Random(4939));
}

#[test]
fn matrices_of_reals_stay_right_through_edits() {
    for_seeds(40, |random| {
        let [rows, columns] = [0; 2].map(|_| random.pick(&[2, 3, 5, 20, 60]));
        Case::matrix(random, rows, columns).run(random, 40);
    });
}
