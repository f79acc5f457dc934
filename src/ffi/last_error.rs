//! Each thread's last error.

use std::cell::RefCell;
use std::fmt::{self, Write};

use libc::c_char;

/// Makes `words` this thread's last error, and returns `status`.
#[cold]
pub(super) fn report(status: i32, words: fmt::Arguments<'_>) -> i32 {
    LAST_ERROR.with(|message| {
        // It is taken only if putting another error into words has panicked.
        let Ok(mut message) = message.try_borrow_mut() else {
            return;
        };
        message.len = 0;
        // Words that do not fit are cut off.
        let _ = message.write_fmt(words);
        let end = message.len;
        message.bytes[end] = 0;
    });
    status
}

pub(super) fn last_error() -> *const c_char {
    LAST_ERROR.with_borrow(|message| message.bytes.as_ptr().cast())
}

const MESSAGE_ROOM: usize = 1024;

/// A C string in place: it needs no allocation, and no destructor that would outlive `dlclose`.
struct Message {
    bytes: [u8; MESSAGE_ROOM],
    len: usize,
}

thread_local! {
    static LAST_ERROR: RefCell<Message> = const {
        RefCell::new(Message { bytes: [0; MESSAGE_ROOM], len: 0 })
    };
}

impl Write for Message {
    fn write_str(&mut self, part: &str) -> fmt::Result {
        for character in part.chars() {
            let character = if character == '\0' { '?' } else { character };
            if self.len + character.len_utf8() >= MESSAGE_ROOM {
                return Err(fmt::Error);
            }
            self.len += character.encode_utf8(&mut self.bytes[self.len..]).len();
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use std::ffi::CStr;

    use super::*;

    #[test]
    fn a_long_message_is_cut_between_characters() {
        report(-1, format_args!("\0\0{}", "é".repeat(MESSAGE_ROOM)));
        // SAFETY: the text ends in a NUL, and nothing reports while it is read.
        let text = unsafe { CStr::from_ptr(last_error()) }.to_str().unwrap();
        assert_eq!(text, format!("??{}", "é".repeat(510)));
    }
}
