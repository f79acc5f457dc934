//! The tokens of the LP format.

use std::cmp::Ordering;

use crate::error::{Result, fail, format};
use crate::formats::lines::{Lines, Place, Shown};
use crate::memory::Grow;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Section {
    Minimize,
    Maximize,
    Constraints,
    Bounds,
    Integers,
    End,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Section(Section),
    Name,
    Number(f64),
    Sign(f64),
    Relation(Ordering),
    Colon,
    Times,
}

pub(super) struct Token<'a> {
    pub kind: Kind,
    pub text: String,
    pub place: Place<'a>,
}

const KEYWORDS: [(Section, &str); 6] = [
    (Section::Minimize, "minimize,minimise,minimum,min"),
    (Section::Maximize, "maximize,maximise,maximum,max"),
    (Section::Constraints, "subject to,such that,s.t.,st.,st"),
    (Section::Bounds, "bounds,bound"),
    (
        Section::Integers,
        "generals,general,gen,integers,binaries,binary,bin,semi-continuous,semi,sos",
    ),
    (Section::End, "end"),
];

/// The keyword that begins the line, and its length. Before a colon or a relation it is a name.
fn keyword(line: &str, is_first: bool) -> Option<(Kind, usize)> {
    let begins_with = |word: &&str| {
        line.split_at_checked(word.len())
            .is_some_and(|(head, rest)| {
                head.eq_ignore_ascii_case(word)
                    && !rest.starts_with(is_in_name)
                    && (is_first || !rest.trim_start().starts_with([':', '<', '>', '=']))
            })
    };
    KEYWORDS.iter().find_map(|&(section, words)| {
        Some((
            Kind::Section(section),
            words.split(',').find(begins_with)?.len(),
        ))
    })
}

fn is_in_name(c: char) -> bool {
    !c.is_whitespace() && !"+-*^<>=:\\".contains(c)
}

fn number_length(text: &str) -> usize {
    let digits = |text: &str| {
        text.bytes()
            .take_while(|byte| byte.is_ascii_digit() || *byte == b'.')
            .count()
    };
    let mantissa = digits(text);
    let exponent = text[mantissa..].strip_prefix(['e', 'E']);
    match exponent.map(|rest| rest.strip_prefix(['+', '-']).unwrap_or(rest)) {
        Some(rest) if digits(rest) > 0 => text.len() - rest.len() + digits(rest),
        _ => mantissa,
    }
}

fn token(text: &str) -> Option<(Kind, usize)> {
    Some(match text.as_bytes() {
        [b'<', b'=', ..] | [b'=', b'<', ..] => (Kind::Relation(Ordering::Less), 2),
        [b'>', b'=', ..] | [b'=', b'>', ..] => (Kind::Relation(Ordering::Greater), 2),
        [b'=', b'=', ..] => (Kind::Relation(Ordering::Equal), 2),
        [sign @ (b'<' | b'=' | b'>'), ..] => (Kind::Relation(sign.cmp(&b'=')), 1),
        [b'+', ..] => (Kind::Sign(1.0), 1),
        [b'-', ..] => (Kind::Sign(-1.0), 1),
        [b':', ..] => (Kind::Colon, 1),
        [b'*', ..] => (Kind::Times, 1),
        [b'^' | b'[' | b'/' | b',' | b';', ..] => return None,
        [b'0'..=b'9' | b'.', ..] => {
            let len = number_length(text);
            (Kind::Number(text[..len].parse().ok()?), len)
        }
        _ => {
            let name = text.split(|c| !is_in_name(c)).next()?;
            let is_infinity = ["inf", "infinity"]
                .iter()
                .any(|word| name.eq_ignore_ascii_case(word));
            (
                if is_infinity {
                    Kind::Number(f64::INFINITY)
                } else {
                    Kind::Name
                },
                name.len(),
            )
        }
    })
}

/// All tokens, and then an `End` without text.
pub(super) fn tokens<'a>(lines: &mut Lines<'a>) -> Result<Vec<Token<'a>>> {
    let mut tokens = Vec::new();
    while let Some((line, place)) = lines.next()? {
        let code = line.split(|&byte| byte == b'\\').next().unwrap_or(line);
        let Ok(mut rest) = str::from_utf8(code).map(str::trim) else {
            fail!(Format, "{place}: expected UTF-8, found {}", Shown(code));
        };
        let mut heading = keyword(rest, tokens.is_empty());
        while !rest.is_empty() {
            let Some((kind, len)) = heading.take().or_else(|| token(rest)) else {
                fail!(
                    Format,
                    "{place}: expected a linear term, found {}",
                    Shown(rest.as_bytes())
                );
            };
            let text = format(format_args!("{}", &rest[..len]))?;
            tokens.try_push(Token { kind, text, place })?;
            rest = rest[len..].trim_start();
        }
    }
    tokens.try_push(Token {
        kind: Kind::Section(Section::End),
        text: String::new(),
        place: lines.place(),
    })?;
    Ok(tokens)
}
