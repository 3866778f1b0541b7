import type { ReactNode } from 'react';

interface Props {
  label: string;
  values: (string | number)[];
  index: number;
  onChoose: (index: number) => void;
}

/** A slider over a list of values. */
export function StepSlider({ label, values, index, onChoose }: Props): ReactNode {
  return (
    <div className="step-slider">
      {label}
      <input
        type="range"
        aria-label={label}
        aria-valuetext={String(values[index])}
        max={values.length - 1}
        value={index}
        onChange={(event) => onChoose(event.target.valueAsNumber)}
      />
      <data>{values[index]}</data>
    </div>
  );
}
