/** Names in WKT that Proj4js passes over in silence or refuses, each with the name that it reads. */
const spellings: [string, string][] = [
  ['Azimuth of initial line', 'Azimuth at projection centre'],
  ['Scale factor on initial line', 'Scale factor at projection centre'],
  ['Rectified_Skew_Orthomorphic_Natural_Origin', 'Hotine_Oblique_Mercator'],
  ['Rectified_Skew_Orthomorphic_Center', 'Hotine_Oblique_Mercator_Azimuth_Center'],
  ['XY_Plane_Rotation', 'rectified_grid_angle'],
  ['Longitude_Of_Origin', 'Central_Meridian'],
];

export function respelled(wkt: string): string {
  return spellings.reduce((text, [theirs, read]) => text.replaceAll(`"${theirs}"`, `"${read}"`), wkt);
}

/** Where Proj4js and PROJ differ by kilometres: axes that run west or south, three methods, and positions in grads. */
const misread = [
  /AXIS\["[^"]*",\s*west|South.Orientated|"Scale_Factor",\s*-1/i,
  /"Krovak"(?!.*("X_Scale",\s*-1|,\s*east\]))/is,
  /"Mercator"\].*"Standard_Parallel_1",\s*(?!0(\.0*)?\])|"Stereographic_North_Pole"|"(Equidistant.Cylindrical|Equirectangular)/is,
  /^GEOGCR?S.*"grad"/is,
];

export function methodWarning(wkt: string): string | undefined {
  if (!misread.some((pattern) => pattern.test(wkt))) return undefined;
  return 'Pilotplan may misread this kind of coordinate system by kilometres. Check the positions on the map, or convert the file to WGS 84.';
}
