//! Measuring how far new costs lie from those of the last solution, before they are taken in.

use crate::flow::{Width, spread};
use crate::network::Model;
use crate::number::Number;
use crate::problem::{Problem, state_ends};

const SAMPLE: usize = 256;
/// With fewer untied pairs, even closely related costs could pass for unrelated.
const LEAST_PAIRS: i32 = 128;

/// For a sample of the tight arcs: how far the model's costs, scaled to the same total, lie from those
/// that the problem still holds, as a share of that total; or, if more, the share with other ends.
/// `None` if few of them have changed at all.
pub(super) fn misfit<W: Width>(problem: &Problem<W>, model: &Model) -> Option<f64> {
    let (state, costs) = (&problem.state, &problem.scale.costs);
    let (mut pairs, mut count, mut changed, mut rewired) = ([[0.0; 2]; SAMPLE], 0, 0, 0);
    for slot in spread(state.arcs(), SAMPLE) {
        let arc = problem.origin[slot] as usize;
        if arc < model.arcs()
            && state.reduced_cost(slot) == W::ZERO
            && !costs.is_prohibitive(model.cost(arc))
        {
            let has_other_ends = state.ends[slot] != state_ends(model, arc);
            pairs[count] = [costs.number(state.cost[slot]), model.cost(arc)].map(Number::to_f64);
            let ([old, new], unit) = (pairs[count], costs.number(W::ONE).to_f64().abs());
            changed += usize::from(has_other_ends || (old - new).abs() >= unit);
            count += 1;
            rewired += usize::from(has_other_ends);
        }
    }
    let pairs = pairs[..count].iter();
    let total = |side: usize| pairs.clone().map(|pair| pair[side].abs()).sum::<f64>();
    let [old, new] = [0, 1].map(|side| total(side).max(f64::MIN_POSITIVE));
    let moved = pairs.map(|pair| (pair[0] / old - pair[1] / new).abs());
    (16 * changed > count).then(|| (rewired as f64 / count as f64).max(moved.sum()))
}

/// Whether most of a sample of the arcs have other ends, or have new costs whose order agrees with
/// that of the old no more than chance would: Kendall's τ, estimated from successive pairs, is less
/// than three standard deviations above zero.
pub(super) fn is_unrelated<W: Width>(problem: &Problem<W>, model: &Model) -> bool {
    let (state, costs) = (&problem.state, &problem.scale.costs);
    let (mut count, mut rewired, mut changed) = (0, 0, 0);
    let (mut pairs, mut agreement, mut last) = (0i32, 0, None);
    for slot in spread(state.arcs(), 2 * SAMPLE) {
        let arc = problem.origin[slot] as usize;
        if arc >= model.arcs() || model.removed_arcs.contains(arc) {
            continue;
        }
        let [old, new] = [costs.number(state.cost[slot]), model.cost(arc)].map(Number::to_f64);
        rewired += i32::from(state.ends[slot] != state_ends(model, arc));
        count += 1;
        if (old - new).abs() >= costs.number(W::ONE).to_f64().abs() {
            let [last_old, last_new] = last.replace([old, new]).unwrap_or([old, new]);
            let sign = (old.total_cmp(&last_old) as i32) * (new.total_cmp(&last_new) as i32);
            (changed, pairs, agreement) = (changed + 1, pairs + sign.abs(), agreement + sign);
        }
    }
    2 * rewired > count
        || (2 * changed > count && pairs >= LEAST_PAIRS && agreement < 3 * pairs.isqrt())
}
