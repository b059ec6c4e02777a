//! All three macros with no standard library, no allocator and the dependency renamed.
//!
//! That this builds is the test. A static library is linked in full, so rustc refuses it if
//! anything brings in `alloc`, for want of an allocator, or `std`, for its second panic handler.

#![no_std]
#![deny(warnings, clippy::pedantic)]

use core::fmt::{self, Write};

use renamed::{Format, Model, Plan};

macro_rules! job {
    ($call:ident) => {
        renamed::$call! { containers: <6000: 9 @ 31.5>; items: <"rail" 1250.5: 4, 800: 12>; kerf: 3 }
    };
}

static MODEL: Model<'static> = job!(onecut);
const LP: &str = job!(onecut_lp);
const PLAN: Plan<'static> = job!(onecut_plan);
const _: () = assert!(PLAN.status().is_optimal() && PLAN.container_count() == 3);

/// Prints the model twice, then the cut table.
///
/// # Errors
///
/// Those of `port`.
pub fn report(port: &mut dyn Write) -> fmt::Result {
    writeln!(port, "{LP}{}{PLAN}", MODEL.render(Format::Mps))
}

#[panic_handler]
fn halt(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {
        core::hint::spin_loop();
    }
}
