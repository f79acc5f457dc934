//! The work that each method is expected to take, from the features and the fitted table.

use super::fitted::{BASE, GROWTH, RIVALS, TREES};
use super::logarithm::{self, DOUBLE};
use super::{Feature, Features, starts};
use crate::options::Method;

/// For each rival that applies, the passes that it is expected to take.
pub(super) fn passes(features: &Features) -> [Option<(Method, u64)>; RIVALS.len()] {
    let arcs = i32::from(features[Feature::Arcs]);
    let mut sums: [i32; RIVALS.len()] = std::array::from_fn(|at| BASE[at] + arcs * GROWTH[at]);
    for (questions, leaves) in &TREES {
        let [first, second] =
            questions.map(|(feature, value)| usize::from(features[feature] > value));
        (sums.iter_mut().zip(leaves[first + 2 * second]))
            .for_each(|(sum, amount)| *sum += i32::from(amount));
    }
    std::array::from_fn(|at| {
        let passes = logarithm::power(sums[at].clamp(DOUBLE, 24 * DOUBLE));
        starts::applies(RIVALS[at], features).then_some((RIVALS[at], passes))
    })
}
