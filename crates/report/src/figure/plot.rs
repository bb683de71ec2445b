//! A figure in the coordinates of its data, ready to be drawn.

use plotters::style::RGBColor;

use super::axis::Axis;

pub type Place = (f64, f64);

/// How a series is told from the others, in colour and without.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Look {
    pub colour: RGBColor,
    pub shape: usize,
}

#[derive(Clone, Debug)]
pub enum Mark {
    Line(Vec<Place>),
    Dashes(Vec<Place>),
    /// A line with no marker of its own to tell it by.
    Steps(Vec<Place>),
    /// Whiskers, medians and confidence intervals.
    Rule([Place; 2]),
    Box([Place; 2]),
    Bar([Place; 2]),
    /// Hollow if it rests on something unproven.
    Marker {
        at: Place,
        proven: bool,
    },
    Dot {
        at: Place,
        proven: bool,
    },
    Cross(Place),
    /// From the lower to the upper bound of an unproven value.
    Gap([Place; 2]),
}

impl Mark {
    pub fn places(&self) -> &[Place] {
        match self {
            Self::Line(places) | Self::Dashes(places) | Self::Steps(places) => places,
            Self::Rule(ends) | Self::Box(ends) | Self::Bar(ends) | Self::Gap(ends) => ends,
            Self::Marker { at, .. } | Self::Dot { at, .. } | Self::Cross(at) => {
                std::slice::from_ref(at)
            }
        }
    }
}

pub struct Panel {
    pub title: String,
    pub x: Axis,
    pub y: Axis,
    pub marks: Vec<(Look, Mark)>,
    /// The fitted exponent of each series.
    pub exponents: Vec<(Look, String)>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Swatch {
    Series,
    Bar,
    Reference,
}

pub struct Plot {
    pub title: String,
    pub legend: Vec<(String, Look, Swatch)>,
    pub panels: Vec<Panel>,
    pub columns: usize,
    /// What the marks mean, and what is unproven or missing.
    pub note: String,
}
