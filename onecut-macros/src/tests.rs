//! The expansion as text, and the parser on arbitrary tokens. The compiler's view of the macros is
//! tested in the `onecut` crate.

use onecut_runtime::Number;
use proc_macro2::{Delimiter, Group, TokenStream};
use quote::{ToTokens, quote};

use crate::ast::Macro;
use crate::run;

#[test]
fn a_model_expands_to_flat_data() {
    let expansion = run(Macro::Model, quote!(renamed containers: <8: 5>; items: <"a" 4: 3>));
    let expected = quote!({
        use renamed::__private as p;
        const VALUE: p::Model<'static> = p::Model::__from_data(p::ModelData {
            problem: p::Problem::__from_data(p::ProblemData {
                containers: const {
                    &[p::ContainerData {
                        length: p::Number::ratio(8u128, 1u64),
                        available: p::Some(5u64),
                        cost: p::Number::ratio(8u128, 1u64),
                        label: p::Label { start: 0usize, len: 0usize },
                    }]
                },
                items: const {
                    &[p::ItemData {
                        length: p::Number::ratio(4u128, 1u64),
                        quantity: 3u64,
                        max_quantity: 3u64,
                        value: p::Number::ratio(4u128, 1u64),
                        label: p::Label { start: 0usize, len: 1usize },
                        ends: [0u32, 0u32],
                    }]
                },
                mitres: const { &[] },
                labels: "a",
                settings: const {
                    &p::Settings {
                        kerf: p::Number::ratio(0u128, 1u64),
                        trim: p::Number::ratio(0u128, 1u64),
                        end_trim: p::Number::ratio(0u128, 1u64),
                        max_pieces: p::None,
                        min_offcut: p::None,
                        forbidden_leftover: p::None,
                        partial: false,
                        length_scale: 1u64,
                        cost_scale: 1u64,
                        value_scale: 1u64,
                    }
                },
            }),
            form: p::Form::Textbook,
            residuals: &[4u64],
            usage_rows: 1usize,
            nodes: b"\x08\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x04\0\0\0\0\0\0\0\x03\0\0\0\0\0\0\0"
                .as_chunks()
                .0,
            cuts: b"\0\0\0\0\x01\0\0\0\x01\0\0\0".as_chunks().0,
            stock: b"\0\0\0\0\x02\0\0\0".as_chunks().0,
            limits: b"\0\0\0\0".as_chunks().0,
            starts: b"\0\0\0\0\x02\0\0\0\x03\0\0\0".as_chunks().0,
            terms: b"\0\0\0\0\x01\0\0\0\x01\0\0\0".as_chunks().0,
        });
        VALUE
    });
    let bare = |text: String| text.replace(' ', "").replace(",}", "}");
    assert_eq!(bare(expansion.to_string()), bare(expected.to_string()));
}

#[test]
fn a_damaged_call_gives_an_expansion_or_an_error() {
    const CALL: &str = r#"< let n = 3 * (1+1) ; containers : < "a" 11 : inf @ 2.5 , n + 1 : 5 > ; items : < 2 : 3 , 4 : 1 , > ;
        kerf : 0.5 ; trim : 1 ; form : reduced ; >"#;
    const STRAY: &str = "- / % .. ..= :: () (-) 0 1e99 3mm 'c' [1] [square,square] mitres = kerv max_pieces gap forbidden_leftover \
         99999999999999999999 0.0000000000000001 N a::B {N} <T>::N ::< # #[doc=1] ! stringify!(a) concat!(,) ->";
    let words: Vec<&str> = CALL.split_whitespace().chain(STRAY.split(' ')).collect();
    let (mut rng, mut expanded) = (fastrand::Rng::with_seed(1), 0);
    for round in 0..5000 {
        let mut call: Vec<&str> = CALL.split_whitespace().collect();
        for _ in 0..rng.usize(1..4) {
            let start = rng.usize(..=call.len());
            let end = call.len().min(start + [0, 1, 1, 30][rng.usize(..4)]);
            call.splice(start..end, rng.choice(&words).copied().filter(|_| rng.bool()));
        }
        let input = format!("root {}", call.join(" "));
        let called = [Macro::Model, Macro::Plan][round % 2];
        let output = run(called, input.parse().unwrap()).to_string();
        let is_expansion = output.contains("VALUE") || output.contains("FixedModel");
        assert!(is_expansion != output.contains("compile_error"), "{input}");
        expanded += usize::from(is_expansion);
    }
    assert!((50..2500).contains(&expanded), "{expanded} calls expanded");
}

/// What a model's expansion says of the kerf that `tokens` come to.
fn with_kerf(tokens: TokenStream) -> String {
    run(Macro::Text, quote!(root containers: <9: inf>; items: <>; trim: 1; kerf: #tokens))
        .to_string()
}

#[test]
fn arithmetic_agrees_with_whole_fractions() {
    /// Text, how tightly it binds, and its numerator and denominator.
    fn random(rng: &mut fastrand::Rng, depth: u32) -> (String, u8, i128, i128) {
        if depth == 0 || rng.u8(..5) == 0 {
            let value = rng.i128(-9..10);
            return (value.to_string(), 2, value, 1);
        }
        let ((left, l, a, b), (right, r, c, d)) = (random(rng, depth - 1), random(rng, depth - 1));
        let (mark, binds, top, bottom) = match rng.u8(..4) {
            0 => ('+', 0, a * d + c * b, b * d),
            1 => ('-', 0, a * d - c * b, b * d),
            2 if c != 0 => ('/', 1, a * d * c.signum(), b * c.abs()),
            _ => ('*', 1, a * c, b * d),
        };
        let wrap = |text: String, needed: bool| if needed { format!("({text})") } else { text };
        (
            format!("{} {mark} {}", wrap(left, l < binds), wrap(right, r <= binds)),
            binds,
            top,
            bottom,
        )
    }
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..2000 {
        let (text, _, top, bottom) = random(&mut rng, 3);
        let size = Number::ratio(top.unsigned_abs(), bottom.try_into().unwrap());
        let expected =
            if top < 0 { "cannot be negative".into() } else { format!("kerf of {size}. ") };
        assert!(with_kerf(text.parse().unwrap()).contains(&expected), "{text}");
    }
}

#[test]
fn long_chains_are_read_and_deep_nesting_is_refused() {
    let chain = format!("{}7{}", "- ".repeat(50_000), " + 1".repeat(50_000));
    assert!(with_kerf(chain.parse().unwrap()).contains("kerf of 50007. "));
    for delimiter in [Delimiter::Parenthesis, Delimiter::None] {
        let nest = |depth: usize| {
            let wrap = |inner, _| Group::new(delimiter, quote!(#inner + 1)).into_token_stream();
            with_kerf((0..depth).fold(quote!(0), wrap))
        };
        assert!(nest(60).contains("kerf of 60. "));
        assert!(nest(1000).contains("nested over 64 deep"));
    }
}

#[test]
fn only_a_let_name_that_rust_would_take_for_a_value_is_refused() {
    let is_refused = |expression: &str| {
        let fragment = Group::new(Delimiter::None, expression.parse().unwrap());
        with_kerf(quote!(2 * (#fragment); let w = 5)).contains("cannot see that `let`")
    };
    for expression in ["w + f()", "f(1, w)", "w as u8", "A[w]", "w.pow(2)", "w + 1u8", "T::<w>::N"]
    {
        assert!(is_refused(expression), "{expression}");
    }
    for expression in ["w + 1", "{ w } + f()", "a.w", "a::w % 2", "w::A", "w(1)", "w!()", "1 as w"]
    {
        assert!(!is_refused(expression), "{expression}");
    }
}

#[test]
fn a_unit_in_a_fragment_is_still_a_slip() {
    let fragment = Group::new(Delimiter::None, "N + 3in".parse().unwrap());
    assert!(with_kerf(fragment.into_token_stream()).contains("remove `in`"));
}
