import { rgb } from 'd3-color';
import { interpolateViridis } from 'd3-scale-chromatic';
import { type MouseEvent, type ReactNode, useEffect, useRef, useState } from 'react';
import { powersOf } from '../../../src/analysis/convergence/markov-chain.ts';
import { matrixRow, type Transitions } from '../../../src/anneal/transition-matrix.ts';
import type { Enumeration } from '../../../src/schemas/convergence.ts';
import { Button } from '../../ui/Button.tsx';

interface Props {
  all: Enumeration;
  transitions: Transitions;
  /** The states, from the best. */
  ranked: number[];
}

/** More rows than this would be finer than the pixels. */
const mostShown = 64;
const decades = 6;

/** The transition matrix as a picture, with the best plans first. Pointing at an entry reads it out. */
export function TransitionMatrix({ all, transitions, ranked }: Props): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const [isWhole, setIsWhole] = useState(false);
  const [entry, setEntry] = useState<number[] | null>(null);
  const side = isWhole ? ranked.length : Math.min(ranked.length, mostShown);

  useEffect(() => {
    const image = new ImageData(side, side);
    for (let from = 0; from < side; from++) {
      const row = matrixRow(transitions, ranked[from]);
      for (let to = 0; to < side; to++) {
        if (row[ranked[to]] === 0) continue;
        const { r, g, b } = rgb(interpolateViridis(Math.max(0, 1 + Math.log10(row[ranked[to]]) / decades)));
        image.data.set([r, g, b, 255], 4 * (from * side + to));
      }
    }
    canvas.current?.getContext('2d')?.putImageData(image, 0, 0);
  }, [transitions, ranked, side]);

  const point = ({ clientX, clientY, currentTarget }: MouseEvent): void => {
    const { left, top, width, height } = currentTarget.getBoundingClientRect();
    setEntry(
      [(clientY - top) / height, (clientX - left) / width].map(
        (share) => ranked[Math.max(0, Math.min(side - 1, Math.floor(share * side)))],
      ),
    );
  };
  return (
    <figure className="chart matrix">
      <figcaption>
        <strong>Transition matrix</strong>
        {ranked.length > mostShown && (
          <Button className="link" onClick={() => setIsWhole(!isWhole)}>
            {isWhole ? `Show the best ${mostShown}` : 'Show all plans'}
          </Button>
        )}
      </figcaption>
      <div>
        <canvas
          ref={canvas}
          width={side}
          height={side}
          className={side > 200 ? 'fine' : undefined}
          role="img"
          aria-label="Transition matrix"
          onMouseMove={point}
          onMouseLeave={() => setEntry(null)}
        />
        <p className="hint">
          {entry === null
            ? 'The chance of one step from a row’s plan to a column’s, best plans first. Yellow is certain, purple one in a million or less, and blank impossible.'
            : `From ${entry.map((state) => powersOf(all, state).join(', ')).join(' to ')} dBm: ${matrixRow(transitions, entry[0])[entry[1]].toPrecision(3)}`}
        </p>
      </div>
    </figure>
  );
}
