/** The plain control of an option, as the table of options describes it. */

import type { JSX } from "preact";

import { withOption } from "../form/form";
import type { Option } from "../options";
import type { Fault } from "../protocol";
import { type Editor, invalid } from "./controls";

interface Props {
  option: Option;
  /** It is unique on the page, and a fault names its control by it. */
  id: string;
  value: string;
  set: (value: string) => void;
  faults: Fault[];
  /** Whether the help is only a tooltip, for lack of room. */
  isCompact?: boolean;
  /** What the reader has chosen by itself. */
  found?: string | null;
}

/** Each value with its caption. The default comes first, and is blank. */
function captions({ option, found }: Props): [string, string][] {
  const name = (value: string): string =>
    option.isSwitch ? (value === "true" ? "yes" : "no") : value;
  const blank = option.default ?? (found ? `auto (${found})` : "automatic");
  const others = option.choices.filter((value) => value !== option.default);
  return [["", name(blank)], ...others.map((value): [string, string] => [value, name(value)])];
}

export function OptionControl(props: Props): JSX.Element {
  const { option, id, value, isCompact } = props;
  const set = (event: { currentTarget: { value: string } }): void =>
    props.set(event.currentTarget.value);
  const shared = {
    id,
    title: isCompact ? option.help : undefined,
    "aria-describedby": isCompact ? undefined : `${id}-hint`,
    ...invalid(props.faults, id),
  };
  return (
    <div class="setting">
      <label for={id}>{option.label}</label>
      {option.choices.length > 0 ? (
        <select {...shared} value={value === option.default ? "" : value} onChange={set}>
          {captions(props).map(([value, caption]) => (
            <option value={value}>{caption}</option>
          ))}
        </select>
      ) : (
        <input
          {...shared}
          value={value}
          placeholder={option.default ?? (isCompact ? "automatic" : "")}
          onInput={set}
          autocomplete="off"
        />
      )}
      {!isCompact && <small id={`${id}-hint`}>{option.help}</small>}
    </div>
  );
}

type JobProps = Pick<Props, "option" | "isCompact" | "found"> & { editor: Editor };

/** An option that holds for the whole job. */
export function JobOption({ editor, ...props }: JobProps): JSX.Element {
  const { key } = props.option;
  return (
    <OptionControl
      {...props}
      id={key}
      value={editor.form.options[key] ?? ""}
      set={(value) => editor.edit((form) => withOption(form, key, value))}
      faults={editor.faults}
    />
  );
}
