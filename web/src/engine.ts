/** Runs one call on the WebAssembly engine. It blocks its thread until the call has ended. */

import { hasContent } from "./form/form";
import type { Call, Event, List } from "./protocol";

interface Exports {
  memory: WebAssembly.Memory;
  run: () => void;
}

const NOTHING = new Uint8Array();

/** Each call has an instance of its own, so its memory goes with it, and so does a failure. */
export function run(module: WebAssembly.Module, call: Call, emit: (event: Event) => void): void {
  let failure: string | null = null;
  try {
    const inputs = encode(call);
    const view = (start: number, length: number): Uint8Array<ArrayBuffer> =>
      new Uint8Array(engine.memory.buffer, start >>> 0, length >>> 0);
    const host = {
      input_length: (input: number): number => (inputs[input] ?? NOTHING).length,
      copy_input: (input: number, to: number): void => {
        const bytes = inputs[input] ?? NOTHING;
        view(to, bytes.length).set(bytes);
      },
      emit: (json: number, jsonLength: number, bytes: number, length: number): void => {
        const event = JSON.parse(new TextDecoder().decode(view(json, jsonLength))) as Event;
        emit({ ...event, bytes: view(bytes, length).slice() });
      },
      milliseconds: (): number => performance.now(),
    };
    const instance = new WebAssembly.Instance(module, { ...bindgenImports(module), host });
    const engine = instance.exports as unknown as Exports;
    engine.run();
  } catch (error) {
    failure = String(error);
  }
  emit({ kind: "end", failure, bytes: NOTHING });
}

/** The inputs: the call as JSON that only names the sources, the plans, and then each source. */
function encode({ task, form, plans, firstRows }: Call): Uint8Array[] {
  const utf8 = (text: string): Uint8Array => new TextEncoder().encode(text);
  const contents: Uint8Array[] = [];
  const named = ({ sources, rows }: List): object => ({
    rows,
    sources: sources.filter(hasContent).map(({ name, content, choices }) => {
      contents.push(typeof content === "string" ? utf8(content) : content);
      return { name, content: contents.length - 1, choices };
    }),
  });
  const plain = { ...form, parts: named(form.parts), stock: named(form.stock) };
  return [utf8(JSON.stringify({ task, form: plain, firstRows })), plans ?? NOTHING, ...contents];
}

/**
 * The xlsx writer asks for the date through wasm-bindgen. That is the one call of its kind, so it
 * is answered here, and the build needs no wasm-bindgen tool.
 */
function bindgenImports(module: WebAssembly.Module): WebAssembly.Imports {
  const imports: WebAssembly.Imports = {};
  for (const { module: from, name } of WebAssembly.Module.imports(module)) {
    const missing = (): never => {
      throw new Error(`the import ${name} is not supplied`);
    };
    (imports[from] ??= {})[name] = name.startsWith("__wbg_now") ? Date.now : missing;
  }
  return imports;
}
