import { rgb } from 'd3-color';
import { normalised, type Position } from '../../network/geo.ts';
import type { PlanPair } from '../../network/plan.ts';
import type { Network } from '../../network/schema.ts';
import { colourOn, mutedColour, powerScale } from '../../paint/colour-scales.ts';
import { fromWorld, type Point, worldUnitM } from '../../paint/grid.ts';
import { clearRadius, type Sector, type SiteShape, siteShapes } from '../../paint/site-shapes.ts';
import { isFeatureKey } from '../formats/geojson.ts';
import { planTable, type Value } from '../formats/plan-table.ts';
import { type Markup, markup, xmlDocument } from './markup.ts';

interface Feature {
  name: string;
  /** Closed, and anticlockwise. */
  outline: Position[];
  /** As #rrggbb. */
  colour: string;
  properties: [string, Value][];
}

const radiusRangeM = [20, 400];
const cornerStep = Math.PI / 18;

/** A sector's corners in the world's units, anticlockwise on the ground. A ring gets a slit, to be one outline. */
export function cornersOf({ x, y }: SiteShape, sector: Sector, radius: number): Point[] {
  const { direction, inner, reach } = sector;
  const halfAngle = inner > 0 ? Math.min(sector.halfAngle, 0.998 * Math.PI) : sector.halfAngle;
  const isDisc = halfAngle >= Math.PI;
  const steps = Math.ceil((2 * halfAngle) / cornerStep);
  const arc = (share: number): Point[] =>
    Array.from({ length: isDisc ? steps : steps + 1 }, (_, index) => {
      const angle = direction + halfAngle * (1 - (2 * index) / steps);
      return { x: x + share * radius * Math.cos(angle), y: y + share * radius * Math.sin(angle) };
    });
  return isDisc ? arc(reach) : [...(inner > 0 ? arc(inner).reverse() : [{ x, y }]), ...arc(reach)];
}

function outlinesOf({ sites, carriers }: Network): [cellId: number, outline: Position[]][] {
  return siteShapes(sites, carriers).flatMap((shape) => {
    const [least, most] = radiusRangeM.map((radiusM) => radiusM / worldUnitM(Math.min(85, Math.abs(shape.site.lat))));
    const radius = Math.max(least, Math.min(most, clearRadius(shape)));
    return shape.sectors.map((sector): [number, Position[]] => {
      // A sector on the date line runs past it, and not around the world.
      const corners = cornersOf(shape, sector, radius)
        .map(fromWorld)
        .map((at) => ({ ...normalised(at), lon: Number(at.lon.toFixed(6)) }));
      return [sector.cell.id, [...corners, corners[0]]];
    });
  });
}

function featuresOf(planPair: PlanPair, order: number[]): Feature[] {
  const [olds, news] = [planPair.baseline, planPair.network].map((network) => new Map(outlinesOf(network)));
  const { columns, rows } = planTable(planPair, order, isFeatureKey);
  return rows.map(({ cell, values }) => ({
    name: cell.name,
    outline: news.get(cell.id) ?? olds.get(cell.id) ?? [],
    colour: cell.enabled && news.has(cell.id) ? rgb(colourOn(powerScale, cell.cpichDbm)).formatHex() : mutedColour,
    properties: columns.map((column, index) => [column, values[index]]),
  }));
}

/** Sectors coloured by pilot power, in the simplestyle properties that most viewers know. */
export function writeGeoJson(planPair: PlanPair, order: number[]): string {
  const lines = featuresOf(planPair, order).map(({ outline, colour, properties }) =>
    JSON.stringify({
      type: 'Feature',
      geometry: { type: 'Polygon', coordinates: [outline.map(({ lat, lon }) => [lon, lat])] },
      properties: {
        ...Object.fromEntries(properties),
        fill: colour,
        'fill-opacity': 0.8,
        stroke: '#1b222c',
        'stroke-width': 1,
      },
    }),
  );
  return `{"type":"FeatureCollection","features":[\n${lines.join(',\n')}\n]}\n`;
}

export function writeKml(planPair: PlanPair, order: number[]): string {
  const features = featuresOf(planPair, order);
  const fields = (features[0]?.properties ?? []).map(([name], column) => {
    const isNumber = features.some(({ properties }) => typeof properties[column][1] === 'number');
    return { name, type: isNumber ? (name === 'step' || name === 'cellOrder' ? 'int' : 'double') : 'string' };
  });
  // Readers take an empty number for 0, so it is left out.
  const dataOf = ([name, value]: [string, Value], column: number): Markup | false =>
    (value !== null || fields[column].type === 'string') &&
    markup`<SimpleData name="${name}">${String(value ?? '')}</SimpleData>`;
  const styleOf = (colour: string): Markup => {
    const [red, green, blue] = colour.match(/\w\w/g) ?? [];
    // Viewers read a balloon's name and values as HTML, so it shows only numbers.
    return markup`<Style id="c${colour.slice(1)}"><LineStyle><color>ff2c221b</color></LineStyle><PolyStyle><color>cc${blue}${green}${red}</color></PolyStyle><BalloonStyle><text>CPICH $[plan/oldCpichDbm] → $[plan/newCpichDbm] dBm, tilt $[plan/oldTiltDeg] → $[plan/newTiltDeg]°</text></BalloonStyle></Style>`;
  };
  const placemarkOf = ({ name, outline, colour, properties }: Feature): Markup => markup`<Placemark>
<name>${name}</name>
<styleUrl>#c${colour.slice(1)}</styleUrl>
<ExtendedData><SchemaData schemaUrl="#plan">
${properties.map(dataOf)}
</SchemaData></ExtendedData>
<Polygon><outerBoundaryIs><LinearRing><coordinates>${outline.map(({ lat, lon }) => `${lon},${lat}`).join(' ')}</coordinates></LinearRing></outerBoundaryIs></Polygon>
</Placemark>`;
  return xmlDocument(markup`<kml xmlns="http://www.opengis.net/kml/2.2"><Document>
<name>${planPair.network.name}</name>
${[...new Set(features.map(({ colour }) => colour))].map(styleOf)}
<Schema name="plan" id="plan">
${fields.map(({ name, type }) => markup`<SimpleField name="${name}" type="${type}"/>`)}
</Schema>
${features.map(placemarkOf)}
</Document></kml>`);
}
