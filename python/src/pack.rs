//! Bin packing. The stable ABI of Python 3.10 has no buffer protocol, so arrays come as bytes.

use std::sync::atomic::AtomicBool;
use std::time::Duration;

use onecut_runtime::{Number, PackError, PackOptions, Packing, ParseNumberError, pack_with};
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use pyo3::types::PyBytes;

use crate::waiting;

#[derive(FromPyObject)]
pub struct Limits {
    capacity: String,
    max_items: Option<u64>,
    time_limit: Option<f64>,
    work_limit: Option<u64>,
    threads: usize,
}

impl Limits {
    fn options<'a>(&self, cancel: &'a AtomicBool) -> PackOptions<'a> {
        let options =
            PackOptions::new().allow_fine_sizes(true).threads(self.threads).cancel_on(cancel);
        let options = self.max_items.into_iter().fold(options, PackOptions::max_items);
        let options = self.work_limit.into_iter().fold(options, PackOptions::work_limit);
        let time =
            self.time_limit.map(|it| Duration::try_from_secs_f64(it).unwrap_or(Duration::MAX));
        time.into_iter().fold(options, PackOptions::time_limit)
    }
}

#[derive(FromPyObject)]
pub enum Sizes {
    /// Packed numbers, their type as NumPy writes it, such as `i4`, and whether their bytes are swapped.
    Array(PyBackedBytes, String, bool),
    Texts(Vec<String>),
}

/// A size on its way to being a number.
struct Size(Result<Number, ParseNumberError>);

impl TryFrom<Size> for Number {
    type Error = ParseNumberError;

    fn try_from(size: Size) -> Result<Self, ParseNumberError> {
        size.0
    }
}

fn whole(value: impl TryInto<u64>) -> Size {
    Size(value.try_into().map(Number::whole).map_err(|_| ParseNumberError::Negative))
}

/// A float stands for the shortest decimal that gives it, as when it is printed.
fn float(value: impl Into<f64> + std::fmt::LowerExp + Copy) -> Size {
    let is_whole = (0.0..1e15).contains(&value.into()) && value.into().fract() == 0.0;
    if is_whole { whole(value.into() as u64) } else { Size(format!("{value:e}").parse()) }
}

fn refusal(error: PackError) -> PyErr {
    PyValueError::new_err(error.to_string())
}

/// Returns each size's bin as 64-bit integers, the number of bins, and the lower bound.
#[pyfunction]
pub fn pack<'py>(
    py: Python<'py>,
    sizes: Sizes,
    limits: Limits,
) -> PyResult<(Bound<'py, PyBytes>, usize, usize)> {
    let work = |cancel: &AtomicBool| -> PyResult<Packing> {
        let (capacity, options) = (Size(limits.capacity.parse()), limits.options(cancel));
        let (bytes, kind, is_swapped) = match &sizes {
            Sizes::Array(bytes, kind, is_swapped) => (bytes, kind.as_str(), *is_swapped),
            Sizes::Texts(texts) => {
                return pack_with(capacity, texts.iter().map(|text| Size(text.parse())), options)
                    .map_err(refusal);
            }
        };
        macro_rules! of {
            ($type:ty, $size:ident) => {{
                let size = |&(mut bytes): &[u8; size_of::<$type>()]| {
                    if is_swapped {
                        bytes.reverse();
                    }
                    $size(<$type>::from_ne_bytes(bytes))
                };
                pack_with(capacity, bytes.as_chunks().0.iter().map(size), options).map_err(refusal)
            }};
        }
        match kind {
            "i1" => of!(i8, whole),
            "i2" => of!(i16, whole),
            "i4" => of!(i32, whole),
            "i8" => of!(i64, whole),
            "u1" => of!(u8, whole),
            "u2" => of!(u16, whole),
            "u4" => of!(u32, whole),
            "u8" => of!(u64, whole),
            "f4" => of!(f32, float),
            "f8" => of!(f64, float),
            _ => Err(PyTypeError::new_err(format!("sizes: an array of {kind} is not supported"))),
        }
    };
    let packing = waiting::run(py, work, || Ok(()))??;
    let assignment = PyBytes::new_with(py, 8 * packing.assignment().len(), |bytes| {
        for (slot, &bin) in bytes.as_chunks_mut().0.iter_mut().zip(packing.assignment()) {
            *slot = (bin as i64).to_ne_bytes();
        }
        Ok(())
    })?;
    Ok((assignment, packing.bin_count(), packing.lower_bound()))
}

/// Each size in a bin with its copies, and the number of such bins.
type Pattern = (Vec<(String, u64)>, u64);

/// Returns the patterns, the number of bins, and the lower bound.
#[pyfunction]
pub fn pack_counts(
    py: Python<'_>,
    counts: Vec<(String, u64)>,
    limits: Limits,
) -> PyResult<(Vec<Pattern>, u64, u64)> {
    let work = |cancel: &AtomicBool| {
        let counts = counts.iter().map(|(size, count)| (Size(size.parse()), *count));
        onecut_runtime::pack_counts(Size(limits.capacity.parse()), counts, limits.options(cancel))
    };
    let packed = waiting::run(py, work, || Ok(()))?.map_err(refusal)?;
    let pattern = |(sizes, bins): (&[(Number, u64)], u64)| {
        (sizes.iter().map(|(size, copies)| (size.to_string(), *copies)).collect(), bins)
    };
    Ok((packed.patterns().map(pattern).collect(), packed.bin_count(), packed.lower_bound()))
}
