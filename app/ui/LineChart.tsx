import { type ReactNode, useEffect, useRef, useState } from 'react';
import UPlot from 'uplot';
import 'uplot/dist/uPlot.min.css';
import { canvasFont, onThemeChange, themeColour } from './theme.ts';

export interface ChartSpec<Row> {
  title: string;
  help: string;
  /** With `format`, the caption also says where along it the values are read. */
  across: {
    label: string;
    read: (row: Row) => number;
    logarithmic?: boolean;
    /** For a logarithmic axis that is too short to be marked in decades. */
    ticks?: number[];
    range?: [min: number, max: number];
    format?: (value: number) => string;
  };
  series: {
    label: string;
    colour: Parameters<typeof themeColour>[0];
    dash?: number[];
    /** In place of a plain line: a dot for each row, or a line with all that is under it filled. */
    shape?: 'dots' | 'area';
    read: (row: Row) => number | null;
  }[];
  /** The caption is only a key until a row is hovered. */
  readsOnHover?: boolean;
  /** Shaded, around the first series. */
  band?: (row: Row) => [low: number, high: number];
  format: (value: number) => string;
  logarithmic?: boolean;
  range?: [min: number, max: number];
}

/** The caption reads out the row that is hovered, else the one that is marked, else the last. */
export function LineChart<Row>({
  spec,
  rows,
  marked,
}: {
  spec: ChartSpec<Row>;
  rows: Row[];
  marked?: number;
}): ReactNode {
  const holder = useRef<HTMLDivElement>(null);
  const [plot, setPlot] = useState<UPlot | null>(null);
  const [width, setWidth] = useState(0);
  const [hovered, setHovered] = useState<number | null>(null);

  useEffect(() => {
    const element = holder.current;
    if (element === null) return undefined;
    const created = new UPlot(optionsFor(spec, setHovered), [[]], element);
    const observer = new ResizeObserver(() => {
      created.setSize({ width: element.clientWidth, height: element.clientHeight });
      setWidth(element.clientWidth);
    });
    observer.observe(element);
    const stopWatchingTheme = onThemeChange(() => created.redraw());
    setPlot(created);
    return (): void => {
      observer.disconnect();
      stopWatchingTheme();
      created.destroy();
    };
  }, [spec]);
  useEffect(() => {
    const { across, series, band } = spec;
    const edges = band ? [0, 1].map((edge) => rows.map((row) => band(row)[edge])) : [];
    plot?.setData([rows.map(across.read), ...series.map(({ read }) => rows.map(read)), ...edges]);
  }, [plot, spec, rows]);

  useEffect(() => {
    if (plot === null || width === 0 || marked === undefined || hovered !== null) return;
    plot.setCursor({ left: plot.valToPos(spec.across.read(rows[marked]), 'x'), top: 0 }, false);
  });

  const row = rows[hovered ?? marked ?? -1] ?? rows[rows.length - 1];
  const isReading = !spec.readsOnHover || hovered !== null;
  return (
    <figure className="chart" title={spec.help}>
      <figcaption>
        <strong>
          {spec.title} {isReading && spec.across.format?.(spec.across.read(row))}
        </strong>
        {spec.series.map(({ label, colour, read }) => {
          const value = read(row);
          return (
            <span key={label} style={{ color: `var(--${colour})` }}>
              {label} {isReading && (value === null ? '–' : spec.format(value))}
            </span>
          );
        })}
      </figcaption>
      <div ref={holder} />
    </figure>
  );
}

function optionsFor<Row>(
  { across, series, band, format, logarithmic, range }: ChartSpec<Row>,
  onHover: (index: number | null) => void,
): UPlot.Options {
  const font = `10px ${canvasFont}`;
  const axis: UPlot.Axis = {
    font,
    stroke: () => themeColour('muted'),
    ticks: { show: false },
    grid: { stroke: () => themeColour('graticule'), width: 1 },
  };
  const decades = (_: UPlot, _axis: number, min: number, max: number): number[] => {
    const [low, high] = [Math.ceil(Math.log10(min) - 1e-9), Math.floor(Math.log10(max) + 1e-9)];
    const stride = Math.max(1, Math.ceil((high - low) / 4));
    return Array.from(
      { length: Math.floor((high - low) / stride) + 1 },
      (_value, index) => 10 ** (low + index * stride),
    );
  };
  const inDecades = { splits: decades, filter: (_: UPlot, ticks: number[]): number[] => ticks };
  const edge = { width: 0.01, pxAlign: false, stroke: 'transparent', points: { show: false } };
  return {
    bands: band && [
      { series: [series.length + 2, series.length + 1], fill: (): string => `${themeColour(series[0].colour)}38` },
    ],
    width: 0,
    height: 0,
    padding: [8, 10, 0, 0],
    legend: { show: false },
    cursor: { y: false, drag: { x: false } },
    hooks: {
      setCursor: [(plot: UPlot): void => onHover(plot.over.matches(':hover') ? (plot.cursor.idx ?? null) : null)],
    },
    scales: {
      x: across.logarithmic
        ? { time: false, distr: 3, range: (_, min, max) => [min, max] }
        : { time: false, range: (_, _min, max) => across.range ?? [0, Math.max(10, max)] },
      y: logarithmic ? { distr: 3, range: (_, min, max) => UPlot.rangeLog(min, max, 10, true) } : { range },
    },
    axes: [
      {
        ...axis,
        size: 18,
        gap: 3,
        label: across.label,
        labelFont: font,
        labelSize: 14,
        ...(across.logarithmic && {
          ...inDecades,
          values: (_: UPlot, ticks: number[]): string[] => ticks.map(shortNumber),
        }),
        ...(across.ticks && {
          splits: (_: UPlot, _axis: number, min: number, max: number): number[] =>
            across.ticks?.filter((tick) => tick >= min && tick <= max) ?? [],
          values: (_: UPlot, ticks: number[]): string[] => ticks.map(String),
        }),
      },
      {
        ...axis,
        size: 44,
        space: 22,
        values: (_, ticks) => ticks.map(format),
        ...(logarithmic && inDecades),
      },
    ],
    series: [
      {},
      ...series.map(({ colour, dash, shape }) => ({
        dash,
        stroke: (): string => themeColour(colour),
        width: 1.5,
        pxAlign: false,
        points: { show: false },
        ...(shape === 'area' && {
          fill: (): string => `${themeColour(colour)}55`,
          fillTo: (_: UPlot, _series: number, min: number): number => min,
        }),
        ...(shape === 'dots' && {
          paths: (): null => null,
          points: { show: true, size: 3, width: 0, fill: (): string => `${themeColour(colour)}66` },
        }),
      })),
      ...(band ? [edge, edge] : []),
    ],
  };
}

function shortNumber(value: number): string {
  return value >= 1 && value < 1e5 ? String(value) : value.toExponential(0);
}
