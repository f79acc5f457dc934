//! An I/O error in words.

use std::fmt::{self, Display};
use std::io;

/// The standard library's own text for a system error takes an allocation that aborts if it fails.
pub(crate) struct Cause<'a>(pub &'a io::Error);

impl Display for Cause<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        #[cfg(unix)]
        if let Some(code) = self.0.raw_os_error() {
            let mut text = [0_u8; 128];
            // SAFETY: the call writes no more than the length that it is given.
            unsafe { libc::strerror_r(code, text.as_mut_ptr().cast(), text.len()) };
            let words = std::ffi::CStr::from_bytes_until_nul(&text).unwrap_or_default();
            return match words.to_str() {
                Ok(words) if !words.is_empty() => out.write_str(words),
                _ => write!(out, "system error {code}"),
            };
        }
        self.0.fmt(out)
    }
}
