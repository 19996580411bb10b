// Fixed rooms: "key: prefab shrine, from entrance 2 5; boss: after key, beside exit; entrance: at 1 1 1".
import type { FixedRoom } from '../../kernels/dungeon/constraints.ts';
import { PREFABS } from '../../kernels/dungeon/prefabs.ts';
import { offer, quote, TerraloomError } from '../errors.ts';
import { namedItems, numbersIn, phraseOf, remembering } from './lists.ts';

const RULES = ['prefab', 'at', 'from entrance', 'from exit', 'beside', 'after'] as const;
const MOST_ROOMS = 16;

/** The entrance comes first and the exit last, whether or not the text names them. */
export const readRooms = remembering((text): FixedRoom[] => {
  const given = namedItems(text, 'room', MOST_ROOMS);
  const names = [
    'entrance',
    ...[...given.keys()].filter((name) => name !== 'entrance' && name !== 'exit'),
    'exit',
  ];
  return names.map((name) => {
    const room: FixedRoom = { name };
    for (const item of given.get(name) ?? []) {
      const [rule, rest] = phraseOf(item, RULES, name);
      const oneOf = <Choice extends string>(choices: Choice[]): Choice => {
        if (choices.includes(rest as Choice)) return rest as Choice;
        throw new TerraloomError(
          `${quote(name)}: there is no ${rule === 'prefab' ? 'prefab' : 'other room'} ${quote(rest)}. ${offer(rest, choices)}`,
        );
      };
      const what = `"${rule}" of ${quote(name)}`;
      if (rule === 'prefab') room.prefab = oneOf(PREFABS);
      else if (rule === 'at') room.at = numbersIn(rest, 3, [1, 99], what).map(Math.round);
      else if (rule === 'beside' || rule === 'after')
        room[rule] = oneOf(names.filter((other) => other !== name));
      else
        room[rule === 'from exit' ? 'fromExit' : 'fromEntrance'] = numbersIn(rest, 2, [0, 999], what) as [
          number,
          number,
        ];
    }
    return room;
  });
});
