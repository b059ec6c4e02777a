//! Walks through XML as a stream, in bounded memory.

use std::borrow::Cow;
use std::io::{BufRead, Read};

use quick_xml::encoding::DecodingReader;
use quick_xml::escape::{resolve_xml_entity, unescape};
use quick_xml::events::{BytesStart, Event};

use super::budget::ITEM;
use super::fault::{Outcome, damaged};

const DEEPEST: usize = 256;

/// Elements go by their names without a prefix. An empty one opens and closes.
pub enum Node<'a> {
    Open(&'a str, Tag<'a>),
    Close(&'a str),
    /// A piece of text.
    Text(&'a str),
}

pub struct Tag<'a>(&'a BytesStart<'a>);

impl Tag<'_> {
    /// The attributes of these names, in one pass. A name without a prefix matches any prefix.
    pub fn get<const N: usize>(&self, names: [&str; N]) -> Outcome<[Option<Cow<'_, str>>; N]> {
        let mut values = [const { None }; N];
        for attribute in self.0.attributes().with_checks(false) {
            let attribute = attribute.map_err(damaged)?;
            let (full, local) = (attribute.key.into_inner(), attribute.key.local_name());
            if let Some(at) = names.iter().position(|&name| name == local.as_ref() || name == full)
            {
                values[at] = Some(match attribute.value {
                    value if value.contains('&') => {
                        unescape(&value).map_err(damaged)?.into_owned().into()
                    }
                    value => value,
                });
            }
        }
        Ok(values)
    }
}

pub fn is_true(value: Option<Cow<'_, str>>) -> bool {
    matches!(value.as_deref(), Some("1" | "true"))
}

pub fn parse<T: std::str::FromStr>(text: &str) -> Outcome<T> {
    text.trim_ascii().parse().map_err(|_| damaged(format_args!("`{text}` stands for a number")))
}

/// An attribute that holds a count or an index.
pub fn whole(value: Option<Cow<'_, str>>, default: u32) -> Outcome<u32> {
    value.filter(|text| !text.is_empty()).map_or(Ok(default), |text| parse(&text))
}

pub fn walk(input: impl BufRead, mut visit: impl FnMut(Node<'_>) -> Outcome<()>) -> Outcome<()> {
    let mut reader = quick_xml::Reader::from_reader(DecodingReader::new(input).take(0));
    let (mut buffer, mut depth) = (Vec::new(), 0usize);
    // A program offers its own extensions in a `Choice`, and the same in plain form in a `Fallback`.
    let mut open_choices = 0usize;
    let mut visit = |node: Node<'_>| {
        match node {
            Node::Open("Choice", _) => open_choices += 1,
            Node::Close("Choice") => open_choices = open_choices.saturating_sub(1),
            node if open_choices == 0 => return visit(node),
            _ => {}
        }
        Ok(())
    };
    loop {
        buffer.clear();
        reader.get_mut().set_limit(ITEM.most());
        let event = reader.read_event_into(&mut buffer);
        if reader.get_ref().limit() == 0 {
            return Err(ITEM.into());
        }
        match event.map_err(damaged)? {
            Event::Start(_) if depth == DEEPEST => return Err(damaged("it is nested too deeply")),
            Event::Start(tag) => {
                depth += 1;
                visit(Node::Open(tag.local_name().as_ref(), Tag(&tag)))?;
            }
            Event::Empty(tag) => {
                visit(Node::Open(tag.local_name().as_ref(), Tag(&tag)))?;
                visit(Node::Close(tag.local_name().as_ref()))?;
            }
            Event::End(tag) => {
                depth = depth.saturating_sub(1);
                visit(Node::Close(tag.local_name().as_ref()))?;
            }
            Event::Text(text) => visit(Node::Text(&text.xml10_content()))?,
            Event::CData(text) => visit(Node::Text(&text))?,
            Event::GeneralRef(name) => match name.resolve_char_ref().map_err(damaged)? {
                Some(c) => visit(Node::Text(c.encode_utf8(&mut [0; 4])))?,
                None => {
                    let unknown = || damaged(format_args!("`&{};` is unknown", &*name));
                    visit(Node::Text(resolve_xml_entity(&name).ok_or_else(unknown)?))?;
                }
            },
            Event::Eof if depth > 0 => return Err(damaged("it is cut short")),
            Event::Eof => return Ok(()),
            _ => {}
        }
    }
}
