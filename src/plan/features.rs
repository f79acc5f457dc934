//! What a survey finds in samples and in a few passes, and from which the forecasts are made.

/// Defines the features. The log and the script that fits the forecast know them by their names.
macro_rules! features {
    ($($(#[$doc:meta])* $feature:ident,)+) => {
        /// Each is a whole number: a share in 32nds, or a binary logarithm in quarters.
        #[derive(Clone, Copy, Debug, PartialEq)]
        pub(crate) enum Feature {
            $($(#[$doc])* $feature,)+
        }

        impl Feature {
            pub const ALL: &[Self] = &[$(Self::$feature),+];
        }
    };
}

features! {
    /// The logarithms of the arcs, and of the arcs a node.
    Arcs,
    Density,
    /// Of the nodes for each that has an excess: of the commoner sign, and of the rarer.
    NodesPerTerminal,
    NodesPerRareTerminal,
    /// Of the paths that the excess would take at the median capacity, or one for each terminal.
    Paths,
    /// Of the median capacity over the mean excess of a terminal.
    Roominess,
    /// Of the largest excess over the mean.
    Unevenness,
    /// The shares of the arcs that no flow could fill, that carry the least amount at most, that cost nothing,
    /// that are violated at first, and that lead from a surplus straight to a deficit.
    Unlimited,
    Unit,
    Free,
    Violated,
    Direct,
    /// The share that join the same two nodes as two other arcs.
    Parallel,
    /// The share that are fixed.
    Fixed,
    /// The logarithms of the different costs in a sample, of its high ones over its low ones, and of
    /// its high ones over the least step between two.
    CostValues,
    CostSpread,
    CostSteps,
    /// Of the nodes over the few that have an end of every arc among them; zero if there are none.
    RowsPerColumn,
    /// The share of the arcs at the node that has most.
    Hub,
    /// The rest up to `Distance` need a search, and are zero in a dense network. The share of the nodes
    /// with at most two neighbours, and of the arcs that join the same nodes as just one other.
    Thin,
    Paired,
    /// The logarithms of the arcs at the quieter and at the busier end of a typical arc.
    LowDegree,
    HighDegree,
    /// Of the depth of a breadth-first search that avoids hubs, of the levels of that search which a
    /// unit of flow must cross, and of the arcs from a terminal to the nearest of the rarer sign.
    Depth,
    Haul,
    Distance,
    /// One if most arcs lead from nodes with one unit to send to nodes that want one at most, or the
    /// other way round.
    Assignment,
    /// One if the arcs form a matrix.
    Matrix,
    /// One if all sampled arcs with a cost meet one node.
    Star,
    /// One if a sampled arc is violated and has no limit.
    MayBeUnbounded,
    /// One if the network is reduced.
    Reduced,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Features([i16; Feature::ALL.len()]);

/// The value of a share that is all.
pub(crate) const WHOLE: i16 = 32;

impl Features {
    pub fn set_share(&mut self, feature: Feature, share: f64) {
        self.0[feature as usize] = (f64::from(WHOLE) * share + 0.5) as i16;
    }

    /// By exact arithmetic, so that every processor finds the same. Ratios are kept within 2^±40.
    pub fn set_logarithm(&mut self, feature: Feature, ratio: f64) {
        let ratio = if ratio.is_nan() {
            1.0
        } else {
            ratio.clamp(1e-12, 1e12)
        };
        self.0[feature as usize] =
            (((ratio * ratio) * (ratio * ratio)).to_bits() >> 52) as i16 - 1023;
    }

    pub fn set_flag(&mut self, feature: Feature, holds: bool) {
        self.0[feature as usize] = holds.into();
    }
}

impl std::ops::Index<Feature> for Features {
    type Output = i16;

    fn index(&self, feature: Feature) -> &i16 {
        &self.0[feature as usize]
    }
}
