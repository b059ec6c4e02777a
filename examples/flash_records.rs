//! Lays named records out in the fewest flash pages, during compilation.
//!
//! This is a `no_std` library, as a part of firmware would be. Adding a record or changing its type
//! moves the addresses, and the build fails if the records no longer fit.

#![no_std]

use core::alloc::Layout;

use onecut::ConstPacking;

const FLASH_START: usize = 0x4000;
const PAGE_SIZE: usize = 256;
const PAGES: usize = 2;

/// Declares an enum of the records, and their layouts in the same order.
macro_rules! records {
    ($($(#[$doc:meta])* $name:ident: $type:ty,)*) => {
        /// What the device keeps in flash.
        #[derive(Clone, Copy, Debug)]
        pub enum Record {
            $($(#[$doc])* $name,)*
        }

        const LAYOUTS: [Layout; [$(Record::$name),*].len()] = [$(Layout::new::<$type>()),*];
    };
}

records! {
    /// The gain of each channel.
    Calibration: [f32; 32],
    /// The name of the network and its key.
    Network: [u8; 101],
    /// The last faults, each as a code.
    Faults: [u16; 48],
    /// How long each motor has run.
    Hours: [u64; 9],
    /// The name of the device.
    Name: [u8; 55],
    /// The limits that the user has set.
    Limits: [i32; 14],
}

const PACKING: ConstPacking<{ LAYOUTS.len() }> = onecut::pack_layouts(PAGE_SIZE, LAYOUTS);
const _: () = assert!(PACKING.bin_count() <= PAGES, "the records need another page");

impl Record {
    /// The record's address. It is aligned for its type, and the record lies within one page.
    #[must_use]
    pub const fn address(self) -> usize {
        FLASH_START + PAGE_SIZE * PACKING.bin(self as usize) + PACKING.offset(self as usize)
    }
}

#[test]
fn the_largest_record_is_in_the_first_page_and_the_hours_are_aligned() {
    assert_eq!(Record::Calibration.address() / PAGE_SIZE, FLASH_START / PAGE_SIZE);
    assert!(Record::Hours.address().is_multiple_of(align_of::<u64>()));
    assert!(PACKING.is_optimal());
}
