//! Blocks of distances between points in many dimensions.
//!
//! Bounds on straight distances come from products of 16-bit coordinates. Those are quick, and the
//! same on every processor.

use super::abort::Attempt;
use super::batches::{for_both_sides, go_on, in_batches};
use super::blocks::{BLOCK, Scratch};
use super::metric::Metric;
use super::products::{COLUMNS, ROWS, TwoAxes, multiply};
use crate::error::Result;
use crate::flow::Meter;
use crate::memory::{Grow, collected, filled, mapped};
use crate::threads::map_on_threads;

/// No point lies further from the centre, in steps. So no product overflows.
const RADIUS: f64 = 32_000.0;

/// The kept bounds come in parts, so that threads can share the clearing of their pages.
const KEPT_ROWS: usize = 8 * BLOCK[0];

/// The points of one side in whole steps from a common centre.
struct Rounded {
    axes: Vec<TwoAxes>,
    squares: Vec<f64>,
    /// The most by which rounding has moved a point, in steps.
    error: f64,
}

impl Rounded {
    fn new(coordinates: &[f64], centre: &[f64], step: f64) -> Result<Self> {
        let (points, width) = (coordinates.len() / centre.len(), centre.len().div_ceil(2));
        let (mut axes, mut squares) = (filled(points * width, [0; 2])?, filled(points, 0.0)?);
        let mut worst = 0.0f64;
        let outputs = axes.chunks_exact_mut(width).zip(&mut squares);
        for (point, (axes, square)) in coordinates.chunks_exact(centre.len()).zip(outputs) {
            let (mut moved, mut length) = (0.0, 0);
            for ((place, centre), rounded) in point.iter().zip(centre).zip(axes.as_flattened_mut())
            {
                let exact = (place - centre) / step;
                *rounded = (exact + 0.5f64.copysign(exact)) as i16;
                moved += (exact - f64::from(*rounded)).powi(2);
                length += i64::from(*rounded).pow(2);
            }
            (*square, worst) = (length as f64, worst.max(moved));
        }
        Ok(Self {
            axes,
            squares,
            error: worst.sqrt() + 1e-3,
        })
    }
}

/// A squared distance is at least `factor` times that of the rounded points, less `margin`.
struct Quantised {
    sides: [Rounded; 2],
    factor: f64,
    margin: f64,
}

/// The columns of the latest block, and their coordinates in the layout of `multiply`.
#[derive(Default)]
pub(super) struct Panels {
    columns: Vec<u32>,
    panels: Vec<[TwoAxes; COLUMNS]>,
    squares: Vec<f64>,
}

impl Panels {
    fn lay_out(&mut self, side: &Rounded, columns: &[u32], width: usize) -> Result<()> {
        self.columns = mapped(columns.iter().copied())?;
        self.squares = mapped(columns.iter().map(|&column| side.squares[column as usize]))?;
        self.panels
            .try_pad(columns.len().div_ceil(COLUMNS) * width, [[0; 2]; COLUMNS])?;
        for (place, &column) in columns.iter().enumerate() {
            let panel = &mut self.panels[place / COLUMNS * width..][..width];
            for (lanes, &two_axes) in panel.iter_mut().zip(&side.axes[column as usize * width..]) {
                lanes[place % COLUMNS] = two_axes;
            }
        }
        Ok(())
    }
}

impl Quantised {
    /// `None` if the points all lie in one place.
    fn new(sides: [&[f64]; 2], dimension: usize, threads: usize) -> Result<Option<Self>> {
        let points = || {
            sides
                .into_iter()
                .flat_map(|side| side.chunks_exact(dimension))
        };
        let (mut centre, count) = (filled(dimension, 0.0)?, points().count() as f64);
        for point in points() {
            (centre.iter_mut().zip(point)).for_each(|(sum, place)| *sum += place);
        }
        centre.iter_mut().for_each(|sum| *sum /= count);
        let radii = collected(points().map(|point| Metric::Euclidean.between(point, &centre)))?;
        let step = radii.iter().copied().fold(0.0, f64::max) / RADIUS;
        if !(step * step).is_normal() || dimension > 1 << 20 {
            return Ok(None);
        }
        let sides = for_both_sides(threads, |side| Rounded::new(sides[side], &centre, step))?;
        // (d − e)² is at least d² − e (d² / r + r) for any r, and nearly that where d is r.
        let error = sides[0].error + sides[1].error;
        let usual = (radii.iter().sum::<f64>() / count / step).max(2.0 * error);
        Ok(Some(Self {
            sides,
            factor: step * step * (1.0 - error / usual),
            margin: step * step * error * usual,
        }))
    }

    fn fill(
        &self,
        laid_out: &mut Panels,
        rows: &[u32],
        columns: &[u32],
        width: usize,
        block: &mut [f64],
    ) -> Result<()> {
        if laid_out.columns != columns {
            laid_out.lay_out(&self.sides[1], columns, width)?;
        }
        let (side, panels) = (&self.sides[0], laid_out.panels.chunks_exact(width));
        for (left, (panel, squares)) in (0..)
            .step_by(COLUMNS)
            .zip(panels.zip(laid_out.squares.chunks(COLUMNS)))
        {
            for (group, lines) in rows
                .chunks(ROWS)
                .zip(block.chunks_mut(ROWS * columns.len()))
            {
                let axes = std::array::from_fn(|at| {
                    &side.axes[group[at.min(group.len() - 1)] as usize * width..][..width]
                });
                let products = multiply(axes, panel);
                for ((&row, line), products) in group
                    .iter()
                    .zip(lines.chunks_mut(columns.len()))
                    .zip(&products)
                {
                    let own = side.squares[row as usize];
                    for ((bound, square), &product) in
                        line[left..].iter_mut().zip(squares).zip(products)
                    {
                        *bound =
                            (own + square - 2.0 * f64::from(product)) * self.factor - self.margin;
                    }
                }
            }
        }
        Ok(())
    }
}

pub(super) struct Distances<'a> {
    sides: [&'a [f64]; 2],
    dimension: usize,
    metric: Metric,
    /// −1 to maximise.
    sign: f64,
    quantised: Option<Quantised>,
    /// The bounds of all pairs, row after row, if they are kept: `KEPT_ROWS` in each part.
    kept: Vec<Vec<f32>>,
}

impl<'a> Distances<'a> {
    pub fn new(
        sides: [&'a [f64]; 2],
        dimension: usize,
        metric: Metric,
        sign: f64,
        threads: usize,
    ) -> Result<Self> {
        let quantised = match metric != Metric::Manhattan && sign > 0.0 {
            true => Quantised::new(sides, dimension, threads)?,
            false => None,
        };
        Ok(Self {
            sides,
            dimension,
            metric,
            sign,
            quantised,
            kept: Vec::new(),
        })
    }

    /// Works out the bounds of all pairs once and for all.
    pub fn keep(&mut self, meter: &mut Meter) -> Attempt<()> {
        let [rows, columns] = self.sides.map(|side| side.len() / self.dimension);
        let (threads, parts) = (
            meter.threads_for(rows * columns / 4),
            (0..rows).step_by(KEPT_ROWS),
        );
        let part = |first: usize| filled(KEPT_ROWS.min(rows - first) * columns, 0.0);
        let (mut kept, mut scratch) = (map_on_threads(threads, parts, part)?, Vec::new());
        let numbers = mapped(0..rows.max(columns) as u32)?;
        for across in numbers[..columns].chunks(BLOCK[1]) {
            let run = |Scratch { block, panels }: &mut Scratch,
                       (down, kept): (&[u32], &mut [f32])| {
                block.try_pad(down.len() * across.len(), 0.0)?;
                let block = &mut block[..down.len() * across.len()];
                self.fill(panels, down, across, block)?;
                for (line, bounds) in kept.chunks_mut(columns).zip(block.chunks(across.len())) {
                    (line[across[0] as usize..].iter_mut().zip(bounds))
                        .for_each(|(kept, &bound)| *kept = single_below(bound));
                }
                Ok(((), self.work(block.len())))
            };
            let lines = kept
                .iter_mut()
                .flat_map(|part| part.chunks_mut(BLOCK[0] * columns));
            let blocks = collected(numbers[..rows].chunks(BLOCK[0]).zip(lines))?.into_iter();
            let work = self.work(BLOCK[0] * across.len());
            in_batches((meter, &mut scratch), (blocks, work), run, go_on)?;
        }
        self.kept = kept;
        Ok(())
    }

    pub fn exact(&self, row: u32, column: u32) -> f64 {
        let point = |side: usize, at: u32| {
            &self.sides[side][at as usize * self.dimension..][..self.dimension]
        };
        let (x, y) = (point(0, row), point(1, column));
        self.sign
            * match self.metric {
                Metric::Manhattan => Metric::Manhattan.between(x, y),
                metric => metric.finish(Metric::SquaredEuclidean.between(x, y)),
            }
    }
}

#[inline(always)]
fn single_below(value: f64) -> f32 {
    let lowered =
        (value - value.abs() * f64::from(f32::EPSILON) - f64::from(f32::MIN_POSITIVE)) as f32;
    if lowered < f32::MAX {
        lowered
    } else {
        f32::MAX
    }
}

impl Distances<'_> {
    /// Fills `block`, row after row, with the costs or with bounds a little below them.
    pub fn fill(
        &self,
        panels: &mut Panels,
        rows: &[u32],
        columns: &[u32],
        block: &mut [f64],
    ) -> Result<()> {
        if !self.kept.is_empty() {
            let width = self.sides[1].len() / self.dimension;
            let is_run = columns
                .iter()
                .zip(columns[0]..)
                .all(|(&column, next)| column == next);
            for (&row, line) in rows.iter().zip(block.chunks_mut(columns.len())) {
                let (part, row) = (
                    &self.kept[row as usize / KEPT_ROWS],
                    row as usize % KEPT_ROWS,
                );
                let (kept, line) = (&part[row * width..], line.iter_mut());
                match is_run {
                    true => line
                        .zip(&kept[columns[0] as usize..])
                        .for_each(|(bound, &kept)| *bound = kept.into()),
                    false => line
                        .zip(columns)
                        .for_each(|(bound, &at)| *bound = kept[at as usize].into()),
                }
            }
            return Ok(());
        }
        let Some(quantised) = &self.quantised else {
            for (left, few) in (0..).step_by(COLUMNS).zip(columns.chunks(COLUMNS)) {
                for (&row, line) in rows.iter().zip(block.chunks_mut(columns.len())) {
                    (line[left..].iter_mut().zip(few))
                        .for_each(|(cost, &column)| *cost = self.exact(row, column));
                }
            }
            return Ok(());
        };
        quantised.fill(panels, rows, columns, self.dimension.div_ceil(2), block)?;
        if self.metric == Metric::Euclidean {
            block
                .iter_mut()
                .for_each(|bound| *bound = if *bound > 0.0 { *bound } else { 0.0 }.sqrt());
        }
        Ok(())
    }

    /// The work of so many `exact` costs.
    pub fn exact_work(&self, costs: usize) -> usize {
        costs * (self.dimension + 8) / 8
    }

    /// The work of filling in so many costs.
    pub fn work(&self, costs: usize) -> usize {
        match self.quantised {
            _ if !self.kept.is_empty() => costs / 4,
            Some(_) => costs * (self.dimension + 32) / 128,
            None => self.exact_work(costs),
        }
    }
}
