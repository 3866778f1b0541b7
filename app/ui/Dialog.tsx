import { type ReactNode, useEffect, useId, useRef, useState } from 'react';
import { messageOf } from '../../src/network/errors.ts';

interface Props {
  title: string;
  className?: string;
  /** Without it, the dialog can't be dismissed. */
  onCancel?: () => void;
  onSubmit?: () => void;
  onChange?: () => void;
  children: ReactNode;
}

/** A modal form, open for as long as it is mounted. Focus starts on any element marked `data-first-focus`. */
export function Dialog({ title, className, onCancel, onSubmit, onChange, children }: Props): ReactNode {
  const element = useRef<HTMLDialogElement>(null);
  const titleId = useId();

  useEffect(() => {
    const [dialog, opener] = [element.current, document.activeElement];
    dialog?.showModal();
    const first = dialog?.querySelector<HTMLInputElement>('[data-first-focus]');
    first?.focus();
    first?.select();
    return (): void => {
      dialog?.close();
      if (opener instanceof HTMLElement) opener.focus();
    };
  }, []);

  return (
    <dialog
      ref={element}
      className={className}
      aria-labelledby={titleId}
      onCancel={(event) => {
        event.preventDefault();
        onCancel?.();
      }}
    >
      <form
        onChange={onChange}
        onSubmit={(event) => {
          event.preventDefault();
          onSubmit?.();
        }}
      >
        <h2 id={titleId}>{title}</h2>
        {children}
      </form>
    </dialog>
  );
}

interface FormProps {
  title: string;
  className?: string;
  /** On the button that submits. Null leaves only one that closes. */
  verb: string | null;
  /** If it throws, the dialog stays open and says why. */
  onSubmit?: () => Promise<unknown>;
  onClose: () => void;
  children: ReactNode;
}

export function FormDialog({ title, className, verb, onSubmit, onClose, children }: FormProps): ReactNode {
  const [error, setError] = useState('');
  return (
    <Dialog
      title={title}
      className={className}
      onCancel={onClose}
      onChange={() => setError('')}
      onSubmit={() => onSubmit?.().then(onClose, (failure) => setError(messageOf(failure)))}
    >
      {children}
      {error && (
        <p className="problem" role="alert">
          {error}
        </p>
      )}
      <div className="buttons">
        <button type="button" onClick={onClose}>
          {verb === null ? 'Close' : 'Cancel'}
        </button>
        {verb !== null && (
          <button type="submit" className="primary">
            {verb}
          </button>
        )}
      </div>
    </Dialog>
  );
}
