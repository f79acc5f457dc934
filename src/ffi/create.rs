//! CREATING AND FREEING

use super::handle::{creating, destroy, nsx_network, reading, reading_with_legend};
use super::pointers::{Slot, choose, input, length, optional};
use crate::error::Result;
use crate::formats::Problem;
use crate::network::MatrixOrder;
use crate::number::Value;
use crate::solver::Network;

/// A matrix lies row after row, as in C.
pub const NSX_ROW_MAJOR: i32 = 0;
/// A matrix lies column after column, as in Fortran.
pub const NSX_COLUMN_MAJOR: i32 = 1;

/// Copies the five arrays into a new network, and stores it in `*out`. Free it with nsx_free.
///
/// `start`, `end`, `cost` and `capacity` have an entry for each arc, and `supply` for each node.
/// A NULL `cost` or `supply` means zeros, and a NULL `capacity` no limits. Lower bounds are zero
/// until NSX_LOWER is set, so a negative capacity must wait until then. `index_base`, 0 or 1, is
/// the number of the first node and of the first arc.
pub(super) unsafe fn nsx_create<T: Value>(
    nodes: i32,
    arcs: i32,
    start: *const i32,
    end: *const i32,
    cost: *const T,
    capacity: *const T,
    supply: *const T,
    index_base: i32,
    out: *mut *mut nsx_network,
) -> i32 {
    creating(out, || {
        from_arrays(nodes, arcs, start, end, cost, capacity, supply, index_base)
    })
}

pub(super) unsafe fn from_arrays<T: Value>(
    nodes: i32,
    arcs: i32,
    start: *const i32,
    end: *const i32,
    cost: *const T,
    capacity: *const T,
    supply: *const T,
    index_base: i32,
) -> Result<Network> {
    let (nodes, arcs) = (length(nodes, "nodes")?, length(arcs, "arcs")?);
    Network::new(
        nodes,
        input(start, arcs, "start")?,
        input(end, arcs, "end")?,
        optional(cost, arcs, "cost")?,
        optional(capacity, arcs, "capacity")?,
        optional(supply, nodes, "supply")?,
        index_base,
    )
}

/// Creates a transportation problem from a dense cost matrix, with no arc lists.
///
/// The rows are the first nodes and the columns follow. `supply` has an entry for each row, and
/// `demand` a positive amount for each column. Each cell is an arc without a limit from its row to
/// its column, numbered by its place in `cost`; `order` is NSX_ROW_MAJOR or NSX_COLUMN_MAJOR. An
/// infinite cost forbids its cell: the arc gets capacity and cost zero.
pub(super) unsafe fn nsx_create_matrix<T: Value>(
    rows: i32,
    columns: i32,
    cost: *const T,
    order: i32,
    supply: *const T,
    demand: *const T,
    index_base: i32,
    out: *mut *mut nsx_network,
) -> i32 {
    creating(out, || {
        from_matrix(rows, columns, cost, order, supply, demand, index_base)
    })
}

pub(super) unsafe fn from_matrix<T: Value>(
    rows: i32,
    columns: i32,
    cost: *const T,
    order: i32,
    supply: *const T,
    demand: *const T,
    index_base: i32,
) -> Result<Network> {
    let (rows, columns) = (length(rows, "rows")?, length(columns, "columns")?);
    Network::from_matrix(
        input(cost, rows.saturating_mul(columns), "cost")?,
        choose(order, MatrixOrder::from_code, "matrix order")?,
        input(supply, rows, "supply")?,
        input(demand, columns, "demand")?,
        index_base,
    )
}

/// Stores a separate copy in `*out`: data, options and warm state, but no progress callback.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn nsx_clone(net: *const nsx_network, out: *mut *mut nsx_network) -> i32 {
    reading_with_legend(net, |network, legend| {
        Ok(creating(out, || {
            let (network, legend) = (network.try_clone()?, legend.try_clone()?);
            Ok(Problem { network, legend })
        }))
    })
}

/// Frees a network; NULL is ignored. From its own callback this only sets the last error.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn nsx_free(net: *mut nsx_network) {
    destroy(net);
}

/// The lengths of the node and arc fields, in which removed ones keep their places, and the index
/// base. Any output may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn nsx_get_size(
    net: *const nsx_network,
    nodes: *mut i32,
    arcs: *mut i32,
    index_base: *mut i32,
) -> i32 {
    reading(net, |network| {
        let nodes = Slot::optional(nodes, "nodes")?;
        let arcs = Slot::optional(arcs, "arcs")?;
        Slot::optional(index_base, "index_base")?.write(network.index_base());
        nodes.write(network.node_count() as i32);
        arcs.write(network.arc_count() as i32);
        Ok(())
    })
}
