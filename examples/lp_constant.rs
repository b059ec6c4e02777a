//! Holds a model's text as a constant. Try `cargo run --example lp_constant | lp_solve`.

const LP: &str = onecut::onecut_lp! {
    containers: <11: inf, 10: 5, 7: 5>;
    items: <2: 13, 4: 9, 5: 5>;
    format: lp
};

fn main() {
    print!("{LP}");
}
