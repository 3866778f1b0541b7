import { divIcon } from 'leaflet';
import { Fragment, type ReactNode } from 'react';
import { CircleMarker, Marker, Polyline } from 'react-leaflet';
import type { Position } from '../../../src/network/geo.ts';
import type { Outage, Suggestions } from '../../../src/schemas/site-questions.ts';
import { currentAnswer } from '../../analysis/retuning/answers.ts';
import { useApp, useProject } from '../../state/store.ts';

const pointOf = ({ lat, lon }: Position): [number, number] => [lat, lon];

/** The outage or the suggestions that the drawer shows. */
export function SiteAnswers(): ReactNode {
  const answer = useApp((state) => {
    if (state.drawer !== 'diagnosis') return null;
    if (state.diagnosisView === 'new-sites') return currentAnswer(state, state.suggestions);
    return state.diagnosisView === 'outages' && state.failedSiteId !== null ? currentAnswer(state, state.outage) : null;
  });
  if (answer === null || typeof answer === 'string') return null;
  return 'takers' in answer ? <Takeover {...answer} /> : <SuggestedPlaces {...answer} />;
}

/** A line to each site that takes users, the wider the more. */
function Takeover({ site, takers }: Outage): ReactNode {
  const sites = useProject(({ network }) => network.sites);
  const failed = sites.find(({ id }) => id === site.id);
  if (failed === undefined) return null;
  const lines = sites.flatMap((other) => {
    const users = takers.reduce((total, taker) => total + (taker.site === other.name ? taker.usersTaken : 0), 0);
    return users > 0 ? { other, weight: 1.5 + (14 * users) / site.users } : [];
  });
  return (
    <Fragment key={site.id}>
      {lines.map(({ other, weight }) => (
        <Polyline
          key={other.id}
          positions={[failed, other].map(pointOf)}
          weight={weight}
          className="takeover"
          interactive={false}
        />
      ))}
      <CircleMarker center={pointOf(failed)} radius={9} className="failed-site" interactive={false} />
    </Fragment>
  );
}

function SuggestedPlaces({ sites }: Suggestions): ReactNode {
  const focus = useApp((state) => state.focus);
  return sites.map((own, index) => (
    <Marker
      key={`${own.name} ${own.lat} ${own.lon}`}
      position={pointOf(own)}
      icon={divIcon({
        html: String(index + 1),
        className: `suggested-site${own === focus ? ' chosen' : ''}`,
        iconSize: [24, 24],
      })}
      interactive={false}
      keyboard={false}
    />
  ));
}
