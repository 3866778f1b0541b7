import { type ReactNode, useRef, useState } from 'react';
import type { RequestedChange } from '../../src/network/changes.ts';
import { LiveEdit } from '../state/gesture.ts';

interface Props {
  label: string;
  value: number;
  range: [min: number, max: number];
  step: number;
  changeTo: (value: number) => RequestedChange;
}

/** Saves as it slides. One slide, by pointer or by keys, is one step of undo. */
export function Slider({ label, value, range: [min, max], step, changeTo }: Props): ReactNode {
  const live = useRef<LiveEdit | null>(null);
  const [sliding, setSliding] = useState<number | null>(null);
  const end = async (): Promise<void> => {
    const ending = live.current;
    live.current = null;
    await ending?.finished();
    if (live.current === null) setSliding(null);
  };
  return (
    <input
      type="range"
      aria-label={`Slide ${label}`}
      {...{ min, max, step }}
      value={sliding ?? value}
      onChange={({ target: { valueAsNumber } }) => {
        setSliding(valueAsNumber);
        live.current ??= new LiveEdit(`slide ${label}`);
        live.current.update(changeTo(valueAsNumber));
      }}
      onPointerUp={end}
      onKeyDown={(event) => {
        if (event.key !== 'Escape' || live.current === null) return;
        event.preventDefault();
        live.current.cancel();
      }}
      onKeyUp={({ key }) => key === 'Escape' || end()}
      onBlur={end}
    />
  );
}
