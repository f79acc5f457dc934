//! The LP format: an objective, `subject to` and constraints, `bounds`, `end`.

use std::cmp::Ordering;

use super::tokens::{Kind, Section, Token, tokens};
use super::{Draft, Side, no_integers};
use crate::error::{Error, Result, error, format};
use crate::formats::lines::{Lines, Shown};
use crate::memory::Grow;

struct Parser<'a> {
    /// Never empty: the closing `End` stays.
    rest: &'a [Token<'a>],
    last_line: u64,
    draft: &'a mut Draft,
}

pub(super) fn read(lines: &mut Lines<'_>, draft: &mut Draft) -> Result<()> {
    let tokens = tokens(lines)?;
    let mut parser = Parser {
        rest: &tokens,
        last_line: 0,
        draft,
    };
    parser.objective()?;
    let mut section = None;
    loop {
        match (parser.kind(0), section) {
            (Kind::Section(Section::End), _) => return Ok(()),
            (Kind::Section(next), _) if next != Section::Minimize && next != Section::Maximize => {
                section = Some(next);
                parser.take();
            }
            (_, Some(Section::Constraints)) => parser.constraint()?,
            (_, Some(Section::Bounds)) => parser.bound()?,
            (_, Some(_)) => return Err(no_integers(parser.rest[0].place)),
            (_, None) => return Err(parser.expected("+, - or \"subject to\"")),
        }
    }
}

/// Applies "item `relation` value".
fn restrict(side: &mut Side, index: usize, relation: Ordering, value: f64) {
    if relation != Ordering::Less {
        side.lower[index] = value;
    }
    if relation != Ordering::Greater {
        side.upper[index] = value;
    }
}

impl<'a> Parser<'a> {
    fn kind(&self, ahead: usize) -> Kind {
        self.rest[ahead.min(self.rest.len() - 1)].kind
    }

    fn take(&mut self) -> &'a Token<'a> {
        let token = &self.rest[0];
        self.rest = &self.rest[usize::from(self.rest.len() > 1)..];
        self.last_line = token.place.line;
        token
    }

    fn expected(&self, what: &str) -> Error {
        let Token { place, text, .. } = &self.rest[0];
        error!(
            Format,
            "{place}: expected {what}, found {}",
            Shown(text.as_bytes())
        )
    }

    fn objective(&mut self) -> Result<()> {
        match self.kind(0) {
            Kind::Section(Section::Minimize) => {}
            Kind::Section(Section::Maximize) => self.draft.maximize = true,
            _ => return Err(self.expected("\"minimize\", \"maximize\" or an MPS file")),
        }
        self.take();
        if self.kind(0) == Kind::Colon {
            self.take();
        }
        self.label();
        self.draft.constant = self.terms(None)?;
        Ok(())
    }

    fn label(&mut self) -> Option<&'a str> {
        let is_label =
            self.kind(1) == Kind::Colon && matches!(self.kind(0), Kind::Name | Kind::Number(_));
        is_label.then(|| [self.take(), self.take()][0].text.as_str())
    }

    fn sign(&mut self) -> Option<f64> {
        let mut product = None;
        while let Kind::Sign(sign) = self.kind(0) {
            product = Some(product.unwrap_or(1.0) * sign);
            self.take();
        }
        product
    }

    fn number(&mut self) -> Result<f64> {
        let sign = self.sign().unwrap_or(1.0);
        let Kind::Number(size) = self.kind(0) else {
            return Err(self.expected("a number"));
        };
        self.take();
        Ok(sign * size)
    }

    fn column(&mut self) -> Result<usize> {
        if self.kind(0) != Kind::Name {
            return Err(self.expected("a variable"));
        }
        let token = self.take();
        self.draft.column(&token.text, token.place)
    }

    /// Reads a sum into a row or the objective, and returns its constant part.
    fn terms(&mut self, row: Option<usize>) -> Result<f64> {
        let mut constant = 0.0;
        let has_terms = !matches!(self.kind(0), Kind::Section(_) | Kind::Relation(_));
        let mut next = self.sign().or(has_terms.then_some(1.0));
        while let Some(mut coefficient) = next {
            let has_number = matches!(self.kind(0), Kind::Number(size) if size.is_finite());
            if has_number {
                coefficient *= self.number()?;
            }
            let is_product = has_number && self.kind(0) == Kind::Times;
            if is_product {
                self.take();
            }
            if is_product || !has_number || self.kind(0) == Kind::Name {
                let column = self.column()?;
                self.draft.entries.try_push((row, column, coefficient))?;
            } else {
                constant += coefficient;
            }
            next = self.sign();
        }
        Ok(constant)
    }

    /// "value relation" before an item, turned round.
    fn limit_before(&mut self) -> Result<Option<(Ordering, f64)>> {
        let signs = usize::from(matches!(self.kind(0), Kind::Sign(_)));
        let (Kind::Number(_), Kind::Relation(relation)) = (self.kind(signs), self.kind(signs + 1))
        else {
            return Ok(None);
        };
        let value = self.number()?;
        self.take();
        Ok(Some((relation.reverse(), value)))
    }

    /// The limits of an item: `before`, and "relation value" after it.
    fn limits(
        &mut self,
        before: Option<(Ordering, f64)>,
    ) -> Result<impl Iterator<Item = (Ordering, f64)> + use<>> {
        let after = match (self.kind(0), before) {
            (Kind::Relation(relation), _)
                if before
                    .is_none_or(|(first, _)| first == relation.reverse() && first != relation) =>
            {
                self.take();
                Some((relation, self.number()?))
            }
            (_, None) => return Err(self.expected("+, -, <=, >= or =")),
            _ => None,
        };
        // Otherwise the y of "x <= 2 y" would begin the next constraint.
        let goes_on = self.rest[0].place.line == self.last_line && self.rest.len() > 1;
        if goes_on && self.kind(1) != Kind::Colon {
            return Err(self.expected("the end of the line, with only a number on the right"));
        }
        Ok(before.into_iter().chain(after))
    }

    fn constraint(&mut self) -> Result<()> {
        let (place, count) = (self.rest[0].place, self.draft.rows.lower.len());
        let mut unnamed = format(format_args!("R{}", count + 1))?;
        while self.draft.rows.find(&unnamed).is_some() {
            unnamed = format(format_args!("{unnamed}_"))?;
        }
        let name = self.label().unwrap_or(&unnamed);
        let row = self
            .draft
            .rows
            .add(name, (f64::NEG_INFINITY, f64::INFINITY), place)?;
        let before = self.limit_before()?;
        let constant = self.terms(Some(row))?;
        for (relation, value) in self.limits(before)? {
            restrict(&mut self.draft.rows, row, relation, value - constant);
        }
        Ok(())
    }

    fn bound(&mut self) -> Result<()> {
        let before = self.limit_before()?;
        let column = self.column()?;
        if before.is_none() && self.rest[0].text.eq_ignore_ascii_case("free") {
            self.take();
            self.draft.columns.lower[column] = f64::NEG_INFINITY;
            return Ok(());
        }
        for (relation, value) in self.limits(before)? {
            restrict(&mut self.draft.columns, column, relation, value);
        }
        Ok(())
    }
}
