const PLAN: onecut::Plan<'static> = onecut::onecut_plan! {
    containers: <6000: inf>;
    mitres: <"45°": 58, "45°": 60>;
    items: <100 ["45°", "45°"]: 1, 800 ["30°", square]: 1, 700 [45, 45]: 1>;
};

const UNNAMED: onecut::Plan<'static> = onecut::onecut_plan! {
    containers: <6000: inf>;
    mitres: <45: 58>;
    items: <800 ["45°", square]: 1>;
};

fn main() {}
