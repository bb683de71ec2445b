//! The paper's claims, against a brute force over the orders of the groups.

mod brute_force;
mod many_groups;
mod oracles;
mod refusals;
mod spanners;
mod walks;
