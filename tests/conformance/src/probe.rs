//! Turns a query into a method call. This is the only code that is compiled for each pattern, so
//! it uses plain loops: every adapter would be one more instantiation, a few thousand times over.

use std::panic::{AssertUnwindSafe, catch_unwind};

use crate::{Answer, Query, Value};

/// One macro call with its type erased.
pub struct Subject {
    /// The option that it was built with.
    pub mode: &'static str,
    /// Makes the call and records what it gives.
    pub ask: fn(&Query<'_>, &mut Answer),
}

impl Subject {
    /// A panic is one more wrong answer, so the run goes on.
    pub(crate) fn answer(&self, query: &Query<'_>) -> Answer {
        let mut answer = Answer::default();
        if let Err(panic) = catch_unwind(AssertUnwindSafe(|| (self.ask)(query, &mut answer))) {
            let message = panic.downcast_ref::<String>().map(String::as_str);
            let message = message.or(panic.downcast_ref::<&str>().copied());
            return Answer(vec![Value::Panic(message.unwrap_or_default().to_owned())]);
        }
        answer
    }
}

/// Answers a query with one of the listed methods; no others are instantiated. The receiver is a
/// regex of either engine or an enum, and the view is [`text`] or [`bytes`].
#[macro_export]
macro_rules! answer {
    ($re:ident, $view:ident, $query:ident, $out:ident; $($method:ident)+) => {
        match $query.method {
            $($crate::Method::$method => $crate::call!($method, $re, $view, $query, $out),)+
            _ => $query.unsupported(),
        }
    };
}

/// Answers any query about a struct of the item form.
#[macro_export]
macro_rules! answer_item {
    ($item:ident, $view:ident, $query:ident, $out:ident) => {
        match $query.method {
            Method::ConstIsMatch => $crate::call!(ConstIsMatch, $item, $view, $query, $out),
            Method::ConstIsFullMatch => $crate::call!(ConstIsFullMatch, $item, $view, $query, $out),
            _ => $view::answer(&$item, $query, $out),
        }
    };
}

/// The call that each [`Method`](crate::Method) stands for.
#[macro_export]
macro_rules! call {
    (@one $out:ident, $result:expr) => {
        $out.push($result.plain())
    };
    (@some $out:ident, $result:expr) => {
        if let Some(it) = $result { $out.push(it.plain()) }
    };
    (@each $out:ident, $results:expr) => {
        for it in $results { $out.push(it.plain()) }
    };

    (AsStr, $re:ident, $v:ident, $q:ident, $out:ident) => {
        $crate::call!(@one $out, $re.as_str())
    };
    (IsMatch, $re:ident, $v:ident, $q:ident, $out:ident) => {
        $crate::call!(@one $out, $re.is_match($v::of($q)))
    };
    (IsMatchAt, $re:ident, $v:ident, $q:ident, $out:ident) => {
        $crate::call!(@one $out, $re.is_match_at($v::of($q), $q.at))
    };
    (Find, $re:ident, $v:ident, $q:ident, $out:ident) => {
        $crate::call!(@some $out, $re.find($v::of($q)))
    };
    (FindAt, $re:ident, $v:ident, $q:ident, $out:ident) => {
        $crate::call!(@some $out, $re.find_at($v::of($q), $q.at))
    };
    (FindIter, $re:ident, $v:ident, $q:ident, $out:ident) => {
        $crate::call!(@each $out, $re.find_iter($v::of($q)))
    };
    (ShortestMatch, $re:ident, $v:ident, $q:ident, $out:ident) => {
        $crate::call!(@some $out, $re.shortest_match($v::of($q)))
    };
    (IsFullMatch, $re:ident, $v:ident, $q:ident, $out:ident) => {
        $crate::call!(@one $out, $re.is_full_match($v::of($q)))
    };
    (FindPrefix, $re:ident, $v:ident, $q:ident, $out:ident) => {
        $crate::call!(@some $out, $re.find_prefix($v::of($q)))
    };

    (ConstIsMatch, $item:ident, $v:ident, $q:ident, $out:ident) => {
        $crate::call!(@one $out, $item::const_is_match($v::of($q)))
    };
    (ConstIsFullMatch, $item:ident, $v:ident, $q:ident, $out:ident) => {
        $crate::call!(@one $out, $item::const_is_full_match($v::of($q)))
    };

    (Captures, $re:ident, $v:ident, $q:ident, $out:ident) => {
        $crate::call!(@some $out, $re.captures($v::of($q)))
    };
    (CapturesAt, $re:ident, $v:ident, $q:ident, $out:ident) => {
        $crate::call!(@some $out, $re.captures_at($v::of($q), $q.at))
    };
    (CapturesIter, $re:ident, $v:ident, $q:ident, $out:ident) => {
        $crate::call!(@each $out, $re.captures_iter($v::of($q)))
    };
    (FullCaptures, $re:ident, $v:ident, $q:ident, $out:ident) => {
        $crate::call!(@some $out, $re.full_captures($v::of($q)))
    };
    (CapturesLen, $re:ident, $v:ident, $q:ident, $out:ident) => {
        $crate::call!(@one $out, $re.captures_len())
    };
    (CaptureNames, $re:ident, $v:ident, $q:ident, $out:ident) => {
        $crate::call!(@each $out, $re.capture_names())
    };

    (Split, $re:ident, $v:ident, $q:ident, $out:ident) => {
        $crate::call!(@each $out, $re.split($v::of($q)))
    };
    (SplitN, $re:ident, $v:ident, $q:ident, $out:ident) => {
        $crate::call!(@each $out, $re.splitn($v::of($q), $q.limit))
    };
    (Replace, $re:ident, $v:ident, $q:ident, $out:ident) => {
        $crate::call!(@one $out, $re.replace($v::of($q), $v::template($q)))
    };
    (ReplaceAll, $re:ident, $v:ident, $q:ident, $out:ident) => {
        $crate::call!(@one $out, $re.replace_all($v::of($q), $v::template($q)))
    };
    (ReplaceN, $re:ident, $v:ident, $q:ident, $out:ident) => {
        $crate::call!(@one $out, $re.replacen($v::of($q), $q.limit, $v::template($q)))
    };
    // `NoExpand` and `Captures` come from the caller's scope, since each engine has its own.
    (ReplaceLiteral, $re:ident, $v:ident, $q:ident, $out:ident) => {
        $crate::call!(@one $out, $re.replacen($v::of($q), $q.limit, NoExpand($v::template($q))))
    };
    (ReplaceWith, $re:ident, $v:ident, $q:ident, $out:ident) => {{
        let spell = |groups: &Captures<'_>| groups.plain().to_string();
        $crate::call!(@one $out, $re.replacen($v::of($q), $q.limit, spell))
    }};

    (Push, $re:ident, $v:ident, $q:ident, $out:ident) => {{
        let mut stream = $re.stream();
        let _ = stream.feed($q.haystack);
        stream.reset();
        $out.push(stream.status().plain());
        for &byte in $q.haystack {
            $out.push(stream.push(byte).plain());
        }
    }};
    (Feed, $re:ident, $v:ident, $q:ident, $out:ident) => {{
        let mut stream = $re.stream();
        $out.push(stream.status().plain());
        for chunk in $q.chunks() {
            $out.push(stream.feed(chunk).plain());
        }
        $out.push(stream.status().plain());
    }};
    (Scan, $re:ident, $v:ident, $q:ident, $out:ident) => {{
        let mut scanner = $re.scanner();
        let mut record = |end: u64| $out.push((end as usize).plain());
        for chunk in $q.chunks() {
            scanner.feed(chunk, &mut record);
        }
        scanner.finish(&mut record);
    }};
    (Check, $re:ident, $v:ident, $q:ident, $out:ident) => {
        if let Err(mismatch) = $re.check($v::of($q)) {
            $out.push(mismatch.offset().plain());
        }
    };

    (Lex, $rules:ident, $v:ident, $q:ident, $out:ident) => {
        for item in $rules::lex($v::of($q)) {
            $out.push(match item {
                Ok((rule, found)) => $crate::Value::Token(rule as usize, found.range()),
                Err(error) => $crate::Value::Unmatched(error.range()),
            });
        }
    };
    (Classify, $rules:ident, $v:ident, $q:ident, $out:ident) => {
        if let Some(rule) = $rules::classify($v::of($q)) {
            $out.push($crate::Value::Rule(rule as usize));
        }
    };
    (Matches, $rules:ident, $v:ident, $q:ident, $out:ident) => {
        for rule in $rules::matches($v::of($q)) {
            $out.push($crate::Value::Rule(rule as usize));
        }
    };
    (FindTokens, $rules:ident, $v:ident, $q:ident, $out:ident) => {
        for (rule, found) in $rules::find_iter($v::of($q)) {
            $out.push($crate::Value::Token(rule as usize, found.range()));
        }
    };
    (RuleCaptures, $rules:ident, $v:ident, $q:ident, $out:ident) => {
        for (rule, groups) in $rules::captures($v::of($q)) {
            let spans = (0..groups.len()).map(|index| Some(groups.get(index)?.range()));
            $out.push($crate::Value::Rule(rule as usize));
            $out.push($crate::Value::Groups(spans.collect()));
        }
    };
}

macro_rules! view {
    ($view:ident, $haystack:ty, $from_bytes:expr, $($home:ident)::+) => {
        #[doc = concat!("Queries as patterns over `", stringify!($haystack), "` take them.")]
        pub mod $view {
            use pointed_regex::{Pattern, Regex};
            use $($home)::+::{Captures, NoExpand};

            use crate::{Answer, Plain, Query, $view};

            /// The haystack.
            pub fn of<'a>(query: &Query<'a>) -> &'a $haystack {
                $from_bytes(query.haystack)
            }

            /// The replacement.
            pub fn template<'a>(query: &Query<'a>) -> &'a $haystack {
                query.template.as_ref()
            }

            /// Answers with any method of a regex.
            pub fn answer<P>(re: &Regex<P>, query: &Query<'_>, out: &mut Answer)
            where
                P: Pattern<Haystack = $haystack>,
            {
                answer!(re, $view, query, out;
                    AsStr IsMatch IsMatchAt Find FindAt FindIter ShortestMatch IsFullMatch
                    FindPrefix Captures CapturesAt CapturesIter FullCaptures CapturesLen
                    CaptureNames Split SplitN Replace ReplaceAll ReplaceN ReplaceLiteral
                    ReplaceWith Push Feed Scan Check
                );
            }
        }
    };
}

view!(text, str, |bytes| str::from_utf8(bytes).expect("a text haystack"), pointed_regex);
view!(bytes, [u8], std::convert::identity, pointed_regex::bytes);
