//! Bytes as text that shows whether it was cut or altered.
//!
//! In base64url: the deflated bytes' length and Adler-32 checksum, four bytes each and big-endian, then those bytes.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD as BASE64;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_with_limit};
use miniz_oxide::{MZ_ADLER32_INIT, mz_adler32_oxide};

use super::LinkError;

pub(super) const MAX_UNPACKED_BYTES: usize = 16_000_000;
const HEADER: usize = 8;
const LEVEL: u8 = 6;
/// The page waits while it packs a shop to save it. Contents of these sizes are too long to chat, and short enough to open.
const QUICKLY_PACKED: std::ops::Range<usize> = 64_000..1_400_000;
const QUICK_LEVEL: u8 = 2;

fn checksum(bytes: &[u8]) -> [u8; 4] {
    mz_adler32_oxide(MZ_ADLER32_INIT, bytes).to_be_bytes()
}

pub(super) fn seal(bytes: &[u8]) -> String {
    let level = if QUICKLY_PACKED.contains(&bytes.len()) { QUICK_LEVEL } else { LEVEL };
    let packed = miniz_oxide::deflate::compress_to_vec(bytes, level);
    BASE64.encode([&(packed.len() as u32).to_be_bytes()[..], &checksum(&packed), &packed].concat())
}

pub(super) fn open(text: &str) -> Result<Vec<u8>, LinkError> {
    // The end of the sentence that the link stood in, or the mark of where it was cut.
    let text = text.trim_end_matches("%E2%80%A6").trim_end_matches(['.', ',', ')', '>', '!', '?', '…', ' ']);
    let (bytes, is_exact) = match BASE64.decode(text) {
        Ok(bytes) => (bytes, true),
        // A cut need not fall between groups of four characters.
        Err(_) => {
            (BASE64.decode(&text.as_bytes()[..text.len() / 4 * 4]).map_err(|_| LinkError::Altered)?, false)
        }
    };
    let ([a, b, c, d, stated @ ..], packed) = bytes.split_first_chunk::<HEADER>().ok_or(LinkError::Cut)?;
    let length = u64::from(u32::from_be_bytes([*a, *b, *c, *d]));
    let is_intact = *stated == checksum(packed);
    if (text.len() as u64) < (4 * (HEADER as u64 + length)).div_ceil(3) && !is_intact {
        return Err(LinkError::Cut);
    }
    if !is_exact || !is_intact || packed.len() as u64 != length {
        return Err(LinkError::Altered);
    }
    decompress_to_vec_with_limit(packed, MAX_UNPACKED_BYTES).map_err(|error| match error.status {
        TINFLStatus::HasMoreOutput => LinkError::Oversized,
        _ => LinkError::Altered,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_short_text_that_unpacks_without_end_is_oversized() {
        assert_eq!(open(&seal(&vec![0; MAX_UNPACKED_BYTES + 1])), Err(LinkError::Oversized));
    }
}
