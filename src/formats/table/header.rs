//! Finding the header row of a table, and which column is which.

use super::figures::{Figures, is_number};
use super::headings::{Layout, key, rank};
use super::row::Row;
use super::sheet::{Sheet, commonest_delimiter, first_lines};
use crate::error::{Result, fail};
use crate::formats::lines::{Lines, Place, Shown};
use crate::formats::{ColumnRole as Role, ReadOptions};

/// A sheet with a header.
pub(in crate::formats) struct Table<'a> {
    sheet: Sheet<'a>,
    header: usize,
    columns: [Option<usize>; Role::ALL.len()],
}

impl<'a> Table<'a> {
    pub fn read(lines: Lines<'a>, layout: &Layout, options: &ReadOptions<'_>) -> Result<Self> {
        let head = lines.head();
        let delimiter = first_lines(head).find_map(|line| layout.header_delimiter(line, options));
        let delimiter = delimiter.unwrap_or_else(|| commonest_delimiter(head));
        let sheet = Sheet::read(lines, delimiter)?;
        let is_header = |row: Row<'_>| layout.is_header(|| row.cells(), options);
        let Some(header) = sheet.rows(0..sheet.len().min(100)).position(is_header) else {
            let first = sheet.rows(0..sheet.len()).find(|row| row.width() > 1);
            let place = first.map_or(
                Place {
                    file: sheet.file,
                    line: 1,
                },
                |row| row.place,
            );
            fail!(
                Format,
                "{place}: expected a header such as {:?}; other headings need --column ROLE=HEADING",
                layout.example
            );
        };
        let mut table = Self {
            sheet,
            header,
            columns: [None; Role::ALL.len()],
        };
        for &role in layout.roles {
            table.columns[role as usize] = table.best_column(role, options)?;
        }
        table.check_widths()?;
        Ok(table)
    }

    fn best_column(&self, role: Role, options: &ReadOptions<'_>) -> Result<Option<usize>> {
        let header = self.header();
        let ranked =
            (0..header.len()).filter_map(|at| Some((rank(header.cell(at), role, options)?, at)));
        let Some((best, column)) = ranked.clone().min() else {
            return Ok(None);
        };
        if let Some((_, rival)) = ranked
            .into_iter()
            .find(|&(rank, at)| rank == best && at != column)
        {
            let (one, other) = (Shown(header.cell(column)), Shown(header.cell(rival)));
            fail!(
                Format,
                "{}: both {one} and {other} could be the {role} column; rename one, or choose with \
                 --column {role}=HEADING",
                header.place,
                role = role.name()
            );
        }
        Ok(Some(column))
    }

    /// A row that is too long has a stray delimiter, and one that is too short has lost a cell.
    fn check_widths(&self) -> Result<()> {
        let most = self.header().width();
        let least = self
            .columns
            .iter()
            .flatten()
            .max()
            .map_or(0, |last| last + 1);
        let Some(row) = self
            .rows()
            .find(|row| row.width() > most || row.len() < least)
        else {
            return Ok(());
        };
        let hint = match row.len() < least {
            true => "an empty cell still needs its delimiter",
            false => "a cell that holds the delimiter needs quotes",
        };
        let (place, found, line) = (row.place, row.len(), self.header().place.line);
        fail!(
            Format,
            "{place}: expected {most} cells, as on line {line}, found {found}; {hint}"
        )
    }

    /// Refuses to pass over a column of numbers that may be a misspelt one of `wanted`.
    pub fn check_unused(&self, wanted: &[Role], options: &ReadOptions<'_>) -> Result<()> {
        let header = self.header();
        for (column, heading) in header.cells().enumerate() {
            let is_known = |&role: &Role| match role {
                Role::Ignore => rank(heading, role, options).is_some(),
                _ => self.column(role).is_some() && rank(heading, role, options).is_some(),
            };
            let has = |part: &[u8]| {
                heading
                    .windows(3)
                    .any(|three| three.eq_ignore_ascii_case(part))
            };
            let is_suspect = |&&role: &&Role| {
                let initials = &role.name().as_bytes()[..3];
                let resembles = has(initials) || role == Role::Lower && has(b"min");
                // These are absent from most tables.
                let is_rare = matches!(role, Role::Lower | Role::Supply | Role::Demand);
                self.column(role).is_none() && (resembles || !is_rare)
            };
            let is_row_number = column == 0 && key(heading).next().is_none();
            if is_row_number || Role::ALL.iter().any(is_known) {
                continue;
            }
            let Some(role) = wanted.iter().find(is_suspect).map(|role| role.name()) else {
                continue;
            };
            if self.rows().any(|row| is_number(row.cell(column))) {
                fail!(
                    Format,
                    "{}: column {}, headed {}, holds numbers and no column gives the {role}; say what it \
                     is with --column {role}=HEADING or --column ignore=HEADING",
                    header.place,
                    column + 1,
                    Shown(heading)
                );
            }
        }
        Ok(())
    }

    pub fn header(&self) -> Row<'_> {
        self.sheet.row(self.header)
    }

    pub fn column(&self, role: Role) -> Option<usize> {
        self.columns[role as usize]
    }

    /// The column of `role`, unless it is absent or the row leaves it empty.
    pub fn filled(&self, row: Row<'_>, role: Role) -> Option<usize> {
        self.column(role)
            .filter(|&column| !row.cell(column).is_empty())
    }

    /// The rows below the header, but for repeats of it.
    pub fn rows(&self) -> impl Iterator<Item = Row<'_>> {
        let (header, body) = (self.header(), self.header + 1..self.sheet.len());
        // With two columns, such a row could be data.
        let is_repeat = move |row: &Row<'_>| header.len() > 2 && row.cells().eq(header.cells());
        self.sheet.rows(body).filter(move |row| !is_repeat(row))
    }

    pub fn name<'r>(&self, row: Row<'r>, role: Role) -> Result<&'r str> {
        let column = self.column(role).unwrap_or(0);
        match row.name(column)? {
            "" => fail!(
                Format,
                "{}: expected a node in column {}, found nothing",
                row.place,
                column + 1
            ),
            name => Ok(name),
        }
    }

    /// How the columns of `roles` write their numbers.
    pub fn figures(&self, roles: &[Role], options: &ReadOptions<'_>) -> Result<Figures> {
        let columns = roles.iter().filter_map(|&role| self.column(role));
        let cells = self
            .rows()
            .flat_map(|row| columns.clone().map(move |column| (row, column)));
        Figures::decide(&self.sheet, cells, options.decimal_mark)
    }
}
