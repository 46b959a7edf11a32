//! Bytes to text, however the file was saved.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();
/// More would only slow the guess down.
const BYTES_TO_GUESS_FROM: usize = 200_000;

/// Text whose lines all end in `\n`, and the name of its encoding unless that is UTF-8.
pub fn decode(bytes: &[u8]) -> (String, Option<String>) {
    decode_as(bytes, detect(bytes))
}

pub fn decode_as(bytes: &[u8], encoding: &'static Encoding) -> (String, Option<String>) {
    let (text, is_damaged) =
        encoding.decode_without_bom_handling(bytes.strip_prefix(BYTE_ORDER_MARK).unwrap_or(bytes));
    let name = encoding.name().replace("windows", "Windows").replace('_', " ");
    let name = if is_damaged { format!("{name}, with \u{fffd} for each damaged character") } else { name };
    // DOS editors end a file with Ctrl-Z.
    let text = text.trim_start_matches('\u{feff}').trim_end_matches(['\u{1a}', '\0']);
    (text.replace("\r\n", "\n").replace('\r', "\n"), (encoding != UTF_8 || is_damaged).then_some(name))
}

/// Whether the bytes have the encoding and line ends of the CSV files that we write.
pub fn is_as_we_write(bytes: &[u8]) -> bool {
    (bytes.is_ascii() || bytes.starts_with(BYTE_ORDER_MARK)) && !bytes.contains(&b'\r')
}

fn detect(bytes: &[u8]) -> &'static Encoding {
    let zeros_from =
        |first: usize| bytes.iter().take(400).skip(first).step_by(2).filter(|&&byte| byte == 0).count();
    let mostly_zero = |first: usize| 4 * zeros_from(first) > bytes.len().min(400);
    if bytes.starts_with(&[0xff, 0xfe]) || mostly_zero(1) {
        UTF_16LE
    } else if bytes.starts_with(&[0xfe, 0xff]) || mostly_zero(0) {
        UTF_16BE
    } else if str::from_utf8(bytes).is_ok() || is_damaged_utf8(bytes) {
        UTF_8
    } else {
        guess_code_page(bytes.strip_prefix(BYTE_ORDER_MARK).unwrap_or(bytes))
    }
}

/// One stray byte need not garble every accent. East Asian code pages are UTF-8 by chance here and there, but not so often.
fn is_damaged_utf8(bytes: &[u8]) -> bool {
    let (mut latin, mut other, mut bad) = (0, 0, 0);
    for chunk in bytes.utf8_chunks() {
        for letter in chunk.valid().chars().filter(|c| !c.is_ascii()) {
            *(if letter < '\u{180}' { &mut latin } else { &mut other }) += 1;
        }
        bad += chunk.invalid().len();
    }
    (other == 0 && latin > bad) || latin + other > 4 * bad
}

fn guess_code_page(bytes: &[u8]) -> &'static Encoding {
    let first = bytes.iter().position(|byte| !byte.is_ascii()).unwrap_or(0).saturating_sub(100);
    let sample = &bytes[first..bytes.len().min(first + BYTES_TO_GUESS_FROM)];
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(sample, first + sample.len() == bytes.len());
    let guess = detector.guess(None, Utf8Detection::Deny);
    // A few accents are too little to guess from, and Western Europe's code page is by far the most common.
    let is_western =
        |letter: char| letter.is_ascii() || "àâäáãåæçéèêëíîïñóôöõøúùûüßœ°µ×½€–—‘’“”„…\u{a0}".contains(letter);
    let as_western = WINDOWS_1252.decode_without_bom_handling(sample).0.to_lowercase();
    let has_runs = sample.windows(3).any(|run| run.iter().all(|byte| !byte.is_ascii()));
    let is_plausible = as_western.chars().all(is_western) && !has_runs;
    let kinds = (0x80..=0xff).filter(|byte| sample.contains(byte)).count();
    if is_plausible && (kinds <= 3 || !guess.is_single_byte()) { WINDOWS_1252 } else { guess }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_encoding_and_line_end_gives_the_same_text() {
        let little: Vec<u8> = "\u{feff}Säge 5€\r\nx".encode_utf16().flat_map(u16::to_le_bytes).collect();
        let big_unmarked: Vec<u8> = "Säge 5€\rx".encode_utf16().flat_map(u16::to_be_bytes).collect();
        for bytes in [&little[..], &big_unmarked, "\u{feff}Säge 5€\nx".as_bytes(), b"S\xe4ge 5\x80\r\nx\x1a"]
        {
            assert_eq!(decode(bytes).0, "Säge 5€\nx");
        }
    }

    #[test]
    fn a_stray_byte_costs_one_character() {
        assert_eq!(decode(&["Säge Tür ".as_bytes(), b"\xeb"].concat()).0, "Säge Tür \u{fffd}");
    }

    #[test]
    fn old_code_pages_are_told_apart_in_a_short_table() {
        let cases = [
            ("gbk", ["订单一", "车床", "铣床"]),
            ("shift_jis", ["注文", "旋盤", "フライス盤"]),
            ("big5", ["訂單", "車床", "銑床加工"]),
            ("euc-kr", ["주문", "선반", "밀링"]),
            ("windows-1251", ["Заказ", "Токарный станок", "Пила"]),
            ("windows-1250", ["Wałek", "Tokarka główna", "Piła taśmowa"]),
            ("windows-1253", ["Παραγγελία", "Τόρνος", "Πριόνι"]),
            ("windows-1252", ["Tür", "Säge", "Fräse groß"]),
            ("windows-1252", ["Pièce", "Tour à métaux", "Ébavurage"]),
            ("windows-1252", ["Piñón", "Torno", "Sierra"]),
        ];
        for (label, [job, one, other]) in cases {
            let text = format!("job,machine,duration\n{job},{one},3\n{job},{other},2\n");
            let bytes = Encoding::for_label(label.as_bytes()).unwrap().encode(&text).0;
            assert_eq!(decode(&bytes).0, text, "{label}");
        }
    }
}
