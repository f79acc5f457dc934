//! The cost between two points.

use crate::options::choice;

choice! {
    /// What it costs to move a unit from one point to another.
    Metric {
        /// The square of the straight distance.
        SquaredEuclidean = 0, "sqeuclidean";
        /// The straight distance.
        Euclidean = 1, "euclidean";
        /// The sum of the distances along each axis.
        Manhattan = 2, "manhattan";
    }
}

impl Metric {
    #[inline(always)]
    pub(super) fn term(self, difference: f64) -> f64 {
        match self {
            Self::Manhattan => difference.abs(),
            _ => difference * difference,
        }
    }

    #[inline(always)]
    pub(super) fn finish(self, terms: f64) -> f64 {
        match self {
            Self::Euclidean => terms.sqrt(),
            _ => terms,
        }
    }

    /// Long sums run in lanes, in an order that is the same on every processor.
    #[inline(always)]
    pub(super) fn between(self, x: &[f64], y: &[f64]) -> f64 {
        const LANES: usize = 8;
        let ((x_blocks, x_rest), (y_blocks, y_rest)) =
            (x.as_chunks::<LANES>(), y.as_chunks::<LANES>());
        let mut total = 0.0;
        if !x_blocks.is_empty() {
            let mut lanes = [0.0; LANES];
            for (x, y) in x_blocks.iter().zip(y_blocks) {
                (0..LANES).for_each(|at| lanes[at] += self.term(x[at] - y[at]));
            }
            total = lanes.iter().sum();
        }
        let rest = x_rest.iter().zip(y_rest);
        self.finish(rest.fold(total, |sum, (x, y)| sum + self.term(x - y)))
    }
}
