//! What stands in for workbooks in a build without them: one that cannot be opened.

use std::convert::Infallible;
use std::marker::PhantomData;

use super::grid::Grid;
use super::source::Source;
use crate::note::Result;

pub struct Sheet {
    pub name: String,
    pub is_hidden: bool,
}

pub struct Workbook<'a>(Infallible, PhantomData<&'a [u8]>);

impl<'a> Workbook<'a> {
    pub fn open(source: &Source<'a>) -> Result<Self> {
        Err(source.refusal("it is a workbook, and this build reads only text; save it as CSV"))
    }

    pub fn sheets(&self) -> &[Sheet] {
        match self.0 {}
    }

    pub fn read(&self, _index: usize) -> Result<Grid<'_>> {
        match self.0 {}
    }
}
