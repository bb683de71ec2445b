//! The `<key>` declarations of GraphML, and the values that are wanted from them.

use super::elements::Tag;
use crate::error::Result;
use crate::keys::{find_weight_key, keyword, unused_numbers};
use crate::read::axis;
use crate::{Column, ReadOptions};

/// The node attribute that holds a terminal's priority.
pub(crate) const PRIORITY_KEY: &str = "terminal_priority";

pub(super) struct Key {
    id: String,
    name: String,
    domain: String,
    is_numeric: bool,
    pub default: Option<String>,
}

impl Key {
    pub fn new(tag: &Tag) -> Result<Self> {
        let id = tag.required("id")?.into_owned();
        let kind = tag.attribute("attr.type")?;
        Ok(Self {
            name: tag.attribute("attr.name")?.map_or_else(|| id.clone(), Into::into),
            id,
            domain: tag.attribute("for")?.map_or_else(|| "all".to_owned(), Into::into),
            is_numeric: matches!(kind.as_deref(), Some("int" | "long" | "float" | "double")),
            default: None,
        })
    }

    fn is_for(&self, domain: &str) -> bool {
        self.domain == domain || self.domain == "all"
    }
}

/// What a value means.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Weight,
    Level,
    X,
    Y,
    Priority,
}

/// The values of one node or edge, by role.
#[derive(Clone, Default)]
pub(super) struct Values([Option<String>; 5]);

impl Values {
    pub fn get(&self, role: Role) -> Option<&str> {
        self.0[role as usize].as_deref()
    }

    pub fn set(&mut self, role: Role, value: &str) {
        self.0[role as usize] = Some(value.trim().to_owned());
    }
}

/// The role of each key that has one.
#[derive(Default)]
pub(super) struct Roles {
    by_id: hashbrown::HashMap<String, Role>,
    defaults: Values,
}

impl Roles {
    pub fn new(
        keys: &[Key],
        options: &ReadOptions,
        line: usize,
        notes: &mut Vec<String>,
    ) -> Result<Self> {
        let weight = weight_name(keys, options, line, notes)?;
        let mut roles = Self::default();
        for key in keys {
            // NetworkX declares a name once for each type that its values have.
            let role = match (key.is_for("edge"), key.is_for("node"), axis(&key.name)) {
                (true, ..) if Some(key.name.as_str()) == weight => Role::Weight,
                (true, ..) if keyword(&key.name) == "level" => Role::Level,
                (_, true, Some(axis)) => [Role::X, Role::Y][axis],
                (_, true, _) if key.name == PRIORITY_KEY => Role::Priority,
                _ => continue,
            };
            roles.by_id.insert(key.id.clone(), role);
            key.default.iter().for_each(|default| roles.defaults.set(role, default));
        }
        Ok(roles)
    }

    pub fn of(&self, id: &str) -> Option<Role> {
        self.by_id.get(id).copied()
    }

    /// An element's own value, or else the key's default.
    pub fn value<'a>(&'a self, values: &'a Values, role: Role) -> Option<&'a str> {
        values.get(role).or(self.defaults.get(role))
    }
}

fn weight_name<'a>(
    keys: &'a [Key],
    options: &ReadOptions,
    line: usize,
    notes: &mut Vec<String>,
) -> Result<Option<&'a str>> {
    let edge_keys = keys.iter().filter(|key| key.is_for("edge"));
    let names_of = |keys: &mut dyn Iterator<Item = &'a Key>| {
        let mut names = crate::keys::KeySet::default();
        keys.for_each(|key| _ = names.insert(&key.name));
        names.names
    };
    let names = names_of(&mut edge_keys.clone());
    if let Some(Column::Name(id)) = options.weight_column.as_ref().filter(|_| !options.unweighted)
        && let Some(key) = edge_keys.clone().find(|key| key.id == *id && !names.contains(&&**id))
    {
        return Ok(Some(&key.name));
    }
    let found = find_weight_key(&names, options, line, notes)?;
    if found.is_none() {
        let is_measure =
            |key: &&Key| key.is_numeric && !["id", "key", "level"].contains(&&*key.name);
        notes.extend(unused_numbers(&names_of(&mut edge_keys.filter(is_measure)), options));
    }
    Ok(found.map(|index| names[index]))
}
