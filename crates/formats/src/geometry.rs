//! Coordinates: what they are called, and the distance between two points.

use crate::keys::keyword;

/// The mean radius of the Earth.
const EARTH_RADIUS_KM: f64 = 6371.0088;

/// What distance some coordinates have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Surface {
    Flat,
    /// Longitude and latitude in degrees, and great circles in kilometres.
    Globe,
}

/// Names for x and y, the likeliest first.
pub(crate) const AXIS_NAMES: [([&str; 2], Surface); 12] = [
    (["x", "y"], Surface::Flat),
    (["xcoord", "ycoord"], Surface::Flat),
    (["xcoordinate", "ycoordinate"], Surface::Flat),
    (["coordx", "coordy"], Surface::Flat),
    (["posx", "posy"], Surface::Flat),
    (["xpos", "ypos"], Surface::Flat),
    (["easting", "northing"], Surface::Flat),
    (["longitude", "latitude"], Surface::Globe),
    (["lon", "lat"], Surface::Globe),
    (["lng", "lat"], Surface::Globe),
    (["long", "lat"], Surface::Globe),
    (["longitudedeg", "latitudedeg"], Surface::Globe),
];

/// Each pair of the names that may be x and y, the likeliest first. `stop_lon` and `stop_lat`
/// count.
pub(crate) fn axes<'n>(names: impl Iterator<Item = &'n str>) -> Vec<([usize; 2], Surface)> {
    let keys: Vec<_> = names.take(256).map(keyword).collect();
    let position = |wanted: &str| keys.iter().position(|key| key == wanted);
    let bare = AXIS_NAMES
        .iter()
        .filter_map(|&([x, y], surface)| Some(([position(x)?, position(y)?], surface)));
    let prefixed = AXIS_NAMES.iter().filter(|axes| axes.1 == Surface::Globe).filter_map(|axes| {
        let ([x, y], surface) = *axes;
        let (at, prefix) =
            keys.iter().enumerate().find_map(|(at, key)| Some((at, key.strip_suffix(x)?)))?;
        Some(([at, position(&format!("{prefix}{y}"))?], surface))
    });
    bare.chain(prefixed).collect()
}

/// A point, unless a coordinate is no number. Only drawings need them, so that is no error.
pub(crate) fn position(x: &str, y: &str) -> Option<[f64; 2]> {
    Some([x.trim().parse().ok()?, y.trim().parse().ok()?])
}

impl Surface {
    /// The distance between two points. On the globe, the third coordinate plays no part.
    pub fn distance(self, [x, y, z]: [f64; 3], [u, v, w]: [f64; 3]) -> f64 {
        match self {
            Self::Flat => ((x - u) * (x - u) + (y - v) * (y - v) + (z - w) * (z - w)).sqrt(),
            Self::Globe => {
                let haversine = |degrees: f64| {
                    let sine = libm::sin(degrees.to_radians() / 2.0);
                    sine * sine
                };
                let across = libm::cos(y.to_radians()) * libm::cos(v.to_radians());
                let share = haversine(y - v) + across * haversine(x - u);
                2.0 * EARTH_RADIUS_KM * libm::asin(share.clamp(0.0, 1.0).sqrt())
            }
        }
    }

    pub fn describe(self) -> &'static str {
        match self {
            Self::Flat => "straight-line distances",
            Self::Globe => "great-circle distances in km",
        }
    }
}
