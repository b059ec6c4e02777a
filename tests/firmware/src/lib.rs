//! All three macros, Rust values in them and packing in a constant, with no standard library, no
//! allocator and the dependency renamed.
//!
//! That this builds is the test. A static library is linked in full, so rustc refuses it if
//! anything brings in `alloc`, for want of an allocator, or `std`, for its second panic handler.

#![no_std]
#![deny(warnings, clippy::pedantic)]

use core::alloc::Layout;
use core::fmt::{self, Write};

use renamed::{ConstPacking, Format, Model, Plan};

macro_rules! job {
    ($call:ident) => {
        renamed::$call! { containers: <6000: 9 @ 31.5>; items: <"rail" 1250.5: 4, 800: 12>; kerf: 3 }
    };
}

static MODEL: Model<'static> = job!(onecut);
const LP: &str = job!(onecut_lp);
const PLAN: Plan<'static> = job!(onecut_plan);
const _: () = assert!(PLAN.status().is_optimal() && PLAN.container_count() == 3);
const _: () = assert!(PLAN.locate("rail").is_some());

type Header = [u32; 6];
type Reading = [u16; 20];
const PAGE: usize = 64;

macro_rules! flash {
    ($call:ident) => {
        renamed::$call! {
            containers: <PAGE: inf>;
            items: <stringify!(Header) { size_of::<Header>() }: 1, { size_of::<Reading>() }: 2>
        }
    };
}

const FLASH: Model<'static> = flash!(onecut);
const FLASH_LP: &str = flash!(onecut_lp);
const _: () = assert!(matches!(FLASH.problem().item_index("Header"), Some(0)));

const PAGES: ConstPacking<3> = renamed::pack_const(PAGE, [size_of::<Header>(), 40, 40]);
const SLOTS: ConstPacking<2> =
    renamed::pack_layouts(PAGE, [Layout::new::<Reading>(), Layout::new::<Header>()]);
const _: () = assert!(PAGES.bin_count() == 2 && PAGES.is_optimal() && SLOTS.bin_count() == 1);

/// Prints each model twice, the cut table, and where the header lies.
///
/// # Errors
///
/// Those of `port`.
pub fn report(port: &mut dyn Write) -> fmt::Result {
    writeln!(port, "{LP}{}{PLAN}", MODEL.render(Format::Mps))?;
    writeln!(port, "{FLASH_LP}{FLASH}\n{} {}", PAGES.bin(0), SLOTS.offset(1))
}

#[panic_handler]
fn halt(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {
        core::hint::spin_loop();
    }
}
