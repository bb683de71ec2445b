//! TSPLIB's distance functions, which all give whole numbers.

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Metric {
    Euclidean,
    Ceiling,
    Manhattan,
    Maximum,
    /// Latitude and longitude, written as degrees.minutes.
    Geographic,
    PseudoEuclidean,
}

impl Metric {
    pub fn named(name: &str) -> Option<Self> {
        Some(match name {
            "EUC_2D" | "EUC_3D" => Self::Euclidean,
            "CEIL_2D" => Self::Ceiling,
            "MAN_2D" | "MAN_3D" => Self::Manhattan,
            "MAX_2D" | "MAX_3D" => Self::Maximum,
            "GEO" => Self::Geographic,
            "ATT" => Self::PseudoEuclidean,
            _ => return None,
        })
    }

    pub fn distance(self, a: [f64; 3], b: [f64; 3]) -> f64 {
        let gaps = [0, 1, 2].map(|axis| (a[axis] - b[axis]).abs());
        let squares: f64 = gaps.iter().map(|gap| gap * gap).sum();
        let nint = |length: f64| (length + 0.5).floor();
        match self {
            Self::Euclidean => nint(squares.sqrt()),
            Self::Ceiling => squares.sqrt().ceil(),
            Self::Manhattan => nint(gaps.iter().sum()),
            Self::Maximum => nint(gaps.into_iter().fold(0.0, f64::max)),
            Self::PseudoEuclidean => (squares / 10.0).sqrt().ceil(),
            Self::Geographic => geographic([a[0], a[1]].map(radians), [b[0], b[1]].map(radians)),
        }
    }
}

/// The degrees are cut off and not rounded: only so do the published optima come out.
fn radians(degrees_minutes: f64) -> f64 {
    #[expect(clippy::approx_constant, reason = "TSPLIB defines its distances with this value")]
    const PI: f64 = 3.141592;
    PI * (degrees_minutes.trunc() + 5.0 * degrees_minutes.fract() / 3.0) / 180.0
}

fn geographic([latitude, longitude]: [f64; 2], [other_latitude, other_longitude]: [f64; 2]) -> f64 {
    const RADIUS: f64 = 6378.388;
    let q1 = libm::cos(longitude - other_longitude);
    let q2 = libm::cos(latitude - other_latitude);
    let q3 = libm::cos(latitude + other_latitude);
    let cosine = 0.5 * ((1.0 + q1) * q2 - (1.0 - q1) * q3);
    (RADIUS * libm::acos(cosine.clamp(-1.0, 1.0)) + 1.0).floor()
}
