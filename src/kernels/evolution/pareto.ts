// NSGA-II's order (Deb et al. 2002): by front, and within a front the least crowded first.

export interface Objectives {
  /** All are to be raised. */
  goals: readonly number[];
  /** How many constraints are broken. Fewer wins, whatever the goals. */
  faults: number;
}

export function dominates(a: Objectives, b: Objectives): boolean {
  if (a.faults !== b.faults) return a.faults < b.faults;
  return (
    a.goals.every((goal, index) => goal >= b.goals[index]) &&
    a.goals.some((goal, index) => goal > b.goals[index])
  );
}

/** Those that no other dominates, and of equals the first. */
export function frontOf<Member extends { score: Objectives }>(members: readonly Member[]): Member[] {
  const same = (a: Objectives, b: Objectives): boolean =>
    a.faults === b.faults && a.goals.every((goal, index) => goal === b.goals[index]);
  return members.filter(
    ({ score }, place) =>
      !members.some(
        (other, index) => dominates(other.score, score) || (index < place && same(other.score, score)),
      ),
  );
}

function byCrowding<Member extends { score: Objectives }>(front: Member[]): Member[] {
  const room = new Map(front.map((member) => [member, 0]));
  for (const goal of front[0].score.goals.keys()) {
    const sorted = front.toSorted((a, b) => a.score.goals[goal] - b.score.goals[goal]);
    const values = sorted.map(({ score }) => score.goals[goal]);
    const range = values[values.length - 1] - values[0] || 1;
    for (const [index, member] of sorted.entries()) {
      const gap =
        index === 0 || index === sorted.length - 1 ? 1e6 : (values[index + 1] - values[index - 1]) / range;
      room.set(member, (room.get(member) ?? 0) + gap);
    }
  }
  return front.toSorted((a, b) => (room.get(b) ?? 0) - (room.get(a) ?? 0));
}

/** The best `count`, the best first. */
export function paretoBest<Member extends { score: Objectives }>(
  members: readonly Member[],
  count: number,
): Member[] {
  const best: Member[] = [];
  for (let rest = members; best.length < count && rest.length > 0;) {
    const front = frontOf(rest);
    best.push(...byCrowding(front));
    rest = rest.filter((member) => !front.includes(member));
  }
  return best.slice(0, count);
}
