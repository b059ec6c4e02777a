//! What the prices of a stock file are for, and which of its rows are read.

use onecut_job::{File, Request, option};

use crate::support::{entries, notes, refusal};

fn with_stock(stock: &str) -> Request {
    let mut request = Request::default();
    request.items = entries("1000mm:2");
    request.stock_files = vec![File::new("stock", stock)];
    request
}

#[track_caller]
fn costs(request: &Request) -> Vec<String> {
    let job = request.read().unwrap();
    job.stock().iter().map(|stock| stock.container().cost().to_string()).collect()
}

/// A bar of 20 ft that weighs 200 lb, at a price of 3.
fn priced_under(caption: &str) -> Request {
    with_stock(&format!("Length (ft);lb/ft;{caption}\n20;10;3"))
}

#[test]
fn a_header_says_what_its_prices_are_for() {
    for (captions, cost) in [
        (&["$/ft", "Rate/ft", "USD per foot", "Price per linear foot", "$ / LF"][..], "60"),
        (&["€/m", "Rate/m", "EUR/lfm", "Price per running metre", "Цена за 1 м"], "18.288"),
        (&["$/lb", "Rate (lb)"], "600"),
        (&["$/cwt", "Price per cwt"], "6"),
        (&["€/kg"], "272.155422"),
        (&["$", "Rate", "€/pc", "Unit rate", "Price per bar", "Price 2024", "Price in EUR"], "3"),
    ] {
        for caption in captions {
            assert_eq!(costs(&priced_under(caption)), [cost], "{caption}");
        }
    }
}

#[test]
fn the_rate_of_something_else_is_no_price() {
    assert_eq!(costs(&with_stock("Length (mm),Qty,Scrap rate\n6000,2,0.5")), ["6000"]);
}

#[test]
fn a_price_for_an_unknown_measure_is_never_that_of_a_bar() {
    for caption in [
        "Price per board foot",
        "$/bf",
        "Price MBF",
        "Price per sq ft",
        "Price per square metre",
        "€/m³",
        "Price per 100 ft",
        "Price (100 kg)",
        "Price per 10 pcs",
        "Price per bundle",
        "Price/ton",
    ] {
        let mut request = priced_under(caption);
        assert!(refusal(&request).contains("unclear what the prices"), "{caption}");
        request.set(option::STOCK_COLUMN, "", "cost=C").unwrap();
        assert!(refusal(&request).contains("unclear what the prices"), "{caption}");
    }
    for caption in ["Price per stick", "Preis/Gebinde"] {
        assert_eq!(priced_under(caption).read().unwrap().doubts().len(), 1, "{caption}");
    }
    let mut own_length = priced_under("Price per bar (20 ft)");
    own_length.set(option::STOCK_COLUMN, "", "cost=C").unwrap();
    assert_eq!(costs(&own_length), ["3"]);
}

#[test]
fn a_column_that_is_named_as_the_price_goes_first() {
    assert_eq!(costs(&with_stock("Length (mm),$/m,Dealer price\n6000,4,25")), ["25"]);
}

#[test]
fn a_column_says_what_each_price_is_for() {
    for header in ["Price,Price unit", "Unit price,Price per", "Rate,Per", "Price,UOM"] {
        let rows = "6000,12,m\n6000,12,€/m\n6000,12,each\n6000,12/bar,per m";
        let stock = with_stock(&format!("Length (mm),{header}\n{rows}"));
        assert_eq!(costs(&stock), ["72", "72", "12", "12"], "{header}");
        let stock = with_stock(&format!("Length (mm),{header}\n6000,12,MBF"));
        assert!(refusal(&stock).contains("`MBF` is not a unit of a price"), "{header}");
    }
    assert_eq!(costs(&with_stock("Length (mm),Price,Basis\n6000,12,per m")), ["72"]);
    assert_eq!(costs(&with_stock("Length (mm),Price,Price unit\n6000,12,EUR")), ["12"]);
}

#[test]
fn a_remark_on_a_price_must_agree_with_it() {
    let priced = |price: &str| with_stock(&format!("Length (mm);Price\n4000;{price}"));
    for price in
        ["9,60 € (2,40 €/m)", "2,40 (per m)", "2,40/m (9,60)", "9,60 (incl. VAT)", "9,60 (each)"]
    {
        assert_eq!(costs(&priced(price)), ["9.6"], "{price}");
    }
    assert!(notes(&priced("9,60 (incl. VAT)")).contains("without its remark"));
    for price in ["9,60 (3,10/m)", "9,60 (8,00)", "9,60 (for 2)", "9,60 (bundle)", "9,60 (m)"] {
        assert!(refusal(&priced(price)).contains("remark that could change it"), "{price}");
    }
}

#[test]
fn a_point_in_the_price_of_a_tonne_may_part_thousands() {
    let stock = |caption: &str, price: &str| {
        with_stock(&format!("Length (mm),kg/m,{caption}\n6000,10,{price}"))
    };
    for mut request in [stock("Price", "1.200/t"), stock("Price/t", "1.200")] {
        assert!(refusal(&request).contains("is ambiguous"));
        request.set(option::DECIMAL, "", "comma").unwrap();
        assert_eq!(costs(&request), ["72"]);
    }
    assert_eq!(costs(&stock("Price/kg", "1.200")), ["72"]);
}

#[test]
fn a_calculated_cost_is_rounded_only_if_it_must_be() {
    let fine = with_stock("Length (mm),lb/ft,Price\n12190,26.5,1217/t\n6000,26.5,300.125");
    assert_eq!(costs(&fine), ["585.0472", "300.125"]);
    assert!(notes(&fine).contains("rounded to 585.0472"));
    let exact = with_stock("Length (mm),Price\n1000,1/ft");
    assert_eq!(costs(&exact), ["1250/381"]);
    assert_eq!(notes(&exact), "");
}

#[test]
fn a_faulty_row_of_stock_can_be_left_out() {
    for (row, cause) in [("6OOO,2,5", "not a length"), ("0,2,5", "above zero")] {
        let mut request = with_stock(&format!("Length (mm),Qty,Price\n6000,2,7\n{row}"));
        let error = request.read().unwrap_err();
        let fault = &error.faults()[0];
        assert!(fault.cause().contains(cause), "{fault}");
        let [(option, rows)] = &fault.remedies()[0].options()[..] else { panic!("{fault}") };
        assert_eq!((option.key, &**rows), ("stock_skip_rows", "3"));
        request.set(option, "", &**rows).unwrap();
        assert_eq!(costs(&request), ["7"]);
    }
}

#[test]
fn stock_that_is_sold_out_needs_no_price() {
    let stock = with_stock("Length (mm),Qty,Price\n6000,2 bars,7\n3000,0,sold out");
    assert_eq!(costs(&stock)[0], "7");
}
