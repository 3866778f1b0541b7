/** A kind of file that can't be imported, and what to do about it. */
interface Unsupported {
  /** How its content starts, read as Latin-1. */
  start?: RegExp;
  /** Its own name, or that of a file in it if it is a zip archive. */
  name?: RegExp;
  advice: string;
}

const gis = 'Open it in a GIS program such as QGIS, and save it as GeoJSON or CSV.';
const asWorkbook = 'Open it in a spreadsheet program, and save it as .xlsx or CSV.';
const asTable = 'Copy its table into a spreadsheet, and save that as .xlsx or CSV.';
const fromDump =
  'Export the cells from the management system as CSV, and import that together with a list of their positions and azimuths.';
const asGeoTiff = 'Convert it to a GeoTIFF, with QGIS or gdal_translate.';

function xmlRoot(names: string): RegExp {
  return new RegExp(`^\\s*(<[?!][^>]*>\\s*)*<(\\w+:)?(${names})[\\s>]`, 'i');
}

const kinds: Unsupported[] = [
  { name: /^word\/document\.xml$|\.docx?$/i, start: /^\{\\rtf/, advice: `It is a Word document. ${asTable}` },
  { name: /^ppt\/presentation\.xml$|\.pptx?$/i, advice: `It is a presentation. ${asTable}` },
  { name: /^xl\/workbook\.bin$|\.xlsb$/i, advice: `It is a binary Excel workbook (.xlsb). ${asWorkbook}` },
  { name: /\.od[tp]$/i, advice: `It is an OpenDocument text or presentation. ${asTable}` },
  { name: /^content\.xml$|\.f?ods$/i, advice: `It is an OpenDocument spreadsheet. ${asWorkbook}` },
  { name: /\.(numbers|iwa)$/i, advice: 'It is a Numbers spreadsheet. Export it from Numbers as .xlsx or CSV.' },
  {
    name: /\.atl$/i,
    advice:
      'It is an Atoll document. Export its Sites, Transmitters and Cells tables from Atoll as text, and import them together.',
  },
  {
    name: /\.(mdb|accdb)$/i,
    start: /^.{4}Standard (Jet|ACE) DB/s,
    advice:
      'It is an Access database. Export its tables of sites, antennas and cells as CSV or .xlsx, and import them together.',
  },
  { name: /\.pilotplan$/i, advice: 'It is a Pilotplan project. Open it instead of importing it.' },
  { name: /\.gpkg$/i, start: /^SQLite format 3.{53}GP/s, advice: `It is a GeoPackage. ${gis}` },
  {
    name: /\.(sqlite3?|db)$/i,
    start: /^SQLite format 3/,
    advice: 'It is an SQLite database. Export its tables as CSV, and import them together.',
  },
  { name: /\.sh[px]$/i, start: /^\0\0'\n/, advice: `It is a shapefile. ${gis}` },
  {
    name: /\.(mif|mid)$/i,
    start: /^\s*(!table\s|version \d+\s+(charset|delimiter)\s)/i,
    advice: `It is a MapInfo table. ${gis}`,
  },
  { name: /\.gdbtable$/i, advice: `It is an Esri geodatabase. ${gis}` },
  {
    name: /\.dbf$/i,
    advice: `It is a dBASE table. ${asWorkbook} If it belongs to a shapefile, save that as GeoJSON with QGIS.`,
  },
  { name: /\.(dwg|dxf)$/i, advice: `It is a CAD drawing. ${gis}` },
  {
    name: /\.(grc|mrr|bil|img|ecw|jp2|dt[012]|nc)$/i,
    advice: `It is a raster in a format that can’t be read. ${asGeoTiff}`,
  },
  { name: /\.parquet$/i, advice: 'It is a Parquet file. Convert it to CSV.' },
  {
    name: /\.(trp|drm|dlf|qmdl|sqz)$/i,
    advice: 'It is a drive-test tool’s own log. Export its positions, cells and RSCP from that tool as CSV.',
  },
  {
    start: /^%PDF-/,
    name: /\.pdf$/i,
    advice: `It is a PDF document. Ask for the spreadsheet that it was made from, or copy its table into one and save that as .xlsx or CSV.`,
  },
  { start: /^7z\xbc\xaf/, name: /\.7z$/i, advice: 'It is a 7-Zip archive. Unpack it, and import the files in it.' },
  { start: /^Rar!\cZ/, name: /\.rar$/i, advice: 'It is a RAR archive. Unpack it, and import the files in it.' },
  {
    start: /^(BZh\d1AY|\xfd7zXZ|\(\xb5\/\xfd|.{257}ustar)/s,
    name: /\.(tar|bz2|xz|zst)$/i,
    advice: 'It is a tar, bzip2, xz or Zstandard archive. Unpack it, and import the files in it.',
  },
  {
    start: /^(GIF8[79]a|RIFF.{4}WEBP|BM.{4}\0{4})/s,
    name: /\.(png|jpe?g|gif|bmp|webp|heic|svg)$/i,
    advice:
      'It is a picture. Get the data that it shows: a table as .xlsx or CSV, or a map as a GeoTIFF with one band.',
  },
  { start: xmlRoot('raml'), advice: `It is a Nokia configuration dump (RAML). ${fromDump}` },
  { start: xmlRoot('bulkCmConfigDataFile'), advice: `It is a 3GPP Bulk CM configuration dump. ${fromDump}` },
  { start: /^\s*(ADD|MOD|SET) [A-Z\d]+: ?\w+=.*;/m, advice: `It is a Huawei MML script. ${fromDump}` },
  {
    start: xmlRoot('measCollecFile|mdc|OMeS'),
    advice:
      'It is a file of performance counters in XML. Export the users of each cell from the management system as CSV.',
  },
  { start: xmlRoot('Workbook'), advice: `It is an Excel 2003 XML workbook. ${asWorkbook}` },
  {
    start: xmlRoot('html|table'),
    advice: `It is a web page. If it shows a table, open it in a spreadsheet program and save it as .xlsx or CSV. If not, download the file again.`,
  },
  { start: xmlRoot('gpx|FeatureCollection|osm'), advice: `It is GPX, GML or OpenStreetMap XML. ${gis}` },
];

const latin1 = (bytes: Uint8Array): string => String.fromCharCode(...bytes.subarray(0, 4000));

/** Content decides first. A name counts only for what isn't plain text, which may be a table whatever it is called. */
export function adviceOnFile(name: string, bytes: Uint8Array): string | undefined {
  const text = latin1(bytes).replace(/^\xef\xbb\xbf/, '');
  const isBinary = text.includes('\0') && !/^(\xff\xfe|\xfe\xff)/.test(text);
  const byName =
    isBinary || /\.(fods|dxf|svg|mid)$/i.test(name) ? kinds.findIndex((kind) => kind.name?.test(name)) : -1;
  const byContent = kinds.findIndex(({ start }) => start?.test(text));
  // Of two that fit, the earlier is the more exact.
  return kinds[byName < 0 || byContent < 0 ? Math.max(byName, byContent) : Math.min(byName, byContent)]?.advice;
}

/** For a zip archive with nothing to import, by the names of its files. An office document is such an archive. */
export function adviceOnArchive(name: string, members: string[]): string | undefined {
  const own = kinds.find((kind) => kind.name?.test(name));
  if (own !== undefined) return own.advice;
  const advice = kinds.find((kind) => members.some((member) => kind.name?.test(member)))?.advice;
  const isDocument = members.some((member) => /^(\[Content_Types\]\.xml|mimetype)$/.test(member));
  return isDocument ? advice : advice?.replace(/^It is/, 'The archive holds');
}
