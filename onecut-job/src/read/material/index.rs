//! The materials that a list names, and the way from any name to them.

use std::cell::OnceCell;
use std::collections::HashMap;
use std::sync::Arc;

use crate::value::material::name::{JOINT, key, shortenings, signature, start_of_key};

/// The distinct materials of one list, in the order of their first entries.
#[derive(Debug, Default)]
pub struct Index {
    /// As first spelt. Entries without a material count as one more.
    pub names: Vec<Option<Arc<str>>>,
    /// For each entry, its position in `names`.
    pub of_entry: Vec<usize>,
    by_key: HashMap<String, usize>,
    by_signature: HashMap<String, Vec<usize>>,
    by_shortening: HashMap<String, Vec<usize>>,
    /// The keys of the names and of their parts in order, so that those of one start lie together.
    sorted_keys: OnceCell<Vec<(String, usize)>>,
}

impl Index {
    pub fn new<'a>(entries: impl Iterator<Item = &'a Option<Arc<str>>>) -> Self {
        let mut index = Self::default();
        let mut seen: HashMap<Option<&str>, usize> = HashMap::new();
        for name in entries {
            let position = *seen.entry(name.as_deref()).or_insert_with(|| index.add(name));
            index.of_entry.push(position);
        }
        index
    }

    fn add(&mut self, name: &Option<Arc<str>>) -> usize {
        let (next, text) = (self.names.len(), name.as_deref().unwrap_or_default());
        // A name that is all punctuation is still a name.
        let key = Some(key(text)).filter(|key| !key.is_empty()).unwrap_or_else(|| text.into());
        let position = *self.by_key.entry(key).or_insert(next);
        if position == next {
            self.names.push(name.clone());
            self.by_signature.entry(signature(text)).or_default().push(next);
            for shortening in shortenings(text) {
                self.by_shortening.entry(shortening).or_default().push(next);
            }
        }
        position
    }

    pub fn named(&self) -> impl Iterator<Item = &str> {
        self.names.iter().flatten().map(|name| &**name)
    }

    /// The materials that `name` names in full.
    pub fn same(&self, name: &str) -> &[usize] {
        let exact = self.by_key.get(name).or_else(|| self.by_key.get(&key(name)));
        let found =
            exact.map_or_else(|| find(&self.by_signature, &signature(name)), std::slice::from_ref);
        // A key has `x` for `*`, but the pattern `HE*` is not the name `Hex`.
        let is_pattern = |name: &str| name.trim_end().ends_with('*');
        let is_plain = |&at: &usize| !self.names[at].as_deref().is_some_and(is_pattern);
        if is_pattern(name) && found.iter().all(is_plain) { &[] } else { found }
    }

    /// The materials that a user means by `name`: in full, by some of their parts, or by a start
    /// that ends in `*`.
    pub fn matching(&self, name: &str) -> Vec<usize> {
        match (self.same(name), name.trim_end().strip_suffix('*')) {
            ([], Some(start)) => self.starting_with(&start_of_key(start)),
            ([], None) => self.narrower(name).to_vec(),
            (same, _) => same.to_vec(),
        }
    }

    fn starting_with(&self, start: &str) -> Vec<usize> {
        let keys = self.sorted_keys.get_or_init(|| {
            let mut keys = Vec::new();
            for (at, name) in self.names.iter().enumerate() {
                let parts = name.iter().flat_map(|name| name.split(JOINT).chain([&**name]));
                keys.extend(parts.map(|part| (key(part), at)));
            }
            keys.sort_unstable();
            keys
        });
        let from_first = &keys[keys.partition_point(|(key, _)| key.as_str() < start)..];
        let fitting = from_first.iter().take_while(|(key, _)| key.starts_with(start));
        let mut found: Vec<usize> = fitting.map(|(_, at)| *at).collect();
        found.sort_unstable();
        found.dedup();
        found
    }

    /// The materials of which `name` gives some parts: `Oak` for `Oak, 70 x 45`.
    pub fn narrower(&self, name: &str) -> &[usize] {
        find(&self.by_shortening, &signature(name))
    }

    /// The materials that are some parts of `name`.
    pub fn wider(&self, name: &str) -> Vec<usize> {
        shortenings(name).iter().flat_map(|part| find(&self.by_signature, part)).copied().collect()
    }
}

fn find<'a>(map: &'a HashMap<String, Vec<usize>>, key: &str) -> &'a [usize] {
    map.get(key).map_or(&[], Vec::as_slice)
}
