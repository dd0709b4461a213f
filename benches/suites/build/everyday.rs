//! Ordinary patterns, in the numbers that a large program has.

use crate::program::Pattern;

const FIELDS: [&str; 20] = [
    r"(\d{4})-(\d{2})-(\d{2})",
    r"([\w.+-]+)@([\w-]+(?:\.[\w-]+)+)",
    r"(\d{1,3})\.(\d{1,3})\.(\d{1,3})\.(\d{1,3})",
    r"v?(\d+)\.(\d+)\.(\d+)(?:-([0-9A-Za-z.-]+))?",
    r"(https?)://([^/\s:]+)(?::(\d+))?(/\S*)?",
    r"([01]\d|2[0-3]):([0-5]\d)(?::([0-5]\d))?",
    r"#([0-9a-fA-F]{2})([0-9a-fA-F]{2})([0-9a-fA-F]{2})",
    r#""((?:[^"\\]|\\.)*)""#,
    r"(-?\d+(?:\.\d+)?)\s*(px|em|rem|%)",
    r"([A-Za-z_]\w*)\(([^)]*)\)",
    r"\(?(\d{3})\)?[ .-]?(\d{3})[ .-]?(\d{4})",
    r"([0-9a-f]{8})-([0-9a-f]{4})-([0-9a-f]{4})-([0-9a-f]{4})-([0-9a-f]{12})",
    r"\[([^\]]+)\]\(([^)\s]+)\)",
    r"(\S+)\.(rs|py|js|go):(\d+)",
    r"(?i:(debug|info|warn|error)):\s+(.*)",
    r"([$€£])(\d{1,3}(?:,\d{3})*)(?:\.(\d\d))?",
    r"<(\w+)([^>]*)>(.*?)</\w+>",
    r"([A-Z][a-z]+), ([A-Z][a-z]+)(?: ([A-Z])\.)?",
    r"(?:(\d+)h)?(?:(\d+)m)?(\d+)s",
    r"([A-Z]{2,10})-(\d+)",
];

/// `FIELD` stands for one of the fields, and `KEY` for a word that goes with it.
const SETTINGS: [&str; 10] = [
    "FIELD",
    "^FIELD$",
    r"\bKEY=FIELD",
    r"(?m)^KEY:\s*FIELD\s*$",
    r"^(\w+)\s+FIELD",
    r"FIELD,\s*(\d+)\b",
    r"(?i)--KEY[ =]FIELD",
    r"^\[(\d+)\] KEY FIELD(?: \((\w+)\))?$",
    r"(?<verb>set|get|del) KEY FIELD;",
    r"KEY (?:from|to) FIELD by (?<user>[a-z]+)",
];

const KEYS: [&str; 20] = [
    "date", "author", "peer", "version", "link", "start", "colour", "title", "width", "call", "phone", "id", "see",
    "source", "level", "price", "markup", "name", "elapsed", "ticket",
];

/// Up to 200 distinct patterns with groups. Any twenty in a row hold each field once and each
/// setting twice, so a small crate is a fair sample of a large one.
pub fn patterns(count: usize) -> Vec<Pattern> {
    let pattern = |index: usize| {
        let (field, turn) = (index % FIELDS.len(), index / FIELDS.len());
        let setting = SETTINGS[(field + turn) % SETTINGS.len()];
        Pattern::on_text(setting.replace("KEY", KEYS[field]).replace("FIELD", FIELDS[field]))
    };
    (0..count).map(pattern).collect()
}

/// 300 rules, as in a router or a command parser: none is hidden by an earlier one.
pub fn rules() -> Vec<Pattern> {
    let shapes = [
        "KEY",
        "KEYs",
        r"GET /KEY/\d+",
        r"GET /KEY/[a-z][a-z0-9-]*/edit",
        r"POST /KEY(?:\?\S*)?",
        r"PUT /KEY/[0-9a-f]{8}",
        r"DELETE /KEY/\w+",
        r"(?i)show\s+KEY",
        r"set KEY -?\d+(?:\.\d+)?",
        r#"KEY="[^"]*""#,
        r"--KEY(?:=\S+)?",
        r"--no-KEY",
        r"\$\{KEY(?::-[^}]*)?\}",
        r"KEY\.(?:created|updated|deleted)",
        r"@KEY\([\w, ]*\)",
    ];
    let rules = shapes.iter().flat_map(|shape| KEYS.map(|key| shape.replace("KEY", key)));
    rules.map(Pattern::on_text).collect()
}
