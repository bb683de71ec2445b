//! An axis with round ticks, for plotters.

use std::ops::Range;

use plotters::coord::ranged1d::{KeyPointHint, NoDefaultFormatting, Ranged, ValueFormatter};

use crate::canvas::{shorten, text_width};
use crate::declarations::Scale;

#[derive(Clone, Debug)]
pub struct Axis {
    pub label: String,
    pub ticks: Vec<(f64, String)>,
    /// Whether it has a slot for each value, at 0, 1, 2 and so on.
    pub has_slots: bool,
    scale: Scale,
    /// The ends; on a log scale, their logarithms.
    ends: [f64; 2],
}

impl Axis {
    pub fn slots(label: String, names: impl IntoIterator<Item = String>) -> Self {
        let ticks: Vec<_> = (0..).map(f64::from).zip(names).collect();
        Self {
            label,
            ends: [-0.5, ticks.len().max(1) as f64 - 0.5],
            ticks,
            has_slots: true,
            scale: Scale::Linear,
        }
    }

    /// Spans the values. Those that the scale cannot show are drawn at its ends.
    pub fn spanning(label: String, scale: Scale, values: impl IntoIterator<Item = f64>) -> Self {
        let places: Vec<_> = values
            .into_iter()
            .map(|value| place(scale, value))
            .filter(|place| place.abs() < 1e300)
            .collect();
        let [low, high] =
            [f64::min, f64::max].map(|pick| places.iter().copied().reduce(pick).unwrap_or(0.0));
        let is_point = high - low <= 1e-9 * high.abs();
        let margin = if is_point { (0.1 * high.abs()).max(0.5) } else { 0.05 * (high - low) };
        let ends = [low - margin, high + margin];
        let ticks = match scale {
            Scale::Linear => linear_ticks(ends, places.iter().all(|place| place.fract() == 0.0)),
            Scale::Log => log_ticks(ends),
        };
        let ticks = ticks.into_iter().map(|tick| (tick, tick_label(tick))).collect();
        Self { label, ticks, has_slots: false, scale, ends }
    }

    pub fn is_log(&self) -> bool {
        self.scale == Scale::Log
    }

    pub fn widest_tick(&self, size: i32) -> i32 {
        self.ticks.iter().map(|(_, label)| text_width(label, size)).max().unwrap_or(0)
    }

    /// Makes the labels of a horizontal axis fit: numbers are thinned out, and names are set
    /// smaller and then shortened. Returns their size.
    pub fn fit_into(&mut self, width: i32, size: i32) -> i32 {
        let room = (width / self.ticks.len().max(1) as i32).max(1);
        let are_names =
            self.has_slots && self.ticks.iter().any(|(_, label)| label.parse::<f64>().is_err());
        if are_names && room >= 3 * size {
            let size = (size * 2 / 3..=size)
                .rev()
                .find(|&size| self.widest_tick(size) + 8 <= room)
                .unwrap_or(size * 2 / 3);
            self.ticks.iter_mut().for_each(|(_, label)| *label = shorten(label, size, room - 8));
            return size;
        }
        let step = (self.widest_tick(size) + 14 + room - 1) / room;
        self.ticks = self.ticks.iter().step_by(step.max(1) as usize).cloned().collect();
        size
    }
}

fn place(scale: Scale, value: f64) -> f64 {
    if scale == Scale::Log { libm::log10(value.max(0.0)) } else { value }
}

fn linear_ticks([low, high]: [f64; 2], are_whole: bool) -> Vec<f64> {
    let rough = ((high - low) / 7.0).max(if are_whole { 1.0 } else { f64::MIN_POSITIVE });
    let unit = libm::exp10(libm::log10(rough).floor());
    let step =
        unit * [1.0, 2.0, 5.0].into_iter().find(|factor| factor * unit >= rough).unwrap_or(10.0);
    (0..9)
        .map(|index| ((low / step).ceil() + f64::from(index)) * step)
        .filter(|&tick| tick <= high)
        .collect()
}

fn log_ticks([low, high]: [f64; 2]) -> Vec<f64> {
    let [least, most] = [low, high].map(libm::exp10);
    let factors: &[f64] = match high - low {
        ..1.0 => return linear_ticks([least, most], false),
        ..2.6 => &[1.0, 2.0, 5.0],
        _ => &[1.0],
    };
    let powers = (low.floor() as i32..=high as i32).step_by(((high - low) / 8.0).ceil() as usize);
    let ticks = powers
        .flat_map(|power| factors.iter().map(move |factor| factor * libm::exp10(f64::from(power))));
    ticks.filter(|tick| (least..=most).contains(tick)).collect()
}

fn tick_label(tick: f64) -> String {
    let round = format!("{tick:.11e}").parse().unwrap_or(tick) + 0.0;
    if round == 0.0 || (1e-5..1e6).contains(&round.abs()) {
        round.to_string()
    } else {
        format!("{round:e}")
    }
}

impl Ranged for Axis {
    type FormatOption = NoDefaultFormatting;
    type ValueType = f64;

    fn map(&self, value: &f64, (from, to): (i32, i32)) -> i32 {
        let share = (place(self.scale, *value) - self.ends[0]) / (self.ends[1] - self.ends[0]);
        from + (share.clamp(0.0, 1.0) * f64::from(to - from)).round() as i32
    }

    fn key_points<Hint: KeyPointHint>(&self, hint: Hint) -> Vec<f64> {
        if hint.weight().allow_light_points() {
            Vec::new()
        } else {
            self.ticks.iter().map(|&(tick, _)| tick).collect()
        }
    }

    fn range(&self) -> Range<f64> {
        let [start, end] = if self.is_log() { self.ends.map(libm::exp10) } else { self.ends };
        start..end
    }
}

impl ValueFormatter<f64> for Axis {
    fn format_ext(&self, value: &f64) -> String {
        self.ticks
            .iter()
            .find(|(tick, _)| tick == value)
            .map(|(_, label)| label.clone())
            .unwrap_or_default()
    }
}
