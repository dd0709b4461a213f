//! Patterns that make automata explode, and those that log tools and user-agent parsers use.

use crate::program::Pattern;

const MONTH: &str = "(?i:jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?\
    |aug(?:ust)?|sep(?:t(?:ember)?)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?)";
const WEEKDAY: &str =
    "(?i:mon(?:day)?|tue(?:sday)?|wed(?:nesday)?|thu(?:rsday)?|fri(?:day)?|sat(?:urday)?|sun(?:day)?)";
const ZONES: &str = "ACDT ACST ACT ADT AEDT AEST AFT AKDT AKST ALMT AMST AMT ANAT AQTT ART AST \
    AWST AZOST AZOT AZT BNT BOT BRST BRT BST BTT CAT CCT CDT CEST CET CHADT CHAST CHOT CHST CKT \
    CLST CLT COT CST CVT CXT DAVT EASST EAST EAT ECT EDT EEST EET EGT EST FJT FKT FNT GALT GET \
    GFT GILT GMT GST GYT HDT HKT HOVT HST ICT IDT IOT IRDT IRKT IRST IST JST KGT KRAT KST LHST \
    LINT MAGT MART MDT MHT MMT MSK MST MUT MVT MYT NCT NDT NFT NOVT NPT NST NUT NZDT NZST OMST \
    PDT PET PETT PGT PHT PKT PMDT PMST PST PWT PYST PYT RET SAKT SAMT SAST SBT SCT SGT SRT SST \
    TAHT TJT TKT TLT TMT TOT TRT TVT ULAT UTC UYT UZT VET VLAT VUT WAKT WAST WAT WEST WET WIB \
    WIT WITA YAKT YEKT";
const PRODUCTS: &str = "Chrome Chromium Firefox Safari Opera Edge Vivaldi Brave SamsungBrowser \
    UCBrowser YaBrowser Silk Puffin Maxthon SeaMonkey PaleMoon Waterfox Konqueror Epiphany Midori \
    Falkon Thunderbird Outlook Electron Slack Discord Spotify Instagram Snapchat Pinterest \
    Googlebot Bingbot DuckDuckBot Baiduspider YandexBot Applebot Twitterbot Slurp curl Wget \
    okhttp Dalvik CFNetwork PostmanRuntime HeadlessChrome PhantomJS Lynx NetFront Kindle Roku";
const CLOCK: &str = r"([01]?\d|2[0-3]):([0-5]\d):([0-5]\d|60)(?:[.,](\d{1,9}))?";
const DAY: &str = r"(0?[1-9]|[12]\d|3[01])";
const IPV4: &str = r"(?:(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)\.){3}(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)";
const HOST: &str = r"\b\w[\w-]{0,62}(?:\.\w[\w-]{0,62})*\b";
const LEVEL: &str = r"\b((?i:trace|debug|info|notice|warn(?:ing)?|err(?:or)?|crit(?:ical)?|fatal))\b";

/// Each is built alone.
pub fn patterns() -> Vec<(&'static str, Pattern)> {
    let (stamps, address) = (timestamps(), address());
    let patterns = [
        ("binary-30", "[01]*1[01]{30}".to_owned()),
        ("word-100", r"\w{100}".to_owned()),
        ("letters-60", r"(?i)\p{L}{2,60}".to_owned()),
        ("zoned-timestamp", format!(r"\b{}\b", stamps[0])),
        ("any-timestamp", format!(r"\b(?:{})\b", stamps.join("|"))),
        ("ipv6", format!(r"(?:^|\s)({})(?:\s|$)", ipv6())),
        ("syslog", format!(r"^{} ({address}) ([\w./-]+)(?:\[(\d+)\])?: .{{0,200}}{LEVEL}(.*)$", stamps[1])),
        ("firewall-100-groups", firewall()),
        ("agent-gaps", agent("Chrome", 1) + r".{0,200}\b(Mobile )?Safari/(\d+)"),
        ("agent-families", format!(r"(?i)^.{{0,200}}?\b({})\b[/ ]?(\d+)(?:\.(\d+))?(?:\.(\d+))?", choice(PRODUCTS))),
        ("agent-crawlers", r"^.{0,200}?(?:/[\w.]{0,50} {0,2})?([\w \-!\[\]:]{0,50}(?:[Aa]rchiver|[Ii]ndexer|[Ss]craper|[Bb]ot|[Ss]pider|[Cc]rawl\w{0,50}))[/ ](\d+)(?:\.(\d+)(?:\.(\d+))?)?".to_owned()),
    ];
    patterns.map(|(name, text)| (name, Pattern::on_text(text))).into()
}

/// 300 distinct patterns of those kinds, for one crate.
pub fn many() -> Vec<Pattern> {
    let address = address();
    let settings = [
        "^STAMP".to_owned(),
        r"\bSTAMP\b".to_owned(),
        r"^\[STAMP\]\s".to_owned(),
        r"^<(\d{1,3})>\d?\s?STAMP\s".to_owned(),
        r#""(?i:time(?:stamp)?|date)"\s*:\s*"STAMP""#.to_owned(),
        r"^.{0,200}?\bSTAMP\b".to_owned(),
        format!(r"^STAMP\s+{LEVEL}\s+(.*)$"),
        format!(r"^{LEVEL}\W+STAMP"),
        format!(r"^STAMP ({HOST}) (\w+)\[(\d+)\]:"),
        format!(r"^({address}) \S+ (\S+) \[STAMP\]"),
        r"\bSTAMP\b.{0,200}\buser=(\w+)".to_owned(),
        r"^(\w+)\|(\d+)\|STAMP\|".to_owned(),
        r"\b(?i:started|finished|expires)(?: at| on)?:?\s+STAMP\b".to_owned(),
        format!(r"^STAMP\s.{{0,200}}?\bfrom ({IPV4})\b"),
    ];
    let mut patterns = Vec::new();
    for stamp in timestamps() {
        patterns.extend(settings.iter().map(|setting| setting.replace("STAMP", &stamp)));
    }
    let agents = (0..3).flat_map(|shape| PRODUCTS.split(' ').map(move |name| agent(name, shape)));
    patterns.extend(agents);
    patterns.extend(self::patterns().into_iter().skip(4).map(|named| named.1.text));
    patterns.extend([format!("^({address})$"), format!(r"\[({})\]:(\d+)", ipv6())]);
    patterns.push(format!(r"\b(\w[\w.+-]{{0,63}})@({HOST})"));
    patterns.into_iter().map(Pattern::on_text).collect()
}

fn choice(words: &str) -> String {
    words.replace(' ', "|")
}

fn timestamps() -> [String; 10] {
    let zone = format!(r"((?i:{})|Z|[+-]\d\d:?\d\d)", choice(ZONES));
    [
        format!(r"({WEEKDAY}),?\s+({MONTH})\s+{DAY},?\s+{CLOCK}\s+{zone}\s+(\d{{4}})"),
        format!(r"({MONTH})\s+{DAY}\s{CLOCK}"),
        format!(r"(\d{{4}})-(0[1-9]|1[0-2])-{DAY}[T\s]{CLOCK}\s?{zone}?"),
        format!(r"{DAY}/({MONTH})/(\d{{4}}):{CLOCK}\s{zone}"),
        format!(r"({WEEKDAY}),\s{DAY}\s({MONTH})\s(\d{{4}})\s{CLOCK}\s{zone}"),
        format!(r"(1[0-2]|0?[1-9])/{DAY}/(\d{{4}}|\d\d)\s{CLOCK}\s?((?i:[ap]m))?"),
        format!(r"({MONTH})\.?\s{DAY}(?:st|nd|rd|th)?,\s(\d{{4}})\s(?:at\s)?{CLOCK}"),
        format!(r"(\d{{4}})\s({MONTH})\s{DAY}\s{CLOCK}\s{zone}"),
        format!(r"{DAY}[.-](0[1-9]|1[0-2]|{MONTH})[.-](\d{{4}})\s{CLOCK}"),
        format!(r"(\d{{4}})(\d\d)(\d\d)[T_-]?(\d\d)(\d\d)(\d\d){zone}?"),
    ]
}

/// Every place for `::`, each with or without an IPv4 tail.
fn ipv6() -> String {
    let hex = "[0-9A-Fa-f]{1,4}";
    let mut forms = vec![format!("(?:{hex}:){{7}}(?:{hex}|:)"), format!("(?:{hex}:){{6}}(?::{hex}|{IPV4}|:)")];
    for before in (0..=5).rev() {
        let head = if before == 0 { ":".to_owned() } else { format!("(?:{hex}:){{{before}}}") };
        let (most, with_tail) = (7 - before, 5 - before);
        forms.push(format!("{head}(?:(?::{hex}){{1,{most}}}|(?::{hex}){{0,{with_tail}}}:{IPV4}|:)"));
    }
    format!(r"(?:{})(?:%\w+)?", forms.join("|"))
}

fn address() -> String {
    format!("{}|{IPV4}|{HOST}", ipv6())
}

/// Several kilobytes, with over a hundred groups.
fn firewall() -> String {
    let keys = "action policy rule zone proto service app category session user group device \
        vendor serial interface vlan country state reason threat severity direction sent received \
        packets duration flags ttl window tos";
    let values = [r"(\w+)(?:/(\w+))?", r#"(?:"([^"]{0,200})"|(\S+))"#, r"(\d+)(?:\.(\d+))?"];
    let field = |(key, value)| format!(r"(\s+\b{key}={value})?");
    let fields: String = keys.split(' ').zip(values.iter().cycle()).map(field).collect();
    let (stamp, address) = (&timestamps()[0], address());
    format!(r"^{stamp}\s{LEVEL}\ssrc=({address}):(\d+)\sdst=({address}):(\d+){fields}\s*$")
}

fn agent(product: &str, shape: usize) -> String {
    match shape {
        0 => format!(r"\b({product})/(\d+)\.(\d+)(?:\.(\d+))?(?:\.(\d+))?"),
        1 => format!(r"Mozilla.{{0,200}}\b(Android|iPhone|Windows)\b.{{0,200}}\b({product})/(\d+)\.(\d+)"),
        _ => {
            format!(r"(?i); {{0,2}}([^;/]{{1,100}}?) Build[/ ].{{0,200}}\b({product})\b[/ ]?(\d+)?")
        }
    }
}
