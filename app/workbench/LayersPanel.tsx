import type { ReactNode } from 'react';
import { groundOf } from '../../src/network/ground/blobs.ts';
import { totalUsers } from '../../src/network/queries.ts';
import { hasHsdpa } from '../../src/network/services.ts';
import { formatCount } from '../../src/network/wording.ts';
import { compares, helpOf, overlays } from '../../src/paint/map-layers.ts';
import { openCalibration } from '../analysis/calibration/actions.ts';
import { OverlayLegend, SectorLegend } from '../map/Legend.tsx';
import { areSectorsSmall, measures, shownMeasure } from '../map/layers/sector-colouring.ts';
import { select } from '../state/selection.ts';
import { referenceNameOf } from '../state/shown-plan.ts';
import { setState, useApp, useProject } from '../state/store.ts';
import { Button } from '../ui/Button.tsx';
import { CheckField } from '../ui/fields.tsx';
import { CarrierChoice } from './CarrierChoice.tsx';

export function LayersPanel(): ReactNode {
  const measure = useApp(shownMeasure);
  const overlay = useApp((state) => state.overlay);
  const hasSeeds = useApp((state) => state.seeds !== null);
  const shows = useApp((state) => state.shows);
  const isSmall = useApp(areSectorsSmall);
  const baseMapName = useApp((state) => state.baseMap?.name);
  const traffic = useProject((project) => project.network.traffic);
  const radio = useProject((project) => project.network.radio);
  const { terrain, driveTests } = useProject((project) => groundOf(project.network));
  const withHsdpa = useProject(({ network }) => hasHsdpa(network));
  const referenceName = useApp(referenceNameOf);
  const selectedId = useApp(({ selection }) => (selection?.kind === 'traffic' ? selection.id : null));

  return (
    <aside className="layers-panel" aria-label="Layers">
      <CarrierChoice />
      <section>
        <Picker
          title="Colour sectors by"
          choices={measures}
          leftOut={withHsdpa ? [] : ['hsdpa']}
          value={measure}
          onChoose={(chosen) => setState({ measure: chosen })}
        />
        <SectorLegend measure={measure} />
        {measure === 'spread' && !hasSeeds && <p className="caution">Repeat a run under Seeds first.</p>}
        <CheckField
          label="Show values"
          value={shows.values}
          onSave={(values) => setState({ shows: { ...shows, values } })}
        />
        <CheckField
          label="Small sectors"
          help="Shrinks the sectors, to show the layer under them."
          value={isSmall}
          onSave={(small) => setState({ shows: { ...shows, small } })}
        />
      </section>
      <section>
        <Picker
          title="Map layer"
          choices={overlays}
          leftOut={withHsdpa || overlay === 'throughput' ? [] : ['throughput']}
          value={overlay}
          onChoose={(chosen) => setState({ overlay: chosen })}
        />
        <OverlayLegend overlay={overlay} />
        <p className="hint">{helpOf(overlay, radio)}</p>
        {compares(overlay) && <p className="hint">Measured from {referenceName}.</p>}
        {overlay === 'prediction-error' && driveTests.length > 0 && (
          <Button onClick={openCalibration}>Calibrate…</Button>
        )}
      </section>
      <section>
        <h2>
          Base map
          <Button className="quiet small" aria-label="Change base map" onClick={() => setState({ dialog: 'base-map' })}>
            Change
          </Button>
        </h2>
        <p className="clipped">{baseMapName}</p>
        {terrain !== null && (
          <CheckField
            label="Hill shading"
            help="Shows the terrain, lit from the north-west."
            value={shows.hills}
            onSave={(hills) => setState({ shows: { ...shows, hills } })}
          />
        )}
      </section>
      <section>
        <h2>
          Traffic <span className="hint">users</span>
        </h2>
        {traffic.length === 0 && <p className="hint">None yet. Draw a traffic area or a hot spot.</p>}
        <ul>
          {traffic.map(({ id, name, points }) => (
            <li key={id}>
              <Button
                className="row-button flush"
                aria-pressed={id === selectedId}
                onClick={() => select({ kind: 'traffic', id })}
              >
                <span>{name}</span>
                <data className="hint">{formatCount(totalUsers(points))}</data>
              </Button>
            </li>
          ))}
        </ul>
      </section>
    </aside>
  );
}

interface PickerProps<Choice extends string> {
  title: string;
  choices: Record<Choice, { label: string; help: string }>;
  /** Choices that this network has no use for. */
  leftOut?: NoInfer<Choice>[];
  value: Choice;
  onChoose: (choice: Choice) => void;
}

function Picker<Choice extends string>({ title, choices, leftOut, value, onChoose }: PickerProps<Choice>): ReactNode {
  return (
    <>
      <h2>{title}</h2>
      <select
        aria-label={title}
        title={choices[value].help}
        value={value}
        onChange={(event) => onChoose(event.target.value as Choice)}
      >
        {Object.entries<{ label: string }>(choices)
          .filter(([choice]) => !leftOut?.includes(choice as Choice))
          .map(([choice, { label }]) => (
            <option key={choice} value={choice}>
              {label}
            </option>
          ))}
      </select>
    </>
  );
}
