import { type ReactNode, useEffect, useState } from 'react';
import { attempt, finishEdits } from '../../state/actions.ts';
import { importDropped } from './actions.ts';

/** Takes files that are dropped anywhere in the window. */
export function DropZone(): ReactNode {
  const [isOver, setIsOver] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    const listen = (type: 'dragover' | 'dragleave' | 'drop', react: (event: DragEvent) => void): void => {
      const listener = (event: DragEvent): void => {
        if (!event.dataTransfer?.types.includes('Files')) return;
        event.preventDefault();
        react(event);
      };
      window.addEventListener(type, listener, { signal: listening.signal });
    };
    const isFree = (): boolean => document.querySelector('dialog[open]:not(.import)') === null;
    listen('dragover', () => setIsOver(isFree()));
    listen('dragleave', ({ relatedTarget }) => relatedTarget === null && setIsOver(false));
    listen('drop', ({ dataTransfer }) => {
      setIsOver(false);
      const files = [...(dataTransfer?.files ?? [])];
      if (files.length > 0 && isFree()) attempt(finishEdits().then(() => importDropped(files)));
    });
    return (): void => listening.abort();
  }, []);
  return (
    isOver && (
      <p className="drop-zone">Drop cells, traffic, antenna patterns, terrain, land cover, path loss or drive tests</p>
    )
  );
}
