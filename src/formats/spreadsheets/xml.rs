//! Walks through the XML of one part of a workbook.

use std::io::BufReader;

use quick_xml::XmlVersion;
use quick_xml::events::{BytesStart, Event};

use super::{Archive, damaged};
use crate::formats::ReadError;

pub(super) enum Node<'a> {
    /// With its name, less any prefix.
    Element(&'a str, &'a BytesStart<'a>),
    Text(&'a str),
}

/// By its name without any prefix.
pub(super) fn attribute(element: &BytesStart, name: &str) -> Option<String> {
    let found = element.attributes().flatten().find(|it| it.key.local_name().as_ref() == name)?;
    found.normalized_value(XmlVersion::Implicit1_0).ok().map(Into::into)
}

pub(super) fn count(element: &BytesStart, name: &str) -> Option<usize> {
    attribute(element, name)?.parse::<u32>().ok().map(|count| count as usize)
}

/// `path` may be in any letter case, and with either kind of slash, as some programs write it.
pub(super) fn walk(archive: &mut Archive, path: &str, visit: &mut dyn FnMut(Node)) -> Result<(), ReadError> {
    let is_it = |index: &usize| {
        let name = archive.name_for_index(*index).and_then(Result::ok);
        name.is_some_and(|name| name.replace('\\', "/").eq_ignore_ascii_case(path))
    };
    let index = (0..archive.len()).find(is_it).ok_or_else(|| damaged(format!("it lacks {path}")))?;
    let mut reader =
        quick_xml::Reader::from_reader(BufReader::new(archive.by_index(index).map_err(damaged)?));
    reader.config_mut().check_end_names = false;
    let mut buffer = Vec::new();
    loop {
        match reader.read_event_into(&mut buffer).map_err(damaged)? {
            Event::Start(element) | Event::Empty(element) => {
                visit(Node::Element(element.local_name().as_ref(), &element))
            }
            Event::Text(text) => visit(Node::Text(&text)),
            Event::Eof => return Ok(()),
            _ => {}
        }
        buffer.clear();
    }
}
