//! Rust's own values in the macros. Each call is compared with one that has the numbers written out.

#![deny(warnings, clippy::pedantic, clippy::nursery, unused_qualifications, unused_results)]
#![forbid(unsafe_code, long_running_const_eval)]

use core::alloc::Layout;
use core::marker::PhantomData;

use onecut::{ConstPacking, Format, Model, Number, Plan, onecut, onecut_lp, onecut_plan};

const BAR: u64 = 11;
mod order {
    pub const SHORT: usize = 13;
}

/// The kerf that some tokens come to, as text.
macro_rules! kerf {
    ($($tokens:tt)*) => {
        onecut! { containers: <9: inf>; items: <>; kerf: $($tokens)* }.problem().kerf().to_string()
    };
}

#[test]
fn constants_give_the_model_and_the_text_of_literals() {
    const MODEL: Model<'static> = onecut! {
        containers: <BAR: inf, { BAR - 1 }: 5, 7: 5>;
        items: <{ size_of::<u16>() }: order::SHORT, 4: 9, 5: 5>
    };
    const _: () = assert!(MODEL.cuts().len() == 19);
    const LP: &str = onecut_lp! { containers: <BAR: inf>; items: <4: order::SHORT> };
    static CPLEX: &str =
        onecut_lp!(<containers: <BAR: 9>; items: <4: order::SHORT>; format: cplex>);

    assert_eq!(MODEL, onecut! { containers: <11: inf, 10: 5, 7: 5>; items: <2: 13, 4: 9, 5: 5> });
    assert_eq!(LP, onecut_lp! { containers: <11: inf>; items: <4: 13> });
    assert_eq!(CPLEX, onecut_lp! { containers: <11: 9>; items: <4: 13>; format: cplex });
}

#[test]
fn a_constant_stands_wherever_a_number_does() {
    const PRICE: Number = Number::decimal(315, 1);
    const KERF: Number = Number::ratio(1, 8);
    static WIDTH: u16 = 1200;
    const WALL: i8 = -18;
    let model = onecut! {
        let inner = WIDTH + 2 * WALL;
        containers: <2 * WIDTH: inf @ PRICE, "rack" WIDTH: BAR - 9 @ PRICE / 3>;
        items: <"shelf" inner: -WALL / 3, "slat" inner / 3: 4, 43 + KERF: 1, WIDTH * 9: BAR - 11>;
        kerf: KERF; trim: WIDTH / 100; end_trim: -(WALL + 13); min_offcut: WIDTH / 4;
        form: reduced
    };
    let literal = onecut! {
        containers: <2400: inf @ 31.5, "rack" 1200: 2 @ 10.5>;
        items: <"shelf" 1164: 6, "slat" 388: 4, 43.125: 1, 10800: 0>;
        kerf: 0.125; trim: 12; end_trim: 5; min_offcut: 300;
        form: reduced
    };
    assert_eq!(model, literal);
}

#[test]
fn every_integer_type_keeps_its_value() {
    assert_eq!(kerf!(u8::MAX - i8::MIN + u16::MAX - i16::MIN), "98686");
    assert_eq!(kerf!(u32::MAX + i32::MIN + { -1isize } + { 2usize }), "2147483648");
    assert_eq!(kerf!(u64::MAX + i64::MIN - i64::MAX + 3), "3");
    assert_eq!(kerf!(u128::MAX + i128::MIN - i128::MAX + 4), "4");
}

#[test]
fn braces_have_the_arithmetic_of_rust_and_the_call_stays_exact() {
    assert_eq!(kerf!(BAR / 2), "5.5");
    assert_eq!(kerf!({ BAR / 2 }), "5");
    assert_eq!(kerf!({ 7 / 2 } / 2), "1.5");
    assert_eq!(kerf!({ 1 << 40 }), "1099511627776");
    assert_eq!(kerf!({ if BAR > 3 { 3 } else { 4 } }), "3");
    assert_eq!(kerf!({ onecut! { containers: <BAR: inf>; items: <4: 1> }.cuts().len() }), "2");
}

trait Record {
    const SIZE: usize;
}

struct Page<T, const N: usize>(PhantomData<T>);

impl<T, const N: usize> Record for Page<T, N> {
    const SIZE: usize = N * size_of::<T>();
}

impl<T, const N: usize> Page<T, N> {
    const SPARE: u8 = 2;
    const MODEL: Model<'static> = onecut! {
        containers: <Self::SIZE: inf>;
        items: <{ size_of::<T>() }: N, <Self as Record>::SIZE - Self::SPARE: 1>
    };
    const SLOTS: ConstPacking<N> = onecut::pack_layouts(8, [Layout::new::<T>(); N]);
}

const fn text<R: Record, const COUNT: u64>() -> &'static str {
    onecut_lp! { containers: <100: inf>; items: <R::SIZE: COUNT> }
}

#[test]
fn generic_parameters_and_associated_constants_are_in_scope() {
    assert_eq!(Page::<u32, 3>::MODEL, onecut! { containers: <12: inf>; items: <4: 3, 10: 1> });
    assert_eq!(Page::<u8, 90>::MODEL, onecut! { containers: <90: inf>; items: <1: 90, 88: 1> });
    assert_eq!(text::<Page<u16, 7>, 5>(), onecut_lp! { containers: <100: inf>; items: <14: 5> });
    assert_eq!(Page::<u32, 5>::SLOTS.bin_count(), 3);
}

#[test]
#[allow(unused_qualifications)]
fn a_path_may_have_any_form() {
    let model = onecut! {
        containers: <<Page<u8, 40> as Record>::SIZE: inf, crate::BAR: ::core::primitive::u8::BITS>;
        items: <Page::<Option<u8>, 3>::SIZE: self::order::SHORT, 5: <Page<fn() -> u8, 1>>::SPARE>;
        kerf: ::core::primitive::u8::MIN
    };
    assert_eq!(model, onecut! { containers: <40: inf, 11: 8>; items: <6: 13, 5: 2> });
}

#[test]
#[allow(non_upper_case_globals, non_snake_case)]
fn names_do_not_clash() {
    mod p {
        pub const VALUE: u8 = 3;
    }
    const VALUE: u8 = 4;
    const built: u8 = 5;
    const widths: u8 = 6;
    const inn: u8 = 2;
    assert_eq!(kerf!(p::VALUE + VALUE + built), "12");
    assert_eq!(kerf!(inn * in; let in = 25.4), "50.8");
    let model = onecut! {
        let BAR = { BAR } + 1;
        let width = widths * 2;
        let VALUE = 1;
        containers: <BAR + width: inf>;
        items: <widths: VALUE, { BAR }: { VALUE }>
    };
    assert_eq!(model, onecut! { containers: <24: inf>; items: <6: 1, 11: 4> });
}

#[test]
fn a_let_hides_a_constant_and_braces_reach_it() {
    const W: usize = 20;
    mod other {
        pub const W: usize = 7;
    }
    macro_rules! beside_let {
        ($x:expr) => {
            kerf!($x; let W = 50; let len = 1)
        };
    }
    assert_eq!(beside_let!(W), "50");
    assert_eq!(beside_let!(W / 2), "25");
    assert_eq!(beside_let!(W + { size_of::<u8>() }), "51");
    assert_eq!(beside_let!({ W }), "20");
    assert_eq!(beside_let!({ W + size_of::<u8>() }), "21");
    assert_eq!(beside_let!(other::W + "ab".len()), "9");
}

#[test]
fn a_constant_may_be_named_like_inf() {
    const INF: u8 = 3;
    let model = onecut! { containers: <10: INF>; items: <4: 1> };
    assert_eq!(model, onecut! { containers: <10: 3>; items: <4: 1> });
}

#[test]
fn a_fragment_may_be_any_constant_expression() {
    const SIZES: [u8; 2] = [3, 9];
    macro_rules! doubled {
        ($x:expr) => {
            [kerf!($x * 2), kerf!({ $x * 2 })]
        };
    }
    macro_rules! size {
        ($type:ty, $path:path) => {
            kerf!(<$type>::SIZE + $path + $crate::BAR)
        };
    }
    assert_eq!(doubled!(BAR - 1), ["20", "20"]);
    assert_eq!(doubled!(BAR / 2), ["11", "10"]);
    assert_eq!(doubled!(order::SHORT), ["26", "26"]);
    assert_eq!(doubled!(size_of::<Result<u8, u8>>() + 1), ["6", "6"]);
    assert_eq!(doubled!(1 + (BAR % 4)), ["8", "8"]);
    assert_eq!(doubled!(BAR << 1), ["44", "44"]);
    assert_eq!(doubled!(SIZES[1] as usize), ["18", "18"]);
    assert_eq!(doubled!(SIZES[0]), ["6", "6"]);
    assert_eq!(doubled!(BAR + 1u64), ["24", "24"]);
    assert_eq!(doubled!((BAR - 2) / 2u64), ["8", "8"]);
    assert_eq!(doubled!(3usize), ["6", "6"]);
    assert_eq!(doubled!(b'b' - b'a'), ["2", "2"]);
    assert_eq!(size!(Page<u16, 2>, Page::<u8, 1>::SPARE), "17");
}

#[test]
fn a_wrapper_macro_can_name_and_document_its_items() {
    macro_rules! records {
        ($call:ident, $($(#[$doc:meta])* $name:ident: $size:expr),*) => {
            $call! {
                /// A section may have a comment too.
                containers: <concat!("page ", 0, stringify!(a)) 64: inf>;
                items: <$($(#[$doc])* ::core::stringify!($name) $size: 1),*>
            }
        };
    }
    const MODEL: Model<'static> = records! {
        onecut,
        /// The first.
        /// It has two lines.
        header: size_of::<u64>(),
        body: 8
    };
    const PLAN: Plan<'static> = records!(onecut_plan, header: 40, body: 30, footer: 20);
    const _: () = assert!(matches!(MODEL.problem().item_index("body"), Some(1)));
    const _: () = assert!(PLAN.locate("header").is_some() && PLAN.locate("heade").is_none());

    let literal = onecut! { containers: <"page 0a" 64: inf>; items: <"header" 8: 1, "body" 8: 1> };
    assert_eq!(MODEL, literal);
}

#[test]
#[allow(unused_qualifications)]
fn a_fragment_may_be_a_label_or_a_type_to_spell() {
    macro_rules! labelled {
        ($label:literal, $type:ty) => {{
            let model = onecut! {
                containers: <$label ::core::primitive::u8::MAX: inf>;
                items: <stringify!($type) { size_of::<$type>() }: 1>
            };
            assert_eq!(model.problem().containers().get(0).unwrap().label(), Some($label));
            assert_eq!(model.problem().item_index(stringify!($type)), Some(0));
        }};
    }
    labelled!("page", Option<&'static [u8; 4]>);
    labelled!("bank", (u8, fn(u16) -> u32));
}

/// The `nth` number of a seeded sequence, from `least` to `most`. This is `SplitMix64`.
const fn draw(seed: u64, nth: u64, least: u64, most: u64) -> u64 {
    let mut bits = (seed * 100 + nth + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    bits = (bits ^ (bits >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    bits = (bits ^ (bits >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    least + (bits ^ (bits >> 31)) % (most - least + 1)
}

/// Has the compiler build a random problem's model and text, and builds them again at run time.
fn both_ways<const SEED: u64>() {
    use onecut::{Container, Form, Item, ModelOptions, Problem};

    macro_rules! random {
        ($call:ident, $form:ident) => {
            $call! {
                let bar = { draw(SEED, 0, 24, 40) };
                let shared = { draw(SEED, 1, 6, 30) } / 2;
                containers: <
                    bar: inf @ { draw(SEED, 2, 1, 9999) } / 100,
                    "rack" bar: { draw(SEED, 3, 0, 3) } @ { draw(SEED, 4, 0, 5) } / 3,
                    { draw(SEED, 5, 1, 23) }: { draw(SEED, 6, 0, 4) },
                >;
                items: <
                    "a" shared: { draw(SEED, 7, 0, 5) },
                    "ä*" shared: { draw(SEED, 8, 1, 3) },
                    { draw(SEED, 9, 2, 20) }: { draw(SEED, 10, 0, 30) },
                    "d" { draw(SEED, 11, 4, 9) }: 2,
                >;
                kerf: { draw(SEED, 12, 0, 2) } / 2;
                trim: { draw(SEED, 13, 0, 2) };
                end_trim: { draw(SEED, 14, 0, 1) };
                form: $form
            }
        };
    }
    let draw = |nth, least, most| draw(SEED, nth, least, most);
    let part = |nth, least, most, parts| Number::ratio(draw(nth, least, most).into(), parts);
    let bar = Container::new(draw(0, 24, 40));
    let problem = Problem::builder()
        .container(bar.with_cost(part(2, 1, 9999, 100)))
        .container(bar.with_label("rack").with_available(draw(3, 0, 3)).with_cost(part(4, 0, 5, 3)))
        .container(Container::new(draw(5, 1, 23)).with_available(draw(6, 0, 4)))
        .item(Item::new(part(1, 6, 30, 2), draw(7, 0, 5)).with_label("a"))
        .item(Item::new(part(1, 6, 30, 2), draw(8, 1, 3)).with_label("ä*"))
        .item(Item::new(draw(9, 2, 20), draw(10, 0, 30)))
        .item(Item::new(draw(11, 4, 9), 2).with_label("d"))
        .kerf(part(12, 0, 2, 2))
        .trim(draw(13, 0, 2))
        .end_trim(draw(14, 0, 1))
        .build()
        .unwrap();
    for (form, model, text) in [
        (Form::Textbook, random!(onecut, textbook), random!(onecut_lp, textbook)),
        (Form::Reduced, random!(onecut, reduced), random!(onecut_lp, reduced)),
    ] {
        let expected = problem.model_with(ModelOptions::new().form(form)).unwrap();
        assert_eq!(model, expected.view(), "seed {SEED}");
        assert_eq!(text, expected.view().render(Format::Lp).to_string(), "seed {SEED}");
    }
}

#[test]
fn the_compiler_and_the_builder_agree_on_random_problems() {
    macro_rules! seeds {
        ($($seed:literal)*) => {
            $(both_ways::<$seed>();)*
        };
    }
    seeds!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19);
}
