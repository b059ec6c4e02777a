//! Repairs a bar whose leftover is not allowed, by handing its room to bars that can take some more.

use super::exchange::draw;
use super::layout::{Bar, Layout};
use crate::solve::instance::Instance;
use crate::solve::random::Random;

/// Swaps tried in one call: about as long as the search for such a bar takes in a shop's order.
const SWAPS: u64 = 256;

/// Swaps pieces of the bar at `at`, or nothing, for longer ones of random other bars that stay
/// allowed. Returns the ticks that this took.
pub(super) fn repair(
    instance: &Instance,
    layout: &mut Layout,
    at: usize,
    random: &mut Random,
) -> u64 {
    for _ in 0..SWAPS {
        let other = random.below(layout.bars.len());
        let Ok([bar, other]) = layout.bars.get_disjoint_mut([at, other]) else { continue };
        if bar.is_sound(instance) {
            break;
        }
        if !other.pieces.is_empty() {
            swap(instance, bar, other, random);
        }
    }
    40 * SWAPS
}

/// Up to two pieces go each way, since a bar may need more pieces as well as longer ones.
fn swap(instance: &Instance, bar: &mut Bar, other: &mut Bar, random: &mut Random) {
    let given = draw(&mut bar.pieces, random.below(3), random);
    let taken = draw(&mut other.pieces, 1 + random.below(2), random);
    let size = |pieces: &[usize]| pieces.iter().map(|&kind| instance.sizes[kind]).sum::<u64>();
    let gain = size(taken).saturating_sub(size(given));
    let (given, taken) = (given.len(), taken.len());
    let stays_allowed = instance.allows(
        other.stock,
        other.load - gain,
        (other.pieces.len() + given - taken) as u64,
    );
    let has_slots = (bar.pieces.len() + taken - given) as u64 <= instance.slots;
    if gain > 0 && gain <= bar.room(instance) && stays_allowed && has_slots {
        (bar.load, other.load) = (bar.load + gain, other.load - gain);
        other.pieces.extend(bar.pieces.drain(..given));
        bar.pieces.extend(other.pieces.drain(..taken));
    }
}
