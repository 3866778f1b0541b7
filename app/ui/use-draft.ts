import { type ChangeEvent, type InputHTMLAttributes, type KeyboardEvent, useEffect, useRef, useState } from 'react';
import { messageOf } from '../../src/network/errors.ts';
import { dropSettledError, showError } from '../state/actions.ts';

export interface Draft {
  text: string;
  error: string | null;
  submit(text: string): void;
  inputProps: InputHTMLAttributes<HTMLInputElement> & { 'data-draft'?: true };
}

/** Tells refused fields that another has been saved, which may be what they were waiting for. */
const saves = new EventTarget();

/**
 * Text that is being typed over a saved value. Enter or leaving the field saves it, and Escape drops
 * it. If `save` throws, the text stays, with the reason beside it.
 */
export function useDraft(saved: string, save: (text: string) => unknown): Draft {
  const [draft, setDraft] = useState<string | null>(null);
  const [error, setError] = useState<string | null>(null);
  const submitted = useRef<string | null>(null);
  const mounted = useRef(false);
  useEffect(() => {
    mounted.current = true;
    return (): void => {
      mounted.current = false;
      dropSettledError();
    };
  }, []);
  useEffect(dropSettledError, [error]);
  // A refusal was of the value that the field stood for then.
  useEffect(() => {
    if (error !== null) reset(null);
  }, [saved]);

  function reset(text: string | null): void {
    submitted.current = null;
    setDraft(text);
    setError(null);
  }

  async function submit(text: string): Promise<void> {
    if (text === submitted.current) return;
    reset(text);
    submitted.current = text;
    try {
      await save(text);
      if (submitted.current === text) reset(null);
      saves.dispatchEvent(new Event('saved'));
    } catch (failure) {
      if (!mounted.current) showError(failure);
      else if (submitted.current === text) {
        submitted.current = null;
        setError(messageOf(failure));
      }
    }
  }

  useEffect(() => {
    const retry = (): void => {
      if (error !== null && draft !== null) void submit(draft);
    };
    saves.addEventListener('saved', retry);
    return (): void => saves.removeEventListener('saved', retry);
  });

  function finish(): void {
    if (draft === null || draft.trim() === saved) reset(null);
    else void submit(draft);
  }

  return {
    text: draft ?? saved,
    error,
    submit: (text: string): void => void submit(text),
    inputProps: {
      type: 'text',
      value: draft ?? saved,
      spellCheck: false,
      autoComplete: 'off',
      'aria-invalid': error !== null,
      'data-draft': draft === null ? undefined : true,
      onChange: (event: ChangeEvent<HTMLInputElement>): void => reset(event.target.value),
      onBlur: finish,
      onKeyDown: ({ key }: KeyboardEvent): void => {
        if (key === 'Enter') finish();
        if (key === 'Escape') reset(null);
      },
    },
  };
}
