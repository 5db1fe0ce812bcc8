const LOCALE = 'en-GB';
const whole = new Intl.NumberFormat(LOCALE, { maximumFractionDigits: 0 });
const precise = new Intl.NumberFormat(LOCALE, { maximumSignificantDigits: 4 });
const compact = new Intl.NumberFormat('en', { notation: 'compact', maximumSignificantDigits: 4 });
const share = new Intl.NumberFormat(LOCALE, { style: 'percent', maximumFractionDigits: 1 });
const relative = new Intl.RelativeTimeFormat(LOCALE, { style: 'short' });

/** What stands where there is no value. */
export const NONE = '–';

export function figure(value: number | null | undefined): string {
  if (value == null) return NONE;
  const size = Math.abs(value);
  if (size > 0 && (size < 1e-4 || size >= 1e15)) return value.toExponential(2);
  return (size >= 1000 ? whole : precise).format(value);
}

/** Short enough for an axis. */
export const tick = (value: number): string =>
  Math.abs(value) >= 10_000 ? compact.format(value) : figure(value);

export const percent = (value: number | null | undefined): string =>
  value == null ? NONE : share.format(value);

export function duration(seconds: number | null | undefined): string {
  if (seconds == null) return NONE;
  if (seconds < 60) return `${seconds.toFixed(seconds < 10 ? 2 : 1)} s`;
  const minutes = Math.floor(seconds / 60);
  return minutes < 60
    ? `${minutes} min ${Math.floor(seconds % 60)} s`
    : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

export function ago(time: string): string {
  const minutes = Math.floor((Date.now() - Date.parse(time)) / 60_000);
  if (minutes < 1) return 'just now';
  if (minutes < 60) return relative.format(-minutes, 'minute');
  if (minutes < 24 * 60) return relative.format(-Math.floor(minutes / 60), 'hour');
  return new Date(time).toLocaleDateString(LOCALE, { dateStyle: 'medium' });
}

export const counted = (count: number, noun: string): string =>
  `${figure(count)} ${noun}${count === 1 ? '' : 's'}`;

/** It drops the middle, since names that begin alike, such as a study's variants, differ at the end. */
export function clipped(text: string, length: number): string {
  if (text.length <= length) return text;
  const head = Math.floor(length / 3);
  return `${text.slice(0, head)}…${text.slice(head + 1 - length)}`;
}

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** `weighByArea` or `TIME_LIMIT` as words. */
export const words = (name: string): string =>
  capitalised(name.replace(/(?<=[a-z])(?=[A-Z])|_/g, ' ').toLowerCase());

/** A value of the JSON scalar, as one would type it. */
export function valueText(value: unknown): string {
  if (value == null) return '';
  if (Array.isArray(value) && value.every((item) => typeof item !== 'object'))
    return value.join(', ');
  return typeof value === 'string' ? value : JSON.stringify(value);
}
