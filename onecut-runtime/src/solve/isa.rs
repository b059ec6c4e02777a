//! Run-time choice of the instruction set.
//!
//! A kernel is one safe loop, compiled once for each instruction set. Sums run over a fixed number
//! of lanes and nothing is fused, so every version gives the same bits.

/// An instruction set that this processor is known to have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Isa(Level);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Level {
    Baseline,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    #[cfg(target_arch = "x86_64")]
    Avx512,
}

impl Isa {
    /// The instruction sets of this processor, from narrowest to widest.
    pub(crate) fn available() -> impl Iterator<Item = Self> {
        [
            Some(Level::Baseline),
            #[cfg(target_arch = "x86_64")]
            std::is_x86_feature_detected!("avx2").then_some(Level::Avx2),
            #[cfg(target_arch = "x86_64")]
            std::is_x86_feature_detected!("avx512f").then_some(Level::Avx512),
        ]
        .into_iter()
        .flatten()
        .map(Self)
    }

    pub(crate) fn widest() -> Self {
        Self::available().last().unwrap_or(Self(Level::Baseline))
    }

    pub(crate) fn level(self) -> Level {
        self.0
    }
}

/// Defines a function that takes an [`Isa`] first and runs its body compiled for that.
macro_rules! kernel {
    ($(#[$meta:meta])* $vis:vis fn $name:ident $(<$t:ident: $bound:path>)?
        ($($arg:ident: $type:ty),* $(,)?) $(-> $out:ty)? $body:block) => {
        $(#[$meta])*
        #[allow(unsafe_code)]
        $vis fn $name $(<$t: $bound>)? (isa: $crate::solve::isa::Isa, $($arg: $type),*) $(-> $out)? {
            use $crate::solve::isa::Level;
            #[inline(always)]
            fn body $(<$t: $bound>)? ($($arg: $type),*) $(-> $out)? $body
            #[cfg(target_arch = "x86_64")]
            #[target_feature(enable = "avx2")]
            fn avx2 $(<$t: $bound>)? ($($arg: $type),*) $(-> $out)? { body($($arg),*) }
            #[cfg(target_arch = "x86_64")]
            #[target_feature(enable = "avx512f")]
            fn avx512 $(<$t: $bound>)? ($($arg: $type),*) $(-> $out)? { body($($arg),*) }
            match isa.level() {
                Level::Baseline => body($($arg),*),
                // SAFETY: an `Isa` is only ever made for features that were detected.
                #[cfg(target_arch = "x86_64")]
                Level::Avx2 => unsafe { avx2($($arg),*) },
                // SAFETY: as above.
                #[cfg(target_arch = "x86_64")]
                Level::Avx512 => unsafe { avx512($($arg),*) },
            }
        }
    };
}
pub(crate) use kernel;
