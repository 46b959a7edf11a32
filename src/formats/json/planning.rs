//! A shop's conditions in JSON: for each table that has rows, a list of objects with its columns as fields.

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

use crate::formats::ReadError;
use crate::formats::terms::{Terms, Topic};

#[derive(Default, Serialize, Deserialize)]
pub(super) struct Planning(Map<String, Value>);

impl Planning {
    pub fn of(terms: &Terms) -> Option<Self> {
        let mut tables = Map::new();
        for topic in Topic::ALL.into_iter().filter(|&topic| !terms.rows(topic).is_empty()) {
            let field = |(column, text): (usize, &String)| {
                let number = text
                    .parse::<serde_json::Number>()
                    .ok()
                    .filter(|it| it.to_string() == *text && !topic.holds_names(column));
                (!text.is_empty()).then(|| {
                    (
                        topic.columns()[column].to_owned(),
                        number.map_or_else(|| text.as_str().into(), Value::Number),
                    )
                })
            };
            let object =
                |row: &Vec<String>| Value::Object(row.iter().enumerate().filter_map(field).collect());
            let rows = terms.rows(topic);
            let value =
                if topic == Topic::Settings { object(&rows[0]) } else { rows.iter().map(object).collect() };
            tables.insert(topic.title().to_lowercase(), value);
        }
        (!tables.is_empty()).then_some(Self(tables))
    }

    /// An unknown field is refused, since a condition that is passed over makes the plan wrong.
    pub fn terms(&self) -> Result<Terms, ReadError> {
        let mut terms = Terms::default();
        for (name, value) in &self.0 {
            let refuse = |cause: String| ReadError::new(format!("planning, \"{name:.40}\": {cause}"));
            let topic = Topic::ALL.into_iter().find(|topic| topic.title().eq_ignore_ascii_case(name));
            let topic = topic.ok_or_else(|| {
                refuse(format!("the tables are {}", Topic::ALL.map(Topic::title).join(", ").to_lowercase()))
            })?;
            for (row, object) in
                value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice).iter().enumerate()
            {
                for (field, cell) in object
                    .as_object()
                    .ok_or_else(|| refuse(format!("entry {} should be an object", row + 1)))?
                {
                    let unknown =
                        || refuse(format!("\"{field:.40}\" is not one of {}", topic.columns().join(", ")));
                    let text = match cell {
                        Value::Null => String::new(),
                        Value::String(text) => text.clone(),
                        Value::Number(number) => number.as_f64().map(|it| it.to_string()).unwrap_or_default(),
                        _ => {
                            return Err(refuse(format!(
                                "\"{field:.40}\" of entry {} should be a number or a text",
                                row + 1
                            )));
                        }
                    };
                    terms.set(topic, row, topic.column(field).ok_or_else(unknown)?, &text);
                }
            }
        }
        Ok(terms)
    }
}
