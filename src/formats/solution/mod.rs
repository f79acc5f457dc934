//! Reading a solution, from DIMACS lines or a table of flows.

mod matching;

use super::dimacs::is_comment;
use super::legend::unquote;
use super::lines::{Lines, Place, Shown};
use super::table::{Layout, Table, first_lines};
use super::words::Words;
use super::{ColumnRole as Role, Legend, ReadOptions, numeral};
use crate::error::{Result, error, fail, format};
use crate::memory::{Grow, mapped};
use crate::network::Model;
use crate::number::Number;
use crate::solver::Network;
use matching::Claim;

const FLOWS: Layout = Layout {
    roles: &[Role::Start, Role::End, Role::Flow],
    required: &[&[Role::Start], &[Role::End], &[Role::Flow]],
    example: "from,to,flow",
};

/// What a solution file claims.
#[derive(Debug)]
#[non_exhaustive]
pub struct Solution {
    /// The number on the `s` line, as it is written.
    pub objective: Option<String>,
    /// A flow for each arc, auxiliary ones included.
    pub flow: Vec<Number>,
    /// A price for each node, if the file has prices.
    pub price: Option<Vec<Number>>,
}

struct Reader<'a> {
    legend: &'a Legend,
    model: &'a Model,
    claims: Vec<Claim>,
    objective: Option<String>,
    prices: Vec<Option<Number>>,
}

pub(super) fn read(
    lines: Lines<'_>,
    network: &Network,
    legend: &Legend,
    options: &ReadOptions<'_>,
) -> Result<Solution> {
    let mut reader = Reader {
        legend,
        model: &network.model,
        claims: Vec::new(),
        objective: None,
        prices: Vec::new(),
    };
    let file = lines.place().file;
    let is_header =
        |line: &[u8]| !line.starts_with(b"c ") && FLOWS.header_delimiter(line, options).is_some();
    if first_lines(lines.head()).any(is_header) {
        reader.read_table(lines, options)?;
    } else {
        reader.read_dimacs(lines)?;
    }
    let mut flow = matching::flows(network, legend, &mut reader.claims, file)?;
    let mut price = reader.prices(file)?;
    matching::complete(&network.model, legend, &mut flow, price.as_deref_mut())?;
    Ok(Solution {
        objective: reader.objective,
        flow,
        price,
    })
}

/// Flows and prices, unlike data, may need more than 64 bits.
fn wide_number(words: &mut Words<'_>, what: &str) -> Result<Number> {
    let word = words.word();
    match str::from_utf8(word).map(str::parse::<i128>) {
        Ok(Ok(integer)) => Ok(Number::Integer(integer)),
        _ => Words::new((word, words.place)).finite(what),
    }
}

impl Reader<'_> {
    fn read_dimacs(&mut self, mut lines: Lines<'_>) -> Result<()> {
        while let Some(line) = lines.next()? {
            let mut words = Words::new(line);
            let place = words.place;
            match words.word() {
                b"f" => {
                    let ends = (self.node(&mut words)?, self.node(&mut words)?);
                    let flow = wide_number(&mut words, "a flow")?;
                    self.claims.try_push(Claim {
                        ends,
                        line: place.line,
                        flow,
                    })?;
                }
                b"p" => {
                    let node = self.node(&mut words)? as usize;
                    self.prices.try_pad(self.model.nodes(), None)?;
                    if self.prices[node]
                        .replace(wide_number(&mut words, "a price")?)
                        .is_some()
                    {
                        fail!(Format, "{place}: expected one price a node, found a second");
                    }
                }
                b"s" if self.objective.is_none() => {
                    let word = words.word();
                    let is_number = |text: &&str| text.parse::<f64>().is_ok_and(f64::is_finite);
                    let text = str::from_utf8(word).ok().filter(is_number);
                    let text = text.ok_or_else(|| words.expected("the total cost", word))?;
                    self.objective = Some(format(format_args!("{text}"))?);
                }
                word if is_comment(word) => continue,
                word => {
                    return Err(
                        words.expected("one s line, and lines that begin with f, p or c", word)
                    );
                }
            }
            words.finish()?;
        }
        if self.objective.is_none() && self.claims.is_empty() {
            fail!(
                Format,
                "{}: expected an s line or f lines, but the file holds no flow",
                lines.place()
            );
        }
        Ok(())
    }

    fn read_table(&mut self, lines: Lines<'_>, options: &ReadOptions<'_>) -> Result<()> {
        let table = Table::read(lines, &FLOWS, options)?;
        let figures = table.figures(&[Role::Flow], options)?;
        let shift = self.model.base;
        for row in table.rows() {
            let node = |role| self.index(table.name(row, role)?, shift, row.place);
            let ends = (node(Role::Start)?, node(Role::End)?);
            let flow = match table.filled(row, Role::Flow) {
                Some(column) => figures.finite(row, column, "a flow")?,
                None => Number::ZERO,
            };
            self.claims.try_push(Claim {
                ends,
                line: row.place.line,
                flow,
            })?;
        }
        Ok(())
    }

    fn node(&self, words: &mut Words<'_>) -> Result<u32> {
        let (first, place) = (i32::from(!self.legend.has_node_zero), words.place);
        let Some(quoted) = words.rest().strip_prefix(b"\"") else {
            let word = words.word();
            let label = str::from_utf8(word).map_err(|_| words.expected("a node", word))?;
            return self.index(label, first, place);
        };
        let mut name = String::new();
        name.try_reserve(quoted.len())?;
        let rest = str::from_utf8(quoted)
            .ok()
            .and_then(|text| unquote(text, &mut name));
        let rest = rest.ok_or_else(|| words.expected("a name and its closing quote", quoted))?;
        *words = Words::new((rest.as_bytes(), place));
        self.index(&name, first, place)
    }

    /// The index of the node with this name or, where nodes have none, this number.
    fn index(&self, label: &str, first: i32, place: Place<'_>) -> Result<u32> {
        let (legend, base) = (self.legend, i64::from(self.model.base));
        let number = |text: &str| numeral::parse(text.as_bytes()).ok()?.to_i64();
        let index = match legend.node_named(label) {
            Some(node) => Some(i64::from(node) - base),
            None if legend.has_names() => label
                .strip_prefix('#')
                .and_then(number)
                .map(|node| node.saturating_sub(base)),
            None => number(label).map(|node| node.saturating_sub(first.into())),
        };
        let index = index.filter(|&index| (0..self.model.nodes() as i64).contains(&index));
        let found = Shown(label.as_bytes());
        let unknown = || {
            error!(
                Format,
                "{place}: expected a node of the problem, found {found}"
            )
        };
        Ok(index.ok_or_else(unknown)? as u32)
    }

    fn prices(&self, file: &str) -> Result<Option<Vec<Number>>> {
        let (model, legend) = (self.model, self.legend);
        if self.prices.is_empty() {
            return Ok(None);
        }
        let listed = model.nodes().saturating_sub(legend.auxiliary_nodes);
        let is_missing =
            |&node: &usize| self.prices[node].is_none() && !model.removed_nodes.contains(node);
        if let Some(node) = (0..listed).find(is_missing) {
            let label = legend.label(model.number(node));
            fail!(
                Format,
                "{file}: expected a p line for every node or for none, but node {label} has none"
            );
        }
        mapped(
            self.prices
                .iter()
                .map(|price| price.unwrap_or(Number::ZERO)),
        )
        .map(Some)
    }
}
