// What the user can set, for every lineage.
import { GOAL_PARAMS, type Goals } from '../../evolve/breeding/fitness.ts';
import { PAPER_PRIMITIVES } from '../../evolve/breeding/programme-species.ts';
import { SEARCH_PARAMS } from '../../evolve/breeding/search.ts';
import { PAPER_RATES, VARIATION, type Rates } from '../../evolve/breeding/species.ts';
import { DEFAULT_GRID } from '../../evolve/expression/to-graph.ts';
import type { LandscapeKind } from '../../evolve/landscape/kinds.ts';
import { LANDSCAPE_SEARCH } from '../../evolve/landscape/match.ts';
import { defaultsOf } from '../../graph/params.ts';

export type SearchSettings = Goals & Record<keyof typeof SEARCH_PARAMS | 'seed', number>;

export interface Settings {
  variation: number;
  /** Of a fresh start of landscapes. */
  kind: LandscapeKind | 'all';
  /** For programmes. */
  rates: Rates;
  primitives: readonly string[];
  grid: number;
  search: SearchSettings;
  /** In place of those in `search`, since a landscape takes longer to judge. */
  landscapeSearch: Record<keyof typeof SEARCH_PARAMS, number>;
}

export const SETTINGS: Settings = {
  variation: VARIATION.default,
  kind: 'all',
  rates: PAPER_RATES,
  primitives: PAPER_PRIMITIVES,
  grid: DEFAULT_GRID,
  search: { ...defaultsOf({ ...GOAL_PARAMS, ...SEARCH_PARAMS }), seed: 0 } as SearchSettings,
  landscapeSearch: LANDSCAPE_SEARCH,
};
