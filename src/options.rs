//! What a caller can choose about a solve.

use std::time::Duration;

/// Defines a choice whose codes and names are part of the C API, the flags and the snapshots.
macro_rules! choice {
    ($(#[$doc:meta])* $choice:ident { $($(#[$about:meta])* $variant:ident = $code:literal, $name:literal;)+ }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum $choice {
            $($(#[$about])* $variant = $code,)+
        }

        impl $choice {
            /// Every choice, in the order of their codes.
            pub const ALL: &[Self] = &[$(Self::$variant),+];

            /// The name used on the command line.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)+
                }
            }

            /// The choice with this name.
            pub fn from_name(name: &str) -> Option<Self> {
                Self::ALL.iter().copied().find(|choice| choice.name() == name)
            }

            /// The value of the C constant.
            pub fn code(self) -> i32 {
                self as i32
            }

            /// The choice with this C constant.
            pub fn from_code(code: i32) -> Option<Self> {
                Self::ALL.iter().copied().find(|choice| choice.code() == code)
            }
        }
    };
}

pub(crate) use choice;

choice! {
    /// How outflow − inflow relates to the supply at each node.
    Balance {
        /// It equals the supply.
        Exact = 0, "exact";
        /// It is at least the supply: all supply is shipped, demand may go unmet.
        ShipAll = 1, "ship-all";
        /// It is at most the supply: all demand is met, supply may be left.
        MeetAll = 2, "meet-all";
        /// It lies between zero and the supply: as much as can be is routed, at least cost.
        Most = 3, "most";
    }
}

choice! {
    /// The direction of the objective.
    Sense {
        /// Least total cost.
        Minimize = 0, "minimize";
        /// Greatest total cost.
        Maximize = 1, "maximize";
    }
}

impl Sense {
    /// The factor that turns the objective into one to minimise.
    pub(crate) fn sign(self) -> f64 {
        if self == Self::Minimize { 1.0 } else { -1.0 }
    }
}

choice! {
    /// How a cold solve starts. The network simplex finishes each.
    Method {
        /// Chosen from the network's features and from counted work.
        Auto = 0, "auto";
        /// The primal simplex from a big-M start.
        Primal = 1, "primal";
        /// Cunningham's two phases: a feasible flow first, then the cheapest.
        TwoPhase = 2, "two-phase";
        /// Paparrizos's exterior-point forest algorithm, for transportation problems only.
        Exterior = 3, "exterior";
        /// Cost scaling, stopped early.
        Scaling = 4, "scaling";
        /// Successive shortest paths.
        Paths = 5, "paths";
        /// The simplex on a growing subset of the arcs.
        WorkingSet = 6, "working-set";
        /// Vector row pricing, for complete bipartite networks only.
        Matrix = 7, "matrix";
        /// As `Exterior`, from the Hung-Rom forest in place of the empty one.
        ExteriorHungRom = 8, "exterior-hung-rom";
        /// Shortest paths among the few nodes that all arcs meet. If there are many, the simplex.
        FewColumns = 9, "few-columns";
        /// The simplex on parallel arcs sorted by cost, pricing two of each bundle.
        Bundles = 10, "bundles";
        /// Takes out fixed arcs, leaves and arcs in series, and starts the rest as `Auto` would.
        Reductions = 11, "reductions";
        /// Maximum flows over the tight arcs and shortest paths, in turns.
        PrimalDual = 12, "primal-dual";
        /// Bisection of the prices by minimum cuts, if all arcs with a cost meet one node. Otherwise
        /// the simplex.
        Bisection = 13, "bisection";
        /// One phase of cost scaling, and finer ones only if the simplex takes long after it.
        CoarseScaling = 14, "coarse-scaling";
        /// Augmenting paths and an auction, if the network is an assignment. Otherwise the simplex.
        Assignment = 15, "assignment";
    }
}

choice! {
    /// Whether a cold solve first brings the problem to a normal form, and reduces it.
    Presolve {
        /// Under `Method::Auto`: as far as is expected to pay. Under the other methods: not at all.
        Auto = 0, "auto";
        /// Never.
        Off = 1, "off";
        /// The normal form, under any method that takes any network.
        NormalForm = 2, "normal-form";
        /// The normal form and the reductions, likewise.
        Full = 3, "full";
    }
}

choice! {
    /// How the simplex picks the entering arc.
    Pricing {
        /// The best arc of the next block that has an eligible one.
        Block = 0, "block";
        /// The best of all arcs.
        Dantzig = 1, "dantzig";
        /// The first eligible arc.
        First = 2, "first";
        /// The best of a list of candidates that is refilled when it runs dry.
        CandidateList = 3, "candidate-list";
        /// The least recently considered eligible arc.
        Lrc = 4, "lrc";
        /// The best arc of the next node that has an eligible one.
        Lrs = 5, "lrs";
        /// The best arc of each component, level by level from the root.
        AntiStalling = 6, "anti-stalling";
        /// The eligible arc with the lowest number.
        Bland = 7, "bland";
    }
}

choice! {
    /// How a solve makes use of the one before.
    Repair {
        /// Chosen from the size of the disturbance and from counted work.
        Auto = 0, "auto";
        /// Keep flow and prices, and repair them along shortest paths.
        Paths = 1, "paths";
        /// Keep the tree, and pivot.
        Pivots = 2, "pivots";
        /// Start over.
        Cold = 3, "cold";
        /// The method of the cold solve, from the old prices. Pivots, if it has no use for them.
        Prices = 4, "prices";
    }
}

pub(crate) const DEFAULT_TOLERANCE: f64 = 1e-12;
/// A few times the error of seven digits, as a sum of such values has been rounded too.
pub(crate) const SINGLE_TOLERANCE: f64 = 1e-6;

/// The settings of a network. Read them, change fields, and set them again.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// How supplies bind.
    pub balance: Balance,
    /// Minimise or maximise.
    pub sense: Sense,
    /// How a cold solve starts.
    pub method: Method,
    /// Whether a cold solve presolves.
    pub presolve: Presolve,
    /// How the simplex picks the entering arc.
    pub pricing: Pricing,
    /// How a solve makes use of the one before.
    pub repair: Repair,
    /// End warm solves in a basis too, so that flows and prices are those of
    /// [`Network::basis`](crate::Network::basis). It costs a pass over the network per solve.
    pub end_in_basis: bool,
    /// Stop after this many pivots in one call.
    pub pivot_limit: Option<u64>,
    /// Stop soon after this much time in one call.
    pub time_limit: Option<Duration>,
    /// Stop soon after this much [`Statistics::work`](crate::Statistics::work) in one call.
    /// Unlike a time limit, it stops at the same point on every run.
    pub work_limit: Option<u64>,
    /// The work between two calls of the progress callback; at least 1.
    pub progress_interval: u64,
    /// The share of the volume by which supplies may miss and still count as met: at least 0 and
    /// below 1. Up to the default of 1e-12, whole amounts get none. See
    /// [`Field::Slack`](crate::Field).
    pub tolerance: f64,
    /// With convex costs, allow only whole flows. All supplies and bounds must then be whole.
    pub whole_flows: bool,
    /// The most threads that one call may use, the caller's included: 1 to 1024, or 0 for all cores.
    /// The others end before it returns, and call no callback. Snapshots do not keep it.
    pub threads: usize,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            balance: Balance::Exact,
            sense: Sense::Minimize,
            method: Method::Auto,
            presolve: Presolve::Auto,
            pricing: Pricing::Block,
            repair: Repair::Auto,
            end_in_basis: false,
            pivot_limit: None,
            time_limit: None,
            work_limit: None,
            progress_interval: 1 << 22,
            tolerance: DEFAULT_TOLERANCE,
            whole_flows: false,
            threads: 1,
        }
    }
}

pub(crate) fn is_tolerance(share: f64) -> bool {
    (0.0..1.0).contains(&share)
}
