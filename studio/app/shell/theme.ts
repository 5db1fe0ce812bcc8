import { Store } from '../store';

type Theme = 'light' | 'dark';

const THEME_KEY = 'netkiln.theme';
const system = matchMedia('(prefers-color-scheme: dark)');
const systemTheme = (): Theme => (system.matches ? 'dark' : 'light');

/** A colour of `tokens.css` without its two hyphens, or a hue in degrees. */
export type Token = string | number;

/** The series that `tokens.css` has a colour for. */
const NAMED_SERIES = 8;
/** Steps of this angle never come back to a hue, and leave neighbours far apart. */
const GOLDEN_ANGLE = 137.508;

export const seriesToken = (index: number): Token =>
  index < NAMED_SERIES ? `series-${index}` : (index * GOLDEN_ANGLE) % 360;

/** A hue is darker than the named series on a light page, and paler on a dark one. */
export const cssOf = (token: Token): string =>
  typeof token === 'string'
    ? `var(--${token})`
    : `light-dark(hsl(${token} 70% 30%), hsl(${token} 70% 82%))`;

/** The theme in force, and its colours for a canvas, which cannot read the style sheet. */
export class Palette {
  private readonly known = new Map<Token, string>();

  constructor(readonly theme: Theme) {}

  colour(token: Token, opacity = 1): string {
    let colour = this.known.get(token);
    if (colour === undefined) {
      const probe = document.body.appendChild(document.createElement('i'));
      probe.style.color = cssOf(token);
      this.known.set(token, (colour = getComputedStyle(probe).color));
      probe.remove();
    }
    return opacity === 1 ? colour : colour.replace(/^rgb\((.*)\)/, `rgba($1, ${opacity})`);
  }
}

function applied(): Palette {
  const theme = (localStorage.getItem(THEME_KEY) as Theme | null) ?? systemTheme();
  document.documentElement.dataset.theme = theme;
  return new Palette(theme);
}

export const palette = new Store(applied());
system.addEventListener('change', () => palette.set(applied()));

/** Choosing the system's own theme goes back to following the system. */
export function switchTheme(): void {
  const next = palette.get().theme === 'dark' ? 'light' : 'dark';
  if (next === systemTheme()) localStorage.removeItem(THEME_KEY);
  else localStorage.setItem(THEME_KEY, next);
  palette.set(applied());
}
