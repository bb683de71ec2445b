//! The small value types: vertices, edges, lengths and levels.

use std::fmt;
use std::ops::{Index, IndexMut};

/// A weight or a distance, counted in its graph's [`Unit`](crate::Unit).
pub type Length = u128;

/// The distance between vertices that no path joins. Three of these add up without overflow.
pub const UNREACHABLE: Length = 1 << 126;

/// A level of a multi-level spanner, or a terminal's priority. 1 is the lowest; 0 means none.
pub type Level = u16;

macro_rules! id_type {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub u32);

        impl $name {
            /// The id at a position in a table.
            #[inline]
            pub fn new(index: usize) -> Self {
                debug_assert!(u32::try_from(index).is_ok());
                Self(index as u32)
            }

            /// The position of this id in a table.
            #[inline]
            pub fn index(self) -> usize {
                self.0 as usize
            }
        }

        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                self.0.fmt(f)
            }
        }

        id_type!(@indexes $name, [T]);
        id_type!(@indexes $name, Vec<T>);
    };
    (@indexes $name:ident, $table:ty) => {
        impl<T> Index<$name> for $table {
            type Output = T;

            #[inline]
            fn index(&self, id: $name) -> &T {
                &self[id.index()]
            }
        }

        impl<T> IndexMut<$name> for $table {
            #[inline]
            fn index_mut(&mut self, id: $name) -> &mut T {
                &mut self[id.index()]
            }
        }
    };
}

id_type! {
    /// A vertex, numbered from 0. It indexes slices and vectors directly.
    Vertex
}

id_type! {
    /// An edge, numbered from 0 in input order. It indexes slices and vectors directly.
    EdgeId
}
