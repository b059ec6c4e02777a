const BAR: u64 = 6000;
const NAME: &str = "rail";
const SIZES: [u64; 1] = [800];

const MODEL: onecut::Model<'static> = onecut::onecut! {
    containers: <BAR << 1: inf, BAR as u32: 1>;
    items: <size_of::<u16>(): 1, SIZES[0]: 1, NAME 900: 1, #[cfg(test)] 700: 1>;
};

fn main() {}
