//! The model as an integer flow problem, kept from solve to solve, and the policy that solves it.
//!
//! The state's first two nodes are hubs that take up the slack of the balance modes; the caller's
//! nodes follow. Its arcs are called slots here, since some of the model's may be held in reserve.

mod admit;
mod basis;
mod build;
mod cold;
mod experience;
mod guess;
mod history;
mod join;
mod objective;
mod plant;
mod proofs;
mod ranges;
mod reserve;
mod results;
mod seed;
mod solve;
mod sync;
mod warm;

use std::sync::OnceLock;

pub(crate) use cold::check_shape;
pub(crate) use experience::Experience;
pub(crate) use history::History;
pub(crate) use seed::Seed;
pub(crate) use solve::Verdict;

use crate::error::Result;
use crate::flow::{Huge, I256, Move, State, Width};
use crate::memory::copied;
use crate::network::{Edited, Model};
use crate::options::{Balance, Method, Options};
use crate::paths::{Cut, Paths};
use crate::scale::{Literal, Scale, Volume};
use crate::simplex::Goal;
use crate::starts::scaling::Pause;
use basis::Basis;
use reserve::Reserve;

/// Takes the unsent supply under `Balance::Most`, and passes it on at a penalty.
const UNSENT_HUB: u32 = 0;
/// Makes the supplies sum to zero unless the balance is exact.
const SLACK_HUB: u32 = 1;
const HUBS: usize = 2;
/// A place from here up is a slot; one below it is the rough cost of an arc in reserve.
const ACTIVE: i32 = 1 << 30;

/// What the next step of a solve is. It outlasts a stop.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Stage {
    Start(Method),
    Pivoting(Goal),
    /// Only `suspects` can break complementary slackness.
    Repair,
}

/// Why there is no optimum.
enum Proof {
    Imbalance,
    Cut(Cut),
    Cycle(Vec<Move>),
}

pub(crate) struct Engine<W> {
    state: State<W>,
    scale: Scale,
    balance: Balance,
    /// For each of the model's arcs.
    place: Vec<i32>,
    /// Each slot's arc in the model; `NONE` for those of the hubs.
    origin: Vec<u32>,
    /// Each node's slot to a hub, unless the balance is exact.
    slack: Vec<u32>,
    /// The slot between the hubs.
    penalty: Option<u32>,
    supply: Vec<W>,
    volume: Volume<W>,
    /// No cost of the model is larger in size.
    dearest: W,
    /// Each slot's true cost less its rounded one, if the unit of cost is binary.
    cost_error: Vec<W>,
    /// The sums of cost × flow and of error × flow, as of the journal's start.
    objective: (Huge, Huge),
    reserve: Option<Reserve>,
    paths: Option<Paths<W>>,
    suspects: Edited,
    /// Holds every node with an excess.
    unbalanced: Edited,
    stage: Stage,
    /// The passes over the network that the cold start may take, if it is on trial.
    trial: Option<u64>,
    pause: Option<Pause>,
    /// Whether a cold solve is under way.
    is_cold: bool,
    /// The work of the stopped solves since the last edit.
    spent: u64,
    /// A cycle is held here too while the search for a feasible flow goes on.
    proof: Option<Proof>,
    /// Whether a forest has been grown since a start by paths.
    has_forest: bool,
    /// Whether the simplex had the last word, so that the flow is basic.
    is_basic: bool,
    basis: OnceLock<Basis<W>>,
    /// The prices without the penalty, under `Balance::Most`.
    plain_prices: OnceLock<Vec<W>>,
}

impl<W: Width> Engine<W> {
    #[inline(always)]
    fn slot(&self, arc: usize) -> Option<usize> {
        let place = self.place[arc];
        (place >= ACTIVE).then(|| (place - ACTIVE) as usize)
    }

    fn tolerance(&self) -> W {
        self.scale
            .amounts
            .tolerance(self.volume.binding(self.balance))
    }

    fn try_clone(&self) -> Result<Self> {
        let proof = match &self.proof {
            None => None,
            Some(Proof::Imbalance) => Some(Proof::Imbalance),
            Some(Proof::Cut(cut)) => Some(Proof::Cut(Cut {
                nodes: copied(&cut.nodes)?,
                ..*cut
            })),
            Some(Proof::Cycle(cycle)) => Some(Proof::Cycle(copied(cycle)?)),
        };
        Ok(Self {
            state: self.state.try_clone()?,
            place: copied(&self.place)?,
            origin: copied(&self.origin)?,
            slack: copied(&self.slack)?,
            supply: copied(&self.supply)?,
            cost_error: copied(&self.cost_error)?,
            reserve: (self.reserve.as_ref())
                .map(|reserve| reserve.without_lists(self.are_prices_checked())),
            paths: None,
            suspects: self.suspects.try_clone()?,
            unbalanced: self.unbalanced.try_clone()?,
            pause: self.pause.as_ref().map(Pause::try_clone).transpose()?,
            proof,
            basis: OnceLock::new(),
            plain_prices: OnceLock::new(),
            ..*self
        })
    }
}

/// An engine of the narrowest width that holds the data.
pub(crate) enum AnyEngine {
    Narrow(Engine<i64>),
    Wide(Engine<i128>),
    Widest(Engine<I256>),
}

/// Evaluates an expression for the engine inside an [`AnyEngine`].
macro_rules! with_engine {
    ($any:expr, $engine:ident => $body:expr) => {
        match $any {
            $crate::engine::AnyEngine::Narrow($engine) => $body,
            $crate::engine::AnyEngine::Wide($engine) => $body,
            $crate::engine::AnyEngine::Widest($engine) => $body,
        }
    };
}

pub(crate) use with_engine;

impl AnyEngine {
    /// Without a seed, the first solve starts cold by `method`.
    pub fn new(
        model: &Model,
        options: &Options,
        method: Method,
        literal: Literal,
        seed: Option<&Seed>,
    ) -> Result<Self> {
        let scale = Scale::survey(model, options, literal)?;
        Ok(match scale.bits {
            64 => Self::Narrow(Engine::new(model, options.balance, method, scale, seed)?),
            128 => Self::Wide(Engine::new(model, options.balance, method, scale, seed)?),
            _ => Self::Widest(Engine::new(model, options.balance, method, scale, seed)?),
        })
    }

    pub fn try_clone(&self) -> Result<Self> {
        Ok(match self {
            Self::Narrow(engine) => Self::Narrow(engine.try_clone()?),
            Self::Wide(engine) => Self::Wide(engine.try_clone()?),
            Self::Widest(engine) => Self::Widest(engine.try_clone()?),
        })
    }
}
