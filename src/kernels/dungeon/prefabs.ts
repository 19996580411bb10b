// The rooms that a room graph is built from. Each is drawn as its north-west quarter, and is open along both its axes.

export const PREFAB_SIDE = 9;

const QUARTERS = {
  hall: '..... ..... ..... ..... .....',
  pillars: '..... .#.#. ..... .#... .....',
  round: '###.. #.... #.... ..... .....',
  cross: '###.. ###.. ###.. ..... .....',
  chamber: '##### ##### ##... ##... ##...',
  junction: '##### ##### ##### ###.. ###..',
  cloister: '..... .###. .#... .#... .....',
  shrine: '####. ###.. ##... #..#. .....',
  arena: '##... #.... ..#.. ..... .....',
};

export type Prefab = keyof typeof QUARTERS;
export const PREFABS = Object.keys(QUARTERS) as Prefab[];

/** Those that any room may get. The others are kept for rooms that ask for them. */
export const COMMON_PREFABS = PREFABS.slice(0, -2);

export function isOpenIn(prefab: Prefab, x: number, y: number): boolean {
  const fold = (place: number): number => Math.min(place, PREFAB_SIDE - 1 - place);
  return QUARTERS[prefab][6 * fold(y) + fold(x)] === '.';
}
