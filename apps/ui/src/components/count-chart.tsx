'use client';

import type { ReactNode } from 'react';
import { Bar, BarChart, CartesianGrid, Tooltip, XAxis, YAxis } from 'recharts';
import { AXIS, GRID, Legend, seriesColor, TOOLTIP } from './chart-style';
import { formatCompact, formatDay, formatNumber, formatTime } from './format';

export interface Series {
  readonly name: string;
  readonly counts: readonly number[];
}

interface Props {
  /** The start of each step. */
  readonly times: string[];
  readonly step: 'hour' | 'day';
  readonly series: readonly Series[];
}

/** Stacked bars over time. Screen readers get only the totals below them. */
export function CountChart(props: Props): ReactNode {
  const totals = props.series.map(
    ({ name, counts }) => `${name}: ${formatNumber(counts.reduce((total, count) => total + count, 0))}`,
  );
  return (
    <div className="space-y-3">
      <Bars {...props} />
      <Legend names={totals} />
    </div>
  );
}

function Bars({ times, step, series }: Props): ReactNode {
  const isOneDay = step === 'hour' && times.length <= 24;
  return (
    <div aria-hidden>
      <BarChart
        responsive
        accessibilityLayer={false}
        data={times.map((time, position) => ({ time, position }))}
        barCategoryGap={times.length > 100 ? 0 : '15%'}
        className="h-56 w-full"
        margin={{ top: 8, right: 0, bottom: 0, left: 0 }}
      >
        <CartesianGrid {...GRID} />
        <XAxis
          {...AXIS}
          dataKey="time"
          ticks={isOneDay ? times : times.filter((time) => time.includes('T00:'))}
          minTickGap={24}
          height={24}
          tickFormatter={(time: string) => (isOneDay ? time.slice(11, 16) : formatDay(time))}
        />
        <YAxis {...AXIS} width={44} allowDecimals={false} tickFormatter={formatCompact} />
        <Tooltip
          {...TOOLTIP}
          labelFormatter={(time) => (step === 'day' ? formatDay : formatTime)(time as string)}
          formatter={(count) => formatNumber(Number(count))}
        />
        {series.map(({ name, counts }, at) => (
          <Bar
            key={name}
            name={name}
            // An empty step then costs no element.
            dataKey={({ position }: { position: number }) => counts[position] || null}
            stackId="counts"
            fill={seriesColor(at)}
            isAnimationActive={false}
          />
        ))}
      </BarChart>
    </div>
  );
}
