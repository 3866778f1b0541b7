import type { ReactNode } from 'react';
import {
  downlinkWords,
  formatDistance,
  powerLines,
  powerTexts,
  uplinkWords,
  usersWords,
} from '../../../src/analysis/diagnosis/wording.ts';
import { counted, formatLoad } from '../../../src/network/wording.ts';
import type { CellStory, Interferer } from '../../../src/schemas/diagnosis.ts';
import { selectCells } from '../../state/selection.ts';
import { Button } from '../../ui/Button.tsx';

/** Who a cell's users are, where its power goes, and who interferes with it. */
export function Story({ story }: { story: CellStory }): ReactNode {
  return (
    <>
      <p>{usersWords(story)}</p>
      <h3>Where its {story.power.maxW.toFixed(0)} W go</h3>
      <PowerBar story={story} />
      <table className="comparison power-lines" aria-label="Where its power goes">
        <tbody>
          {powerLines(story).map((line, index) => (
            <tr key={line.label} className={line.role} title={line.help}>
              <th scope="row">
                {line.role === 'part' && <i data-part={index} />}
                {line.label}
              </th>
              <td>{powerTexts(line)[0]}</td>
              <td>{powerTexts(line)[1]}</td>
            </tr>
          ))}
        </tbody>
      </table>
      <h3>Who interferes most</h3>
      <p>
        {downlinkWords(story)} <Interferers list={story.downlink.interferers} />
      </p>
      <p>
        {uplinkWords(story)} <Interferers list={story.uplink.interferers} />
      </p>
      <p className="hint">
        The map outlines where its median pilot is the best, and more faintly where it is in handover.
      </p>
    </>
  );
}

export function StoryInBrief({ story }: { story: CellStory }): ReactNode {
  const { users, distances, downlink } = story;
  const [loudest] = downlink.interferers;
  const [largest] = powerLines(story)
    .filter(({ role }) => role === 'part')
    .sort((a, b) => b.watts - a.watts);
  return (
    <>
      <p className="clipped">
        {counted(users, 'user')}
        {distances && `, nine in ten within ${formatDistance(distances.farM)}`}
      </p>
      <PowerBar story={story} />
      <p className="clipped hint">
        {largest.label}: {formatLoad(largest.load)} of its power.{loudest && ` Top interferer: ${loudest.name}`}
      </p>
    </>
  );
}

/** Its whole width is the cell's maximum power or, past that, its load. */
function PowerBar({ story }: { story: CellStory }): ReactNode {
  const parts = powerLines(story).filter(({ role }) => role === 'part');
  const words = parts.map(({ label, load }) => `${label} ${formatLoad(load)}`).join(', ');
  return (
    <div className="power-bar" role="img" aria-label={words} title={words}>
      {parts.map(({ label, load }, index) => (
        <i key={label} data-part={index} style={{ width: `${(100 * load) / Math.max(1, story.downlinkLoad)}%` }} />
      ))}
    </div>
  );
}

function Interferers({ list }: { list: Interferer[] }): ReactNode {
  return list.slice(0, 3).map(({ id, name, share }, index, { length }) => (
    <span key={id}>
      {index === 0 && 'Most from '}
      <Button className="link" onClick={() => selectCells([id])}>
        {name}
      </Button>{' '}
      ({formatLoad(share)}){index < length - 1 ? ', ' : '.'}
    </span>
  ));
}
