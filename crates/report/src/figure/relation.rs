//! Panels of `y` against `x`: boxes, lines and scatter plots.

use std::slice::from_ref;

use super::axis::Axis;
use super::plot::{Look, Mark, Panel, Place};
use super::series::Series;
use super::{Context, lane};
use crate::canvas::pen::INK;
use crate::data::{Expression, Key, Measure, Value};
use crate::declarations::Kind;
use crate::statistics::{PowerLaw, average, mean, quantile};

/// Where on the x-axis the rows of a panel go.
struct Placement<'a> {
    column: &'a Expression,
    measure: Measure<'a>,
    /// The values that have a slot each, unless the axis is a number line.
    slots: Option<Vec<Key>>,
    /// Whether it makes sense to join the means.
    is_ordered: bool,
}

/// Rows that are drawn as one point or box.
struct Cell {
    x: f64,
    rows: Vec<usize>,
}

impl Context<'_> {
    pub(super) fn relation(
        &self,
        x: &Expression,
        (y, measure): (&Expression, &Measure),
        rows: &[usize],
    ) -> Panel {
        let declaration = self.declaration;
        let placement = self.placement(x, rows);
        let series = self.series_among(rows);
        let y_axis = Axis::spanning(self.labels.of(y), self.scale(declaration.y_scale, y), []);
        let (mut marks, mut exponents) = (Vec::new(), Vec::new());
        for (index, (Series { look, .. }, rows)) in series.iter().enumerate() {
            let (offset, width) =
                if placement.slots.is_some() { lane(index, series.len()) } else { (0.0, 0.0) };
            let mut own = Vec::new();
            let mut means = Vec::new();
            for Cell { x, rows } in self.cells(&placement, rows) {
                let (x, values) = (x + offset, measure.sample(&rows).values);
                match declaration.kind {
                    _ if values.is_empty() => continue,
                    Kind::Scatter => own.extend(values.iter().flat_map(|&value| dot(x, value))),
                    Kind::Box => own.extend(box_and_whiskers(x, width, &values)),
                    _ => own.extend(confidence_bar(x, &values)),
                }
                means.push((x, Value::summarise(&values, average)));
            }
            if declaration.kind != Kind::Scatter {
                own.extend(mean_marks(&means, placement.is_ordered && !declaration.fit));
            }
            let points =
                || measure.against(&placement.measure, rows).into_iter().map(|(x, y)| (x, y.low));
            if let Some(law) = (declaration.fit && placement.slots.is_none())
                .then(|| PowerLaw::fit(points()))
                .flatten()
            {
                let xs = || means.iter().map(|&(x, _)| x).filter(|&x| x > 0.0);
                let ends = [xs().reduce(f64::min), xs().reduce(f64::max)];
                own.push(Mark::Dashes(
                    ends.into_iter().flatten().map(|x| (x, law.at(x))).collect(),
                ));
                exponents.push((*look, format!("{:.2}", law.exponent.value)));
            }
            marks.extend(own.into_iter().map(|mark| (*look, mark)));
        }
        marks.extend(self.references(&placement, y, rows));
        Panel {
            title: String::new(),
            x: self.x_axis(&placement, &marks),
            y: y_axis,
            marks,
            exponents,
        }
    }

    fn placement<'a>(&'a self, column: &'a Expression, rows: &[usize]) -> Placement<'a> {
        let keys: Vec<Key> =
            self.trials.group(rows, from_ref(column)).into_keys().flatten().collect();
        let is_number = |key: &Key| key.text.parse::<f64>().is_ok_and(f64::is_finite);
        let measure = self.trials.measure(column, rows);
        let has_numbers = rows.iter().any(|&row| measure.at(row).is_some());
        let is_ordered =
            has_numbers && keys.iter().all(|key| is_number(key) || key.text.is_empty());
        let slots = (self.declaration.kind == Kind::Box || !is_ordered).then_some(keys);
        Placement { column, measure, slots, is_ordered }
    }

    fn cells(&self, placement: &Placement, rows: &[usize]) -> Vec<Cell> {
        let along = self.declaration.along.as_ref().filter(|_| placement.slots.is_none());
        let groups = match (self.declaration.kind, &placement.slots) {
            (Kind::Scatter, None) => rows.iter().map(|&row| (Vec::new(), vec![row])).collect(),
            _ => {
                Vec::from_iter(self.trials.group(rows, from_ref(along.unwrap_or(placement.column))))
            }
        };
        let cells = groups.into_iter().filter_map(|(keys, rows)| {
            let x = match &placement.slots {
                Some(slots) => slots.binary_search(&keys[0]).ok()? as f64,
                None => mean_of(&placement.measure, &rows)?,
            };
            Some(Cell { x, rows })
        });
        cells.collect()
    }

    fn x_axis(&self, placement: &Placement, marks: &[(Look, Mark)]) -> Axis {
        let (column, label) = (placement.column, self.labels.of(placement.column));
        match &placement.slots {
            Some(keys) => {
                Axis::slots(label, keys.iter().map(|key| self.labels.of_value(column, key)))
            }
            None => {
                let places = marks.iter().flat_map(|(_, mark)| mark.places());
                let xs = Vec::from_iter(places.map(|&(x, _)| x));
                let scale = self.scale(self.declaration.x_scale, column);
                let axis = Axis::spanning(label, scale, xs.iter().copied());
                let are_measured =
                    self.declaration.along.is_some() || self.declaration.kind == Kind::Scatter;
                if are_measured { axis } else { axis.ticked_at(xs) }
            }
        }
    }

    /// A line for each series, or a single black one if theirs are the same.
    fn references(
        &self,
        placement: &Placement,
        y: &Expression,
        rows: &[usize],
    ) -> Vec<(Look, Mark)> {
        let mut marks = Vec::new();
        let wanted = self
            .declaration
            .references
            .iter()
            .enumerate()
            .filter(|(_, line)| line.is_for(placement.column, y));
        for (shape, reference) in wanted {
            let measure = self.trials.measure(&reference.value, rows);
            let line = |rows: &[usize]| {
                let cells = self.cells(placement, rows).into_iter();
                let mut places: Vec<Place> = cells
                    .filter_map(|cell| Some((cell.x, mean_of(&measure, &cell.rows)?)))
                    .collect();
                places.sort_by(|a, b| a.0.total_cmp(&b.0));
                places
            };
            let mut lines: Vec<_> = self
                .series_among(rows)
                .iter()
                .map(|(series, rows)| (series.look.colour, line(rows)))
                .collect();
            if lines.windows(2).all(|pair| pair[0].1 == pair[1].1) {
                lines = lines.into_iter().take(1).map(|(_, places)| (INK, places)).collect();
            }
            let count = lines.len();
            for (index, (colour, mut places)) in lines.into_iter().enumerate() {
                let look = Look { colour, shape };
                if placement.slots.is_some() {
                    places.iter_mut().for_each(|(x, _)| *x += lane(index, count).0);
                }
                if self.declaration.kind != Kind::Scatter {
                    marks.extend(places.iter().map(|&place| (look, Mark::Cross(place))));
                }
                marks.push((look, Mark::Dashes(places)));
            }
        }
        marks
    }
}

fn mean_of(measure: &Measure, rows: &[usize]) -> Option<f64> {
    let values: Vec<_> = rows.iter().filter_map(|&row| Some(measure.at(row)?.low)).collect();
    (!values.is_empty()).then(|| average(&values))
}

fn gap(x: f64, value: Value) -> Option<Mark> {
    (value.low < value.high).then_some(Mark::Gap([(x, value.low), (x, value.high)]))
}

fn dot(x: f64, value: Value) -> impl Iterator<Item = Mark> {
    gap(x, value).into_iter().chain([Mark::Dot { at: (x, value.low), proven: value.proven }])
}

fn mean_marks(means: &[(f64, Value)], are_joined: bool) -> impl Iterator<Item = Mark> {
    let line =
        are_joined.then(|| Mark::Line(means.iter().map(|&(x, mean)| (x, mean.low)).collect()));
    let markers =
        means.iter().map(|&(x, mean)| Mark::Marker { at: (x, mean.low), proven: mean.proven });
    means.iter().filter_map(|&(x, mean)| gap(x, mean)).chain(line).chain(markers)
}

fn box_and_whiskers(x: f64, lane_width: f64, values: &[Value]) -> [Mark; 4] {
    let [lows, _] = Value::ends(values);
    let [least, lower, median, upper, most] =
        [0.0, 0.25, 0.5, 0.75, 1.0].map(|share| quantile(&lows, share));
    let (left, right) = (x - 0.4 * lane_width, x + 0.4 * lane_width);
    [
        Mark::Box([(left, upper), (right, lower)]),
        Mark::Rule([(x, most), (x, upper)]),
        Mark::Rule([(left, median), (right, median)]),
        Mark::Rule([(x, lower), (x, least)]),
    ]
}

/// The interval of a small sample can reach far beyond the data, even below zero, so it is cut there.
fn confidence_bar(x: f64, values: &[Value]) -> Option<Mark> {
    let [lows, _] = Value::ends(values);
    let [from, to] = mean(&lows).interval?;
    Some(Mark::Rule([(x, from.max(quantile(&lows, 0.0))), (x, to.min(quantile(&lows, 1.0)))]))
}
