/** The strongly connected components that `roots` reach, each after those that it reaches. Does not recurse. */
export function stronglyConnected<Node>(roots: Node[], successors: (node: Node) => Node[]): Node[][] {
  const components: Node[][] = [];
  /** Visited nodes that are in no component yet. */
  const open: Node[] = [];
  /** Each visited node's index in `open`, and infinity once it has left. */
  const places = new Map<Node, number>();
  const trail = [{ place: -1, lowest: -1, unvisited: [...roots] }];
  while (trail.length > 1 || trail[0].unvisited.length > 0) {
    const visit = trail[trail.length - 1];
    const next = visit.unvisited.pop();
    if (next === undefined) {
      trail.pop();
      const caller = trail[trail.length - 1];
      caller.lowest = Math.min(caller.lowest, visit.lowest);
      if (visit.lowest < visit.place) continue;
      const component = open.splice(visit.place);
      for (const node of component) places.set(node, Infinity);
      components.push(component);
    } else if (places.has(next)) {
      visit.lowest = Math.min(visit.lowest, places.get(next)!);
    } else {
      const place = open.push(next) - 1;
      places.set(next, place);
      trail.push({ place, lowest: place, unvisited: successors(next) });
    }
  }
  return components;
}
