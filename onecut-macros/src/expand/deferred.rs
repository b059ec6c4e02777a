//! The expansion of a call with a Rust value: constant evaluation that builds its model.
//!
//! It is a chain of `const` blocks, for three reasons. A block sees the generic parameters around it,
//! which a `const` item does not. It declares no name that could hide one of the user's. And rustc
//! limits the steps of each block by itself.

use std::collections::BTreeMap;

use onecut_runtime::__private::{MAX_RESIDUALS, MAX_TABLE_BYTES, MAX_TEXT_BYTES, Operator, Signed};
use onecut_runtime::{Form, Format, Number};
use proc_macro2::{Delimiter, Group, Ident, Literal, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};
use syn::Lit;

use super::data::option;
use super::place::{Place, located};
use crate::ast::{Call, Entry, RustValue, Spanned, Step};

/// The model of `call`, which has no mistake that the macro can see.
pub(crate) fn model(root: &TokenStream, call: &Call) -> TokenStream {
    let model = model_block(call);
    quote!({ use #root::__private as __onecut; #model })
}

/// That model as text, in one of the two LP formats.
pub(crate) fn text(root: &TokenStream, call: &Call) -> TokenStream {
    let model = model_block(call);
    let format = if call.format == Format::Cplex { quote!(Cplex) } else { quote!(Lp) };
    let text =
        at_order(call, quote!(__onecut::FixedText::new), quote!(#model, __onecut::Format::#format));
    let ascii = ladder(quote!(ascii_len), quote!(ascii), &TEXT);
    quote!({
        use #root::__private as __onecut;
        const {
            __onecut::TextParts::finish(const {
                let __onecut_built = #text;
                __onecut::TextParts { ascii: #ascii }
            })
        }
    })
}

fn model_block(call: &Call) -> TokenStream {
    let stored = stored_block(call);
    let form = if call.form == Form::Reduced { quote!(Reduced) } else { quote!(Textbook) };
    let arguments = quote!(__onecut::Stored::problem(#stored), __onecut::Form::#form);
    let model = at_order(call, quote!(__onecut::FixedModel::new), arguments);
    let residuals = ladder(quote!(residuals_len), quote!(residuals), &RESIDUALS);
    let tables = ladder(quote!(tables_len), quote!(tables), &TABLES);
    quote!(const {
        __onecut::ModelParts::finish(const {
            let __onecut_built = #model;
            __onecut::ModelParts {
                outline: __onecut_built.outline(),
                residuals: #residuals,
                tables: #tables,
            }
        })
    })
}

/// A call of `function` whose failure underlines the section `items`.
fn at_order(call: &Call, function: TokenStream, arguments: TokenStream) -> TokenStream {
    call_at(&Place::of_tokens("", call.order_tokens()), function, arguments)
}

fn call_at(place: &Place, function: TokenStream, arguments: TokenStream) -> TokenStream {
    let function = function.into_iter().map(|mut token| {
        token.set_span(place.first);
        token
    });
    let arguments = quote_spanned!(place.last=> (#arguments));
    quote!(#(#function)* #arguments)
}

/// The lengths that one array of a constant may have.
struct Ladder {
    shortest: usize,
    element_bytes: usize,
    /// The runtime's limit on this host, and its name, by which the target's own is found.
    limit: (usize, &'static str),
}

const RESIDUALS: Ladder =
    Ladder { shortest: 8, element_bytes: 8, limit: (MAX_RESIDUALS, "MAX_RESIDUALS") };
const TABLES: Ladder =
    Ladder { shortest: 128, element_bytes: 1, limit: (MAX_TABLE_BYTES, "MAX_TABLE_BYTES") };
const TEXT: Ladder =
    Ladder { shortest: 256, element_bytes: 1, limit: (MAX_TEXT_BYTES, "MAX_TEXT_BYTES") };

/// A reference to the shortest `copy` that has `len` elements. A constant keeps only the array
/// of the arm that it takes. Each is a quarter longer than the last, which bounds the padding.
fn ladder(len: TokenStream, copy: TokenStream, ladder: &Ladder) -> TokenStream {
    let mut arms = TokenStream::new();
    let mut least = 0;
    let mut length = ladder.shortest;
    while length < ladder.limit.0 {
        if length * ladder.element_bytes > i16::MAX as usize {
            arms.extend(quote!(#[cfg(not(target_pointer_width = "16"))]));
        }
        arms.extend(quote!(#least..=#length => &__onecut_built.#copy::<#length>(),));
        least = length + 1;
        length += length / 4;
    }
    let limit = Ident::new(ladder.limit.1, located(None));
    quote!(match __onecut_built.#len() {
        #arms
        _ => &__onecut_built.#copy::<{ __onecut::#limit }>(),
    })
}

/// The block that checks the call and holds its problem.
fn stored_block(call: &Call) -> TokenStream {
    let mut parts = Parts::default();
    parts.steps.extend(call.deferred.steps.iter().map(step));
    parts.blame(quote!(Items), &Place::of_tokens("", call.order_tokens()));
    parts.blame(quote!(Containers), &Place::of_tokens("", call.stock_tokens()));
    let mut names = Vec::new();
    for (index, name) in call.deferred.names.iter().enumerate() {
        parts.blame(quote!(Name(#index)), &Place::of_tokens("", &name.tokens));
        names.push(name.value);
    }
    let rules = &call.rules;
    let kerf = parts.setting("kerf: ", quote!(Kerf), &rules.kerf);
    let trim = parts.setting("trim: ", quote!(Trim), &rules.trim);
    let end_trim = parts.setting("end_trim: ", quote!(EndTrim), &rules.end_trim);
    let min_offcut = parts.setting("min_offcut: ", quote!(MinOffcut), &rules.min_offcut);
    let containers = parts.entries("containers", quote!(Container), call.entries(true));
    let items = parts.entries("items", quote!(Item), call.entries(false));
    let Parts { steps, labels, blames } = parts;
    quote!(const {
        let __onecut_checked = __onecut::Call {
            values: const { &__onecut::evaluate([#(#steps),*]) },
            names: &[#(#names),*],
            kerf: #kerf,
            trim: #trim,
            end_trim: #end_trim,
            min_offcut: #min_offcut,
            containers: [#(#containers),*],
            items: [#(#items),*],
            labels: #labels,
        }
        .check();
        #(#blames;)*
        &__onecut_checked.finish()
    })
}

/// What the entries and the settings of a call add to its block.
#[derive(Default)]
struct Parts {
    steps: Vec<TokenStream>,
    labels: String,
    blames: Vec<TokenStream>,
}

impl Parts {
    fn blame(&mut self, site: TokenStream, place: &Place) {
        let name = &place.name;
        let arguments = quote!(&__onecut_checked, __onecut::Site::#site, #name);
        self.blames.push(call_at(place, quote!(__onecut::Checked::blame), arguments));
    }

    /// The position of the step that gives `number`.
    fn position<T: Copy + Into<Number>>(&mut self, number: &Spanned<T>) -> usize {
        number.step.unwrap_or_else(|| {
            self.steps.push(step(&Step::Known(Signed::new(false, number.value.into()))));
            self.steps.len() - 1
        })
    }

    fn setting(
        &mut self,
        prefix: &str,
        site: TokenStream,
        setting: &Option<Spanned<Number>>,
    ) -> TokenStream {
        let position = setting.as_ref().map(|setting| {
            self.blame(site, &Place::of_tokens(prefix, &setting.tokens));
            self.position(setting)
        });
        option(quote!(__onecut), position)
    }

    fn entries(&mut self, list: &str, site: TokenStream, entries: &[Entry]) -> Vec<TokenStream> {
        let mut last_with_label = BTreeMap::new();
        let mut written = Vec::new();
        for (index, entry) in entries.iter().enumerate() {
            self.blame(quote!(#site(#index)), &Place::of_entry(list, index, entry));
            let start = self.labels.len();
            let len = entry.label.len();
            self.labels.push_str(&entry.label);
            let namesake = option(quote!(__onecut), last_with_label.insert(&entry.label, index));
            let length = self.position(&entry.length);
            let count = option(quote!(__onecut), entry.count.as_ref().map(|it| self.position(it)));
            let cost = entry.amount.as_ref().map_or(length, |cost| self.position(cost));
            written.push(quote!(__onecut::Entry {
                label: __onecut::Label { start: #start, len: #len },
                namesake: #namesake,
                length: #length,
                count: #count,
                cost: #cost,
            }));
        }
        written
    }
}

fn step(step: &Step) -> TokenStream {
    match step {
        Step::Known(Signed { negative, size }) => {
            let (numerator, denominator) = (size.numerator(), size.denominator());
            quote!(__onecut::Step::Known(#negative, #numerator, #denominator))
        }
        Step::Rust(value) => rust_value(value),
        Step::Apply(operator, left, right) => {
            let operator = match operator {
                Operator::Add => quote!(Add),
                Operator::Subtract => quote!(Subtract),
                Operator::Multiply => quote!(Multiply),
                Operator::Divide => quote!(Divide),
            };
            quote!(__onecut::Step::Apply(__onecut::Operator::#operator, #left, #right))
        }
    }
}

fn rust_value(RustValue { token, similar_name }: &RustValue) -> TokenStream {
    let mut body = match token {
        TokenTree::Group(group) => group.stream(),
        name => name.to_token_stream(),
    };
    // Only the compiler knows whether a name is a constant. If it is not, the compiler suggests
    // the similar name that is declared here.
    if let Some(name) = similar_name.as_ref().and_then(item_name) {
        body = quote_spanned!(name.span()=> const #name: __onecut::u8 = 0; #body);
    }
    // Rust would make `{ 1 << 40 }` an `i32`, where nothing else gives it a type.
    let integer = is_untyped(body.clone()).then(|| quote!(::<__onecut::i128>));
    let mut block = Group::new(Delimiter::Brace, body);
    block.set_span(located(Some(token)));
    quote!(__onecut::Step::constant #integer (#block))
}

/// A `let` name as the name of an item. A call may bind a keyword, as in `let in = 25.4`.
fn item_name(name: &Ident) -> Option<Ident> {
    let text = name.to_string();
    let text = text.trim_start_matches("r#");
    let can_be_raw = !["_", "self", "Self", "super", "crate", "$crate"].contains(&text);
    can_be_raw.then(|| Ident::new_raw(text, located(Some(&name.clone().into()))))
}

/// Whether `expression` has only operators and whole literals without a suffix.
fn is_untyped(expression: TokenStream) -> bool {
    let is_plain =
        |literal: Literal| matches!(Lit::new(literal), Lit::Int(int) if int.suffix().is_empty());
    let mut open = vec![expression];
    while let Some(stream) = open.pop() {
        for token in stream {
            match token {
                TokenTree::Group(group) => open.push(group.stream()),
                TokenTree::Literal(literal) if is_plain(literal.clone()) => {}
                TokenTree::Punct(_) => {}
                _ => return false,
            }
        }
    }
    true
}
