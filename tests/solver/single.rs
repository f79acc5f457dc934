//! Amounts in single precision, and the tolerance that follows from them.

use netsimplex::{ErrorKind, Field, MatrixOrder, Network, Outcome};

use crate::instance::configure;
use crate::random::for_seeds;

fn funnel(supply: [f32; 3]) -> Network {
    Network::new(
        3,
        &[0, 1],
        &[2, 2],
        Some(&[1.0, 1.0]),
        None,
        Some(&supply),
        0,
    )
    .unwrap()
}

#[test]
fn seven_digits_balance_but_a_real_shortfall_does_not() {
    for (supply, outcome) in [
        ([0.1, 0.2, -0.3], Outcome::Optimal),
        ([0.1, 0.2, -0.30001], Outcome::Infeasible),
        ([8e6, 8e6, -15_999_999.0], Outcome::Infeasible),
        ([1e12, 2.3e12, -3.3e12], Outcome::Optimal),
    ] {
        let mut network = funnel(supply);
        assert_eq!(network.solve().unwrap(), outcome, "{supply:?}");
        assert!(network.verify_outcome().unwrap().holds);
    }
}

#[test]
fn histograms_normalised_in_single_precision_balance() {
    for_seeds(200, |random| {
        let [supply, demand] = [30, 50].map(|count| {
            let weights = Vec::from_iter((0..count).map(|_| random.fraction() as f32));
            let total: f32 = weights.iter().sum();
            Vec::from_iter(weights.iter().map(|weight| weight / total))
        });
        let cost = Vec::from_iter((0..1500).map(|_| random.fraction() as f32));
        let order = MatrixOrder::RowMajor;
        let mut network = Network::from_matrix(&cost, order, &supply, &demand, 0).unwrap();
        assert_eq!(network.solve().unwrap(), Outcome::Optimal);
        let [flow, price] =
            [Field::Flow, Field::Price].map(|field| network.values::<f32>(field).unwrap());
        let verdict = network.verify(&flow, Some(&price)).unwrap();
        assert!(verdict.is_optimal(), "{verdict}");
        let routes = network.decompose(&flow).unwrap();
        assert_eq!(
            routes.len(),
            flow.iter().filter(|&&amount| amount > 0.0).count()
        );
    });
}

#[test]
fn capacities_in_single_precision_carry_what_they_were_meant_to() {
    let (start, end) = ([0, 0], [1, 1]);
    let mut network = Network::new(2, &start, &end, None, None, Some(&[1, -1]), 0).unwrap();
    network.set(Field::Capacity, None, &[0.1_f32, 0.9]).unwrap();
    assert_eq!(network.solve().unwrap(), Outcome::Optimal);
}

#[test]
fn the_tolerance_goes_with_the_rounded_amounts_unless_it_was_chosen() {
    let snapshot = funnel([0.1, 0.2, -0.3]).to_snapshot().unwrap();
    let mut network = Network::from_snapshot(&snapshot).unwrap();
    assert_eq!(network.options().tolerance, 1e-6);
    network
        .set(Field::Supply, None, &[10_000_000, 0, -9_999_999])
        .unwrap();
    assert_eq!(network.solve().unwrap(), Outcome::Infeasible);
    configure(&mut network, |options| options.tolerance = 0.0);
    network
        .set(Field::Supply, None, &[0.1_f32, 0.2, -0.3])
        .unwrap();
    assert_eq!(network.solve().unwrap(), Outcome::Infeasible);
}

#[test]
fn a_result_beyond_single_precision_is_an_error() {
    let mut network = funnel([1e30, 0.0, -1e30]);
    network.set(Field::Cost, None, &[1e30_f32; 2]).unwrap();
    network.solve().unwrap();
    assert_eq!(
        network.objective::<f32>().unwrap_err().kind(),
        ErrorKind::Range
    );
    assert_eq!(
        network.values::<f32>(Field::Capacity).unwrap(),
        [f32::INFINITY; 2]
    );
}
