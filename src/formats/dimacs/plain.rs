//! A quick look at the lines that make up nearly all of a large file: an `a` and a few short
//! integers. It finds no faults; what it declines goes to the general reader.

/// The bytes looked at for one line.
const WINDOW: usize = 128;
const EACH_BYTE: u64 = u64::from_le_bytes([1; 8]);

/// The `N` integers of the arc line that begins `text`, and the line's length with its ending.
#[inline(always)]
pub(super) fn arc_line<const N: usize>(text: &[u8]) -> Option<([i64; N], usize)> {
    let text = text
        .first_chunk::<WINDOW>()
        .filter(|text| text[0] == b'a')?;
    let (mut values, mut at) = ([0; N], 1);
    for value in &mut values {
        let word = at + 1;
        while matches!(text.get(at)?, b' ' | b'\t') {
            at += 1;
        }
        if at < word {
            return None;
        }
        let is_negative = text[at] == b'-';
        at += usize::from(is_negative);
        let (mut size, count) = digits(text.get(at..)?.first_chunk()?)?;
        at += count;
        if count == 8
            && let Some((low, more)) = digits(text.get(at..)?.first_chunk()?)
        {
            size = size * 10_i64.pow(more as u32) + low;
            at += more;
        }
        *value = if is_negative { -size } else { size };
    }
    match text.get(at..)? {
        [b'\n', ..] => Some((values, at + 1)),
        [b'\r', b'\n', ..] => Some((values, at + 2)),
        _ => None,
    }
}

/// The value and the number of the digits that `bytes` begins with, if there are any.
#[inline(always)]
fn digits(bytes: &[u8; 8]) -> Option<(i64, usize)> {
    let values = u64::from_le_bytes(*bytes) ^ (EACH_BYTE * u64::from(b'0'));
    // A byte above 9 gets its top bit set. A carry can only disturb the bytes after such a one.
    let others = (values.wrapping_add(EACH_BYTE * (0x80 - 10)) | values) & (EACH_BYTE * 0x80);
    let count = others.trailing_zeros() / 8;
    // With zeros in front, neighbours join into two digits, then four, then eight.
    let ones = values.checked_shl(64 - 8 * count)?;
    let twos = (ones * 10 + (ones >> 8)) & 0x00ff_00ff_00ff_00ff;
    let fours = (twos * 100 + (twos >> 16)) & 0x0000_ffff_0000_ffff;
    let eight = (fours.wrapping_mul(10_000) + (fours >> 32)) & 0xffff_ffff;
    Some((eight as i64, count as usize))
}
