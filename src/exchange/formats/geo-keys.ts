/** A GeoTIFF's keys, by their names in the standard. */
export type GeoKeys = Partial<Record<string, unknown>>;

const userDefined = 32767;

/** PROJ's names for the values of ProjCoordTransGeoKey. */
const methods: Record<number, string> = {
  1: 'tmerc',
  7: 'merc',
  8: 'lcc',
  9: 'lcc',
  10: 'laea',
  11: 'aea',
  12: 'aeqd',
  14: 'stere',
  16: 'sterea',
  18: 'cass',
  22: 'poly',
  24: 'sinu',
};

/** Writers differ in which key they use for a parameter. */
const parameters = {
  lat_0: ['ProjNatOriginLat', 'ProjFalseOriginLat', 'ProjCenterLat'],
  lon_0: ['ProjNatOriginLong', 'ProjFalseOriginLong', 'ProjCenterLong'],
  lat_1: ['ProjStdParallel1'],
  lat_2: ['ProjStdParallel2'],
  k_0: ['ProjScaleAtNatOrigin', 'ProjScaleAtCenter'],
  x_0: ['ProjFalseEasting', 'ProjFalseOriginEasting'],
  y_0: ['ProjFalseNorthing', 'ProjFalseOriginNorthing'],
};

const metresPerUnit: Record<number, number> = { 9001: 1, 9002: 0.3048, 9003: 1200 / 3937 };

/** WGS 84, and the systems that agree with it to about a metre: NAD83, ETRS89, GDA, SIRGAS, RGF93, NZGD2000 and JGD. */
export const likeWgs84 = [4326, 4979, 4269, 4617, 6318, 4258, 4283, 7844, 4674, 4171, 4167, 4612, 6668];

/** An EPSG code, or a PROJ or WKT definition. It is a mere description if the keys make none of these. */
export function crsOfGeoKeys(keys: GeoKeys): string | undefined {
  const numberAt = (name: string): number | undefined => {
    const value = keys[`${name}GeoKey`];
    return typeof value === 'number' ? value : undefined;
  };
  const [projected, geographic] = [numberAt('ProjectedCSType'), numberAt('GeographicType')];
  const isGeographic = numberAt('GTModelType') === 2;
  if (!isGeographic && projected && projected !== userDefined) return `EPSG:${projected}`;
  const citation = String(keys.PCSCitationGeoKey ?? keys.GTCitationGeoKey ?? keys.GeogCitationGeoKey ?? '');
  const described = citation.replace(/^.*ESRI PE String = /s, '') || undefined;
  const datum = datumOf(keys, numberAt);
  if (isGeographic)
    return datum
      ? `+proj=longlat ${datum}`
      : geographic === userDefined
        ? described
        : geographic
          ? `EPSG:${geographic}`
          : undefined;

  const unitM = metresPerUnit[numberAt('ProjLinearUnits') ?? 9001] ?? numberAt('ProjLinearUnitSize');
  if (datum === undefined || unitM === undefined) return described;
  const zone = (numberAt('Projection') ?? 0) - 16000;
  if (zone > 0 && zone <= 160 && zone % 100 <= 60)
    return `+proj=utm +zone=${zone % 100}${zone > 100 ? ' +south' : ''} ${datum} +to_meter=${unitM}`;
  const method = methods[numberAt('ProjCoordTrans') ?? 0];
  if (method === undefined) return described;
  const values = new Map(
    Object.entries(parameters).flatMap(([name, among]) => {
      const value = among.map(numberAt).find((each) => each !== undefined);
      return value === undefined ? [] : [[name, /^[xy]/.test(name) ? value * unitM : value] as const];
    }),
  );
  if (method === 'lcc' && !values.has('lat_1')) values.set('lat_1', values.get('lat_0') ?? 0);
  if (method === 'merc' && values.has('lat_1')) values.set('lat_ts', values.get('lat_1') ?? 0);
  const terms = [...new Map([['lat_0', 0], ['lon_0', 0], ['x_0', 0], ['y_0', 0], ...values])];
  return `+proj=${method} ${terms.map(([name, value]) => `+${name}=${value}`).join(' ')} ${datum} +to_meter=${unitM}`;
}

/** Undefined for another ellipsoid with no shift to WGS 84, which could be hundreds of metres off. */
function datumOf(keys: GeoKeys, numberAt: (name: string) => number | undefined): string | undefined {
  const code = numberAt('GeographicType') ?? userDefined;
  // A datum's code is 2000 more than its system's.
  const system = code === userDefined ? (numberAt('GeogGeodeticDatum') ?? 0) - 2000 : code;
  if (likeWgs84.includes(system)) return '+datum=WGS84';
  if (system === 4277) return '+datum=OSGB36';
  if (numberAt('GeogPrimeMeridianLong') || (numberAt('GeogAngularUnits') ?? 9102) !== 9102) return undefined;
  const isGrs80 = [7019, 7030].includes(numberAt('GeogEllipsoid') ?? 0);
  const [a = isGrs80 ? 6378137 : undefined, rf = isGrs80 ? 298.257222101 : undefined, b] = [
    'GeogSemiMajorAxis',
    'GeogInvFlattening',
    'GeogSemiMinorAxis',
  ].map(numberAt);
  if (a === undefined) return undefined;
  const ellipsoid = `+a=${a} ${rf ? `+rf=${rf}` : `+b=${b ?? a}`}`;
  const shift = Object.values(keys.GeogTOWGS84GeoKey ?? {});
  if (shift.length > 0) return `${ellipsoid} +towgs84=${shift.join()}`;
  const isSphere = !rf && (b ?? a) === a;
  return a === 6378137 || isSphere ? ellipsoid : undefined;
}
