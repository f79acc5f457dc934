//! The accuracy that docs/numbers.md promises for doubles, in exact arithmetic.

use bnum::BInt;

use crate::random::Random;

/// Any double, or sum of some, in units of 2^-1074.
pub type Exact = BInt<35>;

pub fn exact(real: f64) -> Exact {
    assert!(real.is_finite());
    let (exponent, fraction) = (real.abs().to_bits() >> 52, real.to_bits() & ((1 << 52) - 1));
    let size = Exact::from(fraction | exponent.min(1) << 52) << (exponent.max(1) - 1) as u32;
    if real < 0.0 { -size } else { size }
}

/// How far each cost may count as off.
pub struct Promise {
    median: f64,
    floor: f64,
}

impl Promise {
    /// For costs that are minimised, each with its flow and whether its lower bound is zero.
    pub fn new(arcs: impl Iterator<Item = (f64, f64, bool)>) -> Self {
        let arcs = Vec::from_iter(arcs.filter(|arc| arc.0 != 0.0));
        let mut sizes = Vec::from_iter(arcs.iter().map(|arc| arc.0.abs()));
        sizes.sort_by(f64::total_cmp);
        let median = *sizes.get(sizes.len() / 2).unwrap_or(&0.0);
        if sizes.last().is_none_or(|&last| last <= 1e50 * sizes[0]) {
            return Self { median, floor: 0.0 };
        }
        let most = arcs.iter().fold(0.0, |most, arc| arc.1.abs().max(most));
        let shares = arcs.iter().map(|arc| (arc.0.abs(), arc.1.abs() / most));
        let paid: f64 = shares.clone().map(|(cost, share)| cost * share).sum();
        let mean = match most > 0.0 {
            true => paid / shares.map(|arc| arc.1).sum::<f64>(),
            false => sizes[0],
        };
        let counts = arcs
            .iter()
            .filter(|arc| arc.0 < 0.0 || arc.1 != 0.0 || !arc.2);
        let largest = counts.fold(0.0, |most, arc| arc.0.abs().max(most));
        let floor = 1e-11 * mean.min(1.0) + 1e-50 * largest;
        Self { median, floor }
    }

    pub fn doubt(&self, cost: f64) -> Exact {
        let (size, floor) = (cost.abs(), if cost == 0.0 { 0.0 } else { self.floor });
        exact((1e-6 * size).min(1e-9 * self.median) + size * 2f64.powi(-50) + floor)
    }
}

/// Each step is a start, an end and a length.
pub fn has_negative_cycle(nodes: usize, steps: &[(usize, usize, Exact)]) -> bool {
    let mut distance = vec![Exact::ZERO; nodes];
    (0..=nodes).all(|_| {
        let mut has_fallen = false;
        for &(from, to, length) in steps {
            if distance[from] + length < distance[to] {
                (distance[to], has_fallen) = (distance[from] + length, true);
            }
        }
        has_fallen
    })
}

/// Sizes as users hold them.
#[derive(Clone, Copy, Debug)]
pub enum Sizes {
    /// Near 1, but for one in so many, which lie up to this many powers of ten below.
    Dusty(usize, i64),
    /// A Gaussian kernel that falls by this many powers of ten.
    Kernel(f64),
    /// Near 1, but for one in so many, which have this size or a multiple of it.
    Gated(usize, f64),
    /// Evenly over the powers of ten between these.
    Spread(i64, i64),
}

impl Sizes {
    pub fn any(random: &mut Random) -> Self {
        match random.below(4) {
            0 => Self::Dusty(
                random.pick(&[2, 5, 30]),
                random.pick(&[14, 20, 45, 80, 320]),
            ),
            1 => Self::Kernel(random.pick(&[10.0, 40.0, 100.0, 400.0])),
            2 => Self::Gated(
                random.pick(&[2, 3, 10]),
                random.pick(&[1e5, 1e9, 1e18, 1e100, 1e300]),
            ),
            _ => Self::Spread(random.within(-320..=0), random.within(0..=300)),
        }
    }

    pub fn draw(self, random: &mut Random) -> f64 {
        let (near_one, power) = (0.1 + random.fraction(), |power: i64| {
            10f64.powf(power as f64)
        });
        match self {
            Self::Dusty(rarity, fall) if random.one_in(rarity) => {
                near_one * power(-random.within(fall / 2..=fall))
            }
            Self::Kernel(fall) => 10f64.powf(-fall * random.fraction().powi(2)),
            Self::Gated(rarity, gate) if random.one_in(rarity) => match rarity {
                3 => gate * random.within(1..=3) as f64,
                _ => gate,
            },
            Self::Spread(low, high) => near_one * power(random.within(low..=high)),
            _ => near_one,
        }
    }
}
