//! The parts of a zipped workbook, and the links by which Excel's formats find them.

use std::collections::BTreeMap;
use std::io::{BufReader, Cursor, Read};

use zip::ZipArchive;

use super::budget::Budget;
use super::fault::{Fault, Outcome, damaged};
use super::xml::{self, Node};

pub struct Package<'a> {
    zip: ZipArchive<Cursor<&'a [u8]>>,
    /// The members' positions, by [`key`].
    members: BTreeMap<String, usize>,
}

/// A part as it is unpacked. Its checksum is tested at its end.
pub type Part<'a> = BufReader<&'a mut dyn Read>;

/// Writers differ in the case and the slashes of a part's name.
fn key(name: &str) -> String {
    name.replace('\\', "/").trim_start_matches('/').to_ascii_lowercase()
}

impl<'a> Package<'a> {
    pub fn new(bytes: &'a [u8]) -> Outcome<Self> {
        let zip = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
        let name = |index: usize| Some((key(&zip.name_for_index(index)?.ok()?), index));
        Ok(Self { members: (0..zip.len()).filter_map(name).collect(), zip })
    }

    pub fn has(&self, name: &str) -> bool {
        self.members.contains_key(&key(name))
    }

    pub fn read(
        &self,
        name: &str,
        budget: &Budget,
        read: impl FnOnce(Part<'_>) -> Outcome<()>,
    ) -> Outcome<()> {
        let missing = || damaged(format_args!("its part {name} is missing"));
        let index = *self.members.get(&key(name)).ok_or_else(missing)?;
        let mut zip = self.zip.clone();
        if zip.by_index_raw(index).map_err(damaged)?.encrypted() {
            return Err(Fault::Password);
        }
        let mut member = zip.by_index(index).map_err(damaged)?;
        // The zip reader fails on a member that unpacks to more than it declares. Opening one is
        // work too, however small it is.
        budget.unpack(member.size().max(1 << 14))?;
        read(BufReader::with_capacity(1 << 16, &mut member))
    }

    pub fn walk(
        &self,
        name: &str,
        budget: &Budget,
        visit: impl FnMut(Node<'_>) -> Outcome<()>,
    ) -> Outcome<()> {
        self.read(name, budget, |part| xml::walk(part, visit))
    }

    /// The part that lists the sheets of an Excel workbook.
    pub fn main_part(&self, budget: &Budget) -> Outcome<Option<String>> {
        let links = self.links("", budget)?;
        let usual = ["xl/workbook.xml", "xl/workbook.bin"];
        let mut names = links.of_kind("officeDocument").into_iter().chain(usual);
        Ok(names.find(|name| self.has(name)).map(String::from))
    }

    /// The links that start from a part, or from the whole package if `name` is empty.
    pub fn links(&self, name: &str, budget: &Budget) -> Outcome<Links> {
        let (folder, file) = name.rsplit_once('/').unwrap_or(("", name));
        let (list, mut links) = (format!("{folder}/_rels/{file}.rels"), BTreeMap::new());
        if self.has(&list) {
            self.walk(&list, budget, |node| {
                if let Node::Open("Relationship", tag) = node
                    && let [Some(id), Some(kind), Some(target)] =
                        tag.get(["Id", "Type", "Target"])?
                {
                    let kind = kind.rsplit('/').next().unwrap_or_default();
                    let target = resolve(folder, &target);
                    [&id, kind, &target].into_iter().try_for_each(|text| budget.keep(text))?;
                    links.insert(id.into(), (kind.into(), target));
                }
                Ok(())
            })?;
        }
        Ok(Links(links))
    }

    /// The part of a kind that a workbook has at most one of, by its link or its usual name.
    pub fn sole_part(&self, links: &Links, kind: &str, extension: &str) -> Option<String> {
        let linked = links.of_kind(kind).map(String::from);
        linked.into_iter().chain([format!("xl/{kind}.{extension}")]).find(|name| self.has(name))
    }
}

fn resolve(folder: &str, target: &str) -> String {
    let folder = if target.starts_with(['/', '\\']) { "" } else { folder };
    let mut path: Vec<&str> = Vec::new();
    for step in folder.split('/').chain(target.split(['/', '\\'])) {
        match step {
            "" | "." => {}
            ".." => drop(path.pop()),
            _ => path.push(step),
        }
    }
    path.join("/")
}

/// The kind and the target of each link, by its id.
pub struct Links(BTreeMap<String, (String, String)>);

impl Links {
    fn of_kind(&self, wanted: &str) -> Option<&str> {
        self.0.values().find(|(kind, _)| kind == wanted).map(|(_, target)| &**target)
    }

    /// The part of a sheet, unless it is a chart or the like. A module of macros has no id.
    pub fn worksheet(&self, id: &str) -> Outcome<Option<&str>> {
        if id.is_empty() {
            return Ok(None);
        }
        let (kind, target) = self.0.get(id).ok_or_else(|| damaged("a sheet is missing"))?;
        Ok((kind == "worksheet").then_some(target))
    }
}
