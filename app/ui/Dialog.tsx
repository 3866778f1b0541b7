import { type ReactNode, useEffect, useId, useRef } from 'react';

interface Props {
  title: string;
  /** Without it, the dialog can't be dismissed. */
  onCancel?: () => void;
  onSubmit?: () => void;
  children: ReactNode;
}

/** A modal form, open for as long as it is mounted. Focus starts on any element marked `data-first-focus`. */
export function Dialog({ title, onCancel, onSubmit, children }: Props): ReactNode {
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
      aria-labelledby={titleId}
      onCancel={(event) => {
        event.preventDefault();
        onCancel?.();
      }}
    >
      <form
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
