//! The order of the simplex's arcs.

/// Where the arcs lie. Files list similar arcs together; transposing a table of them makes each
/// pricing block a sample of the whole network.
#[derive(Clone, Copy)]
pub(super) struct Layout {
    pub rows: usize,
    pub columns: usize,
}

/// This many columns are copied together, so that each line of memory is read once.
pub(super) const TILE: usize = 8;

impl Layout {
    pub fn new(arcs: usize, nodes: usize, is_mixed: bool) -> Self {
        // In a dense network a block then holds the arcs of about one node.
        let columns = if is_mixed {
            (2 * arcs / nodes.max(1)).max(arcs.isqrt() * 2 / 3)
        } else {
            0
        };
        // An odd height keeps the columns of a tile from evicting each other from the cache.
        let rows = arcs
            .checked_div(columns)
            .map_or(0, |rows| rows.saturating_sub(1 - rows % 2));
        Self { rows, columns }
    }

    pub fn mixed(self) -> usize {
        self.rows * self.columns
    }

    #[inline(always)]
    pub fn position(self, arc: usize) -> usize {
        if arc >= self.mixed() {
            arc
        } else {
            arc % self.columns * self.rows + arc / self.columns
        }
    }
}
