//! The part of an image's scale that says how coarse its unit of cost is.

use super::codec::{Reader, Writer, damaged};
use crate::error::Result;
use crate::scale::{Focus, Grain, Scale, Squeeze};

/// Without its record, a scale has these.
pub(super) fn is_default(scale: &Scale) -> bool {
    scale.costs.grain == Grain::Fine && scale.literal.focus == Focus::Narrow
}

pub(super) fn write(out: &mut Writer, scale: &Scale) -> Result<()> {
    let focus = match scale.literal.focus {
        Focus::Narrow => [0; 3],
        Focus::Finest => [1, 0, 0],
        Focus::Paid { top, mean, raises } => [2 + i32::from(raises.min(2)), top, mean],
    };
    focus.into_iter().try_for_each(|word| out.integer(word))?;
    let grain = match scale.costs.grain {
        Grain::Fine => [0; 3],
        Grain::Draft => [1, 0, 0],
        Grain::Sketch => [2, 0, 0],
        Grain::Window([smallest, largest]) => [3, smallest, largest],
    };
    grain.into_iter().try_for_each(|word| out.integer(word))?;
    out.number(scale.costs.cap.into())?;
    out.optional(scale.costs.squeeze, |out, squeeze| {
        out.integer(squeeze.low)?;
        out.integer(squeeze.shift)
    })
}

fn exponent(input: &mut Reader) -> Result<i32> {
    let exponent = Some(input.integer()?).filter(|exponent| (-2200..2200).contains(exponent));
    exponent.ok_or_else(damaged)
}

pub(super) fn read(input: &mut Reader, scale: &mut Scale) -> Result<()> {
    let (kind, top, mean) = (input.index(5)?, exponent(input)?, exponent(input)?);
    scale.literal.focus = match kind {
        0 => Focus::Narrow,
        1 => Focus::Finest,
        _ => Focus::Paid {
            top,
            mean,
            raises: kind as u8 - 2,
        },
    };
    scale.costs.grain = match (input.index(4)?, [input.integer()?, input.integer()?]) {
        (0, _) => Grain::Fine,
        (1, _) => Grain::Draft,
        (2, _) => Grain::Sketch,
        (_, extremes) => Grain::Window(extremes),
    };
    scale.costs.cap = input.number()?.to_f64();
    scale.costs.squeeze = input.optional(|input| {
        let (low, shift) = (exponent(input)?, exponent(input)?.max(0));
        Ok(Squeeze { low, shift })
    })?;
    Ok(())
}
