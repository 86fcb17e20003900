/** What the server tells the chart island. */
export interface ChartData {
  /** Ascending: milliseconds since 1970 if `time` is set. */
  x: number[];
  time?: boolean;
  /** A name for each `x`, such as a test's, shown in its place. */
  xNames?: string[];
  xLabel?: string;
  series: {
    label: string;
    /** One for each `x`; null where there is none. */
    values: (number | null)[];
    /** `line` if not given. `steps` holds each value until the next, and `mark` is a dashed line to compare with. */
    style?: 'line' | 'steps' | 'points' | 'mark';
  }[];
}
