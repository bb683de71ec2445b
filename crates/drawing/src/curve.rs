//! A figure of cost against stretch.

use std::path::Path;

use plotters::prelude::*;
use plotters::style::text_anchor::HPos;
use spanlab_formats::check_writable;

use crate::DrawError;
use crate::canvas::pen::{INK, Legend, PALETTE, TEXT_SIZE, lighten, marker, write};
use crate::canvas::{Area, Canvas, Drawn, Point};
use crate::files::{has_extension, save};

const SIZE: (i32, i32) = (1600, 1050);
/// The room to the left of the plot, above it, to its right and below it.
const MARGINS: [i32; 4] = [190, 130, 60, 130];
const GRID: RGBColor = RGBColor(228, 228, 228);
const FREE: RGBColor = PALETTE[0];
const NESTED: RGBColor = PALETTE[1];

/// One stretch of a curve.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct CurvePoint {
    /// A factor of at least 1.
    pub stretch: f64,
    /// What the best spanner costs.
    pub cost: f64,
    /// A lower bound on that, if one is proven.
    pub lower_bound: Option<f64>,
    /// What it costs in an order of building.
    pub nested_cost: Option<f64>,
}

/// Checks that the path ends in `.svg`, `.png` or `.pdf` and that it can be written.
pub fn check_figure_path(path: &Path) -> Result<(), DrawError> {
    if !["svg", "png", "pdf"].iter().any(|extension| has_extension(path, extension)) {
        return Err(DrawError::Content(format!(
            "{} must end in .svg, .png or .pdf",
            path.display()
        )));
    }
    Ok(check_writable(path)?)
}

/// Draws the points as steps, since a spanner serves every looser stretch too. `cost` names the y-axis.
pub fn draw_curve(path: &Path, points: &[CurvePoint], cost: &str) -> Result<(), DrawError> {
    check_figure_path(path)?;
    let mut points: Vec<_> =
        points.iter().copied().filter(|point| point.stretch.is_finite()).collect();
    points.sort_by(|a, b| a.stretch.total_cmp(&b.stretch));
    let plot = Plot::around(&points);
    let canvas = Canvas::paint((SIZE.0 as u32, SIZE.1 as u32), |area| {
        plot.draw_axes(area, cost)?;
        plot.draw_points(area, &points)
    })?;
    save(path, &canvas, "Cost against stretch")
}

#[derive(Clone, Copy, PartialEq)]
enum Mark {
    Optimum,
    Found,
    Bound,
    Nested,
}

impl Mark {
    const ALL: [(Self, &str); 4] = [
        (Self::Optimum, "proven optimum"),
        (Self::Found, "best found"),
        (Self::Bound, "down to the lower bound"),
        (Self::Nested, "each plan holds the last"),
    ];

    fn is_on(self, point: &CurvePoint) -> bool {
        let is_proven = point.lower_bound == Some(point.cost);
        match self {
            Self::Optimum => is_proven,
            Self::Found => !is_proven,
            Self::Bound => !is_proven && point.lower_bound.is_some(),
            Self::Nested => point.nested_cost.is_some(),
        }
    }

    /// Only a bound goes on to its `end`.
    fn draw(self, area: &Area, [at, end]: [Point; 2], radius: i32) -> Drawn {
        match self {
            Self::Optimum => marker(area, at, 0, radius, FREE.filled()),
            Self::Found => marker(area, at, 0, radius, WHITE.filled()).and(marker(
                area,
                at,
                0,
                radius,
                FREE.stroke_width(3),
            )),
            Self::Bound => {
                area.draw(&PathElement::new([at, end], lighten(FREE, 0.6).stroke_width(10)))
            }
            Self::Nested => marker(area, at, 2, radius, NESTED.filled()),
        }
    }
}

/// The stretch is on a logarithmic axis from 1, and the cost on a linear one from 0.
struct Plot {
    most_stretch: f64,
    most_cost: f64,
    cost_step: f64,
}

impl Plot {
    fn around(points: &[CurvePoint]) -> Self {
        let most_stretch = points.iter().map(|point| point.stretch).fold(1.01, f64::max).powf(1.04);
        let most = points
            .iter()
            .map(|point| point.nested_cost.unwrap_or(0.0).max(point.cost))
            .fold(0.0, f64::max);
        let cost_step = round_step(if most > 0.0 { most / 6.0 } else { 1.0 });
        Self {
            most_stretch,
            most_cost: ((1.02 * most / cost_step).floor() + 1.0) * cost_step,
            cost_step,
        }
    }

    fn at(&self, stretch: f64, cost: f64) -> Point {
        let [left, top, right, bottom] = MARGINS;
        let (across, up) =
            (libm::log(stretch) / libm::log(self.most_stretch), cost / self.most_cost);
        let pixels = |share: f64, all: i32| (share * f64::from(all)).round() as i32;
        (
            left + pixels(across, SIZE.0 - left - right),
            SIZE.1 - bottom - pixels(up, SIZE.1 - top - bottom),
        )
    }

    /// Round factors, of which the roundest that have room.
    fn stretch_ticks(&self) -> Vec<f64> {
        let decades = |first: f64| (0..20).map(move |power| first * 10f64.powi(power));
        let fine = (1..20).map(|count| {
            1.0 + f64::from(count) * round_step((self.most_stretch.min(2.0) - 1.0) / 8.0)
        });
        let candidates =
            [1.0, 2.0, 5.0, 3.0, 1.5].into_iter().flat_map(decades).chain([1.2]).chain(fine);
        let mut ticks = Vec::new();
        for tick in candidates.filter(|&tick| tick <= self.most_stretch) {
            if ticks.iter().all(|&other| (self.at(tick, 0.0).0 - self.at(other, 0.0).0).abs() > 110)
            {
                ticks.push(tick);
            }
        }
        ticks
    }

    fn draw_axes(&self, area: &Area, cost: &str) -> Drawn {
        let ((left, bottom), (right, top)) =
            (self.at(1.0, 0.0), self.at(self.most_stretch, self.most_cost));
        for tick in self.stretch_ticks() {
            let x = self.at(tick, 0.0).0;
            area.draw(&PathElement::new([(x, top), (x, bottom)], GRID.stroke_width(2)))?;
            write(area, &format!("{}x", short(tick)), (x, bottom + 32), TEXT_SIZE, HPos::Center)?;
        }
        for step in 0..=(self.most_cost / self.cost_step).round() as i32 {
            let tick = f64::from(step) * self.cost_step;
            let y = self.at(1.0, tick).1;
            area.draw(&PathElement::new([(left, y), (right, y)], GRID.stroke_width(2)))?;
            write(area, &short(tick), (left - 18, y), TEXT_SIZE, HPos::Right)?;
        }
        area.draw(&PathElement::new(
            [(left, top), (left, bottom), (right, bottom)],
            INK.stroke_width(2),
        ))?;
        write(area, "stretch", ((left + right) / 2, bottom + 85), TEXT_SIZE + 4, HPos::Center)?;
        write(area, cost, (left - 18, top - 45), TEXT_SIZE + 4, HPos::Right)
    }

    fn draw_points(&self, area: &Area, points: &[CurvePoint]) -> Drawn {
        let radius = if points.len() > 60 { 5 } else { 10 };
        let nested = |point: &CurvePoint| point.nested_cost;
        self.draw_steps(area, points, nested, NESTED)?;
        self.draw_steps(area, points, |point| Some(point.cost), FREE)?;
        for mark in [Mark::Bound, Mark::Nested, Mark::Found, Mark::Optimum] {
            for point in points.iter().filter(|point| mark.is_on(point)) {
                let cost = nested(point).filter(|_| mark == Mark::Nested).unwrap_or(point.cost);
                let ends = [cost, point.lower_bound.unwrap_or(cost)]
                    .map(|cost| self.at(point.stretch, cost));
                mark.draw(area, ends, radius)?;
            }
        }
        let shown = Vec::from_iter(
            Mark::ALL.into_iter().filter(|(mark, _)| points.iter().any(|point| mark.is_on(point))),
        );
        Legend::new(shown.iter().map(|own| own.1), SIZE.0).draw(
            area,
            14,
            |at, [left, middle, right]| {
                shown[at].0.draw(
                    area,
                    if shown[at].0 == Mark::Bound { [left, right] } else { [middle; 2] },
                    10,
                )
            },
        )
    }

    fn draw_steps(
        &self,
        area: &Area,
        points: &[CurvePoint],
        cost: impl Fn(&CurvePoint) -> Option<f64>,
        colour: RGBColor,
    ) -> Drawn {
        let ends = points.iter().skip(1).map(|next| next.stretch).chain([self.most_stretch]);
        let steps = points.iter().zip(ends).filter_map(|(point, end)| {
            cost(point).map(|cost| [point.stretch, end].map(|at| self.at(at, cost)))
        });
        let corners: Vec<Point> = steps.flatten().collect();
        if corners.is_empty() {
            Ok(())
        } else {
            area.draw(&PathElement::new(corners, colour.stroke_width(3)))
        }
    }
}

/// The least of 1, 2 or 5 times a power of ten that is at least `least`.
fn round_step(least: f64) -> f64 {
    let power = libm::pow(10.0, libm::log10(least).floor());
    [1.0, 2.0, 5.0]
        .into_iter()
        .map(|times| times * power)
        .find(|&step| step >= least)
        .unwrap_or(10.0 * power)
}

fn short(number: f64) -> String {
    let rounded: f64 = format!("{number:.5e}").parse().unwrap_or(number);
    if rounded == 0.0 || (1e-4..1e9).contains(&rounded) {
        rounded.to_string()
    } else {
        format!("{rounded:e}")
    }
}
