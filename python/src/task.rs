//! A job as Python holds it. It is plain data, which Python can pickle, so each call reads it afresh.

use onecut_job::option::{self, Kind};
use onecut_job::{Entry, File, Job, List, Request, Value};
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;

use crate::wording::refusal;

#[derive(FromPyObject)]
pub struct Task {
    parts_files: Vec<Source>,
    stock_files: Vec<Source>,
    /// Each keyword with its values.
    options: Vec<(String, Vec<Given>)>,
    doubts: Vec<String>,
}

#[derive(FromPyObject)]
struct Source {
    name: String,
    content: PyBackedBytes,
    is_generated: bool,
}

/// One value of a keyword.
#[derive(FromPyObject)]
struct Given {
    /// What messages call it.
    name: String,
    /// For an entry that has `fields`, this is its length.
    text: String,
    fields: Option<Fields>,
}

/// The material, count, price, label and weight of an entry.
type Fields = [Option<String>; 5];

impl Task {
    pub fn request(&self) -> PyResult<Request> {
        let mut request = Request::default();
        self.parts_files.iter().for_each(|source| request.add_parts_file(source.file()));
        request.stock_files = self.stock_files.iter().map(Source::file).collect();
        request.doubts.clone_from(&self.doubts);
        for (key, values) in &self.options {
            set(&mut request, key, values)?;
        }
        Ok(request)
    }

    pub fn job(&self) -> PyResult<Job> {
        self.request()?.read().map_err(refusal)
    }
}

impl Source {
    fn file(&self) -> File {
        match self.is_generated {
            true => File::generated(&self.name, &*self.content),
            false => File::new(&self.name, &*self.content),
        }
    }
}

impl Given {
    fn entry(&self) -> Entry {
        let Some([material, count, price, label, weight]) = self.fields.clone() else {
            return Entry::from_text(&self.name, &self.text);
        };
        let mut entry = Entry::new(&self.name, &*self.text);
        entry.material = material.unwrap_or_default();
        entry.count = count.map(Value::from);
        entry.price = price.map(Value::from);
        entry.label = label.unwrap_or_default();
        entry.weight = weight.map(Value::from);
        entry
    }
}

fn set(request: &mut Request, key: &str, values: &[Given]) -> PyResult<()> {
    let unknown = || PyTypeError::new_err(format!("unexpected keyword argument '{key}'"));
    let option = option::find(key).ok_or_else(unknown)?;
    let invalid = |name: &str, cause: String| PyValueError::new_err(format!("{name}: {cause}"));
    match (option.kind, values) {
        (Kind::Entry(List::Stock), _) => request.stock.extend(values.iter().map(Given::entry)),
        (Kind::Entry(List::Parts), _) => request.items.extend(values.iter().map(Given::entry)),
        (_, [_, _, ..]) if !option.takes_several() => {
            return Err(PyTypeError::new_err(format!("{key} takes one value")));
        }
        _ => {
            let name = if let [only] = values { &only.name } else { key };
            let named = values.iter().map(|given| (&given.name, &*given.text));
            request.set_all(option, named).map_err(|cause| invalid(name, cause))?;
        }
    }
    Ok(())
}
