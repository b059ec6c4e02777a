/** What the page and the engine say to each other. `web/engine` has the same types in Rust. */

export type Bytes = Uint8Array<ArrayBuffer>;

/** Values as typed, by the key of their option. A blank or absent one means the default. */
export type Options = Record<string, string>;

export type Field =
  | "material"
  | "length"
  | "count"
  | "price"
  | "label"
  | "weight"
  | "firstAngle"
  | "secondAngle"
  | "square"
  | "firstMitre"
  | "secondMitre";

/** A typed row of stock or of parts. Every value is text, as typed. */
export type Row = Partial<Record<Field, string>> & {
  /** The fields that still hold the example's values. */
  fromExample?: Field[];
};

export interface Upload {
  name: string;
  bytes: Bytes;
}

export type RowKind = "header" | "part" | "left out";

/** What the user has said about reading one source. */
export interface Choices {
  /** Empty leaves the choice to the reader. */
  sheet: string;
  /** For each role that the user has corrected, its columns, from 0. */
  columns: Record<string, number[]>;
  /** Where the materials come from, if not from columns alone: `headings` or `none`. */
  splitBy: string;
  /** What each corrected row is, by its number. */
  rows: Record<string, RowKind>;
  /** The other options that apply to one file. */
  options: Options;
}

/** A file or the pasted text. It carries its own choices, so that they can reach no other list. */
export interface Source {
  /** No other source of the same list has it. */
  name: string;
  /** Only the pasted list is text. */
  content: Bytes | string;
  choices: Choices;
}

/** The parts, or the stock. All its sources and rows count. */
export interface List {
  sources: Source[];
  rows: Row[];
}

export interface Form {
  parts: List;
  stock: List;
  skippedMaterials: string[];
  /** The doubts that an opened job was saved with, until the user has checked them. */
  doubts: string[];
  options: Options;
  /** While the form holds the example's parts, the options that still hold the example's values. */
  fromExample: string[] | null;
  /** A pasted list that an earlier release hid behind a file. It does not count. */
  hiddenText?: string;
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
  | { kind: "open" }
  | { kind: "report"; name: ReportName }
  | ({ kind: "model" } & ModelChoice);

export interface Call {
  task: Task;
  form: Form;
  /** For a report: what the plan came with. */
  plans?: Uint8Array;
  /** By the name of a source of parts, the first row that its survey shows. */
  firstRows?: Record<string, number>;
}

export interface Column {
  index: number;
  letter: string;
  header: string;
  /** Empty if the column is not used. */
  role: string;
  example: string;
}

/** A row of a source of parts. */
export interface FileRow {
  number: number;
  kind: RowKind;
  cells: string[];
}

/** How one source was read. It has no columns and no rows unless the source is a table. */
export interface Table {
  name: string;
  sheets: string[];
  sheet: string | null;
  columns: Column[];
  /** The roles that a column of this table can have. */
  roles: { name: string; isShared: boolean }[];
  /** At most `pageSize` of the rows that are not empty. */
  rows: FileRow[];
  pageSize: number;
  rowsBefore: number;
  rowCount: number;
  /** Whether the source is a whole problem, with stock and rules. */
  isJob: boolean;
  /** Set by the page until a changed source is read again: what may have moved in the meantime. */
  outdated?: "rows" | "all";
}

export interface Survey {
  kind: "survey";
  parts: Table[];
  stock: Table[];
  unit: string | null;
  materials: { name: string | null; pieces: number; isLeftOutByFile: boolean }[];
  /** So many pieces, of such a length, if the parts could be read. */
  intake: string | null;
  doubts: string[];
  skipped: string[];
  notes: string[];
  /** Set by the page while a list of parts has gone or been replaced, and the rest is not yet read. */
  hasOtherParts?: boolean;
}

/** One cause of a refusal. */
export interface Fault {
  section: ListName | "options";
  /** The control at fault: an option's key, or one like `stock.0.length`. Empty if there is none. */
  control: string;
  text: string;
  /** Whether it is shown at once. Typed stock and rules may just be unfinished, and wait for Solve. */
  isDue: boolean;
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

/** The answer to `open`: the form's only source, spelled out as the controls hold it. */
export interface Opened {
  kind: "opened";
  /** Null if the source stays a file: it is not JSON, or has a key that no control can hold. */
  job: { parts: Row[]; stock: Row[]; options: Options; doubts: string[] } | null;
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

export type Event = (Survey | Refusal | Job | Opened | Report | Plan | Model | NoModel | End) & {
  bytes: Bytes;
};
