/** What the page and the engine say to each other. `web/engine` has the same types in Rust. */

/** A typed row of stock or of parts. Every value is text, as typed. */
export interface Row {
  material: string;
  length: string;
  count: string;
  price: string;
  label: string;
}

export interface Upload {
  name: string;
  bytes: Uint8Array<ArrayBuffer>;
}

/** The parts, or the stock. */
export interface List {
  file: Upload | null;
  /** Empty leaves the choice to the reader. */
  sheet: string;
  /** For each role that the user has corrected, its columns, from 0. */
  columns: Record<string, number[]>;
  rows: Row[];
}

/** Single values, as typed. Empty means the default. */
export interface Settings {
  kerf: string;
  trim: string;
  endTrim: string;
  maxPieces: string;
  minOffcut: string;
  forbiddenLeftover: string;
  partial: string;
  setupCost: string;
  tidy: string;
  gap: string;
  timeLimit: string;
  materials: string;
  unit: string;
  decimal: string;
  encoding: string;
  format: string;
  weight: string;
  splice: string;
  minSegment: string;
  nestMitres: string;
  square: string;
  round: string;
  headerRow: string;
  skipRows: string;
  keepRows: string;
  partsUnit: string;
}

export interface Form {
  /** The pasted parts. They are read unless `parts` has a file. */
  text: string;
  parts: List;
  stock: List;
  skippedMaterials: string[];
  settings: Settings;
}

export type ListName = "parts" | "stock";

export interface ModelChoice {
  material: number;
  reduced: boolean;
  format: "lp" | "cplex" | "mps";
}

export type Task =
  | { kind: "read" }
  | { kind: "solve" }
  | { kind: "report"; name: ReportName }
  | ({ kind: "model" } & ModelChoice);

export interface Call {
  task: Task;
  form: Form;
  /** For a report: what the plan came with. */
  plans?: Uint8Array;
}

export interface Column {
  index: number;
  letter: string;
  header: string;
  /** Empty if the column is not used. */
  role: string;
  example: string;
}

export interface Table {
  sheets: string[];
  sheet: string | null;
  columns: Column[];
  /** The roles that a column of this table can have. */
  roles: { name: string; isShared: boolean }[];
  /** Set by the page while another list has taken this one's place, and is not yet read. */
  isReplaced?: boolean;
}

export type RowKind = "header" | "part" | "left out";

/** A row of the parts file. */
export interface FileRow {
  number: number;
  kind: RowKind;
  cells: string[];
}

export interface Survey {
  kind: "survey";
  parts: Table;
  stock: Table;
  unit: string | null;
  /** Whether the parts come from a whole problem, with stock and rules. */
  hasOwnStock: boolean;
  materials: { name: string | null; pieces: number }[];
  /** So many pieces, of such a length, if the job could be read. */
  intake: string | null;
  /** The first rows, and some of the later ones that are left out. */
  rows: FileRow[];
  rowCount: number;
  doubts: string[];
  skipped: string[];
  notes: string[];
}

/** One cause of a refusal. */
export interface Fault {
  section: ListName | "settings";
  /** The control at fault: a setting's key, or one like `stock.0.length`. Empty if there is none. */
  control: string;
  text: string;
}

export interface Refusal {
  kind: "refusal";
  faults: Fault[];
}

/** Comes with the job as problem JSON. */
export interface Job {
  kind: "job";
  materials: (string | null)[];
}

export type ReportName =
  "html" | "labels" | "xlsx" | "csv" | "json" | "svg" | "rack" | "certificate";

/** Comes with the report's bytes. During a solve it belongs to the next plan. */
export interface Report {
  kind: "report";
  name: ReportName;
  notes: string[];
}

/** Comes with the plans of the materials, if each has one. Reports are written from those. */
export interface Plan {
  kind: "plan";
  status: "optimal" | "feasible" | "infeasible" | "unknown";
  verdict: string;
  isDoubted: boolean;
  /** Why there is no plan. */
  reasons: string[];
}

/** Comes with the model's file. */
export interface Model {
  kind: "model";
  unit: string;
  variableCount: number;
  residualCount: number;
  rowCount: number;
  residuals: string[];
  rows: string[];
  call: string;
}

export interface NoModel {
  kind: "noModel";
  reason: string;
}

/** The last event of every call. */
export interface End {
  kind: "end";
  /** Why the engine broke off, if it did. */
  failure: string | null;
}

export type Event = (Survey | Refusal | Job | Report | Plan | Model | NoModel | End) & {
  bytes: Uint8Array<ArrayBuffer>;
};
