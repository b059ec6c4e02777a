//! The fields of a record in Excel's binary formats, xls and xlsb.

use super::cells;
use super::fault::{Outcome, damaged};
use crate::read::file::grid::Cell;

/// The bytes that are still to be read.
#[derive(Clone, Copy)]
pub struct Fields<'a>(pub &'a [u8]);

impl<'a> Fields<'a> {
    pub fn bytes(&mut self, count: usize) -> Outcome<&'a [u8]> {
        let parts = self.0.split_at_checked(count);
        let (bytes, rest) = parts.ok_or_else(|| damaged("a record is cut short"))?;
        self.0 = rest;
        Ok(bytes)
    }

    pub fn skip(&mut self, count: usize) -> Outcome<&mut Self> {
        self.bytes(count)?;
        Ok(self)
    }

    pub fn array<const N: usize>(&mut self) -> Outcome<[u8; N]> {
        let mut array = [0; N];
        array.copy_from_slice(self.bytes(N)?);
        Ok(array)
    }

    pub fn u8(&mut self) -> Outcome<u8> {
        self.array().map(u8::from_le_bytes)
    }

    pub fn u16(&mut self) -> Outcome<u16> {
        self.array().map(u16::from_le_bytes)
    }

    pub fn u32(&mut self) -> Outcome<u32> {
        self.array().map(u32::from_le_bytes)
    }

    pub fn f64(&mut self) -> Outcome<f64> {
        self.array().map(f64::from_le_bytes)
    }

    /// A number in four bytes: an integer or the top of a float, and perhaps in hundredths.
    pub fn short_number(&mut self) -> Outcome<f64> {
        let bits = self.u32()?;
        let value = match bits & 2 {
            0 => f64::from_bits(u64::from(bits & !3) << 32),
            _ => f64::from(bits.cast_signed() >> 2),
        };
        Ok(if bits & 1 == 0 { value } else { value / 100.0 })
    }

    /// This many units of UTF-16.
    pub fn wide(&mut self, count: usize) -> Outcome<impl Iterator<Item = u16> + use<'a>> {
        let (pairs, _) = self.bytes(count.saturating_mul(2))?.as_chunks();
        Ok(pairs.iter().copied().map(u16::from_le_bytes))
    }
}

pub fn error(code: u8) -> Cell<'static> {
    cells::error(match code {
        0x00 => "#NULL!",
        0x07 => "#DIV/0!",
        0x0f => "#VALUE!",
        0x17 => "#REF!",
        0x1d => "#NAME?",
        0x24 => "#NUM!",
        _ => "#N/A",
    })
}
