//! Checked views of a caller's arguments. Each takes the argument's name for its error.
//!
//! Make every view first, then do the work, then write: so a call that fails writes nothing.

use std::borrow::Cow;
use std::ffi::CStr;
use std::mem::MaybeUninit;
use std::path::Path;
use std::slice;

use libc::c_char;

use crate::error::{Error, Result, error, fail};
use crate::number::{Number, Value};

#[inline]
pub(super) fn check_address<T>(pointer: *const T, name: &str) -> Result<()> {
    check_array(pointer, 1, name)
}

#[inline]
fn check_array<T>(pointer: *const T, len: usize, name: &str) -> Result<()> {
    let most = isize::MAX as usize / size_of::<T>().max(1);
    match len <= most && !pointer.is_null() && pointer.is_aligned() {
        true => Ok(()),
        false => Err(refusal(pointer.is_null(), len, most, name)),
    }
}

#[cold]
#[inline(never)]
fn refusal(is_null: bool, len: usize, most: usize, name: &str) -> Error {
    match is_null {
        _ if len > most => error!(TooLarge, "{name} cannot have {len} entries"),
        true => error!(Argument, "{name} is NULL"),
        false => error!(Argument, "{name} is not aligned for its type"),
    }
}

/// A count as a length.
#[inline]
pub(super) fn length(count: i32, name: &str) -> Result<usize> {
    #[cold]
    #[inline(never)]
    fn negative(count: i32, name: &str) -> Error {
        error!(Argument, "{name} is {count}, which is negative")
    }
    usize::try_from(count).map_err(|_| negative(count, name))
}

/// A count that must equal the network's number of `items`.
pub(super) fn whole_length(count: i32, expected: usize, items: &str) -> Result<usize> {
    if usize::try_from(count) != Ok(expected) {
        fail!(Argument, "the network has {expected} {items}, not {count}");
    }
    Ok(expected)
}

/// An array to read, which may be null only if it is empty.
#[inline]
pub(super) unsafe fn input<'a, T>(pointer: *const T, len: usize, name: &str) -> Result<&'a [T]> {
    if len == 0 {
        return Ok(&[]);
    }
    check_array(pointer, len, name)?;
    Ok(slice::from_raw_parts(pointer, len))
}

/// An array to read, which may be left out.
#[inline]
pub(super) unsafe fn optional<'a, T>(
    pointer: *const T,
    len: usize,
    name: &str,
) -> Result<Option<&'a [T]>> {
    if pointer.is_null() {
        return Ok(None);
    }
    input(pointer, len, name).map(Some)
}

/// An array to read, which is left out or has an entry for each of the network's `items`.
pub(super) unsafe fn whole_array<'a, T>(
    pointer: *const T,
    name: &str,
    count: i32,
    expected: usize,
    items: &str,
) -> Result<Option<&'a [T]>> {
    if pointer.is_null() {
        return Ok(None);
    }
    optional(pointer, whole_length(count, expected, items)?, name)
}

/// An array of plain numbers to write, which may be null only if it is empty.
#[inline]
pub(super) unsafe fn output<'a, T>(pointer: *mut T, len: usize, name: &str) -> Result<&'a mut [T]> {
    if len == 0 {
        return Ok(&mut []);
    }
    check_array(pointer, len, name)?;
    Ok(slice::from_raw_parts_mut(pointer, len))
}

/// A place for one value or for an array, which is only ever written. If the caller has left it
/// out, writing does nothing.
pub(super) struct Slot<T> {
    pointer: *mut T,
    room: usize,
    name: &'static str,
}

impl<T> Slot<T> {
    /// One value that the caller must take.
    #[inline]
    pub unsafe fn required(pointer: *mut T, name: &'static str) -> Result<Self> {
        check_address(pointer, name)?;
        Self::optional(pointer, name)
    }

    /// One value that the caller may leave out.
    #[inline]
    pub unsafe fn optional(pointer: *mut T, name: &'static str) -> Result<Self> {
        Self::array(pointer, 1, name)
    }

    /// An array that the caller may leave out.
    #[inline]
    pub unsafe fn array(pointer: *mut T, room: usize, name: &'static str) -> Result<Self> {
        if !pointer.is_null() {
            check_array(pointer, room, name)?;
        }
        Ok(Self {
            pointer,
            room,
            name,
        })
    }

    #[inline]
    pub fn is_wanted(&self) -> bool {
        !self.pointer.is_null()
    }

    /// Checks, for a list whose length the caller could not know, that it will fit.
    #[inline]
    pub fn check_room(&self, len: usize) -> Result<()> {
        let (name, room) = (self.name, self.room);
        if self.is_wanted() && len > room {
            fail!(Range, "{name} has room for {room}, but needs {len}");
        }
        Ok(())
    }

    #[inline]
    pub fn write(self, value: T) {
        self.fill([value]);
    }

    #[inline]
    pub fn fill(self, values: impl IntoIterator<Item = T>) {
        if self.is_wanted() {
            for (at, value) in (0..self.room).zip(values) {
                // SAFETY: the constructor's caller vouched for `room` entries.
                unsafe { self.pointer.add(at).write(value) };
            }
        }
    }
}

impl<T: Copy> Slot<T> {
    /// Writes the `usual` value to all places but those listed.
    pub fn scatter(self, usual: T, others: &[(u32, T)]) {
        if self.is_wanted() {
            // SAFETY: the constructor's caller vouched for `room` entries, which need hold no values yet.
            let places = unsafe { slice::from_raw_parts_mut(self.pointer.cast(), self.room) };
            places.fill(MaybeUninit::new(usual));
            (others.iter()).for_each(|&(at, value)| places[at as usize] = MaybeUninit::new(value));
        }
    }
}

/// Writes `words` and a NUL, and stores how many bytes that takes.
pub(super) unsafe fn give_text(
    words: &str,
    room: usize,
    text: *mut c_char,
    size: *mut usize,
) -> Result<()> {
    let text = Slot::array(text.cast::<u8>(), room, "text")?;
    let size = Slot::optional(size, "size")?;
    text.check_room(words.len() + 1)?;
    text.fill(words.bytes().chain([0]));
    size.write(words.len() + 1);
    Ok(())
}

pub(super) unsafe fn text<'a>(pointer: *const c_char, name: &str) -> Result<&'a str> {
    check_address(pointer, name)?;
    (CStr::from_ptr(pointer).to_str()).map_err(|_| error!(Argument, "{name} is not UTF-8"))
}

/// A path: any bytes on Unix, the code page or UTF-8 on Windows, UTF-8 elsewhere.
pub(super) unsafe fn path<'a>(pointer: *const c_char, name: &str) -> Result<Cow<'a, Path>> {
    check_address(pointer, name)?;
    #[cfg(unix)]
    let path = {
        use std::os::unix::ffi::OsStrExt;
        Path::new(std::ffi::OsStr::from_bytes(
            CStr::from_ptr(pointer).to_bytes(),
        ))
    };
    #[cfg(windows)]
    let path = super::windows_path::decode(CStr::from_ptr(pointer).to_bytes(), name)?;
    #[cfg(not(any(unix, windows)))]
    let path = Path::new(text(pointer, name)?);
    Ok(path.into())
}

/// The choice that `code` stands for, such as `choose(code, Method::from_code, "method")`.
#[inline]
pub(super) fn choose<C>(code: i32, from_code: fn(i32) -> Option<C>, name: &str) -> Result<C> {
    from_code(code).ok_or_else(|| error!(Argument, "there is no {name} {code}"))
}

/// A result in the caller's type. Infinity fits every type.
pub(super) fn fitted<T: Value>(number: Number, name: &str) -> Result<T> {
    let value = T::from_bound(number);
    value.ok_or_else(|| error!(Range, "{name} is {number}, which does not fit {}", T::NAME))
}
