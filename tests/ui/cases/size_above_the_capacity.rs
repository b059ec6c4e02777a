const PAGES: onecut::ConstPacking<2> = onecut::pack_const(64, [20, size_of::<[u32; 17]>()]);

fn main() {}
