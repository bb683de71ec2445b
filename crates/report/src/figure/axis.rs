//! An axis with round ticks, for plotters.

use std::ops::Range;

use plotters::coord::ranged1d::{KeyPointHint, NoDefaultFormatting, Ranged, ValueFormatter};

use crate::canvas::{shorten, text_width};
use crate::declarations::Scale;

/// So many ticks are still easy to read.
const MAX_TICKS: usize = 9;
/// The least room between the labels of two ticks.
const LABEL_GAP: i32 = 16;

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
        Self { label, ticks: labelled(ticks), has_slots: false, scale, ends }
    }

    /// Puts the ticks at the values themselves, if they are few and short, as a parameter's are.
    pub fn ticked_at(mut self, mut values: Vec<f64>) -> Self {
        values.retain(|&value| place(self.scale, value).is_finite());
        values.sort_by(f64::total_cmp);
        values.dedup();
        let are_short = values.iter().all(|value| value.to_string().len() <= 6);
        if are_short && (1..=MAX_TICKS).contains(&values.len()) {
            self.ticks = labelled(values);
        }
        self
    }

    /// Drops the ticks between whole numbers, if two others are left.
    pub fn keep_whole_ticks(&mut self) {
        let is_whole = |(_, label): &(f64, String)| !label.contains('.') || label.contains('·');
        if self.ticks.iter().filter(|tick| is_whole(tick)).count() >= 2 {
            self.ticks.retain(is_whole);
        }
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
        if !self.has_slots {
            self.make_room_at_the_ends(width, size);
        }
        self.thin_out(width, size);
        size
    }

    /// Lengthens the axis until the first and the last label lie within its width.
    fn make_room_at_the_ends(&mut self, width: i32, size: i32) {
        let free = (width - self.widest_tick(size)).max(width / 2).max(1);
        let per_pixel = (self.ends[1] - self.ends[0]) / f64::from(free);
        for (tick, label) in &self.ticks {
            let (middle, half) =
                (place(self.scale, *tick), f64::from(text_width(label, size)) / 2.0);
            self.ends[0] = self.ends[0].min(middle - half * per_pixel);
            self.ends[1] = self.ends[1].max(middle + half * per_pixel);
        }
    }

    /// Keeps the ticks whose labels have room, from the left; on a log scale, the powers of ten first.
    fn thin_out(&mut self, width: i32, size: i32) {
        let room = f64::from(self.widest_tick(size) + LABEL_GAP) / f64::from(width.max(1));
        let mut ticks = std::mem::take(&mut self.ticks);
        ticks.sort_by_key(|&(tick, _)| self.is_log() && scientific(tick).0 != 1.0);
        for tick in ticks {
            let share = self.share(tick.0);
            if self.ticks.iter().all(|&(kept, _)| (self.share(kept) - share).abs() >= room) {
                self.ticks.push(tick);
            }
        }
        self.ticks.sort_by(|a, b| a.0.total_cmp(&b.0));
    }

    /// How far along the axis a value lies, from 0 to 1.
    fn share(&self, value: f64) -> f64 {
        ((place(self.scale, value) - self.ends[0]) / (self.ends[1] - self.ends[0])).clamp(0.0, 1.0)
    }
}

fn place(scale: Scale, value: f64) -> f64 {
    if scale == Scale::Log { libm::log10(value.max(0.0)) } else { value }
}

fn linear_ticks([low, high]: [f64; 2], are_whole: bool) -> Vec<f64> {
    let rough = ((high - low) / (MAX_TICKS as f64 - 0.5)).max(if are_whole {
        1.0
    } else {
        f64::MIN_POSITIVE
    });
    let unit = libm::exp10(libm::log10(rough).floor());
    let step =
        unit * [1.0, 2.0, 5.0].into_iter().find(|factor| factor * unit >= rough).unwrap_or(10.0);
    (0..MAX_TICKS)
        .map(|index| ((low / step).ceil() + index as f64) * step)
        .filter(|&tick| tick <= high)
        .collect()
}

/// The coarsest subdivision of the decades that gives four ticks.
fn log_ticks([low, high]: [f64; 2]) -> Vec<f64> {
    const FACTORS: [&[f64]; 4] =
        [&[1.0], &[1.0, 3.0], &[1.0, 2.0, 5.0], &[1.0, 1.5, 2.0, 3.0, 5.0, 7.0]];
    let [least, most] = [low, high].map(libm::exp10);
    let stride = ((high - low) / 8.0).ceil().max(1.0) as usize;
    let ticks = |factors: &[f64]| {
        let powers = (low.floor() as i32..=high as i32).step_by(stride).map(f64::from);
        let ticks = powers.flat_map(|power| factors.iter().map(move |f| f * libm::exp10(power)));
        Vec::from_iter(ticks.filter(|tick| (least..=most).contains(tick)))
    };
    let enough = FACTORS.into_iter().map(ticks).find(|ticks| ticks.len() >= 4);
    enough.unwrap_or_else(|| linear_ticks([least, most], false))
}

/// The factor and the exponent of ten, without rounding errors.
fn scientific(value: f64) -> (f64, i32) {
    let text = format!("{value:.11e}");
    let (factor, exponent) = text.split_once('e').unwrap_or((&text, "0"));
    (factor.parse().unwrap_or(value), exponent.parse().unwrap_or(0))
}

/// All are written out, unless one of them would be long.
fn labelled(ticks: Vec<f64>) -> Vec<(f64, String)> {
    let are_plain = ticks.iter().all(|&tick| (-4..6).contains(&scientific(tick).1));
    let label = |tick: f64| match scientific(tick) {
        (_, exponent) if are_plain || (0..2).contains(&exponent) => {
            (format!("{tick:.11e}").parse().unwrap_or(tick) + 0.0).to_string()
        }
        (1.0, exponent) => format!("10{}", superscript(exponent)),
        (factor, exponent) => format!("{factor}·10{}", superscript(exponent)),
    };
    ticks.into_iter().map(|tick| (tick, label(tick))).collect()
}

fn superscript(number: i32) -> String {
    const DIGITS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
    let raise = |sign: char| sign.to_digit(10).map_or('⁻', |digit| DIGITS[digit as usize]);
    number.to_string().chars().map(raise).collect()
}

impl Ranged for Axis {
    type FormatOption = NoDefaultFormatting;
    type ValueType = f64;

    fn map(&self, value: &f64, (from, to): (i32, i32)) -> i32 {
        from + (self.share(*value) * f64::from(to - from)).round() as i32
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

#[cfg(test)]
mod tests {
    use super::*;

    fn axis(scale: Scale, low: f64, high: f64) -> Axis {
        Axis::spanning(String::new(), scale, [low, high])
    }

    fn labels(axis: &Axis) -> Vec<&str> {
        axis.ticks.iter().map(|(_, label)| &**label).collect()
    }

    #[test]
    fn a_short_log_axis_has_ticks_at_both_ends() {
        assert_eq!(labels(&axis(Scale::Log, 1.0, 6.0)), ["1", "1.5", "2", "3", "5"]);
        assert_eq!(labels(&axis(Scale::Log, 500.0, 5000.0)), ["500", "1000", "2000", "5000"]);
    }

    #[test]
    fn an_axis_writes_all_its_numbers_in_one_way() {
        assert_eq!(labels(&axis(Scale::Log, 1e3, 1e6)), ["10³", "10⁴", "10⁵", "10⁶"]);
        assert_eq!(labels(&axis(Scale::Log, 1e2, 1e5)), ["100", "1000", "10000", "100000"]);
        assert_eq!(labels(&axis(Scale::Linear, 0.0, 2e6))[..3], ["0", "5·10⁵", "10⁶"]);
    }

    #[test]
    fn the_few_values_of_a_parameter_are_its_ticks() {
        let at = |values: &[f64]| axis(Scale::Linear, 2.0, 16.0).ticked_at(values.to_vec());
        assert_eq!(labels(&at(&[16.0, 2.0, 4.0, 8.0, 4.0])), ["2", "4", "8", "16"]);
        assert_eq!(labels(&at(&[2.0, 10.0 / 3.0, 16.0]))[..2], ["2", "4"]);
    }

    #[test]
    fn a_count_has_no_fractional_ticks() {
        let mut counts = axis(Scale::Linear, 0.0, 2.4);
        counts.keep_whole_ticks();
        assert_eq!(labels(&counts), ["0", "1", "2"]);
    }

    #[test]
    fn labels_neither_touch_nor_leave_the_panel() {
        let ranges = [(1.0, 6.0), (250.0, 4000.0), (0.001, 30.0), (1e3, 1e5), (2e4, 3e7)];
        for (scale, width) in [(Scale::Log, 390), (Scale::Linear, 390), (Scale::Log, 1050)] {
            for (low, high) in ranges {
                let mut axis = axis(scale, low, high);
                let size = axis.fit_into(width, 24);
                assert!(axis.ticks.len() >= 2, "{axis:?}");
                let mut right = -2;
                for (tick, label) in &axis.ticks {
                    let (middle, half) = (axis.map(tick, (0, width)), text_width(label, size) / 2);
                    assert!(middle - half > right, "{axis:?}");
                    right = middle + half;
                }
                assert!(right <= width + 1, "{axis:?}");
            }
        }
    }
}
