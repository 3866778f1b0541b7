import { ChevronDown, ChevronUp } from 'lucide-react';
import { type ReactNode, useId } from 'react';
import { tidy } from '../../src/network/defaults.ts';
import type { Field } from '../../src/network/fields.ts';
import { showError } from '../state/actions.ts';
import { readNumber } from './numbers.ts';
import { useDraft } from './use-draft.ts';

interface RowProps {
  id: string;
  label: string;
  help?: string;
  error?: string | null;
  wide?: boolean;
  children: ReactNode;
}

function Row({ id, label, help, error, wide, children }: RowProps): ReactNode {
  return (
    <div className={wide ? 'field wide' : 'field'} title={help}>
      <label htmlFor={id}>{label}</label>
      {children}
      {error && (
        <p className="problem" role="alert" id={`${id}-error`}>
          {error}
        </p>
      )}
    </div>
  );
}

interface NumberProps {
  spec: Field;
  value: number | null;
  onSave: (value: number) => unknown;
  /** Adds up and down buttons, and the arrow keys. */
  step?: number;
  /** Stepping past the maximum comes round to 0. */
  wraps?: boolean;
  /** Shown for a null value. */
  placeholder?: string;
  /** Lets the field be empty, and says what that means. */
  blank?: { means: string; onClear: () => unknown };
}

export function NumberField({ spec, value, onSave, step, wraps, placeholder, blank }: NumberProps): ReactNode {
  const id = useId();
  const draft = useDraft(value === null ? '' : String(value), (text) =>
    blank && text.trim() === '' ? blank.onClear() : onSave(readNumber(text, spec)),
  );
  const nudge = (direction: number): void => {
    if (step === undefined) return;
    const typed = Number.parseFloat(draft.text.replace(',', '.'));
    const from = Number.isNaN(typed) ? (value ?? 0) : typed;
    const next = from + direction * step;
    const to = tidy(wraps ? (next + spec.max) % spec.max : Math.max(spec.min, Math.min(spec.max, next)));
    if (to !== from) draft.submit(String(to));
  };

  return (
    <Row id={id} label={spec.label} help={spec.help} error={draft.error}>
      <div className="number">
        <input
          {...draft.inputProps}
          id={id}
          inputMode="decimal"
          placeholder={blank?.means ?? placeholder}
          aria-describedby={`${id}-unit ${id}-error`}
          onKeyDown={(event) => {
            if (event.key === 'ArrowUp' || event.key === 'ArrowDown') {
              event.preventDefault();
              nudge(event.key === 'ArrowUp' ? 1 : -1);
            } else draft.inputProps.onKeyDown?.(event);
          }}
        />
        <span id={`${id}-unit`}>{draft.text === '' ? '' : spec.unit}</span>
        {step !== undefined && (
          <div className="steppers">
            <button type="button" tabIndex={-1} aria-label={`Raise ${spec.label}`} onClick={() => nudge(1)}>
              <ChevronUp />
            </button>
            <button type="button" tabIndex={-1} aria-label={`Lower ${spec.label}`} onClick={() => nudge(-1)}>
              <ChevronDown />
            </button>
          </div>
        )}
      </div>
    </Row>
  );
}

interface ValueProps<Value> {
  label: string;
  help?: string;
  value: Value;
  onSave: (value: Value) => unknown;
}

export function TextField({
  label,
  help,
  value,
  onSave,
  placeholder,
}: ValueProps<string> & { placeholder?: string }): ReactNode {
  const id = useId();
  const draft = useDraft(value, (text) => onSave(text.trim()));
  return (
    <Row id={id} label={label} help={help} error={draft.error} wide>
      <input {...draft.inputProps} id={id} placeholder={placeholder} aria-describedby={`${id}-error`} />
    </Row>
  );
}

export function NameField({ label, value, onSave }: ValueProps<string>): ReactNode {
  const save = (text: string): unknown => {
    if (text === '') throw new Error(`${label} can’t be empty.`);
    return onSave(text);
  };
  return <TextField label={label} value={value} onSave={save} />;
}

/** A null value is mixed. */
export function CheckField({
  label,
  help,
  value,
  onSave,
}: Omit<ValueProps<boolean>, 'value'> & { value: boolean | null }): ReactNode {
  return (
    <label className="check" title={help}>
      <input
        type="checkbox"
        checked={value ?? false}
        ref={(box) => void (box && Object.assign(box, { indeterminate: value === null }))}
        onChange={(event) => saveAtOnce(onSave(event.target.checked))}
      />
      {label}
    </label>
  );
}

export function ChoiceField<Choice extends string>(
  props: ValueProps<Choice> & { choices: Record<Choice, string> },
): ReactNode {
  const { label, help, value, onSave, choices } = props;
  const id = useId();
  return (
    <Row id={id} label={label} help={help} wide>
      <select id={id} value={value} onChange={(event) => saveAtOnce(onSave(event.target.value as Choice))}>
        {Object.entries<string>(choices).map(([choice, text]) => (
          <option key={choice} value={choice}>
            {text}
          </option>
        ))}
      </select>
    </Row>
  );
}

function saveAtOnce(saving: unknown): void {
  Promise.resolve(saving).catch(showError);
}
