//! SNAPSHOTS
//!
//! A snapshot holds a network's data, options and solution, so that a loaded copy solves warm. It
//! is the same on every machine, and later releases read it.

use libc::{c_char, c_void};

use super::handle::{creating, nsx_network, reading};
use super::pointers::{self, Slot, input};
use crate::solver::Network;

/// Writes a snapshot to a file, which is replaced atomically.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn nsx_save(net: *const nsx_network, path: *const c_char) -> i32 {
    reading(net, |network| network.save(pointers::path(path, "path")?))
}

/// Reads a snapshot from a file into a new network. One that is cut off or damaged is refused.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn nsx_load(path: *const c_char, out: *mut *mut nsx_network) -> i32 {
    creating(out, || Network::load(pointers::path(path, "path")?))
}

/// Writes a snapshot to a buffer of `room` bytes, and stores its size. `buffer` may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn nsx_save_buffer(
    net: *const nsx_network,
    room: usize,
    buffer: *mut c_void,
    size: *mut usize,
) -> i32 {
    reading(net, |network| {
        let buffer = Slot::array(buffer.cast::<u8>(), room, "buffer")?;
        let size = Slot::required(size, "size")?;
        let bytes = network.to_snapshot()?;
        buffer.check_room(bytes.len())?;
        size.write(bytes.len());
        buffer.fill(bytes);
        Ok(())
    })
}

/// Reads a snapshot of `size` bytes into a new network.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn nsx_load_buffer(
    size: usize,
    buffer: *const c_void,
    out: *mut *mut nsx_network,
) -> i32 {
    creating(out, || {
        Network::from_snapshot(input(buffer.cast::<u8>(), size, "buffer")?)
    })
}
