//! Each early bound against the optimum of small instances, whose own search uses none of them.

use fastrand::Rng;

use super::unbounded_knapsack::Table;
use super::{coarse, lagrangian, whole_bars};
use crate::solve::budget::Budget;
use crate::solve::instance::samples::random_instance;
use crate::solve::instance::{Instance, Stock, UNLIMITED};
use crate::solve::isa::Isa;
use crate::solve::proof::cover::IMPOSSIBLE;
use crate::solve::proof::gap::Gap;
use crate::solve::proof::incumbent::Incumbent;
use crate::solve::proof::node::Node;
use crate::solve::proof::pricing::Pricer;
use crate::solve::proof::worker::{Update, Worker};
use crate::solve::search::Search;

fn optimum(instance: &Instance) -> u128 {
    let search = Search {
        isa: Isa::widest(),
        instance,
        threads: 1,
        gap: Gap::default(),
        cutoff: IMPOSSIBLE,
    };
    search.run(&mut Budget::unlimited(), &mut |_| ()).unwrap()
}

/// The first bound, and the one that `raise` reports.
fn bounds(instance: &Instance, raise: impl Fn(&mut Worker<'_, '_>, &mut Node)) -> (u128, u128) {
    let (isa, mut root) = (Isa::widest(), Node::root(instance));
    let (pricer, listener, first) = (&mut Pricer::new(isa), &mut |_: Update<'_>| (), root.bound);
    let mut worker = Worker::new(
        instance,
        Incumbent::new(IMPOSSIBLE, Gap::default()),
        Budget::unlimited(),
        pricer,
        listener,
    );
    raise(&mut worker, &mut root);
    (first, worker.bound())
}

/// A third have a leftover limit and extra pieces.
fn small(rng: &mut Rng) -> Instance {
    let mut instance = random_instance(rng, 7, 3);
    if rng.u8(..3) == 0 {
        instance.forbidden = rng.u64(1..10)..rng.u64(10..25);
        instance.extra.fill_with(|| rng.u64(..2));
    }
    instance
}

#[test]
fn the_rack_bound_is_true_and_often_beats_the_first() {
    let (mut rng, mut raised) = (Rng::with_seed(1), 0);
    for round in 0..120 {
        let mut instance = small(&mut rng);
        // Some have sizes that are no whole number of cells, and one below a cell.
        if round % 20 == 0 {
            instance.sizes.iter_mut().for_each(|size| *size = *size * 1000 - rng.u64(..999));
            instance.stocks.iter_mut().for_each(|stock| stock.capacity *= 1000);
            *instance.sizes.last_mut().unwrap() = 1;
        }
        let (first, bound) = bounds(&instance, |worker, root| {
            lagrangian::ascend(worker, root, Table::new(worker.instance)).unwrap();
        });
        assert!(bound <= optimum(&instance), "{instance:?}");
        raised += usize::from(bound > first);
    }
    assert!(raised >= 5, "{raised}");
}

#[test]
fn a_coarse_order_keeps_its_pieces_and_costs_no_more() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..100 {
        let (instance, grades) = (small(&mut rng), rng.usize(1..6));
        let coarse = coarse::rounded_down(&instance, grades);
        assert!(coarse.sizes.len() <= grades);
        assert_eq!(coarse.pieces(), instance.demand.iter().sum::<u64>());
        assert!(optimum(&coarse) <= optimum(&instance), "{instance:?}");
    }
}

#[test]
fn the_long_search_finds_the_cheapest_mix_of_a_price_list() {
    let list = [(7003, 368), (6503, 341), (6003, 315)];
    let stocks = list.map(|(capacity, cost)| Stock { capacity, cost, available: UNLIMITED });
    let need = 481_287u64;
    let instance = Instance::plain([1].into(), [need].into(), stocks.into());
    let cost = |(long, middle): (u64, u64)| {
        368 * long
            + 341 * middle
            + 315 * need.saturating_sub(7003 * long + 6503 * middle).div_ceil(6003)
    };
    let cheapest =
        (0..80).flat_map(|long| (0..80).map(move |middle| (long, middle))).map(cost).min();
    let (_, bound) =
        bounds(&instance, |worker, root| whole_bars::report_bound(worker, root, u64::MAX));
    assert_eq!(Some(bound), cheapest.map(u128::from));
}
