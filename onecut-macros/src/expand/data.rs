//! From a model or a plan to an expression of constant data.
//!
//! `root` is the path of the `onecut` crate. Everything else is named through it.

use onecut_runtime::__private::{
    ContainerData, CountData, ItemData, Label, MitreData, ModelData, PatternData,
};
use onecut_runtime::__private::{PlanData, ProblemData, RunData, Settings};
use onecut_runtime::{Form, Format, Model, Number, Plan, Problem};
use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};

pub(crate) fn text(model: Model<'_>, format: Format) -> TokenStream {
    model.render(format).to_string().into_token_stream()
}

pub(crate) fn model(root: &TokenStream, model: Model<'_>) -> TokenStream {
    let ModelData {
        problem,
        form,
        residuals,
        usage_rows,
        nodes,
        cuts,
        stock,
        limits,
        starts,
        terms,
    } = model.__data();
    let problem = self::problem(problem);
    let form = if form == Form::Reduced { quote!(Reduced) } else { quote!(Textbook) };
    let nodes = packed(nodes);
    let [cuts, stock, limits, starts, terms] = [cuts, stock, limits, starts, terms].map(packed);
    let value = quote! {
        p::Model::__from_data(p::ModelData {
            problem: #problem,
            form: p::Form::#form,
            residuals: &[#(#residuals),*],
            usage_rows: #usage_rows,
            nodes: #nodes,
            cuts: #cuts,
            stock: #stock,
            limits: #limits,
            starts: #starts,
            terms: #terms,
        })
    };
    constant(root, quote!(Model), value)
}

pub(crate) fn plan(root: &TokenStream, plan: Plan<'_>) -> TokenStream {
    let PlanData { problem, patterns, runs, counts, uncut, cost, lower_bound, value, value_bound } =
        plan.__data();
    let problem = self::problem(problem);
    let patterns = patterns.iter().map(|PatternData { container, count, first_run, runs }| {
        quote!(p::PatternData { container: #container, count: #count, first_run: #first_run, runs: #runs })
    });
    let runs = runs.iter().map(|RunData { item, count, start, turned, shares_cut }| {
        quote! {
            p::RunData {
                item: #item,
                count: #count,
                start: #start,
                turned: #turned,
                shares_cut: #shares_cut,
            }
        }
    });
    let counts = counts
        .iter()
        .map(|CountData { item, count }| quote!(p::CountData { item: #item, count: #count }));
    let value = quote! {
        p::Plan::__from_data(p::PlanData {
            problem: #problem,
            patterns: &[#(#patterns),*],
            runs: &[#(#runs),*],
            counts: &[#(#counts),*],
            uncut: #uncut,
            cost: #cost,
            lower_bound: #lower_bound,
            value: #value,
            value_bound: #value_bound,
        })
    };
    constant(root, quote!(Plan), value)
}

/// `value`, in a form that makes Cargo rebuild the crate when one of the files at `paths` changes.
/// The compiler notes each included file, and leaves its unused bytes out of the program.
/// `warnings` are the statements that warn of doubts about those files.
pub(crate) fn tracked(
    root: &TokenStream,
    paths: &[String],
    warnings: TokenStream,
    value: TokenStream,
) -> TokenStream {
    if paths.is_empty() {
        return value;
    }
    quote!({
        #(const _: &[#root::__private::u8] = #root::__private::include_bytes!(#paths);)*
        #warnings
        #value
    })
}

/// A named constant, so that the value is computed at compile time wherever the call stands.
fn constant(root: &TokenStream, view: TokenStream, value: TokenStream) -> TokenStream {
    quote!({
        use #root::__private as p;
        const VALUE: p::#view<'static> = #value;
        VALUE
    })
}

fn problem(problem: Problem<'_>) -> TokenStream {
    let ProblemData { containers, items, mitres, labels, settings } = problem.__data();
    let containers = containers.iter().map(|&ContainerData { length, available, cost, label }| {
        let (length, cost, label) = (number(length), number(cost), self::label(label));
        let available = option(quote!(p), available);
        quote!(p::ContainerData { length: #length, available: #available, cost: #cost, label: #label })
    });
    let items =
        items.iter().map(|&ItemData { length, quantity, max_quantity, value, label, ends }| {
            let (length, value, label) = (number(length), number(value), self::label(label));
            quote! {
                p::ItemData {
                    length: #length,
                    quantity: #quantity,
                    max_quantity: #max_quantity,
                    value: #value,
                    label: #label,
                    ends: [#(#ends),*],
                }
            }
        });
    let mitres = mitres.iter().map(|&MitreData { name, saving }| {
        let (name, saving) = (label(name), number(saving));
        quote!(p::MitreData { name: #name, saving: #saving })
    });
    let settings = self::settings(*settings);
    quote! {
        p::Problem::__from_data(p::ProblemData {
            containers: const { &[#(#containers),*] },
            items: const { &[#(#items),*] },
            mitres: const { &[#(#mitres),*] },
            labels: #labels,
            settings: const { &#settings },
        })
    }
}

fn settings(settings: Settings) -> TokenStream {
    let Settings { kerf, trim, end_trim, max_pieces, min_offcut, partial, .. } = settings;
    let Settings { forbidden_leftover, length_scale, cost_scale, value_scale, .. } = settings;
    let [kerf, trim, end_trim] = [kerf, trim, end_trim].map(number);
    let forbidden_leftover = option(
        quote!(p),
        forbidden_leftover.map(|(above, below)| {
            let (above, below) = (number(above), option(quote!(p), below.map(number)));
            quote!((#above, #below))
        }),
    );
    let (max_pieces, min_offcut) =
        (option(quote!(p), max_pieces), option(quote!(p), min_offcut.map(number)));
    quote! {
        p::Settings {
            kerf: #kerf,
            trim: #trim,
            end_trim: #end_trim,
            max_pieces: #max_pieces,
            min_offcut: #min_offcut,
            forbidden_leftover: #forbidden_leftover,
            partial: #partial,
            length_scale: #length_scale,
            cost_scale: #cost_scale,
            value_scale: #value_scale,
        }
    }
}

fn number(number: Number) -> TokenStream {
    let (numerator, denominator) = (number.numerator(), number.denominator());
    quote!(p::Number::ratio(#numerator, #denominator))
}

fn label(Label { start, len }: Label) -> TokenStream {
    quote!(p::Label { start: #start, len: #len })
}

/// `value`, with its variant named through the module `private`.
pub(super) fn option(private: TokenStream, value: Option<impl ToTokens>) -> TokenStream {
    value.map_or_else(|| quote!(#private::None), |value| quote!(#private::Some(#value)))
}

/// A whole table as one token.
fn packed<const N: usize>(table: &[[u8; N]]) -> TokenStream {
    let bytes = Literal::byte_string(table.as_flattened());
    quote!(#bytes.as_chunks().0)
}
