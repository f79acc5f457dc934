//! Paths on Windows, where a C or Fortran program holds them in a code page, or else in UTF-8.

use std::ffi::OsString;
use std::os::windows::ffi::OsStringExt;
use std::path::{Path, PathBuf};

use crate::error::{Result, error};
use crate::memory::filled;

const CP_ACP: u32 = 0;
const CP_OEMCP: u32 = 1;
const MB_ERR_INVALID_CHARS: u32 = 8;

#[link(name = "kernel32")]
unsafe extern "system" {
    fn AreFileApisANSI() -> i32;
    fn MultiByteToWideChar(
        page: u32,
        flags: u32,
        bytes: *const u8,
        len: i32,
        wide: *mut u16,
        room: i32,
    ) -> i32;
}

/// Bytes that make sense both ways are UTF-8, unless more of the other reading exists.
pub(super) fn decode(bytes: &[u8], name: &str) -> Result<PathBuf> {
    let utf8 = str::from_utf8(bytes).ok().map(Path::new);
    let local = match bytes.is_ascii() {
        true => None,
        false => in_code_page(bytes)?,
    };
    match (utf8, local) {
        (Some(utf8), Some(local)) if missing_parts(&local) < missing_parts(utf8) => Ok(local),
        (Some(utf8), _) => Ok(utf8.into()),
        (None, local) => {
            local.ok_or_else(|| error!(Argument, "{name} is neither UTF-8 nor in the code page"))
        }
    }
}

/// The path that `fopen` would open.
fn in_code_page(bytes: &[u8]) -> Result<Option<PathBuf>> {
    let Ok(len) = i32::try_from(bytes.len()) else {
        return Ok(None);
    };
    let mut wide = filled(bytes.len(), 0_u16)?;
    // SAFETY: both arrays have `len` entries.
    let used = unsafe {
        let page = if AreFileApisANSI() != 0 {
            CP_ACP
        } else {
            CP_OEMCP
        };
        MultiByteToWideChar(
            page,
            MB_ERR_INVALID_CHARS,
            bytes.as_ptr(),
            len,
            wide.as_mut_ptr(),
            len,
        )
    };
    Ok((used > 0).then(|| OsString::from_wide(&wide[..used as usize]).into()))
}

fn missing_parts(path: &Path) -> usize {
    path.ancestors().take_while(|part| !part.exists()).count()
}
